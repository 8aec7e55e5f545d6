//! What building one DFA may cost before the search does without it.

use super::costs::{
    DFA_STATES, DFA_STATES_PER_NFA_STATE, DFA_WORK, DFA_WORK_PER_NFA_STATE, MAX_COUNTED_NFA_STATES,
    NFA_STATES_PER_GROUP, WORK_PER_LIST_STATE,
};
use super::dense::MAX_STATES;
use super::strategy::Planner;
use crate::limits::{Budget, Limit, Limits};

impl Planner<'_> {
    /// A budget for one DFA, with `more_states` than most get. It grows with the NFA, so a long
    /// pattern fits and an exponential one is given up within a fraction of a second. Raising
    /// `max_states` raises it in proportion.
    pub(super) fn allowance(&self, more_states: usize) -> Budget {
        let scale = self.limits.get(Limit::Work) / Limits::default().get(Limit::Work);
        let nfa_states = self.nfa.states.len();
        let states = DFA_STATES + DFA_STATES_PER_NFA_STATE * nfa_states;
        let states = states.min(self.max_cells / self.columns.len());
        let states = states.saturating_mul(scale).min(MAX_STATES) + more_states;
        let size = nfa_states + NFA_STATES_PER_GROUP * self.facts.names.len();
        let work = DFA_WORK + DFA_WORK_PER_NFA_STATE * size.min(MAX_COUNTED_NFA_STATES);
        let work = work
            .saturating_mul(scale)
            .saturating_add(more_states.saturating_mul(WORK_PER_LIST_STATE));
        let states = states.min(self.limits.get(Limit::DfaStates));
        Budget::with_work(&Limits::with_max_states(states), work)
    }
}
