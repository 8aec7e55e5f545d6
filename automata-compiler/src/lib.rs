//! The compiler behind `automata-dfa`, as an ordinary library.

mod automaton;
mod emit;
mod error;
mod expression;
mod lexer;
mod limits;
#[doc(hidden)]
pub mod macros;
mod plan;
mod search;
mod syntax;
#[cfg(test)]
mod testing;

pub use automaton::StateId;
pub use automaton::dfa::Dfa;
pub use automaton::nfa::Nfa;
pub use automaton::symbols::Unit;
pub use error::{Error, Result};
pub use limits::{Limit, Limits};
pub use syntax::Syntax;
