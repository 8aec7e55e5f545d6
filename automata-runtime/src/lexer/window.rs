//! Where runs end, worked out for a window of the input at a time.
//!
//! Most of a token is a run: bytes on which one state loops, such as the rest of a name. A loop
//! over them ends in a branch that is hard to predict, and a vector compare takes twenty cycles
//! that the next token must wait for. So vectors classify the input ahead of time, into a bitmap
//! for each of up to eight sets of bytes. The end of a run is then a load, a shift and a count.

use crate::simd::{self, Baseline, Lookup, Shuffle, Simd};

/// The bytes of input in a window.
const SPAN: usize = 512;

/// A bit for each byte of the window, set where a run stops, then zeros so that any load is whole.
type Bitmap = [u8; SPAN / 8 + 8];

/// The bitmaps, `[Bitmap; SETS]` or `[Bitmap]`, of the input from `base` on.
#[derive(Clone, Copy, Debug)]
pub struct Window<Bitmaps: ?Sized = [Bitmap]> {
    base: usize,
    stops: Bitmaps,
}

pub(super) type SizedWindow<const SETS: usize> = Window<[Bitmap; SETS]>;

impl<const SETS: usize> SizedWindow<SETS> {
    /// No input is long enough to reach this window.
    #[inline(always)]
    pub(super) fn nowhere() -> Self {
        Window { base: 1 << (usize::BITS - 1), stops: [[0; _]; SETS] }
    }
}

impl Window {
    /// The end of the run of `set` that starts at `at`. Bit `set` of `stops[byte]` ends such a run.
    #[inline(always)]
    pub(super) fn run_end(
        &mut self,
        stops: &Lookup<'_>,
        set: usize,
        bytes: &[u8],
        at: usize,
    ) -> usize {
        match self.stops_from(set, at) {
            0 => self.far_run_end(stops, set, bytes, at),
            bits => at + bits.trailing_zeros() as usize,
        }
    }

    /// The bits of at least 57 bytes from `at` on. Outside the window they are zero.
    #[inline(always)]
    fn stops_from(&self, set: usize, at: usize) -> u64 {
        let offset = at.wrapping_sub(self.base);
        if offset >= SPAN {
            return 0;
        }
        let word = self.stops[set][offset / 8..].first_chunk().copied().unwrap_or_default();
        u64::from_le_bytes(word) >> (offset % 8)
    }

    #[cold]
    fn far_run_end(
        &mut self,
        stops: &Lookup<'_>,
        set: usize,
        bytes: &[u8],
        mut at: usize,
    ) -> usize {
        loop {
            if at.wrapping_sub(self.base) >= SPAN {
                self.base = at;
                let ahead = &bytes[at..];
                simd::dispatch(Classify { bitmaps: &mut self.stops, stops, bytes: ahead });
            }
            match self.stops_from(set, at) {
                0 => at = (at + 56).min(self.base + SPAN),
                bits => return at + bits.trailing_zeros() as usize,
            }
        }
    }
}

/// Fills the bitmaps from the start of `bytes`. The end of the input stops every run.
struct Classify<'a> {
    bitmaps: &'a mut [Bitmap],
    stops: &'a Lookup<'a>,
    bytes: &'a [u8],
}

impl Classify<'_> {
    /// Notes the `entries` of the bytes from `at` on.
    #[inline(always)]
    fn store<S: Simd, const N: usize>(&mut self, at: usize, entries: [S::Vector; N], simd: S) {
        let width = S::WIDTH / 8;
        for (set, bitmap) in self.bitmaps.iter_mut().enumerate() {
            let bit = simd.splat(1 << set);
            let words = bitmap[at / 8..][..N * width].chunks_exact_mut(width);
            for (word, entries) in words.zip(entries) {
                let bits = simd.equal_bits(simd.and(entries, bit), bit);
                word.copy_from_slice(&bits.to_le_bytes()[..width]);
            }
        }
    }

    #[inline(always)]
    fn mark_end(self) {
        let length = self.bytes.len();
        if length < SPAN {
            self.bitmaps.iter_mut().for_each(|bitmap| bitmap[length / 8] |= 1 << (length % 8));
        }
    }
}

impl simd::Kernel for Classify<'_> {
    type Output = ();

    /// Classifies `N` whole vectors at a time, and then what is left.
    #[inline(always)]
    fn vector<S: Shuffle>(mut self, simd: S) {
        const N: usize = 4;
        let (length, step) = (self.bytes.len().min(SPAN), N * S::WIDTH);
        let mut at = 0;
        while at + step <= length {
            let mut vectors = [simd.splat(0); N];
            for (index, vector) in vectors.iter_mut().enumerate() {
                *vector = simd.load(&self.bytes[at..at + step][index * S::WIDTH..]);
                simd.prefetch(self.bytes, at + index * S::WIDTH + SPAN);
            }
            self.store::<S, N>(at, simd.lookup(self.stops, vectors), simd);
            at += step;
        }
        while at < length {
            let vector = simd.load_partial(&self.bytes[at..length.min(at + S::WIDTH)]);
            self.store::<S, 1>(at, simd.lookup(self.stops, [vector]), simd);
            at += S::WIDTH;
        }
        self.mark_end();
    }

    fn scalar(mut self) {
        let (simd, table) = (Baseline, self.stops.entries);
        let (mut entries, length) = ([0; SPAN], self.bytes.len().min(SPAN));
        for (entry, &byte) in entries.iter_mut().zip(self.bytes) {
            *entry = table[usize::from(byte)];
        }
        for at in (0..length).step_by(64) {
            let vectors = core::array::from_fn(|index| simd.load(&entries[at + 16 * index..]));
            self.store::<Baseline, 4>(at, vectors, simd);
        }
        self.mark_end();
    }
}
