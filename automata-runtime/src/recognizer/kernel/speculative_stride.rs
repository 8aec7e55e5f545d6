//! Interleaved chunks that take two or four bytes a step, for an automaton with few classes.
//!
//! Vectors first halve the input once or twice, as in `monoid`. The loop of `interleaved` then
//! runs over what is left, in which each byte is a column of its table.

use super::Kernel;
use super::interleaved::{speculate, wrapping_get};
use super::monoid::Level;
use super::speculation::Layout;
use super::vectors::{Aligned, load, store};
use crate::simd::{self, Lookup, Shuffle};
use crate::tables::cells::Cells;

/// As many as x86-64 has registers for, since a step waits for a load and little else.
const CHUNKS: usize = 11;

/// Input bytes for each round. Half as much stack holds the columns.
const BLOCK: usize = 16 << 10;

/// The tables of the speculative stride kernel.
pub struct SpeculativeStride<'a> {
    /// The effect of each byte.
    pub effects: Lookup<'a>,
    /// Halves the input once more, before the pairs are formed.
    pub level: Option<Level<'a>>,
    /// The number of effects by then. The pair `x y` is column `x * count + y`.
    pub count: u8,
    /// δ row by row, with two bytes a cell, and padded to a power of two. States are kept
    /// multiplied by the number of columns.
    pub next: &'a [u8],
    /// For each column, the state that most often follows it.
    pub restart: Cells<'a>,
}

impl Kernel for SpeculativeStride<'_> {
    fn run(&self, state: usize, input: &[u8]) -> Option<(usize, usize)> {
        (self.round(input).is_some() && simd::has_shuffle()).then(|| self.rounds(state, input))?
    }
}

impl SpeculativeStride<'_> {
    fn bytes_a_step(&self) -> usize {
        if self.level.is_some() { 4 } else { 2 }
    }

    /// The part of `input` to take next, and how its columns are cut into chunks.
    fn round<'i>(&self, input: &'i [u8]) -> Option<(&'i [u8], Layout)> {
        let block = &input[..input.len().min(BLOCK) & !255];
        Some((block, Layout::new(block.len() / self.bytes_a_step(), CHUNKS)?))
    }

    /// By itself, so that a processor without vectors never needs its stack.
    #[inline(never)]
    fn rounds(&self, state: usize, input: &[u8]) -> Option<(usize, usize)> {
        let width = usize::from(self.count).pow(2);
        let Aligned(buffer) = &mut Aligned([0; BLOCK / 2]);
        let next = self.next.as_chunks().0;
        let step = move |row: usize, column: u8| {
            let cell = wrapping_get(next, row + usize::from(column));
            usize::from(u16::from_le_bytes(cell))
        };
        let (mut row, mut at) = (state * width, 0);
        while let Some((block, layout)) = self.round(&input[at..]) {
            let count = simd::dispatch(Halve { strided: self, block, buffer })?;
            let read;
            (row, read) = speculate::<CHUNKS>(layout, row, &buffer[..count], self.restart, step);
            at += read * self.bytes_a_step();
            if row == 0 {
                break;
            }
        }
        Some((row / width, at))
    }
}

struct Halve<'a> {
    strided: &'a SpeculativeStride<'a>,
    block: &'a [u8],
    buffer: &'a mut [u8],
}

impl simd::Routine for Halve<'_> {
    /// The number of columns in the buffer.
    type Output = Option<usize>;

    #[inline(always)]
    fn vector<S: Shuffle>(self, simd: S) -> Self::Output {
        let (effects, count) = (self.strided.effects, self.strided.count);
        let inputs = self.block.chunks_exact(4 * S::WIDTH);
        let Some(level) = &self.strided.level else {
            for (bytes, columns) in inputs.zip(self.buffer.chunks_exact_mut(2 * S::WIDTH)) {
                let [a, b, c, d] = simd.lookup(&effects, load(simd, bytes));
                store(simd, [simd.join_pairs(a, b, count), simd.join_pairs(c, d, count)], columns);
            }
            return Some(self.block.len() / 2);
        };
        for (bytes, columns) in inputs.zip(self.buffer.chunks_exact_mut(S::WIDTH)) {
            let [a, b] = level.halve(simd, simd.lookup(&effects, load(simd, bytes)));
            simd.store(simd.join_pairs(a, b, count), columns);
        }
        Some(self.block.len() / 4)
    }

    fn scalar(self) -> Self::Output {
        None
    }
}
