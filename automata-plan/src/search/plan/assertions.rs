//! The DFAs of the look-around that sees more than one symbol. The backtracker and the Pike VM run them.

use super::columns::Columns;
use crate::automaton::alphabet::INVALID;
use crate::automaton::look_around::assertion::Assertion;
use crate::automaton::nfa::Nfa;
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::limits::Budget;
use crate::tables::history;
use crate::tables::writer::Writer;

#[derive(Default)]
pub struct Assertions {
    /// For each assertion of the NFA: where its history, its entries and its future start, where that
    /// ends, the reach of the history, and whether it can read any distance. Zeros if it has no DFAs.
    records: Vec<[usize; 6]>,
    cells: Vec<u16>,
    pub is_unbounded: bool,
}

/// Whether the two sides of a position are not enough for some look-around of `nfa`.
pub fn are_needed(nfa: &Nfa) -> bool {
    !(0..nfa.look_arounds.len()).all(|number| nfa.is_local(number))
}

/// The state of the future of `assertion` after `column`.
pub(super) fn step(assertion: &Assertion, state: u32, column: usize) -> u32 {
    match column.checked_sub(assertion.history.columns) {
        None => assertion.step(state, column),
        Some(0) => assertion.at_end[state as usize].into(),
        Some(_) => assertion.step(state, INVALID.0),
    }
}

impl Assertions {
    pub(super) fn new(nfa: &Nfa, columns: &Columns, budget: &mut Budget) -> Result<Self> {
        let class =
            |column: usize| if column < columns.alphabet.len() { column } else { INVALID.0 };
        let classes = (0..columns.len()).map(class).collect_vec();
        let mut this = Assertions { records: vec![[0; 6]; nfa.looks().len()], ..Self::default() };
        for (number, assertion) in nfa.assertions.iter().enumerate() {
            if nfa.is_local(number) {
                this.records.push([0; 6]);
                continue;
            }
            let (cells, states) = (&mut this.cells, assertion.at_end.len());
            history::check_states(states)?;
            budget.spend(8 * (states + assertion.entries.len()) * columns.len())?;
            let history = cells.len();
            cells.append(&mut history::cells(&assertion.history, &classes)?);
            let entries = cells.len();
            assertion.entries.iter().for_each(|&entry| cells.push(entry as u16));
            let future = cells.len();
            for state in 0..states as u32 {
                (0..columns.len())
                    .for_each(|column| cells.push(step(assertion, state, column) as u16));
            }
            let reach = assertion.history.reach(budget)?;
            let is_unbounded = reach.is_none() || assertion.looks_far_ahead();
            let reach = reach.unwrap_or(usize::MAX);
            this.records.push([history, entries, future, cells.len(), reach, is_unbounded.into()]);
            this.is_unbounded |= is_unbounded;
        }
        Ok(this)
    }

    pub(super) fn write(&self, writer: &mut Writer) {
        writer
            .section(|writer| self.records.as_flattened().iter().for_each(|&it| writer.number(it)));
        writer.short_numbers(&self.cells);
        writer.flag(self.is_unbounded);
    }
}
