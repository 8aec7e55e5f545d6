//! What building one DFA may cost before the search does without it.

use super::columns::Columns;
use super::costs::{
    DFA_STATES, DFA_STATES_PER_NFA_STATE, DFA_WORK, DFA_WORK_PER_NFA_STATE, MAX_COUNTED_NFA_STATES,
    MAX_DFA_CELLS, MAX_FILTERED_DFA_CELLS, NFA_STATES_PER_GROUP, TRANSITION_WORK,
    WORK_PER_LIST_STATE,
};
use super::dense::MAX_STATES;
use super::structure::Facts;
use crate::automaton::nfa::Nfa;
use crate::limits::{Budget, Limit, Limits};

/// How much of the binary one table may take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TableSize {
    None,
    Small,
    Any,
}

/// It grows with the NFA, so a long pattern fits, and an exponential one is given up within a fraction
/// of a second. Raising `max_states` raises it in proportion, but never lifts a cap on size.
pub(super) struct Allowance {
    pub(super) size: TableSize,
    states: usize,
    work: usize,
    columns: usize,
    max_states: usize,
}

impl Allowance {
    pub(super) fn new(
        nfa: &Nfa,
        facts: &Facts,
        columns: &Columns,
        limits: &Limits,
        size: TableSize,
    ) -> Self {
        let scale = limits.get(Limit::Work) / Limits::default().get(Limit::Work);
        let (nfa_states, columns) = (nfa.states.len(), columns.len());
        let states =
            (DFA_STATES + DFA_STATES_PER_NFA_STATE * nfa_states).min(MAX_DFA_CELLS / columns);
        let states = match size {
            TableSize::None => 0,
            TableSize::Small => states.min(MAX_FILTERED_DFA_CELLS / columns),
            TableSize::Any => states.saturating_mul(scale).min(MAX_STATES),
        };
        let weight = nfa_states + NFA_STATES_PER_GROUP * facts.names.len();
        let work = DFA_WORK + DFA_WORK_PER_NFA_STATE * weight.min(MAX_COUNTED_NFA_STATES);
        let (work, max_states) = (work.saturating_mul(scale), limits.get(Limit::DfaStates));
        Allowance { size, states, work, columns, max_states }
    }

    /// A budget for one DFA, which gets `more_states` if it is a list of words.
    pub(super) fn budget(&self, more_states: usize) -> Budget {
        let limits = Limits::with_max_states((self.states + more_states).min(self.max_states));
        let more_work = more_states.saturating_mul(WORK_PER_LIST_STATE);
        Budget::with_work(&limits, self.work.saturating_add(more_work))
    }

    /// Whether a full table may have so many `states`.
    pub(super) fn fits(&self, states: usize) -> bool {
        states <= self.states.min(self.max_states)
    }

    /// Whether an unanchored DFA is worth trying, if the anchored one has so many `states`. It has at
    /// least as many, and a transition in every cell.
    pub(super) fn may_fit_unanchored(&self, states: usize) -> bool {
        self.fits(states) && TRANSITION_WORK * states * self.columns <= self.work
    }
}
