//! Automata and patterns back to text.

pub(crate) mod class;
pub mod jflap;
pub(crate) mod nfa_file;
pub mod table;
pub(crate) mod term;
