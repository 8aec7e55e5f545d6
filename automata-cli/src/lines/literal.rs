//! Finds bytes that every accepted word contains, so that other lines need not be run at all.
//!
//! Such a string is part of a shortest word, and each part of one is tested on the automaton.

use automata_compiler::Dfa;

/// Past these sizes the search would cost more than it could save.
const MAX_STATES: usize = 2_000;
const MAX_WORD: usize = 256;
const MAX_LITERAL: usize = 16;

/// The longest required string that we can find, after an LF if each word starts with it. `dfa` must read bytes.
pub(super) fn required(dfa: &Dfa) -> Option<Vec<u8>> {
    let word = dfa.shortest_word().filter(|_| dfa.state_count() <= MAX_STATES)?;
    let word = &word.as_bytes()[..word.as_bytes().len().min(MAX_WORD)];
    // Each arrow, with its byte if it has only one.
    let arrows = |state| {
        let arrow = |transition: automata_compiler::Transition| {
            let bytes: Vec<u32> = transition.label.ranges().flatten().take(2).collect();
            ((bytes.len() == 1).then(|| bytes[0] as u8), transition.target)
        };
        dfa.transitions(state).into_iter().map(arrow).collect()
    };
    let arrows: Vec<Vec<(Option<u8>, usize)>> = (0..dfa.state_count()).map(arrows).collect();

    let mut best: &[u8] = &[];
    for start in 0..word.len() {
        while let Some(longer) = word.get(start..=start + best.len())
            && longer.len() <= MAX_LITERAL
            && is_required(longer, dfa, &arrows)
        {
            best = longer;
        }
    }
    let forced = |state: usize, &byte: &u8| match arrows[state][..] {
        [(only, target)] if only == Some(byte) && !dfa.is_accepting(state) => Some(target),
        _ => None,
    };
    let is_prefix = best.iter().try_fold(dfa.start()?, forced).is_some();
    (!best.is_empty()).then(|| [if is_prefix { &b"\n"[..] } else { &[] }, best].concat())
}

/// Walks the automaton beside a matcher for `literal`, looking for acceptance without a match.
/// An arrow with several bytes resets the matcher, which can only make the answer a safe "no".
fn is_required(literal: &[u8], dfa: &Dfa, arrows: &[Vec<(Option<u8>, usize)>]) -> bool {
    let advance = |matched: usize, byte: u8| {
        let is_border = |&length: &usize| {
            literal[length - 1] == byte && literal[..matched].ends_with(&literal[..length - 1])
        };
        (1..=matched + 1).rev().find(is_border).unwrap_or(0)
    };
    let mut is_seen = vec![[false; MAX_LITERAL]; arrows.len()];
    let mut stack: Vec<(usize, usize)> = dfa.start().map(|start| (start, 0)).into_iter().collect();
    while let Some((state, matched)) = stack.pop() {
        if matched == literal.len() || std::mem::replace(&mut is_seen[state][matched], true) {
            continue;
        }
        if dfa.is_accepting(state) {
            return false;
        }
        stack.extend(
            arrows[state]
                .iter()
                .map(|&(byte, to)| (to, byte.map_or(0, |byte| advance(matched, byte)))),
        );
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_literal_is_in_every_word() {
        let literal = |pattern| required(&Dfa::from_pattern(pattern).unwrap().to_bytes().unwrap());
        assert_eq!(literal(".*SNOWMAN.*").unwrap(), b"SNOWMAN");
        assert_eq!(literal(".*abaab.*").unwrap(), b"abaab");
        assert_eq!(literal("[0-9]+;(xé|yé)z+").unwrap(), "éz".as_bytes());
        assert_eq!(literal("ab.*").unwrap(), b"\nab");
        assert_eq!(literal("a?ab").unwrap(), b"ab");
        assert_eq!(literal("ab|cd"), None);
        assert_eq!(literal("(abc)?"), None);
    }
}
