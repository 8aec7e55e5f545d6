//! The interleaved kernel applies to an automaton that converges and whose table stays in the cache.

use super::bytes::ByteTable;
use super::costs::{MAX_DIRECT_STATES, MAX_INTERLEAVED_CELLS};
use super::speculation;
use crate::collections::lists::CollectVec;
use crate::tables::dense::Cells;

pub struct Interleaved {
    pub width: usize,
    pub columns: [u8; 256],
    pub next: Cells,
    pub restart: Cells,
}

impl Interleaved {
    pub fn plan(table: &ByteTable) -> Option<Self> {
        Self::of_at_most(MAX_INTERLEAVED_CELLS, table)
    }

    pub fn of_at_most(cells: usize, table: &ByteTable) -> Option<Self> {
        let is_direct = table.states() <= MAX_DIRECT_STATES || table.columns.len() >= 256;
        let row: Vec<usize> = if is_direct {
            table.column_of.to_vec()
        } else {
            (0..table.columns.len()).collect_vec()
        };
        let width = row.len();
        if width * table.states() > cells {
            return None;
        }
        let mut next = Vec::new();
        for state in 0..table.states() {
            next.extend(row.iter().map(|&column| table.columns[column][state] * width as u32));
        }
        next.resize(next.len().next_power_of_two(), 0);
        let restarts = speculation::restarts(table);
        Some(Interleaved {
            width,
            columns: std::array::from_fn(
                |byte| if is_direct { byte } else { table.column_of[byte] } as u8,
            ),
            next: Cells::at_least(2, &next),
            restart: Cells::new(&table.column_of.map(|column| restarts[column] * width as u32)),
        })
    }
}
