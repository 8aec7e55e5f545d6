//! What the pretokenizer joins into one piece: names, white space and operators.
//!
//! These are guesses at what is common. A poor one costs speed, since what a piece is worth is
//! proved afterwards. Only the white space that is skipped is proved here.

use super::ascii_view::{AsciiView, ascii};
use crate::automaton::StateId;
use crate::automaton::dfa::DEAD;
use crate::collections::lists::CollectVec;
use crate::lexer::keywords::MAX_LENGTH;
use crate::lexer::plan::costs::{
    MAX_FOLLOW_OF_OPERATOR, MAX_OPERATOR_BYTES, MAX_OPERATORS, MAX_PROOF_STATES, MIN_NAME_LETTERS,
};
use crate::tables::byte_set::ByteSet;

/// The bytes that can continue the commonest kind of name, if there are names.
pub(super) fn names(view: &AsciiView<'_>) -> Option<ByteSet> {
    let mut kinds: Vec<(u8, ByteSet)> = Vec::new();
    for letter in ascii(&|byte| byte.is_ascii_alphabetic()).iter() {
        // No keyword is one letter repeated this often, so this is the state of a plain name.
        let state = (0..MAX_LENGTH).fold(view.first(letter), |state, _| view.step(state, letter));
        if let rule @ Some(_) = view.rule(state) {
            kinds.push((letter, ascii(&|byte| view.rule(view.step(state, byte)) == rule)));
        }
    }
    let worth = |&set: &ByteSet| {
        let served = kinds.iter().filter(|kind| set.without(kind.1).is_empty());
        set.len() * served.map(|kind| if kind.0.is_ascii_lowercase() { 3 } else { 1 }).sum::<u32>()
    };
    kinds.iter().map(|kind| kind.1).max_by_key(worth).filter(|_| kinds.len() >= MIN_NAME_LETTERS)
}

pub(super) struct Spaces {
    pub(super) bytes: ByteSet,
    /// If any run of `bytes` is skipped whole: the other bytes with which its last match may go on.
    pub(super) extenders: Option<ByteSet>,
}

pub(super) fn spaces(view: &AsciiView<'_>) -> Spaces {
    // A comment is skipped too, but goes on with letters.
    let is_space = |state: StateId| view.is_skipped(state) && view.step(state, b'a') == DEAD;
    let all = ascii(&|byte| is_space(view.first(byte)));
    for bytes in [all, all.intersection(ByteSet::single(b' '))] {
        if let extenders @ Some(_) = extenders(view, bytes).filter(|_| !bytes.is_empty()) {
            return Spaces { bytes, extenders };
        }
    }
    let state = view.first(b' ');
    let is_run = state != DEAD && view.step(state, b'a') == DEAD;
    let loops = |byte: u8| is_run && view.first(byte) == state && view.step(state, byte) == state;
    Spaces { bytes: ascii(&loops), extenders: None }
}

/// See [`Spaces::extenders`]. Where a scan dies inside the run, the next starts there.
fn extenders(view: &AsciiView<'_>, bytes: ByteSet) -> Option<ByteSet> {
    let mut seen = bytes.iter().map(|byte| view.first(byte)).collect_vec();
    let mut level = seen.clone();
    while !level.is_empty() && seen.len() <= MAX_PROOF_STATES {
        level = view.spread(&level, bytes, &mut seen);
    }
    let is_proved = level.is_empty() && seen.iter().all(|&it| it == DEAD || view.is_skipped(it));
    is_proved
        .then(|| seen.iter().map(|&state| view.live(state)).collect::<ByteSet>().without(bytes))
}

/// The tokens of a few bytes that are no letters, digits or `spaces`, each with its last state.
pub(super) fn operators(view: &AsciiView<'_>, spaces: ByteSet) -> Vec<(Vec<u8>, StateId)> {
    let signs = ascii(&|byte| !byte.is_ascii_alphanumeric() && byte != b'_').without(spaces);
    let mut level = signs.iter().map(|byte| (vec![byte], view.first(byte))).collect_vec();
    let mut operators = Vec::new();
    for _ in 1..MAX_OPERATOR_BYTES {
        let mut longer = Vec::new();
        for (text, state) in level.iter().filter(|each| each.1 != DEAD) {
            let next = view.live(*state).intersection(signs);
            // A string or a comment goes on with nearly anything.
            for byte in next.iter().filter(|_| next.len() <= MAX_FOLLOW_OF_OPERATOR) {
                longer.push(([&text[..], &[byte]].concat(), view.step(*state, byte)));
            }
        }
        longer.truncate(MAX_OPERATORS);
        let is_operator = |state: StateId| {
            view.rule(state).is_some() && view.live(state).len() <= MAX_FOLLOW_OF_OPERATOR
        };
        operators.extend(longer.iter().filter(|each| is_operator(each.1)).cloned());
        level = longer;
    }
    operators.truncate(MAX_OPERATORS);
    operators
}
