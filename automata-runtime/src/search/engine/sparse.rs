//! An anchored DFA with many states and few transitions out of each, as a list of words has.
//!
//! The rows overlap in one array, each at a *base* of its own (Tarjan and Yao's row displacement).
//! A cell names its column, so a state can tell its own cells from those of its neighbours.

use super::Pass;
use super::transitions::Starts;
use crate::search::reader::Reader;
use crate::search::symbols::Symbols;

/// A state is four bytes: a bit for each side ahead that lets it accept, and then its base.
#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Sparse {
    /// A target, and then the column that leads to it.
    cells: &'static [[u8; 6]],
    starts: Starts,
}

impl Sparse {
    pub(in crate::search) const fn read(reader: &mut Reader) -> Self {
        Sparse { cells: reader.records(), starts: Starts::read(reader) }
    }

    /// Looks for a match that starts exactly at `at`. If `earliest`, any end will do.
    #[inline(always)]
    pub(in crate::search) fn anchored(
        &self,
        symbols: &Symbols,
        haystack: &[u8],
        mut at: usize,
        earliest: bool,
    ) -> Pass {
        let (mut state, mut end) = (self.starts.at(symbols, haystack, at), None);
        loop {
            let (column, next) = symbols.ahead(haystack, at);
            if state >> (symbols.sides[column] & 7) & 1 == 1 {
                end = Some(at);
            }
            match self.cells.get((state >> 8) + column) {
                Some(&[a, b, c, d, low, high])
                    if usize::from(u16::from_le_bytes([low, high])) == column
                        && !(earliest && end.is_some()) =>
                {
                    (state, at) = (u32::from_le_bytes([a, b, c, d]) as usize, next);
                }
                _ => return Pass { end, stop: next },
            }
        }
    }
}
