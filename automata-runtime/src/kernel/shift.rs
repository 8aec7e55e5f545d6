//! The shift DFA, for up to ten states on any processor.
//!
//! One word holds the targets of all states for a byte. Loading it does not wait for the state, so
//! the chain from byte to byte is a single shift.

use super::Kernel;
use crate::table::{State, Table};

/// Six bits a state, stored pre-multiplied, so that one shift both selects and scales the next.
const BITS: usize = 6;

/// The tables of the shift kernel.
pub struct Shift<'a> {
    /// A little-endian word for each byte.
    pub rows: &'a [u8; 2048],
}

impl Shift<'_> {
    /// The state after a short input. It is inlined, and never stops early.
    #[inline]
    pub fn run_short(&self, state: State, input: &[u8]) -> State {
        State::new(self.finish(state.number() as usize, input) as u32)
    }

    /// The same for rows that cover only ASCII and the first `states` states of `table`.
    #[inline]
    pub fn run_short_ascii(
        &self,
        states: usize,
        table: &Table<'_>,
        state: State,
        input: &[u8],
    ) -> State {
        // Text that is not ASCII mostly shows it at once. Otherwise the run dies, and is done again.
        if state.between_symbols().is_some_and(|state| state < states)
            && input.first().is_some_and(u8::is_ascii)
            && let end = self.run_short(state, input)
            && end != State::DEAD
        {
            return end;
        }
        table.run(state, input)
    }

    #[inline]
    fn finish(&self, state: usize, input: &[u8]) -> usize {
        let rows = self.rows.as_chunks().0;
        let step =
            |state: u64, &byte: &u8| u64::from_le_bytes(rows[usize::from(byte)]) >> (state % 64);
        (input.iter().fold((state * BITS) as u64, step) % 64) as usize / BITS
    }
}

impl Kernel for Shift<'_> {
    fn run(&self, state: usize, input: &[u8]) -> Option<(usize, usize)> {
        Some((self.finish(state, input), input.len()))
    }
}
