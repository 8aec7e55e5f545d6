//! Decides which engine reads which part of a haystack, and keeps the total linear.
//!
//! The fast way is to *attempt* an anchored match wherever the prefilter says one may start. Where
//! attempts keep failing, the prefilter steps aside, and one unanchored pass reads the next stretch.
//!
//! | File | Holds |
//! |---|---|
//! | `attempts` | That loop, and its count of what failed attempts cost |
//! | `unanchored` | The passes |
//! | `spans`, `groups`, `rules` | The loop for each engine that finds spans, groups, or the rules of a set |
//! | `loops` | Which of those a program runs |
//! | `first` | Short cuts to a single match |

mod attempts;
mod first;
mod groups;
mod loops;
mod rules;
mod spans;
mod unanchored;

use core::ops::Range;

use super::block::{BLOCK, Block, Ready};
use super::engine::nfa::Machine;
use super::engine::{Pass, Query};
use super::facts::{Facts, UNSET};
use super::memo::Memo;
use super::strategy::Strategy;
use super::symbols::Symbols;
use crate::tables::assertions::Answers;
use crate::tables::utf8::is_continuation;

/// A compiled pattern: a small header of views into one byte string, which holds all its tables.
#[derive(Debug)]
pub struct Program<'a> {
    pub(crate) facts: Facts<'a>,
    pub(super) symbols: Symbols<'a>,
    pub(super) strategy: Strategy<'a>,
    pub(super) loops: Loops,
    /// For a pattern such as `^...$`, a faster way to tell whether a haystack is a match.
    pub(super) whole_test: Option<fn(&[u8]) -> bool>,
}

/// The span of a match, if there is one.
pub(crate) type Span = Option<Range<usize>>;
/// Finds the next match.
pub(crate) type NextSpan = fn(&mut Searcher<'_, '_>) -> Span;
/// Says whether there is a next match, and puts its groups in the slots.
pub(crate) type NextGroups = fn(&mut Searcher<'_, '_>, &mut [usize]) -> bool;
/// Makes an unanchored pass, and gives the start of its match.
type NfaPass = fn(&mut Searcher<'_, '_>, Query) -> (usize, Pass);
/// Finds the groups of the match whose span is in the first two slots.
type NfaCapture = fn(&Program<'_>, &[u8], &mut [usize], &mut Answers);

/// The functions that run one program. They are picked during constant evaluation, so a search does not
/// ask at each match which engines there are, and the linker leaves out those that no pattern uses.
#[derive(Clone, Copy, Debug)]
pub(super) struct Loops {
    pub(super) span: NextSpan,
    pub(super) groups: NextGroups,
    /// These two work with no DFA from the compiler. They are `None` if the program has no NFA.
    pub(super) pass: Option<NfaPass>,
    pub(super) capture: Option<NfaCapture>,
}

/// The last transition of each match that is ready, which tells its rule, at the offset in its block where it ends.
pub(super) type RulesByEnd = [u16; BLOCK];

impl Program<'_> {
    #[inline(always)]
    fn machine<'a>(&'a self, answers: &'a mut Answers) -> Machine<'a> {
        let (nfa, at_start) = (self.strategy.nfa, self.facts.at_start);
        Machine { nfa, rule: None, symbols: &self.symbols, at_start, answers }
    }

    #[cfg(feature = "std")]
    #[inline(always)]
    pub(super) fn for_lazy_dfa(&self) -> super::engine::lazy_dfa::Pattern<'_> {
        let (nfa, at_start) = (self.strategy.nfa, self.facts.at_start);
        super::engine::lazy_dfa::Pattern { nfa, symbols: &self.symbols, at_start }
    }
}

/// A search through one haystack, and what it has learnt about that haystack.
#[derive(Clone, Debug)]
pub(crate) struct Searcher<'p, 'h> {
    pub(crate) program: &'p Program<'p>,
    haystack: &'h [u8],
    /// Whether only the end of a match is wanted, and that of any match will do.
    is_earliest: bool,
    /// The next matches, if they are already known.
    ready: Ready,
    /// No other match that is still wanted starts before this.
    at: usize,
    /// Where the last match ended.
    last_end: usize,
    /// The prefilter has already passed the positions below this.
    window_end: usize,
    block: Block,
    /// In steps: what failed attempts have cost, to set against what an unanchored pass up to `at` would have.
    spent: i64,
    /// Below this there are no attempts, only unanchored passes.
    aside_until: usize,
    /// The length of the last stretch with no attempts.
    aside_length: usize,
    pub(super) memo: Memo,
}

impl<'p, 'h> Searcher<'p, 'h> {
    /// A search for every match.
    #[inline(always)]
    pub(super) fn of_all(program: &'p Program<'p>, haystack: &'h [u8]) -> Self {
        let at = if program.strategy.screen.admits(haystack, 0) { 0 } else { usize::MAX };
        Self::new(program, haystack, at)
    }

    #[inline(always)]
    fn new(program: &'p Program<'p>, haystack: &'h [u8], at: usize) -> Self {
        Searcher {
            program,
            haystack,
            is_earliest: false,
            ready: Ready::default(),
            at,
            last_end: UNSET,
            window_end: 0,
            block: Block::default(),
            spent: 0,
            aside_until: 0,
            aside_length: 0,
            memo: Memo { overrun: 0, failed: None, answers: Answers::default() },
        }
    }

    /// The next match.
    #[inline]
    pub(super) fn next(&mut self) -> Span {
        self.ready.pop().or_else(|| (self.program.loops.span)(self))
    }

    /// Says whether there is a next match, and puts its groups in `slots`, two or more for each.
    #[inline]
    pub(super) fn next_groups(&mut self, slots: &mut [usize]) -> bool {
        (self.program.loops.groups)(self, slots)
    }

    /// The first position from `at` on that does not split a character of a `str`.
    #[inline]
    fn next_start(&self) -> usize {
        let mut at = self.at;
        while self.haystack.get(at).is_some_and(|&it| is_continuation(it))
            && self.program.facts.is_text
        {
            at += 1;
        }
        at
    }

    /// Notes that there are no more matches.
    fn finish(&mut self) -> Span {
        self.at = usize::MAX;
        None
    }
}
