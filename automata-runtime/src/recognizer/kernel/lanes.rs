//! One chunk in each SIMD lane, for an automaton that converges and whose δ fits in a few registers.
//!
//! Sixteen bytes of each of 64 chunks are transposed, so that a vector holds one byte of every
//! chunk. Two vector look-ups, byte to column and then column and state to state, take all the
//! chunks a step. See `speculation` for how each finds its start state.

use super::speculation::Layout;
use super::{Kernel, Scalar};
use crate::recognizer::costs::MAX_LANES_INSTRUCTIONS;
use crate::simd::{self, Lookup, Shuffle};

const CHUNKS: usize = 64;

/// The tables of the lanes kernel. δ is cut into pages of whole columns.
pub struct Lanes<'a> {
    /// For each byte, where its column starts in its page.
    pub offsets: Lookup<'a>,
    /// For each byte, its page.
    pub page_of: Lookup<'a>,
    /// δ.
    pub pages: &'a [Lookup<'a>],
    /// δ for the warm-up, which restarts a run rather than let it die.
    pub warm_pages: &'a [Lookup<'a>],
    /// Runs a chunk again after a wrong guess, faster than the pages can.
    pub scalar: Option<&'a dyn Scalar>,
}

impl Kernel for Lanes<'_> {
    fn run(&self, state: usize, input: &[u8]) -> Option<(usize, usize)> {
        let layout = Layout::new(input.len(), CHUNKS)?;
        let [guesses, ends] =
            simd::dispatch(Pass { lanes: self, layout, state: state as u8, input })?;
        let runs = guesses.into_iter().zip(ends).map(|(guess, end)| (guess.into(), end.into()));
        Some(layout.check(state, input, runs, |state, chunk| self.rerun(state, chunk)))
    }
}

impl Lanes<'_> {
    fn rerun(&self, state: usize, input: &[u8]) -> usize {
        if let Some(scalar) = self.scalar {
            return scalar.finish(state, input);
        }
        input.iter().map(|&byte| usize::from(byte)).fold(state, |state, byte| {
            let page = &self.pages[usize::from(self.page_of.entries[byte])];
            usize::from(page.entries[usize::from(self.offsets.entries[byte])..][state])
        })
    }
}

struct Pass<'a> {
    lanes: &'a Lanes<'a>,
    layout: Layout,
    state: u8,
    input: &'a [u8],
}

impl simd::Routine for Pass<'_> {
    /// Each chunk's state after its warm-up, and at its end.
    type Output = Option<[[u8; CHUNKS]; 2]>;

    #[inline(always)]
    fn vector<S: Shuffle>(self, simd: S) -> Self::Output {
        let Lanes { offsets, page_of, pages, .. } = self.lanes;
        if [offsets, page_of].into_iter().chain(*pages).map(S::lookup_cost).sum::<usize>()
            > MAX_LANES_INSTRUCTIONS
        {
            return None;
        }
        // Constant conditions, so that only one branch is compiled.
        Some(if const { S::WIDTH == 64 } {
            self.run::<S, 1>(simd)
        } else if const { S::WIDTH == 32 } {
            self.run::<S, 2>(simd)
        } else {
            self.run::<S, 4>(simd)
        })
    }

    fn scalar(self) -> Self::Output {
        None
    }
}

impl Pass<'_> {
    /// `N` vectors hold the states of the 64 chunks.
    #[inline(always)]
    fn run<S: Shuffle, const N: usize>(&self, simd: S) -> [[u8; CHUNKS]; 2] {
        let Layout { stride, warm_up } = self.layout;
        let phases =
            [(self.lanes.warm_pages, 0..warm_up), (self.lanes.pages, warm_up..warm_up + stride)];
        let mut states = [simd.splat(self.state); N];
        let mut results = [[0; CHUNKS]; 2];
        for ((pages, range), result) in phases.into_iter().zip(&mut results) {
            for at in range.step_by(16) {
                // A quarter of the chunks each time, since a cache line lasts four times.
                for chunk in (at / 16 % 4 * 16..).take(16) {
                    simd.prefetch(self.input, chunk * stride + at + 128);
                }
                let columns = transposed::<S, N>(simd, &self.input[at..], stride);
                states = self.steps(simd, pages, states, &columns);
            }
            for (index, vector) in states.into_iter().enumerate() {
                simd.store(vector, &mut result[index * S::WIDTH..]);
            }
        }
        results
    }

    #[inline(always)]
    fn steps<S: Shuffle, const N: usize>(
        &self,
        simd: S,
        pages: &[Lookup<'_>],
        mut states: [S::Vector; N],
        columns: &[[S::Vector; N]; 16],
    ) -> [S::Vector; N] {
        let (offsets, page_of) = (self.lanes.offsets, self.lanes.page_of);
        if let &[page] = pages {
            // Many vectors to a look-up, where they do not wait for one another.
            for vectors in columns.as_flattened().as_chunks::<4>().0 {
                for &starts in simd.lookup(&offsets, *vectors).as_chunks().0 {
                    states = simd.lookup(&page, add(simd, starts, states));
                }
            }
            return states;
        }
        for &bytes in columns {
            let indices = add(simd, simd.lookup(&offsets, bytes), states);
            let wanted = simd.lookup(&page_of, bytes);
            states = [simd.splat(0); N];
            for (number, page) in pages.iter().enumerate() {
                let targets = simd.lookup(page, indices);
                for index in 0..N {
                    let chosen = simd.equal(wanted[index], simd.splat(number as u8));
                    states[index] = simd.or(states[index], simd.and(chosen, targets[index]));
                }
            }
        }
        states
    }
}

#[inline(always)]
fn add<S: Shuffle, const N: usize>(
    simd: S,
    mut a: [S::Vector; N],
    b: [S::Vector; N],
) -> [S::Vector; N] {
    for (a, b) in a.iter_mut().zip(b) {
        *a = simd.add(*a, b);
    }
    a
}

/// Element `i` holds byte `i` of each of the 64 chunks.
#[inline(always)]
fn transposed<S: Shuffle, const N: usize>(
    simd: S,
    input: &[u8],
    stride: usize,
) -> [[S::Vector; N]; 16] {
    let mut columns = [[simd.splat(0); N]; 16];
    for group in 0..N {
        let rows = simd.gather(&input[group * S::WIDTH * stride..], stride);
        // A perfect shuffle rotates the eight bits of a byte's place by one, so four swap its halves.
        let rows = riffle(simd, riffle(simd, riffle(simd, riffle(simd, rows))));
        for (column, row) in columns.iter_mut().zip(rows) {
            column[group] = row;
        }
    }
    columns
}

#[inline(always)]
fn riffle<S: Shuffle>(simd: S, rows: [S::Vector; 16]) -> [S::Vector; 16] {
    let mut result = rows;
    for index in 0..8 {
        [result[2 * index], result[2 * index + 1]] = simd.zip(rows[index], rows[index + 8]);
    }
    result
}
