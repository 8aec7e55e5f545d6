//! Which kernels run a recogniser, and why: plain data, decided from the automaton alone.

pub(crate) mod table;

use crate::automaton::dfa::Dfa;
use crate::automaton::lower;
use crate::automaton::minimize::minimize;
use crate::error::Result;
use crate::limits::{Budget, Limits};
use table::Table;

/// The `backend` option.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Backend {
    #[default]
    Auto,
    Match,
    Table,
}

/// A DFA over characters is lowered to bytes when that gives at most this many states.
const MOST_LOWERED_STATES: usize = 255;

/// Past this many `match` arms, a table builds much faster.
const MOST_ARMS: usize = 600;

pub(crate) struct Plan {
    pub(crate) backend: Backend,
    /// The live states of the minimal DFA, before any lowering.
    pub(crate) state_count: usize,
    /// The automaton that runs.
    pub(crate) dfa: Dfa,
    pub(crate) table: Table,
    /// Whether δ is emitted as a `match`.
    pub(crate) has_match: bool,
}

impl Plan {
    /// `dfa` must be minimal.
    pub(crate) fn choose(dfa: &Dfa, backend: Backend) -> Result<Plan> {
        let state_count = dfa.len() - 1;
        let most = MOST_LOWERED_STATES.max(state_count);
        let lowered = lower::to_bytes(dfa, &mut Budget::new(&Limits::with_max_states(most)));
        let dfa = lowered.map_or_else(|_| dfa.clone(), |bytes| minimize(&bytes));
        let has_match = match backend {
            Backend::Auto => {
                dfa.len() <= MOST_ARMS
                    && dfa.ids().map(|id| dfa.edges(id).len()).sum::<usize>() <= MOST_ARMS
            }
            Backend::Match => true,
            Backend::Table => false,
        };
        Ok(Plan { backend, state_count, table: Table::new(&dfa)?, dfa, has_match })
    }

    /// Each kernel that was chosen and the reason, a sentence or two apiece.
    pub(crate) fn reasons(&self) -> Vec<String> {
        vec!["table: one load for each symbol.".to_string()]
    }
}
