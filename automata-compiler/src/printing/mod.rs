//! Automata and patterns back to text.

pub(crate) mod class;
pub(crate) mod nfa_file;
pub(crate) mod term;
