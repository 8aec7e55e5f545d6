//! Lays a small DFA out with all the transitions on a symbol in one word.

use automata_format::search::program::DfaParts;
use automata_format::search::program::shift::{BARRIER, FIELD_BITS, MATCH, TARGET};

use super::dense::{Cell, Dense};
use super::table::{Table, with_starts};
use crate::collections::lists::CollectVec;
use crate::switch::{Accelerator, is_on};
use crate::tables::writer::short_numbers;

/// `None` if `dense` has too many states, or one to accelerate: the shift loop cannot leave to skip ahead.
/// The table tells only whether there is a match, and not of which rule.
pub(super) fn table(dense: &Dense) -> Option<Table> {
    let Dense { rows, starts, exits, barriers } = dense;
    // The dead state has no field, so a dead start takes an empty one.
    let fields = rows.len() - 1 + usize::from(starts.contains(&0));
    (fields <= TARGET / FIELD_BITS && exits.len() == 0 && is_on(Accelerator::ShiftDfa))
        .then_some(())?;
    let offset = |state: usize| (FIELD_BITS * state).saturating_sub(FIELD_BITS - 1);
    let mut words = Vec::new();
    for column in 0..rows[0].len() {
        let mut word = if barriers.get(column) == Some(&1) { BARRIER } else { 0 };
        for (state, row) in rows.iter().enumerate().skip(1) {
            let Cell { target, action } = row[column];
            word |= ((offset(target.into()) | if action == 0 { 0 } else { MATCH }) as u64)
                << offset(state);
        }
        words.extend_from_slice(&word.to_le_bytes());
    }
    let start = |&start: &u16| offset(if start == 0 { rows.len() } else { start.into() }) as u16;
    let starts = starts.iter().map(start).collect_vec();
    let bytes =
        DfaParts { targets: &words, ..with_starts(&starts, &short_numbers(&starts)) }.to_bytes();
    Some(Table::of(dense, bytes))
}
