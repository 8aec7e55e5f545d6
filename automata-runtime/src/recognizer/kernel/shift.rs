//! Per Vognsen's shift-based DFA, for up to ten states on any processor.
//!
//! One word holds the targets of all states for a byte. Loading it does not wait for the state, so
//! the chain from byte to byte is a single shift. Search has one too, with a bit for matches.

use automata_format::recognizer::SHIFT_STATE_BITS as BITS;

use super::Scalar;

/// The tables of the shift kernel.
pub struct Shift<'a> {
    /// A little-endian word for each byte.
    pub rows: &'a [u8; 2048],
}

impl Scalar for Shift<'_> {
    #[inline]
    fn finish(&self, state: usize, input: &[u8]) -> usize {
        let rows = self.rows.as_chunks().0;
        let step =
            |state: u64, &byte: &u8| u64::from_le_bytes(rows[usize::from(byte)]) >> (state % 64);
        (input.iter().fold((state * BITS) as u64, step) % 64) as usize / BITS
    }
}
