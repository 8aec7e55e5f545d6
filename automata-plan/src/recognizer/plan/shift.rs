//! The shift kernel applies when the targets of all states, six bits each, fit in one word.

use automata_format::recognizer::SHIFT_STATE_BITS as BITS;

use super::bytes::ByteTable;
use crate::collections::lists::CollectVec;

pub struct Shift {
    pub rows: Vec<u8>,
}

impl Shift {
    pub fn plan(table: &ByteTable) -> Option<Self> {
        // An eleventh state would have four bits, too few for its target.
        if table.states() * BITS > 64 {
            return None;
        }
        let word = |column: &Vec<u32>| {
            column.iter().rev().fold(0, |word, &to| word << BITS | (u64::from(to) * BITS as u64))
        };
        let words: Vec<u64> = table.columns.iter().map(word).collect_vec();
        Some(Shift { rows: table.for_each_byte(8, &|column| words[column]) })
    }
}
