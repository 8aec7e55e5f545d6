//! The public automata. They wrap those of `automata-theory`, which also carry what lexers and searches
//! need, and show only what a textbook would: numbered states, one start, and no dead state.

mod dfa;
mod label;
mod nfa;
mod word;

pub use dfa::Dfa;
pub use label::{Label, Transition};
pub use nfa::{Configuration, Nfa, Subsets};
pub use word::Word;
