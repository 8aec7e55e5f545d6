//! Accelerated states: those that most bytes leave as they are, as inside a string or in `.*`.
//!
//! Whole vectors are tested against the ranges of bytes that loop. The first that holds another
//! byte ends the skip, and is left to the other kernels. The name is that of regex-automata, which
//! looks for up to three bytes that leave, as our search does.

use crate::simd::{self, Baseline, Shuffle, Simd};
use crate::tables::cells::Cells;

/// The bytes that each state loops on.
pub struct AcceleratedStates<'a> {
    /// State `q` owns the ranges from `starts[q]` up to `starts[q + 1]`.
    pub starts: Cells<'a>,
    /// The first byte of each range, and its last byte minus its first.
    pub ranges: &'a [u8],
}

impl AcceleratedStates<'_> {
    /// The length of a prefix of `input` that leaves `state` as it is.
    pub(in crate::recognizer) fn skip(&self, state: usize, input: &[u8]) -> usize {
        if input.is_empty() || state + 1 >= self.starts.bytes.len() / self.starts.width {
            return 0;
        }
        match &self.ranges.as_chunks().0[self.starts.get(state)..self.starts.get(state + 1)] {
            [] => 0,
            ranges => prefix_in(ranges, input),
        }
    }
}

/// The length of the prefix of `input` that is in `ranges`, less up to 15 bytes.
pub(super) fn prefix_in(ranges: &[[u8; 2]], input: &[u8]) -> usize {
    simd::dispatch(Skip { ranges, input })
}

struct Skip<'a> {
    ranges: &'a [[u8; 2]],
    input: &'a [u8],
}

impl Skip<'_> {
    /// One vector first, since most attempts end there, and then four at a time.
    #[inline(always)]
    fn run<S: Simd>(&self, simd: S) -> usize {
        let mut at = 0;
        if self.passes::<S, 1>(simd, at) {
            while self.passes::<S, 4>(simd, at) {
                at += 4 * S::WIDTH;
            }
            while self.passes::<S, 1>(simd, at) {
                at += S::WIDTH;
            }
        }
        while self.passes::<Baseline, 1>(Baseline, at) {
            at += Baseline::WIDTH;
        }
        at
    }

    /// Whether there are `N` vectors at `at`, with all their bytes in the ranges.
    #[inline(always)]
    fn passes<S: Simd, const N: usize>(&self, simd: S, at: usize) -> bool {
        let Some(bytes) = self.input.get(at..at + N * S::WIDTH) else { return false };
        let mut distances = [simd.splat(u8::MAX); N];
        for &[first, span] in self.ranges {
            let (first, span) = (simd.splat(first), simd.splat(span));
            for (index, distance) in distances.iter_mut().enumerate() {
                let vector = simd.load(&bytes[index * S::WIDTH..]);
                *distance = simd.min(*distance, simd.outside(vector, first, span));
            }
        }
        let mut any = simd.splat(0);
        for distance in distances {
            any = simd.or(any, distance);
        }
        simd.equal_bits(any, simd.splat(0)) == S::FULL
    }
}

impl simd::Routine for Skip<'_> {
    type Output = usize;

    #[inline(always)]
    fn vector<S: Shuffle>(self, simd: S) -> usize {
        self.run(simd)
    }

    fn scalar(self) -> usize {
        self.run(Baseline)
    }
}
