//! The lanes kernel applies to an automaton that converges and whose δ fits in a few pages of 256.

use super::bytes::ByteTable;
use super::costs::MAX_LANES_PAGES;
use super::speculation;
use crate::collections::lists::CollectVec;
use crate::tables::lookup::Lookup;

pub struct Lanes {
    pub offsets: Lookup,
    pub page_of: Lookup,
    pub pages: Vec<Lookup>,
    pub warm_pages: Vec<Lookup>,
}

impl Lanes {
    pub fn plan(table: &ByteTable) -> Option<Self> {
        let states = table.states();
        let per_page = 256 / states;
        if table.columns.len() > per_page * MAX_LANES_PAGES {
            return None;
        }
        let pages = |restarts: &[u32]| {
            let mut cells = Vec::new();
            for (number, column) in table.columns.iter().enumerate() {
                for &target in column {
                    cells.push(if target == 0 { restarts[number] } else { target } as usize);
                }
            }
            cells.chunks(per_page * states).map(Lookup::of).collect_vec()
        };
        Some(Lanes {
            offsets: Lookup::of(&table.column_of.map(|column| column % per_page * states)),
            page_of: Lookup::of(&table.column_of.map(|column| column / per_page)),
            pages: pages(&vec![0; table.columns.len()]),
            warm_pages: pages(&speculation::restarts(table)),
        })
    }
}
