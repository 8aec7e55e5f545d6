//! The theory: automata and the algorithms on them. Nothing here knows about Rust tokens.
//!
//! Automata read *symbols*, which are characters or bytes. A DFA's columns are not symbols but
//! the few classes of symbols that it can tell apart, so `\w` costs as much as `a`.

pub(crate) mod alphabet;
pub(crate) mod assertion_removal;
pub(crate) mod closure;
pub(crate) mod dfa;
pub(crate) mod diagram;
pub(crate) mod enumeration;
pub(crate) mod epsilon_removal;
pub(crate) mod interner;
pub(crate) mod look;
pub(crate) mod lower;
pub(crate) mod minimize;
pub(crate) mod nfa;
pub(crate) mod product;
pub(crate) mod refinement;
pub(crate) mod set_algebra;
pub(crate) mod simulation;
pub(crate) mod state_elimination;
pub(crate) mod subset;
pub(crate) mod symbols;
#[cfg(test)]
mod tests;
pub(crate) mod thompson;
pub(crate) mod trailing_context;
pub(crate) mod utf8;
pub(crate) mod word_boundary;
pub(crate) mod words;

/// The number of a state in an NFA or a DFA.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct StateId(pub(crate) u32);

impl StateId {
    pub(crate) fn new(index: usize) -> Self {
        // `Limits` keeps every automaton far below 2^32 states.
        StateId(index as u32)
    }

    pub(crate) fn sort(states: &mut [StateId]) {
        // Unoptimised, the derived order is two more calls for each comparison.
        states.sort_unstable_by_key(|state| state.0);
    }

    /// The number itself.
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}
