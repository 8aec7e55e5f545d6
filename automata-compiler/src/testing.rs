//! What the unit tests of several modules share.

use crate::automaton::dfa::Dfa;
use crate::expression;
use crate::limits::{Budget, Limits};
use crate::syntax::{Pattern, Syntax};

pub(crate) fn budget() -> Budget {
    Budget::new(&Limits::default())
}

/// The minimal DFA of a string pattern.
pub(crate) fn dfa(pattern: &str) -> Dfa {
    let pattern = Pattern::Text(pattern.into());
    expression::compile_pattern(&pattern, Syntax::Regex, &mut budget()).unwrap()
}
