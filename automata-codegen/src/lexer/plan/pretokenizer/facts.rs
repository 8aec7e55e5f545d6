//! What is proved about a lexer's pieces: gaps, runs, keywords and operators.

use super::byte_view::ByteView;
use super::proof::RunGraph;
use super::run_kinds::RunKinds;
use crate::automaton::StateId;
use crate::collections::interner::Interner;
use crate::lexer::keywords::{self, Keyword};
use crate::lexer::plan::costs::{
    MAX_FOLLOW_OF_BYTE, MAX_FOLLOW_OF_OPERATOR, MAX_LITERALS, MAX_OPERATOR_BYTES,
};
use crate::tables::byte_set::ByteSet;

/// A text, and its rule. With none, the scanner decides.
pub(crate) type Literal = (Vec<u8>, Option<usize>);

pub(crate) struct Facts {
    /// For each byte, the rule of a piece that starts with it and is no literal.
    pub(crate) rules: [Option<usize>; 256],
    /// For each last byte of a piece, the bytes with which its token may go on.
    pub(crate) follow: [ByteSet; 256],
    /// Of two with the same text, the later holds.
    pub(crate) literals: Vec<Literal>,
    pub(crate) folds_case: bool,
}

impl Facts {
    /// The facts about runs, with their keywords spelled out as they stand or in lower case.
    pub(crate) fn of_runs(view: &ByteView<'_>, kinds: &RunKinds, folds_case: bool) -> Self {
        let (rules, follow) = ([None; 256], [ByteSet::default(); 256]);
        let mut facts = Facts { rules, follow, literals: Vec::new(), folds_case };
        let mut graph = RunGraph::new(view, kinds);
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
    pub(crate) fn spellings(&self, byte: u8) -> Vec<u8> {
        match self.folds_case && byte.is_ascii_alphabetic() {
            true => vec![byte.to_ascii_lowercase(), byte.to_ascii_uppercase()],
            false => vec![byte],
        }
    }

    pub(crate) fn may_go_on(&mut self, last: u8, bytes: ByteSet) {
        let follow = &mut self.follow[usize::from(last)];
        *follow = follow.union(bytes);
    }

    /// A stretch of gaps is skipped whole, unless it has a pair that can lead anywhere else.
    pub(crate) fn add_gaps(&mut self, view: &ByteView<'_>) {
        let mut reached = Interner::<(StateId, u8)>::default();
        for byte in view.gaps.iter() {
            reached.intern(&(view.first(byte), byte));
        }
        let mut done = 0;
        while let Some(&(state, last)) = reached.values().get(done) {
            for byte in view.follow(state).iter() {
                if view.gaps.contains(byte) && view.is_gap(view.step(state, byte)) {
                    reached.intern(&(view.step(state, byte), byte));
                } else {
                    self.follow[usize::from(last)].insert(byte);
                }
            }
            done += 1;
        }
    }

    /// Adds the tokens of one byte of `symbols`, and the short ones made of several.
    pub(crate) fn add_operators(&mut self, view: &ByteView<'_>, symbols: ByteSet) {
        let mut open: Vec<(Vec<u8>, StateId)> = Vec::new();
        for byte in symbols.iter() {
            open.push((vec![byte], view.first(byte)));
        }
        while let Some((text, state)) = open.pop() {
            let follow = view.follow(state);
            let max = if text.len() == 1 { MAX_FOLLOW_OF_BYTE } else { MAX_FOLLOW_OF_OPERATOR };
            // A key of a literal has no room for a zero byte.
            if follow.len() > max || follow.contains(0) || self.literals.len() >= MAX_LITERALS {
                continue;
            }
            if let Some(rule) = view.rule(state) {
                self.may_go_on(text[text.len() - 1], follow);
                for pair in text.windows(2) {
                    self.follow[usize::from(pair[0])].insert(pair[1]);
                }
                match text[..] {
                    [byte] => self.rules[usize::from(byte)] = Some(rule),
                    _ => self.literals.push((text.clone(), Some(rule))),
                }
            }
            for byte in follow.iter() {
                // A look-up may fold the case of letters.
                if text.len() < MAX_OPERATOR_BYTES
                    && symbols.contains(byte)
                    && !byte.is_ascii_alphabetic()
                    && !text[0].is_ascii_alphabetic()
                {
                    open.push(([&text[..], &[byte]].concat(), view.step(state, byte)));
                }
            }
        }
    }

    /// Adds the keywords that are not in the automaton.
    pub(crate) fn add_keywords(
        &mut self,
        view: &ByteView<'_>,
        kinds: &RunKinds,
        keywords: &[Keyword],
    ) {
        for keyword in keywords.iter().filter(|each| view.grammar.is_active(each.rule, 0)) {
            let text = keywords::text_of(view.grammar, keyword.rule).unwrap_or_default();
            let Some(&last) = text.last() else { continue };
            if text.len() == 1 {
                // A piece of one byte is not looked up, so the scanner has to see it.
                match kinds.of(last) {
                    Some(_) => self.may_go_on(last, ByteSet::range(0, u8::MAX)),
                    None => self.rules[usize::from(last)] = None,
                }
            } else if self.folds_case && text.iter().any(u8::is_ascii_alphabetic) {
                self.literals.push((text.to_ascii_lowercase(), None));
            } else if kinds.of(last).is_none() && !view.wide.contains(last) {
                self.literals.push((text.to_vec(), None));
            } else {
                for &start in &view.starts {
                    let end = keywords::run(&view.winners.dfa, start, text);
                    self.may_go_on(last, view.follow(end));
                }
                self.literals.push((text.to_vec(), Some(keyword.rule)));
            }
        }
    }
}
