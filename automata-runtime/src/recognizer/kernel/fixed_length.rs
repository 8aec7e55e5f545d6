//! Range compares with no loop, for inputs of one length with a set of bytes at each position, as a
//! UUID or a date has.
//!
//! It uses only the vectors that every processor of the target has, so it inlines into the caller.

use crate::simd::{Baseline, Simd};

/// The tables of the fixed-length kernel. The input is cut into vectors of 16 bytes, of which the last
/// may overlap the one before. If it is shorter, its two ends make one vector: 8 bytes of each, or
/// 4 bytes of each, twice over.
pub struct FixedLength<'a> {
    /// The length of every accepted input. At least 4.
    pub length: usize,
    /// The most ranges at any position. A position with fewer repeats one.
    pub ranges: usize,
    /// For each vector and each range: its 16 first bytes, then its 16 last bytes minus the first.
    pub bounds: &'a [u8],
}

impl FixedLength<'_> {
    /// Whether `input` has the length, and each byte is in the set of its position.
    #[inline(always)]
    pub fn accepts(&self, input: &[u8]) -> bool {
        if input.len() != self.length {
            return false;
        }
        let (simd, bounds) = (Baseline, self.bounds.as_chunks::<32>().0);
        let mut strays = simd.splat(0);
        for index in 0..self.length.div_ceil(16) {
            let bytes = simd.load(&piece(input, index));
            let mut distance = simd.splat(u8::MAX);
            for range in &bounds[index * self.ranges..][..self.ranges] {
                distance = simd
                    .min(distance, simd.outside(bytes, simd.load(range), simd.load(&range[16..])));
            }
            strays = simd.or(strays, distance);
        }
        simd.equal_bits(strays, simd.splat(0)) == Baseline::FULL
    }
}

#[inline(always)]
fn piece(input: &[u8], index: usize) -> [u8; 16] {
    let width = match input.len() {
        16.. => return input[(16 * index).min(input.len() - 16)..].as_chunks().0[0],
        8.. => 8,
        _ => 4,
    };
    let mut bytes = [0; 16];
    for ends in bytes.chunks_exact_mut(2 * width) {
        ends[..width].copy_from_slice(&input[..width]);
        ends[width..].copy_from_slice(&input[input.len() - width..]);
    }
    bytes
}
