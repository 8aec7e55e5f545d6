//! A multi-stride DFA: two bytes a step, for an automaton with few classes, on any processor.
//!
//! δ has a column for each *pair* of classes, which halves the chain of loads.

use super::Scalar;

/// The tables of the stride kernel.
pub struct Stride<'a> {
    /// For each byte, two bytes: its share of a column's start when it is the first of a pair.
    pub first: &'a [u8; 512],
    /// For each byte, its share when it is the second of a pair. A share of 0 stands for no byte at all.
    pub second: &'a [u8; 512],
    /// δ, column by column.
    pub next: &'a [u8],
}

impl Scalar for Stride<'_> {
    #[inline]
    fn finish(&self, state: usize, input: &[u8]) -> usize {
        let share = |shares: &[u8; 512], byte: u8| {
            usize::from(u16::from_le_bytes(shares.as_chunks().0[usize::from(byte)]))
        };
        let Some(&byte) = input.first() else { return state };
        // The odd byte is taken without a branch, which would be mispredicted half the time.
        let state = self.next[share(self.second, byte) * (input.len() % 2) + state];
        let step = |state: u8, &[a, b]: &[u8; 2]| {
            self.next[share(self.first, a) + share(self.second, b) + usize::from(state)]
        };
        input.as_rchunks().1.iter().fold(state, step).into()
    }
}
