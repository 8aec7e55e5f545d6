//! The report as one page that needs no other file.
//!
//! The script is fixed text. It reads each automaton from its diagram, so nothing that a user wrote
//! is ever inside it.

use anyhow::{Result, anyhow};
use automata_compiler::Unit;

use super::{Block, Report, Table};
use crate::picture::svg;
use crate::strings::escape;

pub(crate) fn render(report: &Report) -> Result<String> {
    let (mut body, mut drawn, mut refusal) = (String::new(), 0, None);
    for (number, section) in (1..).zip(&report.sections) {
        body += &format!("<section>\n<h2>{number}. {}</h2>\n", section.title);
        for block in &section.blocks {
            body += &match block {
                Block::Paragraph(text) => format!("<p>{}</p>\n", prose(text)),
                Block::List(items) => {
                    let items: Vec<String> =
                        items.iter().map(|item| format!("<li>{}</li>", prose(item))).collect();
                    format!("<ul>\n{}\n</ul>\n", items.join("\n"))
                }
                Block::Table(rows) => table(rows),
                Block::Diagram(diagram) => {
                    let picture =
                        diagram.as_ref().map_err(|error| anyhow!("{error}")).and_then(svg::render);
                    drawn += usize::from(picture.is_ok());
                    let html = figure(&picture, "");
                    refusal = picture.err().or(refusal);
                    html
                }
                Block::Still(diagram) => figure(&svg::render(diagram), " class=\"still\""),
            };
        }
        body += "</section>\n";
    }
    if let (0, Some(error)) = (drawn, refusal) {
        return Err(error.context("the page would have no diagram"));
    }
    // The word is written as numbers, since it may hold control characters, which `escape` would spell out.
    let word: Vec<String> = report
        .word
        .iter()
        .flat_map(|word| word.chars())
        .map(|c| u32::from(c).to_string())
        .collect();
    Ok(format!(
        include_str!("page.html"),
        title = escape(&report.title),
        word = word.join(" "),
        unit = if report.unit == Unit::Byte { "byte" } else { "char" },
        style = include_str!("page.css"),
        script = include_str!("page.js"),
        body = body,
    ))
}

fn figure(picture: &Result<String>, attributes: &str) -> String {
    match picture {
        Ok(picture) => format!("<figure{attributes}>\n{picture}</figure>\n"),
        Err(error) => format!(
            "<p class=\"note\">Not drawn: {}.</p>\n",
            escape(error.to_string().lines().next().unwrap_or_default())
        ),
    }
}

fn prose(text: &str) -> String {
    let lines: Vec<String> = text.lines().map(escape).collect();
    let mut html = lines.join("<br>");
    for name in ["dfa!", "regex!", "match", "automata match", "--all", "--order"] {
        html = html.replace(&format!("`{name}`"), &format!("<code>{name}</code>"));
    }
    html
}

fn table(table: &Table) -> String {
    let row = |cells: &[String], tag: &str| {
        let cells: Vec<String> =
            cells.iter().map(|cell| format!("<{tag}>{}</{tag}>", escape(cell))).collect();
        format!("<tr>{}</tr>\n", cells.concat())
    };
    let rows: String = table.rows.iter().map(|cells| row(cells, "td")).collect();
    let cut = if table.is_cut {
        format!("<p class=\"note\">{}</p>\n", prose(Table::CUT))
    } else {
        String::new()
    };
    format!("<div class=\"table\"><table>\n{}{rows}</table></div>\n{cut}", row(&table.header, "th"))
}
