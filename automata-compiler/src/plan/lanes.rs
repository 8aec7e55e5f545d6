//! The lanes kernel applies to an automaton that forgets and whose δ fits in a few pages of 256.

use super::bytes::{ByteTable, Lookup};
use super::speculation;

/// With more, the look-ups cost as much as the interleaved kernel even on AVX-512.
const MOST_PAGES: usize = 6;

#[derive(Clone, Debug)]
pub(crate) struct Lanes {
    pub(crate) offsets: Lookup,
    pub(crate) page_of: Lookup,
    pub(crate) pages: Vec<Lookup>,
    pub(crate) warm_pages: Vec<Lookup>,
}

impl Lanes {
    pub(crate) fn plan(table: &ByteTable) -> Option<Self> {
        let states = table.states();
        let per_page = 256 / states;
        if table.columns.len() > per_page * MOST_PAGES {
            return None;
        }
        let pages = |restarts: &[u32]| -> Vec<Lookup> {
            let pages = table.columns.chunks(per_page).zip(restarts.chunks(per_page));
            let page = |(columns, restarts): (&[Vec<u32>], &[u32])| {
                let cells = columns.iter().zip(restarts).flat_map(|(column, &restart)| {
                    column
                        .iter()
                        .map(move |&target| if target == 0 { restart } else { target } as usize)
                });
                Lookup::new(cells)
            };
            pages.map(page).collect()
        };
        Some(Lanes {
            offsets: Lookup::new(table.column_of.map(|column| column % per_page * states)),
            page_of: Lookup::new(table.column_of.map(|column| column / per_page)),
            pages: pages(&vec![0; table.columns.len()]),
            warm_pages: pages(&speculation::restarts(table)),
        })
    }
}
