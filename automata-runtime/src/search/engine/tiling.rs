//! For a pattern that has a match at every position, as a tokenizer's does: each starts where the last
//! one ended. Leaving the loop for each would be a mispredicted branch, so the DFA starts afresh in
//! place, and notes the ends as bits.

use core::hint::select_unpredictable;

use super::dense::Dense;
use super::transitions::{Transitions, start_after};
use crate::search::block::{BLOCK, Ready};
use crate::search::symbols::Symbols;
use crate::steps;

/// The matches in a row from `base` on, as far as they lie in one block and none has to back up.
/// The strategy must say that `table` tiles. `note` is given each offset that is read, and the target there.
#[inline(never)]
pub(crate) fn matches<const WIDTH: usize>(
    table: Dense<'_, WIDTH>,
    symbols: &Symbols<'_>,
    haystack: &[u8],
    base: usize,
    is_text: bool,
    note: impl FnMut(usize, usize),
) -> Ready {
    let start = table.start(symbols, haystack, base).state;
    let lasts = match is_text && symbols.has_two_byte_text(haystack, base) {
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
fn ends<const WIDTH: usize>(
    table: Dense<'_, WIDTH>,
    haystack: &[u8],
    [base, mut start]: [usize; 2],
    ahead: impl Fn(usize) -> (usize, usize),
    mut note: impl FnMut(usize, usize),
) -> u64 {
    let (record, limit) = (table.record(), haystack.len().min(base + BLOCK));
    let ends_a_match = record.states()..record.dead();
    let (mut state, mut at, mut ends) = (start, base, 0);
    while at < limit {
        steps::count(1);
        let (column, next) = ahead(at);
        let (target, afresh) = (table.cell(state, column).target, table.cell(start, column).target);
        note(at - base, target);
        let is_end = target.wrapping_sub(ends_a_match.start) < ends_a_match.len();
        (state, ends) =
            (select_unpredictable(is_end, afresh, target), ends | u64::from(is_end) << (at - base));
        // Where the search has to back up, or the state is accelerated, an ordinary attempt takes over.
        if state >= record.states() {
            break;
        }
        (at, start) = (next, start_after(record, || column));
    }
    ends
}
