//! What is proved about a lexer's pieces: gaps, runs, keywords and operators.

use super::kinds::Kinds;
use super::runs::RunGraph;
use super::steps::Steps;
use crate::automaton::StateId;
use crate::collections::interner::Interner;
use crate::lexer::keywords::{self, Keyword};
use crate::tables::byte_set::ByteSet;

/// An operator that more bytes than this can extend is more likely the start of a comment.
const MAX_ONWARD_OF_BYTE: u32 = 40;
const MAX_ONWARD_OF_OPERATOR: u32 = 8;
const LONGEST_OPERATOR: usize = 4;
const MAX_LITERALS: usize = 8192;

/// A text, and its rule. With none, the scanner decides.
pub(super) type Literal = (Vec<u8>, Option<usize>);

pub(super) struct Facts {
    /// For each byte, the rule of a piece that starts with it and is no literal.
    pub(super) rules: [Option<usize>; 256],
    /// For each last byte of a piece, the bytes with which its token may go on.
    pub(super) onward: [ByteSet; 256],
    /// Of two with the same text, the later holds.
    pub(super) literals: Vec<Literal>,
    pub(super) folds_case: bool,
}

impl Facts {
    /// The facts about runs, with their keywords spelled out as they stand or in lower case.
    pub(super) fn of_runs(steps: &Steps<'_>, kinds: &Kinds, folds_case: bool) -> Self {
        let (rules, onward) = ([None; 256], [ByteSet::default(); 256]);
        let mut facts = Facts { rules, onward, literals: Vec::new(), folds_case };
        let mut graph = RunGraph::new(steps, kinds);
        for byte in 0..=u8::MAX {
            let firsts = facts.spellings(byte);
            if facts.literals.len() < MAX_LITERALS
                && firsts[0] == byte
                && let Some(rule) = graph.prove(&firsts, &mut facts)
            {
                firsts.iter().for_each(|&first| facts.rules[usize::from(first)] = Some(rule));
            }
        }
        facts
    }

    /// The bytes that a look-up does not tell from `byte`. It sees them all as the first.
    pub(super) fn spellings(&self, byte: u8) -> Vec<u8> {
        match self.folds_case && byte.is_ascii_alphabetic() {
            true => vec![byte.to_ascii_lowercase(), byte.to_ascii_uppercase()],
            false => vec![byte],
        }
    }

    pub(super) fn may_go_on(&mut self, last: u8, bytes: ByteSet) {
        let onward = &mut self.onward[usize::from(last)];
        *onward = onward.union(bytes);
    }

    /// A stretch of gaps is skipped whole, unless it has a pair that can lead anywhere else.
    pub(super) fn add_gaps(&mut self, steps: &Steps<'_>) {
        let mut reached = Interner::<(StateId, u8)>::default();
        for byte in steps.gaps.iter() {
            reached.intern(&(steps.first(byte), byte));
        }
        let mut done = 0;
        while let Some(&(state, last)) = reached.values().get(done) {
            for byte in steps.onward(state).iter() {
                if steps.gaps.contains(byte) && steps.is_gap(steps.step(state, byte)) {
                    reached.intern(&(steps.step(state, byte), byte));
                } else {
                    self.onward[usize::from(last)].insert(byte);
                }
            }
            done += 1;
        }
    }

    /// Adds the tokens of one byte of `symbols`, and the short ones made of several.
    pub(super) fn add_operators(&mut self, steps: &Steps<'_>, symbols: ByteSet) {
        let mut open: Vec<(Vec<u8>, StateId)> = Vec::new();
        for byte in symbols.iter() {
            open.push((vec![byte], steps.first(byte)));
        }
        while let Some((text, state)) = open.pop() {
            let onward = steps.onward(state);
            let most = if text.len() == 1 { MAX_ONWARD_OF_BYTE } else { MAX_ONWARD_OF_OPERATOR };
            // A key of a literal has no room for a zero byte.
            if onward.len() > most || onward.contains(0) || self.literals.len() >= MAX_LITERALS {
                continue;
            }
            if let Some(rule) = steps.rule(state) {
                self.may_go_on(text[text.len() - 1], onward);
                for pair in text.windows(2) {
                    self.onward[usize::from(pair[0])].insert(pair[1]);
                }
                match text[..] {
                    [byte] => self.rules[usize::from(byte)] = Some(rule),
                    _ => self.literals.push((text.clone(), Some(rule))),
                }
            }
            for byte in onward.iter() {
                // A look-up may fold the case of letters.
                if text.len() < LONGEST_OPERATOR
                    && symbols.contains(byte)
                    && !byte.is_ascii_alphabetic()
                    && !text[0].is_ascii_alphabetic()
                {
                    open.push(([&text[..], &[byte]].concat(), steps.step(state, byte)));
                }
            }
        }
    }

    /// Adds the keywords that are not in the automaton.
    pub(super) fn add_keywords(&mut self, steps: &Steps<'_>, kinds: &Kinds, keywords: &[Keyword]) {
        for keyword in keywords.iter().filter(|each| steps.grammar.is_active(each.rule, 0)) {
            let text = keywords::text_of(steps.grammar, keyword.rule).unwrap_or_default();
            let Some(&last) = text.last() else { continue };
            if text.len() == 1 {
                // A piece of one byte is not looked up, so the scanner has to see it.
                match kinds.of(last) {
                    Some(_) => self.may_go_on(last, ByteSet::range(0, u8::MAX)),
                    None => self.rules[usize::from(last)] = None,
                }
            } else if self.folds_case && text.iter().any(u8::is_ascii_alphabetic) {
                self.literals.push((text.to_ascii_lowercase(), None));
            } else if kinds.of(last).is_none() && !steps.wide.contains(last) {
                self.literals.push((text.to_vec(), None));
            } else {
                for &start in &steps.starts {
                    let end = keywords::run(&steps.winners.dfa, start, text);
                    self.may_go_on(last, steps.onward(end));
                }
                self.literals.push((text.to_vec(), Some(keyword.rule)));
            }
        }
    }
}
