//! An anchored DFA with many states and few transitions out of each, as a list of words has.
//!
//! The rows overlap in one array like the teeth of combs, each at a *base* of its own: the row
//! displacement of Tarjan and Yao, "Storing a Sparse Table" (1979). A cell names its column, so a
//! state can tell its own cells from those of its neighbours.

use automata_format::search::program::{Comb, CombCell};

use super::Pass;
use crate::search::facts::UNSET;
use crate::search::symbols::Symbols;
use crate::steps;

/// Looks for a match that starts exactly at `at`. If `earliest`, any end will do.
#[inline(always)]
pub(crate) fn anchored<const CELL_BYTES: usize>(
    comb: Comb<'_>,
    symbols: &Symbols<'_>,
    haystack: &[u8],
    mut at: usize,
    earliest: bool,
) -> Pass {
    let (cells, mut end) = (comb.cells().as_chunks::<CELL_BYTES>().0, UNSET);
    let start = match comb.starts().as_chunks().0 {
        [only] => only,
        starts => &starts[symbols.behind(haystack, at).0],
    };
    let mut cell =
        CombCell::read(&cells[cells.len() - 1 - usize::from(u16::from_le_bytes(*start))]);
    loop {
        steps::count(1);
        let (column, next) = symbols.ahead(haystack, at);
        if cell.accepts != 0 && cell.accepts >> (symbols.sides[column] & 7) & 1 == 1 {
            end = at;
            if earliest {
                return Pass { end: Some(end), stop: at };
            }
        }
        match cells.get(cell.base as usize + column).map(CombCell::read) {
            Some(own) if usize::from(own.column) == column => (cell, at) = (own, next),
            _ => return Pass { end: (end != UNSET).then_some(end), stop: next },
        }
    }
}
