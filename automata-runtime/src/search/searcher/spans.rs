//! The loop that finds the next match, once for each finder. Each is called only with its own finder.

use super::{Program, Searcher, Span};
use crate::search::block::BLOCK;
use crate::search::engine::dense::{Dense, with_dense};
use crate::search::engine::shift::Shift;
use crate::search::engine::transitions::Transitions;
use crate::search::engine::{comb, dfa, literal, tiling};
use crate::search::strategy::Finder;

pub(super) fn by_unanchored_passes(searcher: &mut Searcher<'_, '_>) -> Span {
    searcher.search(Searcher::unanchored)
}

pub(super) fn by_backtracker(searcher: &mut Searcher<'_, '_>) -> Span {
    searcher.search(|it| it.backtrack(&mut []))
}

pub(super) fn by_reverse_dfa(searcher: &mut Searcher<'_, '_>) -> Span {
    let (Program { strategy, symbols, .. }, haystack) = (searcher.program, searcher.haystack);
    let Finder::Backward(dfa) = strategy.finder else { return None };
    searcher.search(|it| {
        let (floor, end) = (it.next_start(), haystack.len());
        let start = dfa::reverse(dfa, symbols, haystack, floor, end, false);
        start.map(|start| start..end).or_else(|| it.finish())
    })
}

pub(super) fn by_class_runs(searcher: &mut Searcher<'_, '_>) -> Span {
    let (Program { strategy, symbols, .. }, haystack) = (searcher.program, searcher.haystack);
    let (Finder::ClassRuns(class), at) = (strategy.finder, searcher.next_start()) else {
        return None;
    };
    let Some(span) = class.find(symbols, &mut searcher.block, haystack, at, searcher.is_earliest)
    else {
        return searcher.finish();
    };
    if !searcher.is_earliest {
        (searcher.ready, searcher.at) = class.after(&searcher.block, span.end);
    }
    Some(span)
}

pub(super) fn by_literal(searcher: &mut Searcher<'_, '_>) -> Span {
    let (Finder::Literal(only), haystack) = (searcher.program.strategy.finder, searcher.haystack)
    else {
        return None;
    };
    searcher.search(|it| it.attempt(|start| literal::anchored(only, haystack, start)))
}

pub(super) fn by_narrow_comb(searcher: &mut Searcher<'_, '_>) -> Span {
    by_comb::<4>(searcher)
}

pub(super) fn by_wide_comb(searcher: &mut Searcher<'_, '_>) -> Span {
    by_comb::<8>(searcher)
}

#[inline(always)]
fn by_comb<const CELL_BYTES: usize>(searcher: &mut Searcher<'_, '_>) -> Span {
    let (Program { strategy, symbols, .. }, haystack) = (searcher.program, searcher.haystack);
    let (Finder::Comb(table), earliest) = (strategy.finder, searcher.is_earliest) else {
        return None;
    };
    searcher.search(|it| {
        it.attempt(|at| comb::anchored::<CELL_BYTES>(table, symbols, haystack, at, earliest))
    })
}

pub(super) fn by_shift_dfa(searcher: &mut Searcher<'_, '_>) -> Span {
    searcher.search(|it| match it.program.strategy.finder {
        Finder::Anchored(dfa) => attempt_with(it, Shift(dfa)),
        _ => it.finish(),
    })
}

pub(super) fn by_narrow_dfa(searcher: &mut Searcher<'_, '_>) -> Span {
    by_dense_dfa::<1>(searcher)
}

pub(super) fn by_wide_dfa(searcher: &mut Searcher<'_, '_>) -> Span {
    by_dense_dfa::<2>(searcher)
}

#[inline(never)]
fn by_dense_dfa<const WIDTH: usize>(searcher: &mut Searcher<'_, '_>) -> Span {
    searcher.search(|it| match it.program.strategy.finder {
        Finder::Anchored(dfa) => attempt_with(it, Dense::<WIDTH>::new(dfa)),
        _ => it.finish(),
    })
}

#[inline(always)]
fn attempt_with(searcher: &mut Searcher<'_, '_>, table: impl Transitions) -> Span {
    let (symbols, haystack, earliest) =
        (&searcher.program.symbols, searcher.haystack, searcher.is_earliest);
    searcher.attempt(|start| match earliest {
        true => dfa::anchored::<true>(table, symbols, haystack, start),
        false => dfa::anchored::<false>(table, symbols, haystack, start),
    })
}

pub(super) fn by_tiling(searcher: &mut Searcher<'_, '_>) -> Span {
    let Finder::Anchored(dfa) = searcher.program.strategy.finder else { return None };
    with_dense!(dfa, |table| tile_or_attempt(searcher, table))
}

#[inline(always)]
fn tile_or_attempt<const WIDTH: usize>(
    searcher: &mut Searcher<'_, '_>,
    table: Dense<'_, WIDTH>,
) -> Span {
    tile(searcher, table, |_, _| {});
    searcher.ready.pop().or_else(|| by_dense_dfa::<WIDTH>(searcher))
}

/// Makes the next block's matches ready, if a match has just ended. The first match is left to an ordinary
/// attempt, since the caller may want no others.
#[inline(always)]
pub(super) fn tile<const WIDTH: usize>(
    searcher: &mut Searcher<'_, '_>,
    table: Dense<'_, WIDTH>,
    note: impl FnMut(usize, usize),
) {
    let (Program { symbols, facts, .. }, at) = (searcher.program, searcher.at);
    if at == searcher.last_end && (searcher.aside_until..searcher.haystack.len()).contains(&at) {
        searcher.ready =
            tiling::matches(table, symbols, searcher.haystack, at, facts.is_text, note);
        searcher.at += BLOCK - searcher.ready.lasts.leading_zeros() as usize;
        searcher.last_end = searcher.at;
    }
}
