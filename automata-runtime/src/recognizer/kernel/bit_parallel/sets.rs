//! From a short input to the positions of a set of bytes in it.

use crate::simd::Shuffle;
use crate::simd::byte_set::high_nibble_bits;

/// An input that gives its positions as a `P`. Those past its end mean nothing, but hold no letter.
pub trait Sets<P> {
    /// Where it has `byte`.
    fn byte(&self, byte: u8) -> P;
    /// Where it has one of a set of ASCII bytes: for each low nibble, a bit for each high nibble.
    fn class(&self, nibbles: &[u8; 16]) -> P;
}

/// At most `SPAN` bytes, which is 64 or fewer, in vectors that may overlap.
pub(super) struct Vectors<S: Shuffle, const SPAN: usize> {
    simd: S,
    /// Each with its offset. Narrow vectors fill the array.
    pieces: [(S::Vector, usize); 4],
}

impl<S: Shuffle, const SPAN: usize> Vectors<S, SPAN> {
    const COUNT: usize = SPAN.div_ceil(S::WIDTH);

    /// With `IS_FULL`, `input` is known to fill a vector.
    #[inline(always)]
    pub(super) fn load<const IS_FULL: bool>(simd: S, input: &[u8]) -> Self {
        let mut pieces = [(simd.splat(0), 0); 4];
        for (index, piece) in pieces[..Self::COUNT].iter_mut().enumerate() {
            let offset = (index * S::WIDTH).min(input.len().saturating_sub(S::WIDTH));
            let rest = &input[offset..];
            *piece = (if IS_FULL { simd.load(rest) } else { simd.load_partial(rest) }, offset);
        }
        Vectors { simd, pieces }
    }

    #[inline(always)]
    pub(super) fn is_ascii(&self) -> bool {
        let mut any = self.simd.splat(0);
        for &(bytes, _) in &self.pieces[..Self::COUNT] {
            any = self.simd.or(any, bytes);
        }
        self.simd.top_bits(any) == 0
    }
}

impl<S: Shuffle, const SPAN: usize> Sets<u64> for Vectors<S, SPAN> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn byte(&self, byte: u8) -> u64 {
        let mut bits = 0;
        for &(bytes, offset) in &self.pieces[..Self::COUNT] {
            bits |= self.simd.equal_bits(bytes, self.simd.splat(byte)) << offset;
        }
        bits
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn class(&self, nibbles: &[u8; 16]) -> u64 {
        let (simd, mut bits) = (self.simd, 0);
        for &(bytes, offset) in &self.pieces[..Self::COUNT] {
            let rows = simd.shuffle(simd.repeat(nibbles), bytes);
            bits |= simd.overlap_bits(rows, high_nibble_bits(simd, bytes)) << offset;
        }
        bits
    }
}

/// An input of 64 to 127 bytes, as its first 64 and its last.
pub(super) struct Halves<S: Shuffle> {
    ends: [Vectors<S, 64>; 2],
    length: usize,
}

impl<S: Shuffle> Halves<S> {
    #[inline(always)]
    pub(super) fn load(simd: S, input: &[u8]) -> Self {
        let (first, last) = (&input[..64], &input[input.len() - 64..]);
        let ends = [Vectors::load::<true>(simd, first), Vectors::load::<true>(simd, last)];
        Halves { ends, length: input.len() }
    }

    #[inline(always)]
    pub(super) fn is_ascii(&self) -> bool {
        self.ends[0].is_ascii() && self.ends[1].is_ascii()
    }

    #[inline(always)]
    fn join(&self, first: u64, last: u64) -> u128 {
        u128::from(first) | u128::from(last >> 1 >> (127 - self.length)) << 64
    }
}

impl<S: Shuffle> Sets<u128> for Halves<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn byte(&self, byte: u8) -> u128 {
        self.join(self.ends[0].byte(byte), self.ends[1].byte(byte))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn class(&self, nibbles: &[u8; 16]) -> u128 {
        self.join(self.ends[0].class(nibbles), self.ends[1].class(nibbles))
    }
}
