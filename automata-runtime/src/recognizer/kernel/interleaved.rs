//! Interleaved chunks, for any automaton over bytes that converges, on any processor.
//!
//! The plain loop runs on several chunks in turn, so that their loads overlap. See `speculation`
//! for how each finds its start state.

use super::Kernel;
use super::speculation::Layout;
use crate::tables::cells::Cells;

/// Enough to hide the latency of a load, and few enough for the states to stay in registers.
const CHUNKS: usize = 8;

/// The tables of the interleaved kernel.
pub struct Interleaved<'a> {
    /// The length of a row of `next`. States are kept multiplied by it.
    pub width: usize,
    /// The column for each byte, unless `width` is 256 and each byte has its own.
    pub columns: &'a [u8; 256],
    /// δ, row by row, with two or four bytes a cell, and padded to a power of two.
    pub next: Cells<'a>,
    /// For each byte, the state that most often follows it.
    pub restart: Cells<'a>,
}

impl Kernel for Interleaved<'_> {
    fn run(&self, state: usize, input: &[u8]) -> Option<(usize, usize)> {
        let layout = Layout::new(input.len(), CHUNKS)?;
        let columns = self.columns;
        let column = move |byte: u8| usize::from(columns[usize::from(byte)]);
        let (narrow, wide) = (self.next.bytes.as_chunks().0, self.next.bytes.as_chunks().0);
        let narrow =
            move |index: usize| usize::from(u16::from_le_bytes(wrapping_get(narrow, index)));
        let wide = move |index: usize| u32::from_le_bytes(wrapping_get(wide, index)) as usize;
        let (state, restart) = (state * self.width, self.restart);
        let (state, read) = match (self.width, self.next.width) {
            (256, 2) => speculate::<CHUNKS>(layout, state, input, restart, move |row, byte| {
                narrow(row + usize::from(byte))
            }),
            (_, 2) => speculate::<CHUNKS>(layout, state, input, restart, move |row, byte| {
                narrow(row + column(byte))
            }),
            _ => speculate::<CHUNKS>(layout, state, input, restart, move |row, byte| {
                wide(row + column(byte))
            }),
        };
        Some((state / self.width, read))
    }
}

/// The state after a prefix of `input`, and the length of that.
#[inline(always)]
pub(super) fn speculate<const N: usize>(
    layout: Layout,
    state: usize,
    input: &[u8],
    restart: Cells<'_>,
    step: impl Fn(usize, u8) -> usize + Copy,
) -> (usize, usize) {
    let warm = |state: usize, byte: u8| match step(state, byte) {
        0 => restart.get(usize::from(byte)),
        next => next,
    };
    let guesses = advance([state; N], input, layout.stride, layout.warm_up, warm);
    let ends = advance(guesses, &input[layout.warm_up..], layout.stride, layout.stride, step);
    let rerun =
        |state: usize, chunk: &[u8]| chunk.iter().fold(state, |state, &byte| step(state, byte));
    layout.check(state, input, guesses.into_iter().zip(ends), rerun)
}

/// A mask in place of a bounds check, whose branch would cost a fifth of the speed.
#[inline(always)]
pub(super) fn wrapping_get<T: Copy>(cells: &[T], index: usize) -> T {
    let mask = cells.len() - 1;
    cells[..=mask][index & mask]
}

/// Takes each state over `length` bytes of its chunk. By itself, it has all the registers.
#[inline(never)]
fn advance<const N: usize>(
    mut states: [usize; N],
    input: &[u8],
    stride: usize,
    length: usize,
    step: impl Fn(usize, u8) -> usize,
) -> [usize; N] {
    let chunks: [&[[u8; 16]]; N] =
        core::array::from_fn(|chunk| &input[chunk * stride..].as_chunks().0[..length / 16]);
    for at in 0..length / 16 {
        // Side by side in one array, the chunks need one register between them, not one each.
        let mut pieces = [[0; 16]; N];
        for (piece, chunk) in pieces.iter_mut().zip(&chunks) {
            *piece = chunk[at];
        }
        for offset in 0..16 {
            for (state, piece) in states.iter_mut().zip(&pieces) {
                *state = step(*state, piece[offset]);
            }
        }
    }
    states
}
