//! Decides which engine reads which part of a haystack, and keeps the total linear.
//!
//! The fast way is to *attempt* an anchored match wherever the prefilter says one may start. Where
//! attempts keep failing, the prefilter steps aside, and one unanchored pass reads the next stretch.
//! `loops` has that loop, compiled for each finder, and `first` the short cuts to a single match.

mod attempts;
mod first;
mod loops;
mod unanchored;

use core::ops::Range;

pub(super) use loops::{Loops, RulesByEnd};

use super::engine::UNSET;
use super::engine::assertions::Answers;
use super::engine::pike_vm::Failed;
use super::program::Program;
use super::strategy::GroupFinder;
use crate::search::block::{Block, Ready};
use crate::tables::utf8::is_continuation;

/// A search through one haystack, and what it has learnt about it.
#[derive(Clone, Debug)]
pub(super) struct Searcher<'h> {
    pub(super) program: &'static Program,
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
    /// What failed attempts have cost, to set against what an unanchored pass up to `at` would have.
    spent: i64,
    /// Below this there are no attempts, only unanchored passes.
    aside_until: usize,
    /// The length of the last such stretch.
    pause: usize,
    /// The bytes read past the ends of matches.
    overrun: usize,
    failed: Option<Failed>,
    pub(super) answers: Answers,
}

impl<'h> Searcher<'h> {
    /// A search for every match.
    #[inline(always)]
    pub(super) fn of_all(program: &'static Program, haystack: &'h [u8]) -> Self {
        let at = if program.strategy.screen.admits(haystack, 0) { 0 } else { usize::MAX };
        Self::new(program, haystack, at)
    }

    #[inline(always)]
    fn new(program: &'static Program, haystack: &'h [u8], at: usize) -> Self {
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
            pause: 0,
            overrun: 0,
            failed: None,
            answers: Answers::default(),
        }
    }

    /// The next match.
    #[inline]
    pub(super) fn next(&mut self) -> Option<Range<usize>> {
        self.ready.pop().or_else(|| (self.program.loops.span)(self))
    }

    /// Says whether there is a next match, and puts its groups in `slots`, two or more for each.
    #[inline]
    pub(super) fn next_groups(&mut self, slots: &mut [usize]) -> bool {
        (self.program.loops.groups)(self, slots)
    }

    /// Finds the groups of a known match.
    fn capture(&mut self, span: &Range<usize>, slots: &mut [usize]) {
        match &self.program.strategy.groups {
            // A tagged DFA reads as far past the match as an attempt does, which is too far once
            // the searcher has had to remember failures.
            GroupFinder::Tagged(tagged) if self.failed.is_none() => {
                tagged.run(&self.program.symbols, self.haystack, span.start, slots);
            }
            _ => capture_untagged(
                self.program,
                self.haystack,
                span.clone(),
                slots,
                &mut self.answers,
            ),
        }
    }

    /// The first position from `at` on that does not split a character of a `str`.
    #[inline]
    fn boundary(&self) -> usize {
        let mut at = self.at;
        while self.haystack.get(at).is_some_and(|&it| is_continuation(it))
            && self.program.facts.is_text
        {
            at += 1;
        }
        at
    }

    /// Notes that there are no more matches.
    fn finish(&mut self) -> Option<Range<usize>> {
        self.at = usize::MAX;
        None
    }
}

/// Not inlined, so that `span` arrives in two registers. Loading it as one vector would stall on the two
/// stores that wrote it.
#[inline(never)]
fn capture_untagged(
    program: &Program,
    haystack: &[u8],
    span: Range<usize>,
    slots: &mut [usize],
    answers: &mut Answers,
) {
    let slots = &mut slots[..2 * program.facts.groups];
    (slots[0], slots[1]) = (span.start, span.end);
    match program.strategy.groups {
        GroupFinder::FixedTags(tags) => tags.fill(slots),
        _ => (program.loops.capture)(program, haystack, slots, answers),
    }
}
