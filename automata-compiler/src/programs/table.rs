//! Writes a transition table, as CSV, TSV or Markdown.

use super::Grid;
use crate::automaton::set_algebra::size;
use crate::collections::lists::CollectVec;
use crate::error::{Error, Result};
use crate::printing::nfa_file;
use crate::{Label, Nfa};

const MAX_CELLS: usize = 1_000_000;

/// `nfa` with a `separator` between its cells.
pub fn csv(nfa: &Nfa, separator: char) -> Result<String> {
    Ok(cells(nfa, "")?.iter().map(|row| csv_row(row, separator)).collect())
}

/// One line of CSV, with no cell that a spreadsheet would take for a formula.
pub fn csv_row(cells: &[String], separator: char) -> String {
    let field = |cell: &String| {
        let guard = if cell.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
        match cell.contains(['"', ',', ';', '\t', '\n', '\r']) {
            true => format!("\"{guard}{}\"", cell.replace('"', "\"\"")),
            false => format!("{guard}{cell}"),
        }
    };
    cells.iter().map(field).collect_vec().join(&separator.to_string()) + "\n"
}

/// `nfa` as a table in Markdown.
pub fn markdown(nfa: &Nfa) -> Result<String> {
    let mut rows = cells(nfa, "`")?;
    rows.insert(1, vec!["---".into(); rows[0].len()]);
    Ok(rows.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect())
}

/// A symbol that is no letter or digit stands between two `quotes`.
fn cells(nfa: &Nfa, quotes: &str) -> Result<Vec<Vec<String>>> {
    let mut grid = Grid::new(nfa, "", nfa_file::MAX_LISTED)?;
    if grid.columns.is_empty() {
        grid.columns.push(Label::EPSILON);
    }
    if nfa.state_count() * grid.columns.len() > MAX_CELLS {
        return Err(Error::new(format!("the table would be past the limit of {MAX_CELLS} cells"))
            .help("write a `.nfa` file"));
    }
    let names = (0..nfa.state_count()).map(|state| escaped(&nfa.name(state))).collect_vec();
    // Beside other Greek letters, `ε` could be one.
    let has_greek = grid
        .columns
        .iter()
        .flat_map(Label::ranges)
        .any(|it| *it.start() <= 0x3C9 && *it.end() >= 0x3B1);
    let heading = |label: &Label| {
        let text = match &label.0 {
            None => if has_greek { "~" } else { "ε" }.into(),
            Some((set, unit)) if size(set) > 1 => nfa_file::class(set, *unit),
            Some((set, unit)) => match char::from_u32(set.ranges()[0].0) {
                Some(c @ ('<' | '>' | '"' | '|' | '`' | '\\' | 'Λ')) => {
                    format!(r"\x{{{:X}}}", u32::from(c))
                }
                Some(c) if c.is_ascii_punctuation() => format!(r"\{c}"),
                _ => nfa_file::symbol(set.ranges()[0].0, *unit),
            },
        };
        let text = text.replace('|', r"\x7C").replace('`', r"\x60");
        if text.chars().all(char::is_alphanumeric) {
            text
        } else {
            format!("{quotes}{text}{quotes}")
        }
    };
    let mut rows =
        vec![["δ".into()].into_iter().chain(grid.columns.iter().map(heading)).collect_vec()];
    for (state, name) in names.iter().enumerate() {
        let start = if state == nfa.start() { "→" } else { "" };
        let mut row =
            vec![format!("{start}{}{name}", if nfa.is_accepting(state) { "*" } else { "" })];
        for column in &grid.columns {
            row.push(
                match grid.targets(&[state], column).iter().map(|&it| &names[it][..]).collect_vec()
                    [..]
                {
                    [] => "∅".into(),
                    [only] => only.into(),
                    ref several => format!("{{{}}}", several.join(",")),
                },
            );
        }
        rows.push(row);
    }
    Ok(rows)
}

/// `name`, so that no part of it is read as a mark, a set, a formula or markup.
fn escaped(name: &str) -> String {
    let escape = |(at, c): (usize, char)| match c {
        '*' | '∗' | '`' | '"' | '&' | '\\' => format!(r"\x{{{:X}}}", u32::from(c)),
        'Ø' | 'ø' | 'φ' if name.len() == c.len_utf8() => format!(r"\x{{{:X}}}", u32::from(c)),
        '_' | '.' | ' ' if at > 0 && at + 1 < name.len() => c.into(),
        '\'' if at > 0 => c.into(),
        _ if c.is_alphanumeric() => c.into(),
        _ => format!(r"\{c}"),
    };
    name.char_indices().map(escape).collect()
}
