//! The confirm step: a second look at the positions that pass the probes, at a few cycles each.
//!
//! It compares the first sixteen bytes of each literal, less the bits that may vary. Doing so inside
//! the vector loop saves leaving that loop for a near miss.

use crate::search::block::BLOCK;
use crate::simd::{Baseline, HAS_VECTORS, Simd};
use crate::tables::reader::Reader;

/// For each literal, a row of the bits to ignore and a row of the values that the bytes then have. There
/// are none if they would rule out little.
#[derive(Clone, Copy, Debug)]
pub(super) struct Confirm(&'static [[[u8; 16]; 2]]);

impl Confirm {
    pub(super) const fn read(reader: &mut Reader) -> Self {
        Confirm(reader.records().as_chunks().0)
    }

    /// The `candidates` from `start` on, less those that fit no literal.
    #[inline]
    pub(super) fn keep(self, haystack: &[u8], start: usize, candidates: u128) -> u128 {
        if !HAS_VECTORS || self.0.is_empty() {
            return candidates;
        }
        let low = self.keep_in_block(haystack, start, candidates as u64);
        let high = self.keep_in_block(haystack, start + BLOCK, (candidates >> BLOCK) as u64);
        u128::from(low) | u128::from(high) << BLOCK
    }

    #[inline]
    fn keep_in_block(self, haystack: &[u8], start: usize, mut candidates: u64) -> u64 {
        let Some(bytes) = haystack.get(start..start + BLOCK + Baseline::WIDTH) else {
            return candidates;
        };
        let (simd, mut left) = (Baseline, candidates);
        while left != 0 {
            let offset = left.trailing_zeros() as usize;
            let (bytes, mut fits) = (simd.load(&bytes[offset..]), 0);
            for [ignored, values] in self.0 {
                // Only a full mask carries.
                fits |= simd.equal_bits(simd.or(bytes, simd.load(ignored)), simd.load(values)) + 1;
            }
            candidates ^= (fits >> Baseline::WIDTH ^ 1) << offset;
            left &= left - 1;
        }
        candidates
    }
}
