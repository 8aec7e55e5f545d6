//! Where a run ends: the bytes on which one state loops, such as the rest of a name or a comment.
//!
//! A loop over single bytes ends in a branch that is hard to predict. A vector has no such branch,
//! though the next token must wait some fifteen cycles for its answer. The vectors are those that
//! need no detection, so they are inlined with their constants.

use crate::simd::{Baseline, HAS_VECTORS, Simd};

/// A set of bytes, as one bit in each entry of a table.
#[derive(Clone, Copy)]
pub(super) struct Members<'a> {
    pub(super) table: &'a [u8; 256],
    pub(super) bit: u8,
}

impl Members<'_> {
    #[inline(always)]
    pub(super) fn contains(self, byte: u8) -> bool {
        self.table[usize::from(byte)] & self.bit != 0
    }

    /// The end of the run at `at`, found a byte at a time.
    #[inline(always)]
    pub(super) fn end_by_bytes(self, bytes: &[u8], mut at: usize) -> usize {
        while at < bytes.len() && self.contains(bytes[at]) {
            at += 1;
        }
        at
    }

    /// The end of a run that may be long. Its bytes are those in `ranges`, or if `IS_NEGATED` all others.
    #[inline(always)]
    pub(super) fn end<const IS_NEGATED: bool, const N: usize>(
        self,
        ranges: [[u8; 2]; N],
        bytes: &[u8],
        mut at: usize,
    ) -> usize {
        if HAS_VECTORS {
            while let Some(chunk) = bytes.get(at..at.wrapping_add(16)) {
                match stops::<IS_NEGATED, N>(ranges, chunk) {
                    0 => at += 16,
                    stops => return at + stops.trailing_zeros() as usize,
                }
            }
            if let Some(chunk) = bytes.last_chunk::<16>() {
                let stops = stops::<IS_NEGATED, N>(ranges, chunk) | 1 << 16;
                return at + (stops >> (at + 16 - bytes.len())).trailing_zeros() as usize;
            }
        } else {
            while let Some(chunk) = bytes.get(at..at.wrapping_add(8)) {
                if let Some(length) = self.first_stop::<IS_NEGATED, N>(ranges, chunk) {
                    return at + length;
                }
                at += 8;
            }
        }
        self.end_by_bytes(bytes, at)
    }

    /// Where in these eight bytes the run stops. A few single bytes are sought in all eight at once,
    /// by Mycroft's test for a zero byte.
    #[inline(always)]
    fn first_stop<const IS_NEGATED: bool, const N: usize>(
        self,
        ranges: [[u8; 2]; N],
        chunk: &[u8],
    ) -> Option<usize> {
        const ONES: u64 = u64::MAX / 0xFF;
        if !IS_NEGATED || ranges.iter().any(|[first, last]| first != last) {
            return chunk.iter().position(|&byte| !self.contains(byte));
        }
        let (word, mut stops) = (u64::from_le_bytes(chunk.as_chunks().0[0]), 0);
        for [stop, _] in ranges {
            let differences = word ^ (ONES * u64::from(stop));
            stops |= differences.wrapping_sub(ONES) & !differences & ONES << 7;
        }
        (stops != 0).then(|| stops.trailing_zeros() as usize / 8)
    }
}

/// A bit for each of 16 bytes at which the run stops.
#[inline(always)]
fn stops<const IS_NEGATED: bool, const N: usize>(ranges: [[u8; 2]; N], chunk: &[u8]) -> u64 {
    let simd = Baseline;
    let (bytes, mut inside) = (simd.load(chunk), simd.splat(0));
    let mut index = 0;
    while index < N {
        let [first, last] = ranges[index];
        let is_inside = if first == last {
            simd.equal(bytes, simd.splat(first))
        } else {
            let offsets = simd.sub(bytes, simd.splat(first));
            simd.equal(simd.min(offsets, simd.splat(last.wrapping_sub(first))), offsets)
        };
        inside = simd.or(inside, is_inside);
        index += 1;
    }
    simd.top_bits(inside) ^ if IS_NEGATED { 0 } else { Baseline::FULL }
}
