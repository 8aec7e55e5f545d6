//! A search for one match. Most haystacks of such a search are short, and settled before a searcher
//! would have been set up.

use core::ops::Range;

use automata_format::search::program::{Dfa, Tagged, form};

use super::groups::capture_untagged;
use super::{Program, Searcher, Span, unanchored};
use crate::search::block::Block;
use crate::search::engine::dense::with_dense;
use crate::search::engine::shift::Shift;
use crate::search::engine::{Query, dfa, literal, tagged};
use crate::search::strategy::{Finder, GroupFinder, Strategy, Unanchored};
use crate::search::symbols::Symbols;
use crate::tables::utf8::is_continuation;

impl Program<'_> {
    /// Whether `haystack` has a match. The whole test falls back on this.
    pub fn matches_by_engines(&self, haystack: &[u8]) -> bool {
        Searcher::first_by_engines::<true>(self, haystack, 0).is_some()
    }
}

impl<'p, 'h> Searcher<'p, 'h> {
    /// The first match from `at` on. With `EARLIEST`, only its end means anything, and that of any
    /// match will do.
    #[inline]
    pub(in crate::search) fn first<const EARLIEST: bool>(
        program: &'p Program<'p>,
        haystack: &'h [u8],
        at: usize,
    ) -> Span {
        match program.strategy.screen.admits(haystack, at) {
            true => Self::first_past_screen::<EARLIEST>(program, haystack, at),
            false => None,
        }
    }

    #[inline]
    fn first_past_screen<const EARLIEST: bool>(
        program: &'p Program<'p>,
        haystack: &'h [u8],
        at: usize,
    ) -> Span {
        match program.whole_test {
            Some(test) if at == 0 => test(haystack).then_some(0..haystack.len()),
            _ => Self::first_by_engines::<EARLIEST>(program, haystack, at),
        }
    }

    #[inline]
    fn first_by_engines<const EARLIEST: bool>(
        program: &'p Program<'p>,
        haystack: &'h [u8],
        at: usize,
    ) -> Span {
        match program.strategy.finder {
            Finder::Anchored(table) if program.facts.at_start && at == 0 => {
                Some(0..end_of_match::<EARLIEST>(table, &program.symbols, haystack, 0)?)
            }
            _ => Self::first_anywhere::<EARLIEST>(program, haystack, at),
        }
    }

    /// Most short haystacks are settled by the prefilter and one attempt, with no searcher.
    #[inline(never)]
    fn first_anywhere<const EARLIEST: bool>(
        program: &'p Program<'p>,
        haystack: &'h [u8],
        at: usize,
    ) -> Span {
        let Program { strategy, symbols, .. } = program;
        let Some(prefilter) =
            strategy.prefilter.as_ref().filter(|it| !(EARLIEST && it.record.is_useless()))
        else {
            return Self::first_with_no_prefilter::<EARLIEST>(program, haystack, at);
        };
        let mut block = Block::default();
        let mut window = prefilter.window(&mut block, haystack, at)?;
        match strategy.finder {
            Finder::Literal(only) if literal::starts_with(&haystack[window.start..], only) => {
                return Some(window.start..window.start + only.len());
            }
            Finder::Anchored(table) if window.end == window.start + 1 => {
                if let Some(end) = end_of_match::<EARLIEST>(table, symbols, haystack, window.start)
                {
                    return Some(window.start..end);
                }
                window = prefilter.window_apart(&mut block, haystack, window.end)?;
            }
            _ => {}
        }
        Self::first_from::<EARLIEST>(program, haystack, window, &block)
    }

    #[inline(never)]
    fn first_with_no_prefilter<const EARLIEST: bool>(
        program: &'p Program<'p>,
        haystack: &'h [u8],
        mut at: usize,
    ) -> Span {
        match program.strategy.finder {
            Finder::ClassRuns(class) if EARLIEST => match class.first_member(haystack, at)? {
                Ok(end) => return Some(at..end),
                Err(from) => at = from,
            },
            Finder::Backward(table) if at <= haystack.len() => {
                let (symbols, end) = (&program.symbols, haystack.len());
                let start = dfa::reverse(table, symbols, haystack, at, end, EARLIEST);
                return Some(start?..end);
            }
            _ => {}
        }
        Self::first_from::<EARLIEST>(program, haystack, at..at, &Block::default())
    }

