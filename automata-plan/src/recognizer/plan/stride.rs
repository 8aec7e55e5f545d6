//! The stride kernel applies when δ for pairs of classes stays in the first-level cache.

use super::bytes::{ByteTable, Column, compose};
use super::costs::MAX_STRIDE_CELLS;
use crate::collections::lists::CollectVec;

pub struct Stride {
    pub first: Vec<u8>,
    pub second: Vec<u8>,
    pub next: Vec<u8>,
}

impl Stride {
    pub fn plan(table: &ByteTable) -> Option<Self> {
        let (states, count) = (table.states(), table.columns.len() + 1);
        if states > 256 || count * count * states > MAX_STRIDE_CELLS {
            return None;
        }
        let mut columns: Vec<Column> = vec![(0..states as u32).collect_vec()];
        columns.extend_from_slice(&table.columns);
        let mut next = Vec::new();
        for first in &columns {
            for second in &columns {
                next.extend(compose(first, second).iter().map(|&state| state as u8));
            }
        }
        // The first of those columns stands for no byte.
        let shares = |scale: usize| table.for_each_byte(2, &|column| ((column + 1) * scale) as u64);
        Some(Stride { first: shares(count * states), second: shares(states), next })
    }
}
