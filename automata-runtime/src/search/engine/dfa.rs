//! The passes of a DFA search: anchored, unanchored, reverse, and for all the rules of a set.
//!
//! An assertion depends on the symbol ahead, so it is a transition and not a state that reports a
//! match: one that ends just before its symbol.

use automata_format::search::program::Dfa;

use super::dense::{Dense, with_dense};
use super::transitions::{Cursor, Transitions, start_after};
use super::{Pass, Query};
use crate::search::facts::UNSET;
use crate::search::symbols::Symbols;
use crate::steps;

/// Looks for a match that starts exactly at `at`. With `EARLIEST`, any end will do.
#[inline(always)]
pub(crate) fn anchored<const EARLIEST: bool>(
    table: impl Transitions,
    symbols: &Symbols<'_>,
    haystack: &[u8],
    at: usize,
) -> Pass {
    run::<EARLIEST, _>(table, symbols, haystack, table.start(symbols, haystack, at), drop)
}

/// Reads on from `cursor` until the DFA dies. `on_match` gets each transition that reports a match.
#[inline(always)]
pub(crate) fn run<const EARLIEST: bool, T: Transitions>(
    table: T,
    symbols: &Symbols<'_>,
    haystack: &[u8],
    mut cursor: Cursor,
    mut on_match: impl FnMut(T::Cell),
) -> Pass {
    let mut end = UNSET;
    loop {
        let (cell, next) = table.walk(symbols, haystack, &mut cursor, |cell, at| {
            if table.enters_match(cell) && !EARLIEST {
                end = at;
                on_match(cell);
            }
            !(table.enters_match(cell) && EARLIEST)
        });
        if table.is_match(cell) {
            end = cursor.at;
            on_match(cell);
            if EARLIEST {
                return Pass { end: Some(end), stop: end };
            }
        }
        match table.special(cell) {
            Some(number) => cursor.at = table.skip(number, haystack, next),
            None => return Pass { end: (end != UNSET).then_some(end), stop: next },
        }
    }
}

/// Looks for the end of the leftmost match. It gives up at the first barrier past `until`; no match
/// then starts before where it stopped.
#[inline(never)]
pub(crate) fn unanchored(
    table: impl Transitions,
    symbols: &Symbols<'_>,
    haystack: &[u8],
    Query { from, until, earliest }: Query,
) -> Pass {
    let gives_up = |cell, at: usize| at >= until && table.is_barrier(cell);
    let mut cursor = table.start(symbols, haystack, from);
    loop {
        let goes_on = |cell, at: usize| !table.enters_match(cell) && !gives_up(cell, at);
        let (cell, next) = table.walk(symbols, haystack, &mut cursor, goes_on);
        if table.is_match(cell) {
            break;
        } else if next > haystack.len() || gives_up(cell, cursor.at) {
            return Pass { end: None, stop: next };
        }
        // Invalid UTF-8 is not a symbol, so the search starts afresh after it.
        cursor = table.start(symbols, haystack, next);
    }
    match earliest {
        true => Pass { end: Some(cursor.at), stop: cursor.at },
        false => run::<false, _>(table, symbols, haystack, cursor, drop),
    }
}

/// The least start, not before `floor`, of a match that ends at `at`. If `earliest`, any start will do.
#[inline(never)]
pub(crate) fn reverse(
    dfa: Dfa<'_>,
    symbols: &Symbols<'_>,
    haystack: &[u8],
    floor: usize,
    at: usize,
    earliest: bool,
) -> Option<usize> {
    with_dense!(dfa, |table| read_back(table, symbols, haystack, floor, at, earliest))
}

#[inline(always)]
fn read_back<const WIDTH: usize>(
    table: Dense<'_, WIDTH>,
    symbols: &Symbols<'_>,
    haystack: &[u8],
    floor: usize,
    mut at: usize,
    earliest: bool,
) -> Option<usize> {
    let (mut state, mut start) =
        (start_after(table.record(), || symbols.ahead(haystack, at).0), None);
    loop {
        steps::count(1);
        let (column, previous) = symbols.behind(haystack, at);
        let cell = table.cell(state, column);
        let Some(target) = table.state(cell) else {
            return if table.is_match(cell) { Some(at) } else { start };
        };
        if table.enters_match(cell) {
            start = Some(at);
            if earliest {
                return start;
            }
        }
        if previous < floor {
            return start;
        }
        (state, at) = (target, previous);
    }
}

/// A bit for each rule that matches from `at` on. The action of a transition numbers one of the `sets` of
/// rules: those with a match that ends before its symbol. The pass stops once it has `enough`.
#[inline(always)]
pub(crate) fn rules<const WIDTH: usize>(
    (table, sets): (Dense<'_, WIDTH>, &[[u8; 8]]),
    symbols: &Symbols<'_>,
    haystack: &[u8],
    at: usize,
    enough: impl Fn(u64) -> bool,
    at_start: bool,
) -> u64 {
    let (mut cursor, mut found) = (table.start(symbols, haystack, at), 0);
    let actions = table.record().actions().as_chunks().0;
    let rules =
        |target: usize| u64::from_le_bytes(sets[usize::from(u16::from_le_bytes(actions[target]))]);
    loop {
        let (cell, next) = table.walk(symbols, haystack, &mut cursor, |cell, _| {
            found |= rules(cell.target);
            !enough(found)
        });
        found |= rules(cell.target);
        if enough(found) || next > haystack.len() || at_start {
            return found;
        }
        // Invalid UTF-8 is not a symbol, so the search starts afresh after it.
        cursor = table.start(symbols, haystack, next);
    }
}
