//! The DFAs of the look-around that sees more than one symbol. The backtracker and the Pike VM run them.

use automata_format::search::meaning;

use super::columns::Columns;
use crate::automaton::alphabet::INVALID;
use crate::automaton::look_around::assertion::Assertion;
use crate::automaton::nfa::Nfa;
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::limits::Budget;
use crate::tables::history;

#[derive(Default)]
pub struct Assertions {
    /// One for each assertion of the NFA, with zeros if it has no DFAs. Empty if none has.
    pub(super) records: Vec<meaning::Assertion>,
    pub(super) cells: Vec<u16>,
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
        let mut this =
            Assertions { records: vec![Default::default(); nfa.looks().len()], ..Self::default() };
        for (number, assertion) in nfa.assertions.iter().enumerate() {
            if nfa.is_local(number) {
                this.records.push(Default::default());
                continue;
            }
            let (cells, states) = (&mut this.cells, assertion.at_end.len());
            history::check_states(states)?;
            budget.spend(8 * (states + assertion.entries.len()) * columns.len())?;
            let history = cells.len();
            cells.append(&mut history::cells(&assertion.history, &classes)?);
            let starts = cells.len();
            assertion.entries.iter().for_each(|&entry| cells.push(entry as u16));
            let future = cells.len();
            for state in 0..states as u32 {
                (0..columns.len())
                    .for_each(|column| cells.push(step(assertion, state, column) as u16));
            }
            let reach = assertion.history.reach(budget)?;
            let looks_far = reach.is_none() || assertion.looks_far_ahead();
            let reach = reach.unwrap_or(usize::MAX);
            let end = cells.len();
            this.records.push(meaning::Assertion {
                history,
                starts,
                future,
                end,
                reach,
                looks_far,
            });
        }
        Ok(this)
    }
}
