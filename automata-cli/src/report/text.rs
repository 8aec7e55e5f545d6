//! The report for a terminal or a file.

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use super::{Block, Report, Table};

const WIDTH: usize = 96;
/// A cell wider than this pushes its own row aside, and no other.
const MAX_COLUMN: usize = 200;

pub(crate) fn render(report: &Report, is_coloured: bool) -> String {
    let styled = |style: Style| if is_coloured { style } else { Style::new() };
    let (heading, header) =
        (styled(AnsiColor::Cyan.on_default().bold()), styled(Style::new().bold()));
    let mut parts = vec![format!("{header}{}{header:#}\n", report.title)];
    for (number, section) in (1..).zip(&report.sections) {
        parts.push(format!("{heading}{number}. {}{heading:#}\n", section.title));
        parts.extend(section.blocks.iter().filter_map(|block| match block {
            Block::Paragraph(text) => {
                Some(text.lines().map(|line| wrapped(line, "", "")).collect())
            }
            Block::List(items) => {
                Some(items.iter().map(|item| wrapped(item, "  - ", "    ")).collect())
            }
            Block::Table(rows) => Some(table(rows, header)),
            Block::Diagram(_) | Block::Still(_) => None,
        }));
    }
    parts.join("\n")
}

fn wrapped(text: &str, first: &str, later: &str) -> String {
    let (mut result, mut line) = (String::new(), first.to_string());
    for word in text.split_inclusive(' ') {
        if line.width() + word.trim_end().width() > WIDTH && line.len() > later.len() {
            result += &format!("{}\n", std::mem::replace(&mut line, later.into()).trim_end());
        }
        line += word;
    }
    format!("{result}{line}\n")
}

fn table(table: &Table, style: Style) -> String {
    let lines = columns(&[std::slice::from_ref(&table.header), &table.rows].concat(), "  ");
    let cut = if table.is_cut { format!("  {}\n", Table::CUT) } else { String::new() };
    format!("{style}{}{style:#}\n{}{cut}", lines[0].trim_end(), lines[1..].concat())
}

/// A line for each of `rows`, after an `indent`, with their cells one below another.
pub(crate) fn columns(rows: &[Vec<String>], indent: &str) -> Vec<String> {
    let width = |column: usize| {
        rows.iter().map(|row| row[column].width()).filter(|&it| it <= MAX_COLUMN).max()
    };
    let widths: Vec<usize> = (0..rows[0].len()).map(|column| width(column).unwrap_or(0)).collect();
    let line = |row: &Vec<String>| {
        let padded = row.iter().zip(&widths).map(|(cell, width)| {
            format!("{cell}{}   ", " ".repeat(width.saturating_sub(cell.width())))
        });
        format!("{indent}{}\n", padded.collect::<String>().trim_end())
    };
    rows.iter().map(line).collect()
}
