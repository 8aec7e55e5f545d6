//! A transition table, from its cells: a row for each state, and a column for each symbol.

use super::cells::{NO_STATE, filled, inside_braces, members, unescaped, without_marks, words};
use super::names::Names;
use super::outline::Outline;
use super::symbols::Symbols;
use super::text::{Cell, File, Word};
use super::{Contents, Format};
use crate::automaton::StateId;
use crate::automaton::nfa::{Label, Nfa, RuleId};
use crate::automaton::symbols::Unit;
use crate::collections::interner::Map;
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::limits::{Budget, Enforce, Limit, Limits};

pub(super) fn parse(file: File<'_>, rows: &[Vec<Cell>], limits: &Limits) -> Result<Contents> {
    let Outline { header, rows, column } = Outline::of(file, rows)?;
    limits.check(Limit::NfaStates, rows.len()).map_err(|error| error.prefixed(file.name))?;
    let mut reader = Reader {
        file,
        nfa: Nfa::empty(Unit::Char),
        names: Names::default(),
        spellings: Vec::new(),
        subsets: Map::default(),
    };
    let mut symbols = Symbols::new(file);
    let labels = reader.columns(header, &mut symbols)?;
    reader.states(&rows, column)?;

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
    Ok(Contents { nfa: reader.nfa, names, first_number: 0, format: Format::Table })
}

struct Reader<'a> {
    file: File<'a>,
    nfa: Nfa,
    names: Names,
    /// The name of each state as its row has it.
    spellings: Vec<&'a str>,
    /// The states whose names are sets, by their [`subset`]. `None` where two states name one set.
    subsets: Map<String, Option<StateId>>,
}

/// One spelling for a name that is a set of states, so that `{p, q}` and `{q,p}` are equal.
fn subset(name: &str) -> Option<String> {
    let mut members = members(inside_braces(name)?);
    members.sort_unstable();
    Some(members.join(","))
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
            if let Some(key) = subset(name.text) {
                let is_new = self.subsets.get(&key).is_none();
                self.subsets.insert(key, is_new.then_some(state));
            }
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
        let (text, name) = (&cell.text[..], without_marks(&cell.text).0);
        let by_members = subset(name).and_then(|key| *self.subsets.get(&key)?);
        let whole = self.state(text).or(by_members);
        let is_spelt_so =
            whole.is_some_and(|state| whole == by_members || self.spellings[state.index()] == name);
        let inside = inside_braces(text).unwrap_or(text);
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
                    format!(
                        "unknown state {:.80}: it has no row",
                        unknown.escape_debug().to_string()
                    ),
                )
                .help("a cell is a state, a set such as `{p,q}`, or `∅` or `-` for none")),
        }
    }
}
