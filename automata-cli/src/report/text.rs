//! The report for a terminal or a file.

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use super::{Block, Report, Table};

const WIDTH: usize = 96;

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
            Block::Diagram(_) => None,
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
    let width = |column: usize| {
        table.rows.iter().chain([&table.header]).map(|row| row[column].width()).max()
    };
    let widths: Vec<usize> = (0..table.header.len()).filter_map(width).collect();
    let line = |row: &[String]| {
        let padded = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!("  {cell}{} ", " ".repeat(width - cell.width())));
        padded.collect::<String>().trim_end().to_string()
    };
    let mut text = format!("{style}{}{style:#}\n", line(&table.header));
    text.extend(table.rows.iter().map(|row| line(row) + "\n"));
    if table.is_cut {
        text += &format!("  {}\n", Table::CUT);
    }
    text
}
