//! The DFA of the mode `main` as the pretokenizer sees it: over ASCII, with no assertions.

use crate::automaton::StateId;
use crate::automaton::alphabet::ClassId;
use crate::automaton::dfa::DEAD;
use crate::collections::lists::CollectVec;
use crate::lexer::plan::mode_dfa::{Exit, ModeDfa};
use crate::tables::byte_set::ByteSet;

pub(super) struct AsciiView<'a> {
    pub(super) mode: &'a ModeDfa<'a>,
    classes: Vec<ClassId>,
    /// The state after each first byte. It is the dead one if it would depend on the side behind.
    firsts: Vec<StateId>,
}

impl<'a> AsciiView<'a> {
    pub(super) fn new(mode: &'a ModeDfa<'a>) -> Self {
        let alphabet = &mode.winners.dfa.alphabet;
        let classes = (0..0x80).map(|byte| alphabet.class_of(byte)).collect_vec();
        let mut by_class = vec![DEAD; alphabet.len()];
        for (target, classes) in mode.first_edges() {
            classes.iter().for_each(|class| by_class[class.0] = target);
        }
        let firsts = classes.iter().map(|class| by_class[class.0]).collect_vec();
        AsciiView { mode, classes, firsts }
    }

    pub(super) fn first(&self, byte: u8) -> StateId {
        self.firsts[usize::from(byte)]
    }

    pub(super) fn step(&self, state: StateId, byte: u8) -> StateId {
        self.mode.winners.dfa.target(state, self.classes[usize::from(byte)])
    }

    /// The rule of a token that ends in `state`, whatever follows, unless it is a keyword. A match
    /// that is skipped is no token.
    pub(super) fn rule(&self, state: StateId) -> Option<usize> {
        let is_token = |&rule: &usize| !self.mode.grammar.rules[rule].is_trivia;
        self.mode
            .winners
            .certain_rule(state)
            .filter(|&rule| rule < u16::MAX.into())
            .filter(is_token)
    }

    pub(super) fn is_skipped(&self, state: StateId) -> bool {
        matches!(self.mode.exit(state), Exit::Restart(_))
    }

    /// All the bytes, ASCII or not, with which a scan in `state` may go on.
    pub(super) fn live(&self, state: StateId) -> ByteSet {
        self.mode.loops.live_bytes(&self.mode.winners.dfa, state)
    }

    /// The states that one of `bytes` leads to from one of `states`, other than those `seen`, to which
    /// they are added.
    pub(super) fn spread(
        &self,
        states: &[StateId],
        bytes: ByteSet,
        seen: &mut Vec<StateId>,
    ) -> Vec<StateId> {
        let known = seen.len();
        for &state in states {
            for target in bytes.iter().map(|byte| self.step(state, byte)) {
                if !seen.contains(&target) {
                    seen.push(target);
                }
            }
        }
        seen[known..].to_vec()
    }
}

/// The ASCII bytes that pass `test`.
pub(super) fn ascii(test: &dyn Fn(u8) -> bool) -> ByteSet {
    ByteSet::of(&mut |byte| byte.is_ascii() && test(byte))
}
