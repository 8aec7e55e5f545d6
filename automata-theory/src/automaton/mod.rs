//! The theory: automata and the algorithms on them. Nothing here knows about Rust tokens.
//!
//! Automata read *symbols*, which are characters or bytes. A DFA's columns are not symbols but
//! the few classes of symbols that it can tell apart, so `\w` costs as much as `a`.

pub mod alphabet;
pub mod closure;
pub mod dfa;
pub mod look;
pub mod look_around;
pub mod lower;
pub mod minimize;
pub mod nfa;
pub mod product;
pub mod set_algebra;
pub mod subset;
pub mod symbols;
#[cfg(test)]
mod tests;
pub mod thompson;
pub mod trailing_context;
pub mod utf8;
pub mod word_boundary;
pub mod words;

/// The number of a state in an NFA or a DFA.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub u32);

impl StateId {
    pub fn new(index: usize) -> Self {
        // `Limits` keeps every automaton far below 2^32 states.
        StateId(index as u32)
    }

    pub fn sort(states: &mut [StateId]) {
        // Unoptimised, the derived order is two more calls for each comparison.
        states.sort_unstable_by_key(|state| state.0);
    }

    /// The number itself.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}
