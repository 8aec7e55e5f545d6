//! The halved kernel applies where the interleaved one does, if bytes have at most 16 effects.

use super::bytes::{ByteTable, Column, Lookup, compose};
use super::pairs::{FEW, Level};
use super::speculation;
use super::table::Cells;
use crate::lists::CollectVec;

/// Two bytes each, and few of them are ever read.
const MOST_CELLS: usize = 1 << 15;

pub(crate) struct Halved {
    pub(crate) effects: Lookup,
    pub(crate) level: Option<Level>,
    pub(crate) count: usize,
    pub(crate) next: Cells,
    pub(crate) restart: Cells,
}

impl Halved {
    pub(crate) fn plan(table: &ByteTable) -> Option<Self> {
        let fits = |effects: &[Column]| {
            effects.len() <= FEW && effects.len().pow(2) * table.states() <= MOST_CELLS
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
        Some(Halved {
            effects: Lookup::of(&table.column_of),
            level,
            count: effects.len(),
            next: Cells::at_least(2, &next),
            restart: Cells::new(&restarts.iter().map(|state| state * width).collect_vec()),
        })
    }
}
