//! The passes of a DFA search: anchored, unanchored, reverse, and for all the rules of a set.
//!
//! An assertion depends on the symbol ahead, so it is a transition and not a state that reports a
//! match: one that ends just before its symbol.

use super::dense::Dense;
use super::transitions::{Cell, Target, Transitions};
use super::{Pass, Query, UNSET};
use crate::search::symbols::Symbols;
use crate::steps;

/// Looks for a match that starts exactly at `at`. With `EARLIEST`, any end will do.
#[inline(always)]
pub(crate) fn anchored<const EARLIEST: bool>(
    table: &impl Transitions,
    symbols: &Symbols,
    haystack: &[u8],
    at: usize,
) -> Pass {
    run::<EARLIEST>(table, table.starts().at(symbols, haystack, at), symbols, haystack, at, drop)
}

/// Reads on from `state` until the DFA dies. `on_match` gets each transition that reports a match.
#[inline(always)]
pub(crate) fn run<const EARLIEST: bool>(
    table: &impl Transitions,
    mut state: usize,
    symbols: &Symbols,
    haystack: &[u8],
    mut at: usize,
    mut on_match: impl FnMut(Cell),
) -> Pass {
    let (mut end, mut resume) = (UNSET, 0);
    let step = table.stepper(symbols, haystack);
    loop {
        steps::count(1);
        let (cell, next) = step(state, at);
        if cell.is_match() {
            end = at;
            on_match(cell);
            if EARLIEST {
                return Pass { end: Some(end), stop: at };
            }
        }
        match table.target(cell) {
            Target::State(target) => (state, at) = (target, next),
            Target::Accelerated(number) => at = table.skip(number, haystack, next, &mut resume),
            Target::Dead | Target::RegisterOps(_) => {
                return Pass { end: (end != UNSET).then_some(end), stop: next };
            }
        }
    }
}

/// Looks for the end of the leftmost match. It gives up at the first barrier past `until`; no match
/// then starts before where it stopped.
#[inline(never)]
pub(crate) fn unanchored(
    table: &impl Transitions,
    symbols: &Symbols,
    haystack: &[u8],
    Query { from: mut at, until, earliest }: Query,
) -> Pass {
    let mut state = table.starts().at(symbols, haystack, at);
    let step = table.stepper(symbols, haystack);
    loop {
        steps::count(1);
        let (cell, next) = step(state, at);
        if cell.is_match() {
            break;
        }
        if at >= until && cell.is_barrier() {
            return Pass { end: None, stop: next };
        }
        state = match table.target(cell) {
            Target::State(target) => target,
            _ if next > haystack.len() => return Pass { end: None, stop: next },
            // Invalid UTF-8 is not a symbol, so the search starts afresh after it.
            _ => table.starts().at(symbols, haystack, next),
        };
        at = next;
    }
    match earliest {
        true => Pass { end: Some(at), stop: at },
        false => run::<false>(table, state, symbols, haystack, at, drop),
    }
}

/// The least start, not before `floor`, of a match that ends at `at`. With `EARLIEST`, any start will do.
#[inline(never)]
pub(crate) fn reverse<const EARLIEST: bool>(
    table: &Dense,
    symbols: &Symbols,
    haystack: &[u8],
    floor: usize,
    mut at: usize,
) -> Option<usize> {
    let (mut state, mut start) = (table.starts().after(|| symbols.ahead(haystack, at).0), None);
    loop {
        steps::count(1);
        let (column, previous) = symbols.behind(haystack, at);
        let cell = table.cell(state, column);
        if cell.is_match() {
            start = Some(at);
            if EARLIEST {
                return start;
            }
        }
        match table.target(cell) {
            Target::State(target) if previous >= floor => (state, at) = (target, previous),
            _ => return start,
        }
    }
}

/// A bit for each rule that matches from `at` on. A transition has the number of one of the `sets` of
/// rules, those with a match that ends before its symbol. It stops once it has `enough`.
#[inline(always)]
pub(crate) fn rules(
    (table, sets): (&Dense, &[[u8; 8]]),
    symbols: &Symbols,
    haystack: &[u8],
    mut at: usize,
    enough: impl Fn(u64) -> bool,
    at_start: bool,
) -> u64 {
    let (mut state, mut found) = (table.starts().at(symbols, haystack, at), 0);
    let step = table.stepper(symbols, haystack);
    loop {
        steps::count(1);
        let (cell, next) = step(state, at);
        found |= u64::from_le_bytes(sets[usize::from(u16::from_le_bytes(cell.actions))]);
        state = match table.target(cell) {
            _ if enough(found) => return found,
            Target::State(target) => target,
            _ if next > haystack.len() || at_start => return found,
            // Invalid UTF-8 is not a symbol, so the search starts afresh after it.
            _ => table.starts().at(symbols, haystack, next),
        };
        at = next;
    }
}
