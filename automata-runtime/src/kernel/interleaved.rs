//! Interleaved chunks, for any automaton over bytes that forgets, on any processor.
//!
//! The plain loop runs on several chunks in turn, so that their loads overlap. See `speculation`
//! for how each finds its start state.

use super::Kernel;
use super::speculation::Layout;
use crate::cells::Cells;

/// Enough to hide the latency of a load, and few enough for the states to stay in registers.
const CHUNKS: usize = 8;

/// The tables of the interleaved kernel.
pub struct Interleaved<'a> {
    /// The length of a row of `next`. States are kept multiplied by it.
    pub width: usize,
    /// The column for each byte, unless `width` is 256 and each byte has its own.
    pub columns: &'a [u8; 256],
    /// δ, row by row, with two or four bytes a cell.
    pub next: Cells<'a>,
    /// For each byte, the state that most often follows it.
    pub restart: Cells<'a>,
}

impl Kernel for Interleaved<'_> {
    fn run(&self, state: usize, input: &[u8]) -> Option<(usize, usize)> {
        let layout = Layout::new(input.len(), CHUNKS)?;
        let column = |byte: u8| usize::from(self.columns[usize::from(byte)]);
        // With its width a constant, a cell is one load.
        let [narrow, wide] = [2, 4].map(|width| Cells { width, ..self.next });
        let state = state * self.width;
        let (state, read) = match (self.width, self.next.width) {
            (256, 2) => self
                .speculate(layout, state, input, |row, byte| narrow.get(row + usize::from(byte))),
            (_, 2) => {
                self.speculate(layout, state, input, |row, byte| narrow.get(row + column(byte)))
            }
            _ => self.speculate(layout, state, input, |row, byte| wide.get(row + column(byte))),
        };
        Some((state / self.width, read))
    }
}

impl Interleaved<'_> {
    #[inline(always)]
    fn speculate(
        &self,
        layout: Layout,
        state: usize,
        input: &[u8],
        step: impl Fn(usize, u8) -> usize,
    ) -> (usize, usize) {
        let warm = |state: usize, byte: u8| match step(state, byte) {
            0 => self.restart.get(usize::from(byte)),
            next => next,
        };
        let guesses = advance([state; CHUNKS], input, layout.stride, layout.warm_up, warm);
        let ends = advance(guesses, &input[layout.warm_up..], layout.stride, layout.stride, &step);
        let rerun =
            |state: usize, chunk: &[u8]| chunk.iter().fold(state, |state, &byte| step(state, byte));
        layout.check(state, input, guesses.into_iter().zip(ends), rerun)
    }
}

/// Takes each state over `length` bytes of its chunk.
#[inline(always)]
fn advance(
    mut states: [usize; CHUNKS],
    input: &[u8],
    stride: usize,
    length: usize,
    step: impl Fn(usize, u8) -> usize,
) -> [usize; CHUNKS] {
    for at in (0..length).step_by(16) {
        // Side by side in one array, the chunks need one register between them, not one each.
        let mut pieces = [[0; 16]; CHUNKS];
        for (chunk, piece) in pieces.iter_mut().enumerate() {
            piece.copy_from_slice(&input[chunk * stride + at..][..16]);
        }
        for offset in 0..16 {
            for (state, piece) in states.iter_mut().zip(&pieces) {
                *state = step(*state, piece[offset]);
            }
        }
    }
    states
}
