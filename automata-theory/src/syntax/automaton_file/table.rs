//! A transition table, from its cells: a row for each state, and a column for each symbol.

use super::Contents;
use super::names::Names;
use super::symbols::{Symbols, escape};
use super::text::{Cell, File, Word};
use crate::automaton::StateId;
use crate::automaton::nfa::{Label, Nfa, RuleId};
use crate::automaton::symbols::Unit;
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::limits::{Budget, Limit, Limits};

/// What may stand before a state's name: each sign, and whether it marks the start and acceptance.
const MARKS: [(&str, [bool; 2]); 12] = [
    ("→", [true, false]),
    ("⟶", [true, false]),
    ("-->", [true, false]),
    ("->", [true, false]),
    ("=>", [true, false]),
    (">", [true, false]),
    ("↔", [true, true]),
    ("*", [false, true]),
    ("∗", [false, true]),
    ("★", [false, true]),
    ("←", [false, true]),
    ("<-", [false, true]),
];
const NO_STATE: [&str; 8] = ["", "∅", "Ø", "ø", "φ", "-", "–", "—"];
const EPSILONS: [&str; 4] = ["eps", "epsilon", "lambda", "Λ"];
/// What is surely the corner of a header.
const CORNERS: [&str; 5] = ["", "δ", "delta", "state", "states"];

pub(super) fn parse(file: File<'_>, rows: &[Vec<Cell>], limits: &Limits) -> Result<Contents> {
    let rows = rows.iter().filter(|row| !filled(row).is_empty()).map(|row| &row[..]).collect_vec();
    let (header, column) = find_header(file, &rows)?;
    let (header, rows) = (rows[header], &rows[header + 1..]);
    limits.check(Limit::NfaStates, rows.len()).map_err(|error| error.prefixed(file.name))?;
    let mut reader = Reader {
        file,
        nfa: Nfa::empty(Unit::Char),
        names: Names::default(),
        spellings: Vec::new(),
    };
    let mut symbols = Symbols::new(file);
    let labels = reader.columns(&header[column + 1..], &mut symbols)?;
    reader.states(rows, column)?;

    // Below the last row that plays a part, a row of one cell is a note.
    let (mut budget, mut count) = (Budget::new(limits), 0);
    for (state, row) in rows.iter().enumerate() {
        if filled(row).len() > 1 || without_marks(&filled(row)[0].text).1 != [false; 2] {
            count = count.max(state + 1);
        }
        for (index, cell) in row.iter().skip(column + 1).enumerate() {
            let (targets, labels) =
                (reader.targets(cell)?, labels.get(index).map_or(&[][..], |it| it));
            if labels.is_empty() && !targets.is_empty() {
                let error = file.error(cell.word(), "this cell has no symbol above it");
                return Err(error.help("the header has a cell above the states, and then one for each symbol; write a set as `{p,q}`"));
            }
            budget
                .spend(8 * labels.len() * targets.len())
                .map_err(|error| error.prefixed(file.name))?;
            for target in targets {
                count = count.max(target.index() + 1);
                labels
                    .iter()
                    .for_each(|&label| reader.nfa.push_edge(StateId::new(state), label, target));
            }
        }
    }
    reader.nfa.unit = symbols.unit()?;
    let mut names = reader.names.into_list();
    names.truncate(count);
    reader.nfa.states.truncate(count);
    Ok(Contents { nfa: reader.nfa, names, first_number: 0 })
}

fn filled(cells: &[Cell]) -> Vec<&Cell> {
    cells.iter().filter(|cell| !cell.text.is_empty()).collect_vec()
}

