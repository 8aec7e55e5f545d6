//! For a pattern that has a match at every position, as a tokenizer's does: each starts where the last
//! one ended. Leaving the loop for each would be a mispredicted branch, so the DFA starts afresh in
//! place, and notes the ends as bits.

use core::hint::select_unpredictable;

use super::dense::Dense;
use super::transitions::Transitions;
use crate::search::block::{BLOCK, Ready};
use crate::search::symbols::Symbols;
use crate::steps;

/// The matches in a row from `base` on, as far as they lie in one block and none has to back up.
/// `table` must [tile](Dense::tiles).
#[inline(never)]
pub(crate) fn matches(
    table: &Dense,
    symbols: &Symbols,
    haystack: &[u8],
    base: usize,
    is_text: bool,
) -> Ready {
    let lasts = match is_text && symbols.is_mostly_two_byte(haystack, base) {
        true => ends(table, haystack, base, |at| symbols.ahead_in_two_byte_text(haystack, at)),
        false => ends(table, haystack, base, |at| symbols.ahead(haystack, at)),
    } >> 1;
    Ready { base, firsts: lasts << 1 | 1, lasts }
}

/// A bit for each offset from `base` where a match ends.
#[inline(always)]
fn ends(
    table: &Dense,
    haystack: &[u8],
    base: usize,
    ahead: impl Fn(usize) -> (usize, usize),
) -> u64 {
    let (table, limit) = (*table, haystack.len().min(base + BLOCK));
    let start = table.starts().after(|| 0);
    let (mut state, mut at, mut ends) = (start, base, 0);
    while at < limit {
        steps::count(1);
        let (column, next) = ahead(at);
        let (cell, afresh) = (table.cell(state, column), table.cell(start, column));
        let is_end = cell.target == 0;
        // An ordinary attempt takes a match that ended earlier, and an accelerated state.
        let afresh = select_unpredictable(cell.is_match(), afresh.target, 0);
        (state, ends) = (
            select_unpredictable(is_end, afresh, cell.target),
            ends | u64::from(is_end & cell.is_match()) << (at - base),
        );
        if state as i16 <= 0 {
            break;
        }
        at = next;
    }
    ends
}
