//! The loop over a haystack that every kind of probe shares.

use core::ops::Range;

use automata_format::search::prefilter::{MAX_PROBES, Prefilter};

use crate::search::block::{BLOCK, Block, low_bits};
use crate::search::costs::PREFETCH_BYTES;
use crate::simd::Simd;

pub(super) type Loop = fn(&mut ProbeLoop<'_>);

/// Names a [`Loop`] for each kernel. A generic function or a closure in a program's `static` would be
/// compiled again in the user's crate.
macro_rules! loops {
    ($($name:ident = $kernel:expr;)*) => {$(
        fn $name(search: &mut ProbeLoop<'_>) {
            dispatch($kernel(search));
        }
    )*};
}

pub(super) use loops;

/// A search for the first block from `at` on that has candidates.
pub(super) struct ProbeLoop<'a> {
    pub(super) record: Prefilter<'a>,
    pub(super) haystack: &'a [u8],
    pub(super) at: usize,
    pub(super) block: &'a mut Block,
}

impl<'a> ProbeLoop<'a> {
    /// The two rows of each probe.
    #[inline(always)]
    pub(super) fn rows(&self) -> &'a [[[u8; 16]; 2]; MAX_PROBES] {
        self.record.rows().as_chunks().0.as_chunks().0.first_chunk().expect("the sizes agree")
    }

    /// For each probe, the byte that it tests at each position.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn views<const PROBES: usize>(&self) -> [&'a [u8]; PROBES] {
        let offsets = &self.record.offsets()[..PROBES];
        let positions = self.haystack.len().saturating_sub(self.record.reach().into());
        let mut views = [&self.haystack[..positions]; PROBES];
        for (view, &offset) in views.iter_mut().zip(offsets) {
            *view = &self.haystack[self.haystack.len().min(offset.into())..][..positions];
        }
        views
    }

    /// A position passes if what `test` gives for each probe has a bit in common.
    #[inline(always)]
    pub(super) fn vectors<S: Simd, const FIRST: usize, const PROBES: usize>(
        &mut self,
        simd: S,
        load_partial: impl Fn(&[u8]) -> S::Vector,
        prefetch: impl Fn(&[u8], usize),
        test: impl Fn(usize, S::Vector) -> S::Vector,
    ) {
        let (views, mut at) = (self.views::<PROBES>(), self.at);
        let positions = views[0].len();
        // The first stride is short, so that one probe's loads never straddle a cache line.
        let mut stride = 2 * BLOCK - (views[0].as_ptr().addr() + at) % BLOCK;
        let starts = positions.saturating_sub(2 * BLOCK - 1);
        while at < starts {
            prefetch(views[0], at + PREFETCH_BYTES);
            prefetch(views[0], at + PREFETCH_BYTES + BLOCK);
            let mut passes = [simd.splat(0xFF); 2 * BLOCK / 16];
            let passes = &mut passes[..2 * BLOCK / S::WIDTH];
            if narrow(simd, passes, &views, at, 0..FIRST, &test)
                && (FIRST == PROBES || narrow(simd, passes, &views, at, FIRST..PROBES, &test))
            {
                let mut bits = 0;
                for (index, &pass) in passes.iter().enumerate() {
                    bits |= u128::from(nonzero(simd, pass)) << (index * S::WIDTH);
                }
                return self.block.set(at, 2 * BLOCK, bits);
            }
            at += core::mem::replace(&mut stride, 2 * BLOCK);
        }
        while at < positions {
            let (length, mut pass) = ((positions - at).min(S::WIDTH), simd.splat(0xFF));
            // A whole vector that reaches back over old positions is cheaper than a partial one.
            let from = (at + length).saturating_sub(S::WIDTH);
            for (probe, view) in views.iter().enumerate() {
                let bytes = if positions < S::WIDTH {
                    load_partial(view)
                } else {
                    simd.load(&view[from..])
                };
                pass = simd.and(pass, test(probe, bytes));
            }
            match nonzero(simd, pass) >> (at - from) & low_bits(length) {
                0 => at += length,
                bits => return self.block.set(at, length, bits.into()),
            }
        }
        self.block.set(0, 0, 0);
    }
}

/// Applies some `probes` to the two blocks at `at`, and says whether any position is left.
#[inline(always)]
fn narrow<S: Simd>(
    simd: S,
    passes: &mut [S::Vector],
    views: &[&[u8]],
    at: usize,
    probes: Range<usize>,
    test: &impl Fn(usize, S::Vector) -> S::Vector,
) -> bool {
    let mut any = simd.splat(0);
    for (index, pass) in passes.iter_mut().enumerate() {
        for probe in probes.clone() {
            let bytes = &views[probe][at..at + 2 * BLOCK][index * S::WIDTH..];
            *pass = simd.and(*pass, test(probe, simd.load(bytes)));
        }
        any = simd.or(any, *pass);
    }
    nonzero(simd, any) != 0
}

#[inline(always)]
fn nonzero<S: Simd>(simd: S, vector: S::Vector) -> u64 {
    simd.equal_bits(vector, simd.splat(0)) ^ S::FULL
}
