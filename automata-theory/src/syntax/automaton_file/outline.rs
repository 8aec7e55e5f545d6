//! Tells the header of a table and the rows of its states from the titles and notes around them.

use super::cells::{NO_STATE, filled, inside_braces, members, without_marks, words};
use super::symbols::escape;
use super::text::{Cell, File};
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::error::Result;

/// What stands above the names of the states, and starts no title.
const CORNERS: [&str; 10] =
    ["δ", "Δ", "delta", "Delta", "Q", "Q/Σ", r"Q\Σ", "state", "State", "STATE"];

pub(super) struct Outline<'a> {
    /// The cells above the columns of the symbols.
    pub(super) header: &'a [Cell],
    pub(super) rows: Vec<&'a [Cell]>,
    /// Where the names of the states are.
    pub(super) column: usize,
}

impl<'a> Outline<'a> {
    pub(super) fn of(file: File<'_>, all: &'a [Vec<Cell>]) -> Result<Self> {
        let targets = targets(all);
        let is_target = |cell: &Cell| targets.get(without_marks(&cell.text).0).is_some();
        // A sentence by itself is a note, even if it starts as a state would: `* marks acceptance`.
        let counts = |row: &&Vec<Cell>| match filled(row)[..] {
            [] => false,
            [one] => !without_marks(&one.text).0.contains(' ') || is_target(one) || is_symbols(one),
            _ => true,
        };
        let mut rows = all.iter().filter(counts).map(|row| &row[..]).collect_vec();
        let (start, column) = find_start(file, &rows)?;
        let (header, is_sure) = find_header(file, &rows, [start, column], &is_target)?;
        let (header, rows) = (&rows[header][column + 1..], rows.split_off(header + 1));
        if let Some((name, cells)) = rows[0].get(column..).and_then(<[Cell]>::split_first)
            && !is_sure
            && !is_target(name)
            && name_of_start(rows[0]).is_none()
            && are_symbols(cells)
        {
            let message = "this row is ambiguous: it may be the header below a title, or a state that nothing leads to";
            return Err(file.error(name.word(), message).help("start the header with `δ`"));
        }
        Ok(Outline { header, rows, column })
    }
}

/// Whatever may name a state, in the cells that follow the first of a row.
fn targets(rows: &[Vec<Cell>]) -> Interner<String> {
    let mut targets = Interner::default();
    for row in rows {
        let name = row.iter().position(|cell| !without_marks(&cell.text).0.is_empty());
        for cell in &row[name.map_or(0, |name| name + 1)..] {
            mentions(cell).into_iter().for_each(|name| _ = targets.intern(name));
        }
    }
    targets
}

/// The states that `cell` may name.
fn mentions(cell: &Cell) -> Vec<&str> {
    let inside = inside_braces(&cell.text).unwrap_or(&cell.text);
    let mut names = members(inside);
    names.push(&cell.text);
    inside.split_whitespace().for_each(|name| names.push(name));
    names.iter().map(|name| without_marks(name).0).collect_vec()
}

fn is_symbols(cell: &Cell) -> bool {
    words(cell).iter().all(|it| it.text.chars().count() == 1 || escape(it.text).is_some())
}

fn are_symbols(cells: &[Cell]) -> bool {
    !filled(cells).is_empty() && cells.iter().all(is_symbols)
}

/// The column of the name, if `row` is that of the start.
fn name_of_start(row: &[Cell]) -> Option<usize> {
    let column = row.iter().position(|cell| !without_marks(&cell.text).0.is_empty())?;
    row[..=column].iter().any(|cell| without_marks(&cell.text).1[0]).then_some(column)
}

/// The row of the start, and the column of its name.
fn find_start(file: File<'_>, rows: &[&[Cell]]) -> Result<(usize, usize)> {
    let start = (0..rows.len()).find_map(|row| Some((row, name_of_start(rows[row])?)));
    start.ok_or_else(|| {
        match rows.len() > 1 && rows.iter().any(|row| are_symbols(&row[1..])) {
            true => file.error(file.end(), "the table has no start state").help(
                "put `→` or `->` before its name; a spreadsheet may need `'->`, or it takes that for a formula",
            ),
            false => file
                .error(file.end(), "this is no `.nfa` file, JFLAP file or transition table")
                .help("a table has a row of symbols, and a row for each state, with `→` at the start"),
        }
    })
}

/// The row of the header, and whether its corner shows that it is.
fn find_header(
    file: File<'_>,
    rows: &[&[Cell]],
    [start, column]: [usize; 2],
    is_target: &dyn Fn(&Cell) -> bool,
) -> Result<(usize, bool)> {
    let cells = |row: usize| rows[row].get(column + 1..).unwrap_or_default();
    // Whatever has nothing to the right of the names is a title.
    let wide = (0..start).filter(|&row| !filled(cells(row)).is_empty()).collect_vec();
    // A lone `Σ` is a heading over all the symbols, if another row has those.
    let is_over = |row: usize| {
        matches!(filled(cells(row))[..], [one] if one.text == "Σ")
            && row + 1 < start
            && [row, row + 1]
                .iter()
                .any(|&it| rows[it].get(column).is_some_and(|it| it.text.is_empty()))
    };
    let fit = wide.iter().copied().filter(|&row| are_symbols(cells(row)) && !is_over(row));
    let fit = fit.collect_vec();
    let corner = |row: usize| &rows[row][column].text[..];
    // A state may be called `Q` too.
    let is_named = |row: &&usize| {
        CORNERS.contains(&corner(**row).trim_end_matches(['s', 'S']))
            && (**row == wide[0] || !is_target(&rows[**row][column]))
    };
    let sure = (fit.iter().find(|row| is_named(row) || corner(**row).is_empty()))
        .or_else(|| wide.iter().find(is_named));
    if let Some(&row) = sure {
        return Ok((row, true));
    }
    let mut names = Interner::<String>::default();
    for name in rows.iter().filter_map(|row| row.get(column)) {
        names.intern(without_marks(&name.text).0);
    }
    let leads_on = |cell: &&Cell| {
        NO_STATE.contains(&&cell.text[..])
            || mentions(cell).iter().any(|it| names.get(*it).is_some())
    };
    let is_no_state = |row: &&usize| !filled(cells(**row)).iter().any(leads_on);
    match fit.iter().rfind(is_no_state).or(wide.first()) {
        Some(&row) => Ok((row, false)),
        None => Err(file
            .error(rows[start][column].word(), "the table has no header above this state")
            .help("start it with a row of the symbols, such as `δ,a,b`")),
    }
}
