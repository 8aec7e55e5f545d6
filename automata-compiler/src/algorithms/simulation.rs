//! Runs an NFA directly, by keeping the set of states that it can be in.

use crate::automaton::StateId;
use crate::automaton::closure::Closure;
use crate::automaton::nfa::{Label, Nfa};
use crate::automaton::symbols::Unit;
use crate::collections::lists::CollectVec;

/// Stands for bytes that are not UTF-8. It is in no set.
const NO_SYMBOL: u32 = u32::MAX;

/// Each symbol of `word`, with its length in bytes.
pub(crate) fn symbols(word: &[u8], unit: Unit) -> Box<dyn Iterator<Item = (u32, usize)> + '_> {
    match unit {
        Unit::Byte => Box::new(word.iter().map(|&byte| (byte.into(), 1))),
        Unit::Char => Box::new(word.utf8_chunks().flat_map(|chunk| {
            let valid = chunk.valid().chars().map(|c| (c.into(), c.len_utf8()));
            valid.chain(chunk.invalid().iter().map(|_| (NO_SYMBOL, 1)))
        })),
    }
}

/// The bytes read and the closed set of states: at the start, and after each symbol of `word`.
pub(crate) fn simulate<'a>(
    nfa: &'a Nfa,
    word: &'a [u8],
) -> impl Iterator<Item = (usize, Vec<StateId>)> + 'a {
    let mut closure = Closure::new(nfa);
    let mut symbols = symbols(word, nfa.unit);
    let first = (0, closure.of(&[nfa.start], None));
    std::iter::successors(Some(first), move |(read, states)| {
        let (symbol, length) = symbols.next()?;
        let reads = |label| matches!(label, Label::Symbols(set) if nfa.sets()[set.0 as usize].contains(symbol));
        let edges = states.iter().flat_map(|state| &nfa.states[state.index()].edges);
        let targets = edges.filter(|edge| reads(edge.label)).map(|edge| edge.target).collect_vec();
        Some((read + length, closure.of(&targets, None)))
    })
}
