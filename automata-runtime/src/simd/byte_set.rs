//! Testing a vector of bytes against any set of them, by shuffles on their nibbles.

use super::Shuffle;

/// A set of bytes, laid out for shuffles: a row for ASCII and a row for the rest. The low nibble
/// picks an entry, and the high nibble a bit of it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ByteSet<'a>(pub(crate) &'a [u8; 32]);

impl ByteSet<'_> {
    #[inline(always)]
    pub(crate) const fn contains(self, byte: u8) -> bool {
        self.0[(byte >> 7 << 4 | byte & 15) as usize] >> (byte >> 4 & 7) & 1 == 1
    }

    /// A bit for each of `bytes` that is in the set.
    #[inline(always)]
    pub(crate) fn members<S: Shuffle>(self, simd: S, bytes: S::Vector) -> u64 {
        let rows = self.0.as_chunks().0;
        let ascii = simd.shuffle(simd.repeat(&rows[0]), bytes);
        let others = simd.shuffle(simd.repeat(&rows[1]), simd.add(bytes, simd.splat(0x80)));
        simd.overlap_bits(simd.or(ascii, others), high_nibble_bits(simd, bytes))
    }
}

/// For each of `bytes`, the bit that its high nibble picks in an entry of a row.
#[inline(always)]
pub(crate) fn high_nibble_bits<S: Shuffle>(simd: S, bytes: S::Vector) -> S::Vector {
    const POWERS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];
    simd.shuffle(simd.repeat(&POWERS), simd.high_nibbles(bytes))
}
