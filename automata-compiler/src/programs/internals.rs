//! Ways into the workbench's automata that its public API does not have.

use crate::algorithms::state_elimination::working::{Working, working};
use crate::automaton::dfa;
use crate::error::Result;
use crate::syntax::Syntax;
use crate::syntax::automaton_file::Contents;
use crate::{Dfa, Limits, Nfa, Word};

/// State elimination with each automaton on the way. It first removes the states of `order`, which are all different.
pub fn elimination(nfa: &Nfa, syntax: Syntax, order: &[usize]) -> Result<Working> {
    working(&nfa.inner, syntax, order, &nfa.limits)
}

/// The automaton of a file that has been read.
pub fn from_file(contents: Contents, limits: Limits) -> Nfa {
    Nfa::from_file(contents, limits)
}

/// The automaton that the engines take.
pub fn inner(dfa: &Dfa) -> &dfa::Dfa {
    &dfa.inner
}

/// `nfa`, with these `names` for its states.
pub fn with_names(mut nfa: Nfa, names: Vec<String>) -> Nfa {
    nfa.names = names;
    nfa
}

/// `bytes` as a Rust literal.
pub fn quoted(bytes: &[u8]) -> String {
    Word::new(bytes.into()).to_string()
}
