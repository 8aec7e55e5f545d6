//! Decides which engine reads which part of a haystack, and keeps the total linear.
//!
//! The fast way is to *attempt* an anchored match wherever the prefilter says one may start. Where
//! attempts keep failing, the prefilter steps aside, and one unanchored pass reads the next stretch.
//! `loops` has that loop, compiled for each finder.

mod attempts;
mod loops;
mod unanchored;

use core::ops::Range;

pub(super) use loops::Loops;

use super::engine::pike_vm::{self, Failed};
use super::engine::transitions::Transitions;
use super::engine::{UNSET, dfa, literal};
use super::program::Program;
use super::strategy::{Finder, GroupFinder};
use super::symbols::Symbols;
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
    /// The bytes read past the ends of matches.
    overrun: usize,
    failed: Option<Failed>,
}

impl<'h> Searcher<'h> {
    #[inline(always)]
    pub(super) fn new(program: &'static Program, haystack: &'h [u8], at: usize) -> Self {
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
            overrun: 0,
            failed: None,
        }
    }

    /// The first match from `at` on. With `EARLIEST`, only its end means anything, and that of any
    /// match will do.
    #[inline]
    pub(super) fn first<const EARLIEST: bool>(
        program: &'static Program,
        haystack: &'h [u8],
        at: usize,
    ) -> Option<Range<usize>> {
        match &program.strategy.finder {
            Finder::Dense(table) if program.facts.at_start && at == 0 => {
                let end = match &table.shift {
                    Some(shift) => prefix::<EARLIEST>(shift, &program.symbols, haystack),
                    None => prefix::<EARLIEST>(table, &program.symbols, haystack),
                };
                Some(0..end?)
            }
            _ => Self::first_anywhere::<EARLIEST>(program, haystack, at),
        }
    }

    /// Most short haystacks are settled by the prefilter and one comparison.
    #[inline(never)]
    fn first_anywhere<const EARLIEST: bool>(
        program: &'static Program,
        haystack: &'h [u8],
        at: usize,
    ) -> Option<Range<usize>> {
        let mut block = Block::default();
        let window = match &program.strategy.prefilter {
            Some(prefilter) if !prefilter.is_weak => {
                let window = prefilter.window(&mut block, haystack, at)?;
                if let Finder::Literal(only) = program.strategy.finder
                    && literal::starts_with(&haystack[window.start..], only)
                {
                    return Some(window.start..window.start + only.len());
                }
                Some(window)
            }
            _ => None,
        };
        let mut this = Self::new(program, haystack, at);
        match window {
            Some(window) => {
                (this.at, this.window_end, this.block) = (window.start, window.end, block);
            }
            // What attempts save is the pass back to the start of a match, which is not needed.
            None if EARLIEST && program.strategy.unanchored.forward().is_some() => {
                this.aside_until = usize::MAX
            }
            None => {}
        }
        this.is_earliest = EARLIEST;
        (program.loops.span)(&mut this)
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

    /// [`next_groups`](Self::next_groups) of a new search. A pattern that parses a line or a record
    /// from its start needs nothing but the tagged DFA.
    #[inline]
    pub(super) fn first_groups(
        program: &'static Program,
        haystack: &'h [u8],
        at: usize,
        slots: &mut [usize],
    ) -> bool {
        match &program.strategy.groups {
            GroupFinder::Tagged(tagged) if program.facts.at_start && at == 0 => {
                tagged.run(&program.symbols, haystack, 0, slots).end.is_some()
            }
            GroupFinder::Tagged(_) => Self::new(program, haystack, at).next_groups(slots),
            _ => Self::first::<false>(program, haystack, at)
                .inspect(|span| capture_untagged(program, haystack, span, slots))
                .is_some(),
        }
    }

    /// Finds the groups of a known match.
    fn capture(&self, span: &Range<usize>, slots: &mut [usize]) {
        match &self.program.strategy.groups {
            // A tagged DFA reads as far past the match as an attempt does, which is too far once
            // the searcher has had to remember failures.
            GroupFinder::Tagged(tagged) if self.failed.is_none() => {
                tagged.run(&self.program.symbols, self.haystack, span.start, slots);
            }
            _ => capture_untagged(self.program, self.haystack, span, slots),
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

/// The end of a match at the start of `haystack`.
#[inline(never)]
fn prefix<const EARLIEST: bool>(
    table: &impl Transitions,
    symbols: &Symbols,
    haystack: &[u8],
) -> Option<usize> {
    dfa::anchored::<EARLIEST>(table, symbols, haystack, 0).end
}

fn capture_untagged(program: &Program, haystack: &[u8], span: &Range<usize>, slots: &mut [usize]) {
    let slots = &mut slots[..2 * program.facts.groups];
    (slots[0], slots[1]) = (span.start, span.end);
    match program.strategy.groups {
        GroupFinder::FixedTags(tags) => tags.fill(slots),
        _ => pike_vm::capture(program, haystack, slots),
    }
}
