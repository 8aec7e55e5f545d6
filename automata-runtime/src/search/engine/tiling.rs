//! For a pattern that has a match at every position, as a tokenizer's does: each starts where the last
//! one ended. Leaving the loop for each would be a mispredicted branch, so the DFA starts afresh in
//! place, and notes the ends as bits.

use core::hint::select_unpredictable;

use super::dense::Dense;
use super::transitions::{Cell, Transitions};
use crate::search::block::{BLOCK, Ready};
use crate::search::symbols::Symbols;
use crate::steps;

/// The matches in a row from `base` on, as far as they lie in one block and none has to back up.
/// The strategy must say that `table` tiles. `note` is given each offset that is read, and the transition there.
#[inline(never)]
pub(crate) fn matches(
    table: &Dense,
    symbols: &Symbols,
    haystack: &[u8],
    base: usize,
    is_text: bool,
    note: impl FnMut(usize, Cell),
) -> Ready {
    let start = table.starts().at(symbols, haystack, base);
    let lasts = match is_text && symbols.is_mostly_two_byte(haystack, base) {
        true => ends(
            table,
            haystack,
            [base, start],
            |at| symbols.ahead_in_two_byte_text(haystack, at),
            note,
        ),
        false => ends(table, haystack, [base, start], |at| symbols.ahead(haystack, at), note),
    } >> 1;
    Ready { base, firsts: lasts << 1 | 1, lasts }
}

/// A bit for each offset from `base` where a match ends. `start` is the state to start in there.
#[inline(always)]
fn ends(
    table: &Dense,
    haystack: &[u8],
    [base, mut start]: [usize; 2],
    ahead: impl Fn(usize) -> (usize, usize),
    mut note: impl FnMut(usize, Cell),
) -> u64 {
    let (table, limit) = (*table, haystack.len().min(base + BLOCK));
    let (mut state, mut at, mut ends) = (start, base, 0);
    while at < limit {
        steps::count(1);
        let (column, next) = ahead(at);
        let (cell, afresh) = (table.cell(state, column), table.cell(start, column));
        note(at - base, cell);
        let is_end = cell.target == 0;
        // If no match ends just here, the search has to back up: go to the dead state instead.
        let afresh = select_unpredictable(cell.is_match(), afresh.target, 0);
        (state, ends) = (
            select_unpredictable(is_end, afresh, cell.target),
            ends | u64::from(is_end & cell.is_match()) << (at - base),
        );
        // The state is dead (0) or accelerated (the top bit), and an ordinary attempt takes over.
        if state as i16 <= 0 {
            break;
        }
        (at, start) = (next, table.starts().after(|| column));
    }
    ends
}
