//! What a user, or a macro, can tell the planner.

use crate::limits::{Limit, Limits};

/// The option `optimize`: which DFAs are built ahead, and stored in the binary.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Optimize {
    /// All that fit, but for large ones behind a good prefilter, where they would read little.
    #[default]
    Balanced,
    /// All that fit.
    Speed,
    /// None. The lazy DFA and the backtracker do their work.
    Size,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub limits: Limits,
    pub optimize: Optimize,
    /// Whether the macro has a *whole test* to offer: code that tells if a short haystack matches `^...$`.
    pub has_whole_test: bool,
}

impl Options {
    /// The limits on what a search cannot do without, such as the automata of its look-around. A low
    /// `max_states` only leaves out DFAs that are optional, so it does not lower these.
    pub(super) fn required_limits(&self) -> Limits {
        let states = |limits: Limits| limits.get(Limit::DfaStates);
        Limits::with_max_states(states(self.limits).max(states(Limits::default())))
    }
}
