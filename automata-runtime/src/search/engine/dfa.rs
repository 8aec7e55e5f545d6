//! The three passes of a DFA search: anchored, unanchored and reverse.
//!
//! An assertion depends on the symbol ahead, so it is a transition that reports a match: its first
//! mark says that one ends just *before* the symbol. Its second mark says that the symbol is a
//! *barrier*, which no match contains.

use super::Pass;
use super::table::{Table, Target};
use crate::search::symbols::Symbols;

/// Looks for a match that starts exactly at `at`. With `EARLIEST`, any end will do.
#[inline(always)]
pub(in crate::search) fn anchored<const EARLIEST: bool>(
    table: &Table,
    symbols: &Symbols,
    haystack: &[u8],
    mut at: usize,
) -> Pass {
    let (mut state, mut end, mut resume) = (table.start_at(symbols, haystack, at), None, 0);
    loop {
        let (column, next) = symbols.ahead(haystack, at);
        let cell = table.cell(state, column);
        if cell.marks[0] != 0 {
            end = Some(at);
            if EARLIEST {
                return Pass { end, stop: at };
            }
        }
        match cell.target() {
            Target::State(target) => (state, at) = (target, next),
            Target::Loop(number) => at = table.skip(number, haystack, next, &mut resume),
            Target::Dead | Target::Detour(_) => return Pass { end, stop: next },
        }
    }
}

/// Looks for the end of the leftmost match from `at` on. It gives up at the first barrier past
/// `until`; no match then starts before where it stopped.
pub(in crate::search) fn unanchored<const EARLIEST: bool>(
    table: &Table,
    symbols: &Symbols,
    haystack: &[u8],
    mut at: usize,
    until: usize,
) -> Pass {
    let (mut state, mut end) = (table.start_at(symbols, haystack, at), None);
    loop {
        let (column, next) = symbols.ahead(haystack, at);
        let cell = table.cell(state, column);
        if cell.marks[0] != 0 {
            end = Some(at);
            if EARLIEST {
                return Pass { end, stop: at };
            }
        }
        if at >= until && cell.marks[1] != 0 {
            return Pass { end, stop: next };
        }
        state = match cell.target() {
            Target::State(target) => target,
            _ if end.is_some() || next > haystack.len() => return Pass { end, stop: next },
            // Invalid UTF-8 is not a symbol, so the search starts afresh after it.
            _ => table.start_at(symbols, haystack, next),
        };
        at = next;
    }
}

/// The least start, not before `floor`, of a match that ends at `at`.
pub(in crate::search) fn reverse(
    table: &Table,
    symbols: &Symbols,
    haystack: &[u8],
    floor: usize,
    mut at: usize,
) -> Option<usize> {
    let (mut state, mut start) = (table.start(|| symbols.ahead(haystack, at).0), None);
    loop {
        let (column, previous) = symbols.behind(haystack, at);
        let cell = table.cell(state, column);
        if cell.marks[0] != 0 {
            start = Some(at);
        }
        match cell.target() {
            Target::State(target) if previous >= floor => (state, at) = (target, previous),
            _ => return start,
        }
    }
}
