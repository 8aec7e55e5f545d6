//! The speculative stride kernel applies where the interleaved one does, if bytes have at most 16 effects.

use super::bytes::{ByteTable, Column, compose};
use super::costs::MAX_SPECULATIVE_STRIDE_CELLS;
use super::monoid::{Level, MAX_EFFECTS};
use super::speculation;
use crate::collections::lists::CollectVec;
use crate::tables::dense::Cells;
use crate::tables::lookup::Lookup;

pub struct SpeculativeStride {
    pub effects: Lookup,
    pub level: Option<Level>,
    pub count: usize,
    pub next: Cells,
    pub restart: Cells,
}

impl SpeculativeStride {
    pub fn plan(table: &ByteTable) -> Option<Self> {
        let fits = |effects: &[Column]| {
            effects.len() <= MAX_EFFECTS
                && effects.len().pow(2) * table.states() <= MAX_SPECULATIVE_STRIDE_CELLS
        };
        if !fits(&table.columns) {
            return None;
        }
        let (level, products) = Level::new(&table.columns);
        let (level, effects) =
            if fits(&products) { (Some(level), &products) } else { (None, &table.columns) };
        let mut columns = Vec::new();
        for first in effects {
            for second in effects {
                columns.push(compose(first, second));
            }
        }
        let (width, mut next) = (columns.len() as u32, Vec::new());
        for state in 0..table.states() {
            for column in &columns {
                next.push(column[state] * width);
            }
        }
        next.resize(next.len().next_power_of_two(), 0);
        let restarts = speculation::restarts_after(table, &columns);
        Some(SpeculativeStride {
            effects: Lookup::of(&table.column_of),
            level,
            count: effects.len(),
            next: Cells::at_least(2, &next),
            restart: Cells::new(&restarts.iter().map(|state| state * width).collect_vec()),
        })
    }
}
