//! A search DFA of up to nine states, with all the transitions on a symbol in one word: Per Vognsen's
//! shift-based DFA. A step then waits for a shift and not for a load.
//!
//! A state is the offset of its seven bits in that word: six for the target, which is 0 if dead, and
//! one that reports a match. Bit 0 says whether the symbol is a barrier, in every state alike. The
//! recogniser's shift kernel has no such bits, and so room for ten states.

use super::transitions::{Cell, Starts, Target, Transitions};
use crate::hint::cold_path;
use crate::search::symbols::Symbols;
use crate::tables::reader::Reader;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Shift {
    /// The word of each byte that is a symbol by itself.
    by_byte: &'static [[u8; 8]],
    by_column: &'static [[u8; 8]],
    starts: Starts,
}

impl Shift {
    pub(super) const fn read(reader: &mut Reader) -> Self {
        Shift {
            by_byte: reader.records(),
            by_column: reader.records(),
            starts: Starts::read(reader),
        }
    }
}

impl Transitions for Shift {
    #[inline(always)]
    fn starts(&self) -> Starts {
        self.starts
    }

    #[inline(always)]
    fn stepper(
        &self,
        symbols: &Symbols,
        haystack: &[u8],
    ) -> impl Fn(usize, usize) -> (Cell, usize) {
        let by_byte = self.by_byte;
        #[inline(always)]
        move |state, at| {
            let byte = haystack.get(at);
            let (word, next) = match byte.and_then(|&byte| by_byte.get(usize::from(byte))) {
                Some(&word) => (u64::from_le_bytes(word), at + 1),
                None => {
                    cold_path();
                    let (column, next) = symbols.ahead(haystack, at);
                    // With `[column]` the two arms share one load, which lengthens the usual step.
                    (self.by_column.get(column).map_or(0, |&word| u64::from_le_bytes(word)), next)
                }
            };
            let bits = word.wrapping_shr(state as u32) as usize;
            (Cell { target: bits, actions: [bits as u8 & 64, word as u8 & 1] }, next)
        }
    }

    /// The bits above the sixth are left in, since the next shift ignores them.
    #[inline(always)]
    fn target(&self, cell: Cell) -> Target {
        if cell.target & 63 == 0 { Target::Dead } else { Target::State(cell.target) }
    }
}