/// The row of the header, and the column of the states' names. The row of the start shows where that is.
fn find_header(file: File<'_>, rows: &[&[Cell]]) -> Result<(usize, usize)> {
    let name_of_start = |row: &[Cell]| {
        let column = row.iter().position(|cell| !without_marks(&cell.text).0.is_empty())?;
        row[..=column].iter().any(|cell| without_marks(&cell.text).1[0]).then_some(column)
    };
    let mut starts =
        rows.iter().enumerate().filter_map(|(index, row)| Some((index, name_of_start(row)?)));
    let Some((start, column)) = starts.next() else {
        let error = file.error(file.end(), "the table has no start state");
        return Err(error.help("put `→` or `->` before its name; a spreadsheet may need `'->`, or it takes that for a formula"));
    };
    let symbols = |row: usize| filled(rows[row].get(column + 1..).unwrap_or_default());
    let is_sure = |&row: &usize| {
        CORNERS.contains(&rows[row][column].text.to_lowercase().as_str())
            && symbols(row).iter().all(|cell| {
                words(cell)
                    .iter()
                    .all(|it| it.text.chars().count() == 1 || escape(it.text).is_some())
            })
    };
    // Whatever has nothing to the right of the names is a title.
    let wide = (0..start).filter(|&row| !symbols(row).is_empty()).collect_vec();
    let header = wide.iter().copied().find(is_sure).or(wide.first().copied()).ok_or_else(|| {
        file.error(rows[start][column].word(), "the table has no header above this state")
            .help("start it with a row of the symbols, such as `δ,a,b`")
    })?;
    Ok((header, column))
}

/// The symbols in a cell of the header, such as `a` or `0,1`.
fn words(cell: &Cell) -> Vec<Word<'_>> {
    let is_one = cell.text.chars().count() == 1 || cell.text.starts_with(['\\', '[', '(']);
    let texts =
        cell.text.split(|c| c == ',' && !is_one).map(str::trim).filter(|_| !cell.text.is_empty());
    texts
        .map(|text| Word { text: if EPSILONS.contains(&text) { "~" } else { text }, ..cell.word() })
        .collect_vec()
}

/// The name in `text`, and whether it is marked as the start and as accepting.
pub(super) fn without_marks(mut text: &str) -> (&str, [bool; 2]) {
    let mut marks = [false; 2];
    // This is how a spreadsheet is told that a cell is no formula.
    text = text.strip_prefix('\'').filter(|rest| rest.starts_with(['-', '='])).unwrap_or(text);
    while let Some((rest, own)) =
        MARKS.iter().find_map(|mark| Some((text.strip_prefix(mark.0)?, mark.1)))
    {
        (text, marks) = (rest.trim_start(), [marks[0] | own[0], marks[1] | own[1]]);
    }
    match text.strip_suffix(['*', '∗']).filter(|_| !marks[1]) {
        Some(name) => (name.trim_end(), [marks[0], true]),
        None => (text, marks),
    }
}

/// A backslash makes a sign part of a name, and `\x{2A}` is a character by its number.
fn unescaped(mut text: &str) -> String {
    let mut name = String::new();
    while let Some((before, after)) = text.split_once('\\') {
        name += before;
        let number = after
            .strip_prefix("x{")
            .and_then(|rest| Some(&rest[..rest.bytes().take(7).position(|byte| byte == b'}')?]));
        let numbered = number.and_then(|digits| {
            Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, digits.len() + 3))
        });
        let sign = after.chars().next().filter(|c| !c.is_alphanumeric()).map(|c| (c, c.len_utf8()));
        let (c, length) = numbered.or(sign).unwrap_or(('\\', 0));
        name.push(c);
        text = &after[length..];
    }
    name + text
}

/// The parts of `text` between the commas or semicolons that are in no braces and follow no backslash.
fn members(text: &str) -> Vec<&str> {
    let (mut depth, mut is_escaped) = (0usize, false);
    let is_separator = |c: char| {
        let is_plain = !std::mem::take(&mut is_escaped);
        match c {
            '\\' => is_escaped = is_plain,
            '{' if is_plain => depth += 1,
            '}' if is_plain => depth = depth.saturating_sub(1),
            _ => {}
        }
        is_plain && depth == 0 && matches!(c, ',' | ';')
    };
    text.split(is_separator).map(str::trim).collect_vec()
}

struct Reader<'a> {
    file: File<'a>,
    nfa: Nfa,
    names: Names,
    /// The name of each state as its row has it.
    spellings: Vec<&'a str>,
}

