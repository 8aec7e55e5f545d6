//! The cells of a table in Markdown. Any text may stand around it.

use super::text::{Cell, File};
use crate::collections::lists::CollectVec;
use crate::error::Result;

/// `None` if no line is the rule under a table's header.
pub(super) fn rows(file: File<'_>) -> Result<Option<Vec<Vec<Cell>>>> {
    let lines = file.text.lines().filter(|line| !line.trim().is_empty()).collect_vec();
    // A row of a state with no transitions can be all hyphens too, but for its name.
    let is_rule = |line: &str| {
        line.contains('|') && line.contains('-') && line.chars().all(|c| "|-: \t".contains(c))
    };
    let mut rules =
        (1..lines.len()).filter(|&line| is_rule(lines[line]) && lines[line - 1].contains('|'));
    let Some(rule) = rules.next() else { return Ok(None) };
    if let Some(second) = rules.next() {
        let error = file.error(
            file.word(lines[second]),
            "the file has two tables, and either could be the automaton",
        );
        return Err(error.help("keep one in each file"));
    }
    let shape = |line: &str| {
        let line = line.trim();
        (line.starts_with('|'), line.ends_with('|'), cells(file, line, false).len())
    };
    let (own, mut rows) = (shape(lines[rule - 1]), vec![cells(file, lines[rule - 1], true)]);
    for pair in lines[rule..].windows(2) {
        let gap = &file.text[file.word(pair[0]).place[1]..file.word(pair[1]).place[0]];
        // Past a blank line, prose may have a `|` too.
        if !pair[1].contains('|') || gap.matches('\n').count() > 1 && shape(pair[1]) != own {
            break;
        }
        rows.push(cells(file, pair[1], false));
    }
    Ok(Some(rows))
}

fn cells(file: File<'_>, line: &str, is_header: bool) -> Vec<Cell> {
    let (line, mut is_escaped) = (line.trim(), false);
    let is_border = |c: char| {
        let was_escaped = std::mem::replace(&mut is_escaped, false);
        is_escaped = c == '\\' && !was_escaped;
        c == '|' && !was_escaped
    };
    let cell = |raw: &str| {
        let mut text = raw.trim().replace("&rarr;", "→");
        if !is_header {
            text = text.replace(r"\*", "∗");
            if let Some(name) = [r"-\>", "-&gt;"].iter().find_map(|it| text.strip_prefix(it)) {
                text = format!("→{name}");
            }
        }
        // Bold and code are only ways to show a name.
        for mark in ["**", "`"] {
            if text.matches(mark).count() % 2 == 0 && text.len() > 2 * mark.len() {
                text = text.replace(mark, "");
            }
        }
        Cell { text: text.trim().into(), place: file.word(raw.trim()).place }
    };
    line.strip_prefix('|').unwrap_or(line).split(is_border).map(cell).collect_vec()
}
