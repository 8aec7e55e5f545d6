//! Several vectors at once, and the buffers that kernels keep them in.

use crate::simd::Shuffle;

/// Aligned, so that no vector straddles two cache lines.
#[repr(align(64))]
pub(super) struct Aligned<const N: usize>(pub(super) [u8; N]);

#[inline(always)]
pub(super) fn load<S: Shuffle, const N: usize>(simd: S, bytes: &[u8]) -> [S::Vector; N] {
    let bytes = &bytes[..N * S::WIDTH];
    let mut vectors = [simd.splat(0); N];
    for (index, vector) in vectors.iter_mut().enumerate() {
        *vector = simd.load(&bytes[index * S::WIDTH..]);
    }
    vectors
}

#[inline(always)]
pub(super) fn store<S: Shuffle, const N: usize>(
    simd: S,
    vectors: [S::Vector; N],
    bytes: &mut [u8],
) {
    let bytes = &mut bytes[..N * S::WIDTH];
    for (index, vector) in vectors.into_iter().enumerate() {
        simd.store(vector, &mut bytes[index * S::WIDTH..]);
    }
}

/// A bit for each of up to 64 bytes: whether it is `min` or more.
#[inline(always)]
pub(super) fn at_least<S: Shuffle, const N: usize>(
    simd: S,
    mut vectors: [S::Vector; N],
    min: u8,
) -> u64 {
    for vector in &mut vectors {
        *vector = simd.equal(simd.min(*vector, simd.splat(min)), simd.splat(min));
    }
    top_bits(simd, vectors)
}

/// The top bit of each of up to 64 bytes.
#[inline(always)]
pub(super) fn top_bits<S: Shuffle, const N: usize>(simd: S, vectors: [S::Vector; N]) -> u64 {
    let mut bits = 0;
    for (number, &vector) in vectors.iter().enumerate() {
        bits |= simd.top_bits(vector) << (number * S::WIDTH);
    }
    bits
}
