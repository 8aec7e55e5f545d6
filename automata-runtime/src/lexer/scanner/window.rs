//! Where runs end, worked out for a window of the input at a time.
//!
//! Most of a token is a run: bytes on which one state loops, such as the rest of a name. A loop
//! over them ends in a branch that is hard to predict, and a vector compare takes twenty cycles
//! that the next token must wait for. So vectors classify the input ahead of time, into a bitmap
//! for each of up to eight sets of bytes. The end of a run is then a load, a shift and a count.
//! With no vectors at all the bitmaps cost more than they save, and the loop is used.

use crate::simd::{self, Baseline, HAS_VECTORS, Lookup, Shuffle, Simd};

/// The bytes of input in a window.
const SPAN: usize = 512;

/// A bit for each byte of the window, set where a run stops, then zeros so that any load is whole.
/// With no vector code a window is empty, and the plain loop is inlined.
type Bitmap = [u8; if HAS_VECTORS { SPAN / 8 + 8 } else { 0 }];

/// The bitmaps, `[Bitmap; SETS]` or `[Bitmap]`, of the input from `base` on.
#[derive(Clone, Copy, Debug)]
pub struct Window<Bitmaps: ?Sized = [Bitmap]> {
    base: usize,
    stops: Bitmaps,
}

pub(crate) type SizedWindow<const SETS: usize> = Window<[Bitmap; SETS]>;

impl<const SETS: usize> SizedWindow<SETS> {
    /// No input is long enough to reach this window.
    #[inline(always)]
    pub(crate) fn nowhere() -> Self {
        Window { base: 1 << (usize::BITS - 1), stops: [[0; _]; SETS] }
    }
}

impl Window {
    /// The end of the run of `set` that starts at `at`.
    #[inline(always)]
    pub(crate) fn run_end(
        &mut self,
        stops: &Lookup<'_>,
        set: usize,
        bytes: &[u8],
        at: usize,
    ) -> usize {
        if !HAS_VECTORS {
            return run_end_by_loop(stops, set, bytes, at);
        }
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
                let ahead = &bytes[at..];
                simd::dispatch(&mut Classify { bitmaps: &mut self.stops, stops, bytes: ahead });
                self.base = at;
            }
            match self.stops_from(set, at) {
                0 => at = (at + 56).min(self.base + SPAN),
                bits => return at + bits.trailing_zeros() as usize,
            }
        }
    }
}

/// Whether `byte` ends a run of `set`. The sets have the bits of an entry from the top down.
#[inline(always)]
pub(crate) fn is_stop(stops: &Lookup<'_>, set: usize, byte: u8) -> bool {
    stops.entries[usize::from(byte)] & (0x80 >> set) != 0
}

/// Checks the bounds once for each eight bytes.
#[inline(always)]
fn run_end_by_loop(stops: &Lookup<'_>, set: usize, bytes: &[u8], mut at: usize) -> usize {
    let is_stop = |&byte: &u8| is_stop(stops, set, byte);
    while let Some(chunk) = bytes.get(at..at + 8) {
        if let Some(length) = chunk.iter().position(is_stop) {
            return at + length;
        }
        at += 8;
    }
    bytes[at..].iter().position(is_stop).map_or(bytes.len(), |length| at + length)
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
    fn store<S: Simd, const N: usize>(&mut self, at: usize, mut entries: [S::Vector; N], simd: S) {
        let width = S::WIDTH / 8;
        for bitmap in &mut *self.bitmaps {
            let words = bitmap[at / 8..][..N * width].chunks_exact_mut(width);
            for (word, entries) in words.zip(&mut entries) {
                word.copy_from_slice(&simd.top_bits(*entries).to_le_bytes()[..width]);
                *entries = simd.add(*entries, *entries);
            }
        }
    }

    #[inline(always)]
    fn mark_end(&mut self) {
        let length = self.bytes.len();
        if length < SPAN {
            self.bitmaps.iter_mut().for_each(|bitmap| bitmap[length / 8] |= 1 << (length % 8));
        }
    }
}

impl simd::Routine for &mut Classify<'_> {
    type Output = ();

    /// Classifies `N` whole vectors at a time, and then what is left.
    #[inline(always)]
    fn vector<S: Shuffle>(self, simd: S) {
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

    fn scalar(self) {
        let mut entries = [0; SPAN];
        for (entry, &byte) in entries.iter_mut().zip(self.bytes) {
            *entry = self.stops.entries[usize::from(byte)];
        }
        for at in (0..self.bytes.len().min(SPAN)).step_by(64) {
            let vectors = core::array::from_fn(|index| Baseline.load(&entries[at + 16 * index..]));
            self.store::<_, 4>(at, vectors, Baseline);
        }
        self.mark_end();
    }
}
