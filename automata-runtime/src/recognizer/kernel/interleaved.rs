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

/// Evaluates `$body` with δ as a closure, compiled for each form of the table.
macro_rules! with_step {
    ($tables:expr, |$step:ident| $body:expr) => {{
        let Interleaved { width, columns, next, .. } = *$tables;
        let column = move |byte: u8| usize::from(columns[usize::from(byte)]);
        let (narrow, wide) = (next.bytes.as_chunks().0, next.bytes.as_chunks().0);
        let narrow =
            move |index: usize| usize::from(u16::from_le_bytes(wrapping_get(narrow, index)));
        let wide = move |index: usize| u32::from_le_bytes(wrapping_get(wide, index)) as usize;
        match (width, next.width) {
            (256, 2) => {
                let $step = move |row: usize, byte: u8| narrow(row + usize::from(byte));
                $body
            }
            (_, 2) => {
                let $step = move |row: usize, byte: u8| narrow(row + column(byte));
                $body
            }
            _ => {
                let $step = move |row: usize, byte: u8| wide(row + column(byte));
                $body
            }
        }
    }};
}

impl Kernel for Interleaved<'_> {
    fn run(&self, state: usize, input: &[u8]) -> Option<(usize, usize)> {
        let (layout, state) = (Layout::new(input.len(), CHUNKS)?, state * self.width);
        let (state, read) =
            with_step!(self, |step| speculate::<CHUNKS>(layout, state, input, self.restart, step));
        Some((state / self.width, read))
    }
}

impl Interleaved<'_> {
    /// Runs from `state`, and sets each bit of `marks`, from the lowest, to whether that byte of `input` leads to `wanted`.
    /// A chunk is first taken to start in `guess`, and is then mended until the two runs meet.
    #[inline]
    pub fn mark(&self, [state, guess, wanted]: [usize; 3], input: &[u8], marks: &mut [u64]) {
        let [mut state, guess, wanted] = [state, guess, wanted].map(|it| it * self.width);
        let stride = input.len() / CHUNKS / 64 * 64;
        with_step!(self, |step| {
            // The product has the low bit of each of eight bytes in its top byte.
            let bits = |bytes: [u8; 8]| {
                u64::from_le_bytes(bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56
            };
            let keep = |chunk: usize, at: usize, piece: &[u8; 64]| {
                marks[(chunk * stride + at) / 64] =
                    piece.as_chunks().0.iter().rfold(0, |word, &bytes| word << 8 | bits(bytes));
            };
            let ends = advance_marking(
                [guess; CHUNKS],
                input,
                stride,
                stride,
                step,
                |it| u8::from(it == wanted),
                keep,
            );
            let mut set = |at: usize, state: usize| {
                marks[at / 64] =
                    marks[at / 64] & !(1 << (at % 64)) | u64::from(state == wanted) << (at % 64)
            };
            for (chunk, end) in ends.into_iter().enumerate() {
                let (mut guess, mut at) = (guess, chunk * stride);
                while at < (chunk + 1) * stride && state != guess {
                    (state, guess) = (step(state, input[at]), step(guess, input[at]));
                    set(at, state);
                    at += 1;
                }
                state = if state == guess { end } else { state };
            }
            for (at, &byte) in input.iter().enumerate().skip(CHUNKS * stride) {
                state = step(state, byte);
                set(at, state);
            }
        })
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

/// Takes each state over `length` bytes of its chunk.
#[inline(always)]
fn advance<const N: usize>(
    states: [usize; N],
    input: &[u8],
    stride: usize,
    length: usize,
    step: impl Fn(usize, u8) -> usize,
) -> [usize; N] {
    advance_marking(states, input, stride, length, step, |_| 0, |_, _, _: &[u8; 16]| {})
}

/// Takes each state over its chunk, and gives `keep` the chunk, an offset in it, and the `mark` of the
/// state after each of the `PIECE` bytes there. It is not inlined, so that it has all the registers.
#[inline(never)]
fn advance_marking<const N: usize, const PIECE: usize>(
    mut states: [usize; N],
    input: &[u8],
    stride: usize,
    length: usize,
    step: impl Fn(usize, u8) -> usize,
    mark: impl Fn(usize) -> u8,
    mut keep: impl FnMut(usize, usize, &[u8; PIECE]),
) -> [usize; N] {
    let chunks: [&[[u8; PIECE]]; N] =
        core::array::from_fn(|chunk| &input[chunk * stride..].as_chunks().0[..length / PIECE]);
    for at in 0..length / PIECE {
        // Side by side in one array, the chunks need one register between them, not one each.
        let (mut pieces, mut marks) = ([[0; PIECE]; N], [[0; PIECE]; N]);
        for (piece, chunk) in pieces.iter_mut().zip(&chunks) {
            *piece = chunk[at];
        }
        for offset in 0..PIECE {
            for chunk in 0..N {
                states[chunk] = step(states[chunk], pieces[chunk][offset]);
                marks[chunk][offset] = mark(states[chunk]);
            }
        }
        for (chunk, marks) in marks.iter().enumerate() {
            keep(chunk, PIECE * at, marks);
        }
    }
    states
}