impl<'a> Reader<'a> {
    /// The labels of each column.
    fn columns(
        &mut self,
        header: &'a [Cell],
        symbols: &mut Symbols<'a>,
    ) -> Result<Vec<Vec<Label>>> {
        let (mut columns, mut seen) = (Vec::new(), Names::default());
        for cell in header {
            let mut labels = Vec::new();
            for word in words(cell) {
                labels.push(symbols.label(word, &mut self.nfa)?);
                if seen.add(&word.text.escape_debug().to_string()).is_err() {
                    let error = self.file.error(
                        word,
                        format!("repeated symbol: `{}` already has a column", word.text),
                    );
                    return Err(error.help("put all its targets in one cell, as in `{p,q}`"));
                }
            }
            columns.push(labels);
        }
        Ok(columns)
    }

    /// Marks may also stand in the cells before the name's `column`.
    fn states(&mut self, rows: &[&'a [Cell]], column: usize) -> Result<()> {
        let mut has_start = false;
        for row in rows {
            let (first, state) = (filled(row)[0].word(), self.nfa.push_state());
            let (mut name, mut marks) = (Word { text: "", ..first }, [false; 2]);
            for (index, cell) in row.iter().enumerate().take(column + 1) {
                let (text, own) = without_marks(&cell.text);
                marks = [marks[0] | own[0], marks[1] | own[1]];
                if index == column {
                    name = Word { text, ..cell.word() };
                } else if !text.is_empty() {
                    return Err(self
                        .file
                        .error(cell.word(), "this stands before the column of the states' names"));
                }
            }
            if name.text.is_empty() {
                return Err(self.file.error(first, "this row has no state's name"));
            } else if name.text.ends_with(['*', '∗']) {
                let error = self.file.error(
                    name,
                    "this is ambiguous: the stars may be emphasis, or mark a state that accepts",
                );
                return Err(error.help("write one star before the name, or none"));
            } else if marks[0] && std::mem::replace(&mut has_start, true) {
                let error = self.file.error(name, "this is a second start state");
                return Err(error.help("add one new start, with an ε-transition to each"));
            }
            self.names
                .add(&unescaped(name.text))
                .map_err(|fault| self.file.error(name, fault.replace("has a line", "has a row")))?;
            self.spellings.push(name.text);
            self.nfa.states[state.index()].accepts = marks[1].then_some(RuleId::ONLY);
            if marks[0] {
                self.nfa.start = state;
            }
        }
        Ok(())
    }

    fn state(&self, text: &str) -> Option<StateId> {
        self.names.find(&unescaped(without_marks(text).0))
    }

    /// A cell is a state or a set of them. After the subset construction, a state's name looks like a set.
    fn targets(&self, cell: &Cell) -> Result<Vec<StateId>> {
        let (text, whole) = (&cell.text[..], self.state(&cell.text));
        let is_spelt_so =
            whole.is_some_and(|state| self.spellings[state.index()] == without_marks(text).0);
        let inside =
            text.strip_prefix('{').and_then(|it| it.strip_suffix('}')).unwrap_or(text).trim();
        if NO_STATE.contains(&inside) && (inside == text || inside.is_empty()) {
            return Ok(Vec::from_iter(whole.filter(|_| is_spelt_so)));
        }
        let mut parts = members(inside);
        if whole.is_none() && parts.len() == 1 && self.state(inside).is_none() {
            parts = inside.split_whitespace().collect_vec();
        }
        match (parts.iter().find(|part| self.state(part).is_none()), whole) {
            (None, _) => {
                let set = parts.iter().filter_map(|part| self.state(part)).collect_vec();
                if is_spelt_so && set[..] != *whole.as_slice() {
                    let error = self.file.error(
                        cell.word(),
                        "this is ambiguous: it is the name of a state, and a set of others",
                    );
                    return Err(error.help("rename that state"));
                }
                Ok(set)
            }
            (_, Some(state)) => Ok(vec![state]),
            (Some(unknown), None) => Err(self
                .file
                .error(
                    cell.word(),
                    format!("unknown state {}: it has no row", unknown.escape_debug()),
                )
                .help("a cell is a state, a set such as `{p,q}`, or `∅` or `-` for none")),
        }
    }
}
