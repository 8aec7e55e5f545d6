//! Where runs end, worked out for a window of the input at a time.
//!
//! Most of a token is a run: bytes on which one state loops, such as the rest of a name. A loop
//! over them ends in a branch that is hard to predict, and a vector compare takes twenty cycles
//! that the next token must wait for. So vectors classify the input ahead of time, into a bitmap
//! for each of up to eight sets of bytes. The end of a run is then a load, a shift and a count.

use crate::simd::{self, Baseline, Lookup, Shuffle, Simd};

/// The bytes of input in a window.
const SPAN: usize = 512;
/// The most bytes that are classified at once. Each step divides `SPAN`.
const LONGEST_STEP: usize = 256;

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
    pub(super) const NOWHERE: Self = Window { base: 1 << (usize::BITS - 1), stops: [[0; _]; SETS] };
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
                simd::dispatch(Classify { bitmaps: &mut self.stops, stops, bytes: &bytes[at..] });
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
    /// `classify` gives the entries of `stops` for some of `N` vectors of input, and `bits` picks
    /// out of one vector the bytes that have the bit of a set.
    #[inline(always)]
    fn fill<S: Simd, const N: usize>(
        self,
        classify: impl Fn(&[u8]) -> [S::Vector; N],
        bits: impl Fn(S::Vector, u8) -> u64,
    ) {
        let (step, width) = (N * S::WIDTH, S::WIDTH / 8);
        let length = self.bytes.len().min(SPAN);
        for at in (0..length).step_by(step) {
            let mut padded;
            let entries = classify(match self.bytes.get(at..at + step) {
                Some(whole) => whole,
                None => {
                    padded = [0; LONGEST_STEP];
                    padded[..length - at].copy_from_slice(&self.bytes[at..]);
                    &padded[..step]
                }
            });
            for (set, bitmap) in self.bitmaps.iter_mut().enumerate() {
                let words = bitmap[at / 8..][..step / 8].chunks_exact_mut(width);
                for (word, entries) in words.zip(entries) {
                    word.copy_from_slice(&bits(entries, 1 << set).to_le_bytes()[..width]);
                }
            }
        }
        if length < SPAN {
            self.bitmaps.iter_mut().for_each(|bitmap| bitmap[length / 8] |= 1 << (length % 8));
        }
    }

    #[inline(always)]
    fn shuffle<S: Shuffle, const N: usize>(self, simd: S) {
        let stops = self.stops;
        self.fill::<S, N>(
            #[inline(always)]
            |bytes| {
                (0..N * S::WIDTH).step_by(64).for_each(|at| simd.prefetch(bytes, at + SPAN));
                let mut vectors = [simd.splat(0); N];
                for (index, vector) in vectors.iter_mut().enumerate() {
                    *vector = simd.load(&bytes[index * S::WIDTH..]);
                }
                simd.lookup(stops, vectors)
            },
            #[inline(always)]
            |entries, bit| simd.overlap_bits(entries, simd.splat(bit)),
        );
    }
}

impl simd::Kernel for Classify<'_> {
    type Output = ();

    #[inline(always)]
    fn vector<S: Shuffle>(self, simd: S) {
        match S::WIDTH {
            64 => self.shuffle::<S, 4>(simd),
            32 => self.shuffle::<S, 4>(simd),
            _ => self.shuffle::<S, 8>(simd),
        }
    }

    fn scalar(self) {
        let (simd, table) = (Baseline, self.stops.entries);
        self.fill::<Baseline, 8>(
            |bytes| {
                let entries: [u8; 128] = core::array::from_fn(|at| table[usize::from(bytes[at])]);
                core::array::from_fn(|index| simd.load(&entries[16 * index..]))
            },
            |entries, bit| simd.equal_bits(simd.and(entries, simd.splat(bit)), simd.splat(bit)),
        );
    }
}
