//! How a scanner picks a branch at the first byte of a token.
//!
//! A `match` with many arms is an indirect jump, which is slow even when it is predicted. So the
//! likely branches are tested first, one bit each. Tokens of one byte share a single test: their rule
//! comes from a table, and which of them it is need not be predicted at all.

use super::mode_dfa::{Edges, Exit};
use super::self_loops::SelfLoops;
use crate::automaton::StateId;
use crate::automaton::dfa::Dfa;
use crate::automaton::symbols::Unit;
use crate::collections::interner::Interner;
use crate::collections::lists::{CollectVec, sort_by_number};
use crate::lexer::grammar::rule_number;
use crate::switch::{Accelerator, is_on};

/// Each test has one bit of a byte.
const MAX_TESTS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Test {
    /// The byte leads to this state.
    To(StateId),
    /// The byte is a token, unless the next one makes it longer.
    Short,
}

/// The fields after `tests` are those of the runtime's `Dispatch`.
pub struct Dispatch {
    /// In order. Test `n` has bit `n`.
    pub tests: Vec<Test>,
    pub firsts: Vec<u8>,
    pub seconds: Vec<u8>,
}

impl Dispatch {
    /// `edges` are those out of the start. `exit` tells what a token that ends in a state is.
    pub fn plan(
        dfa: &Dfa,
        loops: &SelfLoops,
        edges: &Edges,
        exit: impl Fn(StateId) -> Exit,
    ) -> Self {
        let narrow = if dfa.unit() == Unit::Char { 0x80 } else { 0x100 };
        let (mut firsts, mut seconds) = ([[0_u8; 4]; 256], Interner::<Vec<u8>>::default());
        seconds.intern(&vec![0; 256]);
        let mut branches: Vec<(Test, Vec<usize>)> = Vec::new();
        let mut shorts = Vec::new();
        for (target, classes) in edges {
            // A run that takes the first byte of a character takes the rest of it too.
            let leads_there = |&byte: &usize| {
                (byte < narrow || loops.takes(*target, byte))
                    && !loops.classes_from(byte).is_empty()
                    && loops.classes_from(byte).iter().all(|class| classes.contains(class))
            };
            let bytes: Vec<usize> = (0..256).filter(leads_there).collect_vec();
            let live = loops.live_bytes(dfa, *target);
            let goes_on = |byte: u8| u8::from(live.contains(byte));
            if let Exit::Rule(rule) = exit(*target)
                && !nears_loop(dfa, *target)
                && let Ok(rule) = u16::try_from(rule_number(rule))
                && let Ok(row) = u8::try_from(seconds.intern(&(0..=255).map(goes_on).collect_vec()))
            {
                let [low, high] = rule.to_le_bytes();
                bytes.iter().for_each(|&byte| firsts[byte] = [0, row, low, high]);
                shorts.extend(bytes);
            } else {
                branches.push((Test::To(*target), bytes));
            }
        }
        branches.push((Test::Short, shorts));
        branches.retain(|(_, bytes)| !bytes.is_empty());
        // With no profile to go by: spaces, punctuation, runs, and the branches with most bytes first.
        sort_by_number(&mut branches, |(test, bytes)| {
            let rank = match *test {
                _ if bytes.contains(&0x20) => 0,
                Test::Short => 1,
                Test::To(target) if has_self_loop(dfa, target) => 2,
                Test::To(target) if nears_loop(dfa, target) => 3,
                Test::To(_) => 4,
            };
            256 * rank + (0x80 - bytes.partition_point(|&byte| byte < 0x80))
        });
        branches.truncate(if is_on(Accelerator::Dispatch) { MAX_TESTS } else { 0 });
        for (bit, (_, bytes)) in branches.iter().enumerate() {
            bytes.iter().for_each(|&byte| firsts[byte][0] = 1 << bit);
        }
        Dispatch {
            tests: branches.into_iter().map(|(test, _)| test).collect_vec(),
            firsts: firsts.concat(),
            seconds: if seconds.len() == 1 { Vec::new() } else { seconds.values().concat() },
        }
    }
}

/// Whether a state that loops is at most two symbols on from `state`.
fn nears_loop(dfa: &Dfa, state: StateId) -> bool {
    let after = |state: StateId| dfa.edges(state).into_iter().map(|(target, _)| target);
    after(state)
        .any(|next| has_self_loop(dfa, next) || after(next).any(|last| has_self_loop(dfa, last)))
}

fn has_self_loop(dfa: &Dfa, state: StateId) -> bool {
    dfa.row(state).contains(&state)
}
