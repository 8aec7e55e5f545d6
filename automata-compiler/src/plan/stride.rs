//! The stride kernel applies when δ for pairs of classes stays in the first-level cache.

use super::bytes::{ByteTable, Column};

const MOST_CELLS: usize = 16 << 10;

#[derive(Clone, Debug)]
pub(crate) struct Stride {
    pub(crate) first: Vec<u8>,
    pub(crate) second: Vec<u8>,
    pub(crate) next: Vec<u8>,
}

impl Stride {
    pub(crate) fn plan(table: &ByteTable) -> Option<Self> {
        let (states, count) = (table.states(), table.columns.len() + 1);
        if states > 256 || count * count * states > MOST_CELLS {
            return None;
        }
        let no_byte: Column = (0..states as u32).collect();
        let columns = || [&no_byte].into_iter().chain(&table.columns);
        let mut next = Vec::new();
        for first in columns() {
            for second in columns() {
                next.extend(first.iter().map(|&state| second[state as usize] as u8));
            }
        }
        let shares = |scale: usize| {
            table
                .column_of
                .iter()
                .flat_map(|column| (((column + 1) * scale) as u16).to_le_bytes())
                .collect()
        };
        Some(Stride { first: shares(count * states), second: shares(states), next })
    }
}