    /// Goes on with a searcher, from the prefilter's `window` and `block`.
    #[inline(never)]
    fn first_from<const EARLIEST: bool>(
        program: &'p Program<'p>,
        haystack: &'h [u8],
        window: Range<usize>,
        block: &Block,
    ) -> Span {
        let Strategy { unanchored, prefilter, .. } = &program.strategy;
        // `is_match` needs no start, so without a good prefilter one forward pass is fastest.
        let is_one_pass = EARLIEST
            && unanchored.is_dfa()
            && prefilter.as_ref().is_none_or(|it| it.record.is_weak());
        if let Unanchored::Dfas(table, _) = *unanchored
            && is_one_pass
            && haystack.get(window.start).is_some_and(|&byte| !is_continuation(byte))
        {
            let query = Query { from: window.start, until: usize::MAX, earliest: true };
            return Some(
                window.start..unanchored::forward_pass(program, table, haystack, query).end?,
            );
        }
        let mut this = Self::new(program, haystack, window.start);
        (this.window_end, this.block, this.is_earliest) = (window.end, *block, EARLIEST);
        this.aside_until = if is_one_pass { usize::MAX } else { 0 };
        (program.loops.span)(&mut this)
    }

    /// [`next_groups`](Self::next_groups) of a new search. A pattern that parses a line or a record
    /// from its start needs nothing but the tagged DFA.
    #[inline]
    pub(in crate::search) fn first_groups(
        program: &'p Program<'p>,
        haystack: &'h [u8],
        at: usize,
        slots: &mut [usize],
    ) -> bool {
        match program.strategy.groups {
            _ if !program.strategy.screen.admits(haystack, at) => false,
            GroupFinder::Tagged(dfa) if program.facts.at_start && at == 0 => {
                tagged::run(dfa, &program.symbols, haystack, 0, slots).end.is_some()
            }
            GroupFinder::Tagged(dfa) if program.strategy.finder.makes_attempts() => {
                Self::first_by_tagged_dfa(program, dfa, haystack, at, slots)
            }
            GroupFinder::Tagged(_) => Self::new(program, haystack, at).next_groups(slots),
            GroupFinder::NoDfa
                if matches!(program.strategy.finder, Finder::NoDfa | Finder::Foreign(_)) =>
            {
                Self::new(program, haystack, at).next_groups(slots)
            }
            groups => {
                let Some(span) = Self::first_past_screen::<false>(program, haystack, at) else {
                    return false;
                };
                match groups {
                    GroupFinder::FixedTags(tags) => tags.fill(span, slots),
                    _ => capture_untagged(program, haystack, span, slots, &mut Default::default()),
                }
                true
            }
        }
    }

    /// The first attempt usually matches, so it is made before a searcher is set up.
    #[inline(never)]
    fn first_by_tagged_dfa(
        program: &'p Program<'p>,
        dfa: Tagged<'_>,
        haystack: &'h [u8],
        at: usize,
        slots: &mut [usize],
    ) -> bool {
        let mut block = Block::default();
        let window = match &program.strategy.prefilter {
            Some(prefilter) => prefilter.window_apart(&mut block, haystack, at),
            None => Some(at..at + 1),
        };
        let Some(mut window) = window else { return false };
        let is_start = haystack.get(window.start).is_some_and(|&byte| !is_continuation(byte));
        if is_start && !window.is_empty() {
            if tagged::run(dfa, &program.symbols, haystack, window.start, slots).end.is_some() {
                return true;
            }
            window.start += 1;
        }
        let mut this = Self::new(program, haystack, window.start);
        (this.window_end, this.block) = (window.end, block);
        this.next_groups(slots)
    }
}

/// The end of a match that starts at `at`.
#[inline(never)]
fn end_of_match<const EARLIEST: bool>(
    table: Dfa<'_>,
    symbols: &Symbols<'_>,
    haystack: &[u8],
    at: usize,
) -> Option<usize> {
    match table.form() {
        form::SHIFT => dfa::anchored::<EARLIEST>(Shift(table), symbols, haystack, at).end,
        _ => with_dense!(table, |it| dfa::anchored::<EARLIEST>(it, symbols, haystack, at).end),
    }
}
