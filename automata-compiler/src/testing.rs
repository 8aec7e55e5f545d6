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

/// A pattern of about `size` of the given atoms, with every operator.
pub(crate) fn random_pattern(rng: &mut fastrand::Rng, atoms: &[&str], size: usize) -> String {
    if size <= 1 {
        return atoms[rng.usize(..atoms.len())].to_string();
    }
    let left = rng.usize(1..size);
    let (kind, repeat) = (rng.u8(..10), rng.usize(..10));
    let mut part = |size| random_pattern(rng, atoms, size);
    match kind {
        0..4 => format!("{}{}", part(left), part(size - left)),
        4..7 => format!("({}|{})", part(left), part(size - left)),
        _ => {
            let repeats = ["*", "+", "?", "*?", "+?", "??", "{2}", "{0,3}", "{1,3}?", "{2,}"];
            format!("(?:{}){}", part(size - 1), repeats[repeat])
        }
    }
}

/// Every string of at most `length` of the given pieces.
pub(crate) fn all_words(pieces: &[&[u8]], length: usize) -> Vec<Vec<u8>> {
    let (mut words, mut from) = (vec![Vec::new()], 0);
    for _ in 0..length {
        let longer = words[from..].iter().flat_map(|w| pieces.iter().map(|p| [&w[..], p].concat()));
        let longer: Vec<_> = longer.collect();
        from = words.len();
        words.extend(longer);
    }
    words
}
