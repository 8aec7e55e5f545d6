//! An anchored DFA with many states and few transitions out of each, as a list of words has.
//!
//! The rows overlap in one array like the teeth of combs, each at a *base* of its own: the row
//! displacement of Tarjan and Yao, "Storing a Sparse Table" (1979). A cell names its column, so a
//! state can tell its own cells from those of its neighbours.

use super::transitions::Starts;
use super::{Pass, UNSET};
use crate::search::symbols::Symbols;
use crate::steps;
use crate::tables::reader::Reader;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Comb {
    /// The base of a target in four bytes, the column that leads to it in two, and then a bit for
    /// each side ahead that lets it accept.
    cells: &'static [[u8; 8]],
    /// Each is the number of a cell.
    starts: Starts,
}

impl Comb {
    pub(crate) const fn read(reader: &mut Reader) -> Self {
        Comb { cells: reader.records(), starts: Starts::read(reader) }
    }

    /// Looks for a match that starts exactly at `at`. If `earliest`, any end will do.
    #[inline(always)]
    pub(crate) fn anchored(
        &self,
        symbols: &Symbols,
        haystack: &[u8],
        mut at: usize,
        earliest: bool,
    ) -> Pass {
        let (cells, mut end) = (self.cells, UNSET);
        let mut cell = &cells[self.starts.at(symbols, haystack, at)];
        loop {
            steps::count(1);
            let (&[a, b, c, d, _, _, accepts, _], (column, next)) =
                (cell, symbols.ahead(haystack, at));
            if accepts != 0 && accepts >> (symbols.sides[column] & 7) & 1 == 1 {
                end = at;
                if earliest {
                    return Pass { end: Some(end), stop: at };
                }
            }
            match cells.get(u32::from_le_bytes([a, b, c, d]) as usize + column) {
                Some(own) if usize::from(u16::from_le_bytes([own[4], own[5]])) == column => {
                    (cell, at) = (own, next)
                }
                _ => return Pass { end: (end != UNSET).then_some(end), stop: next },
            }
        }
    }
}
