//! Finds the positions where a few bytes, each at its own offset, all pass a test.

use core::ops::Range;

use super::block::{BLOCK, Block, low_bits};
use crate::search::reader::Reader;
use crate::simd::{Baseline, Kernel, Shuffle, Simd, dispatch};

/// How a byte is tested. The numbers are the compiler's.
const COMPARE: u8 = 0;
const LOW_NIBBLE: u8 = 1;
const NIBBLES: u8 = 2;

#[derive(Clone, Copy, Debug)]
pub(super) struct Probes {
    test: u8,
    /// How many are tried on every position. The others only confirm what those have passed.
    first: usize,
    /// The greatest offset.
    reach: usize,
    offsets: &'static [u8],
    /// To compare: the bits to ignore, and the value that a byte then has. Otherwise a row for each
    /// nibble, with a bit for each of eight buckets of literals. A position passes if one bucket
    /// passes every probe.
    rows: &'static [[[u8; 16]; 2]],
    /// The buckets of each byte, for processors that cannot shuffle.
    tables: &'static [[u8; 256]],
}

impl Probes {
    pub(super) const fn read(reader: &mut Reader) -> Self {
        Probes {
            test: reader.array::<1>()[0],
            first: reader.number(),
            reach: reader.number(),
            offsets: reader.bytes(),
            rows: reader.records().as_chunks().0,
            tables: reader.records(),
        }
    }

    /// The first block from `at` on that has candidates, or one with none.
    #[inline(never)]
    pub(super) fn find(&self, haystack: &[u8], at: usize, block: &mut Block) {
        let scan = &mut Scan { probes: self, haystack, at, block };
        match (self.test, self.first, self.offsets.len()) {
            (COMPARE, _, 1) => dispatch(Compare::<1, 1>(scan)),
            (COMPARE, ..=2, _) => dispatch(Compare::<2, 3>(scan)),
            (COMPARE, ..) => dispatch(Compare::<3, 3>(scan)),
            (LOW_NIBBLE, ..) => dispatch(LookUp::<4, LOW_NIBBLE>(scan)),
            (.., 2) => dispatch(LookUp::<2, NIBBLES>(scan)),
            (.., 3) => dispatch(LookUp::<3, NIBBLES>(scan)),
            _ => dispatch(LookUp::<4, NIBBLES>(scan)),
        }
    }
}

struct Compare<'s, 'a, const FIRST: usize, const PROBES: usize>(&'s mut Scan<'a>);

impl<const FIRST: usize, const PROBES: usize> Kernel for Compare<'_, '_, FIRST, PROBES> {
    type Output = ();

    #[inline(always)]
    fn vector<S: Shuffle>(self, simd: S) {
        self.run(
            simd,
            #[inline(always)]
            |bytes| simd.load_partial(bytes),
        );
    }

    #[inline(never)]
    fn scalar(self) {
        self.run(Baseline, |bytes| {
            let mut padded = [0; Baseline::WIDTH];
            padded[..bytes.len()].copy_from_slice(bytes);
            Baseline.load(&padded)
        });
    }
}

impl<const FIRST: usize, const PROBES: usize> Compare<'_, '_, FIRST, PROBES> {
    #[inline(always)]
    fn run<S: Simd>(self, simd: S, load_partial: impl Fn(&[u8]) -> S::Vector) {
        let rows = &self.0.probes.rows[..PROBES];
        let mut tests = [[simd.splat(0); 2]; PROBES];
        for (test, [row, _]) in tests.iter_mut().zip(rows) {
            *test = [simd.splat(row[0]), simd.splat(row[1])];
        }
        let Scan { probes, haystack, at, .. } = *self.0;
        if haystack.len().saturating_sub(at) > BLOCK {
            return self.0.vectors::<S, FIRST, PROBES>(
                simd,
                load_partial,
                #[inline(always)]
                |probe, bytes| simd.equal(simd.or(bytes, tests[probe][0]), tests[probe][1]),
            );
        }
        // A short haystack is loaded once, and the offsets are applied to the masks.
        let (rest, mut masks) = (haystack.get(at..).unwrap_or_default(), [0; PROBES]);
        for (index, chunk) in rest.chunks(S::WIDTH).enumerate() {
            let bytes = load_partial(chunk);
            for (mask, &[ignored, value]) in masks.iter_mut().zip(&tests) {
                *mask |= simd.equal_bits(simd.or(bytes, ignored), value) << (index * S::WIDTH);
            }
        }
        let positions = rest.len().saturating_sub(probes.reach);
        let all = if positions == 0 { 0 } else { low_bits(positions) };
        let shifted =
            masks.iter().zip(&probes.offsets[..PROBES]).map(|(mask, offset)| mask >> offset);
        self.0.block.set(at, BLOCK, shifted.fold(all, |all, mask| all & mask));
    }
}

struct LookUp<'s, 'a, const PROBES: usize, const TEST: u8>(&'s mut Scan<'a>);

impl<const PROBES: usize, const TEST: u8> Kernel for LookUp<'_, '_, PROBES, TEST> {
    type Output = ();

    #[inline(always)]
    fn vector<S: Shuffle>(self, simd: S) {
        let mut rows = [[simd.splat(0); 2]; PROBES];
        for (vectors, [low, high]) in rows.iter_mut().zip(&self.0.probes.rows[..PROBES]) {
            *vectors = [simd.repeat(low), simd.repeat(high)];
        }
        self.0.vectors::<S, PROBES, PROBES>(
            simd,
            #[inline(always)]
            |bytes| simd.load_partial(bytes),
            #[inline(always)]
            |probe, bytes| {
                let low = simd.shuffle(rows[probe][0], simd.and(bytes, simd.splat(15)));
                match TEST {
                    NIBBLES => {
                        simd.and(low, simd.shuffle(rows[probe][1], simd.high_nibbles(bytes)))
                    }
                    _ => low,
                }
            },
        );
    }

    #[inline(never)]
    fn scalar(self) {
        let (views, tables) = (self.0.views::<PROBES>(), &self.0.probes.tables[..PROBES]);
        let buckets = |at: usize, probes: Range<usize>| {
            probes.fold(0xFF, |all, probe| all & tables[probe][usize::from(views[probe][at])])
        };
        let found = (self.0.at..views[0].len())
            .find(|&at| buckets(at, 0..2) != 0 && buckets(at, 0..PROBES) != 0);
        self.0.block.set(found.unwrap_or(0), 1, found.is_some().into());
    }
}

struct Scan<'a> {
    probes: &'a Probes,
    haystack: &'a [u8],
    at: usize,
    block: &'a mut Block,
}

impl<'a> Scan<'a> {
    /// For each probe, the byte that it tests at each position.
    #[inline(always)]
    fn views<const PROBES: usize>(&self) -> [&'a [u8]; PROBES] {
        let offsets = &self.probes.offsets[..PROBES];
        let positions = self.haystack.len().saturating_sub(self.probes.reach);
        let mut views = [&self.haystack[..positions]; PROBES];
        for (view, &offset) in views.iter_mut().zip(offsets) {
            *view = &self.haystack[self.haystack.len().min(offset.into())..][..positions];
        }
        views
    }

    /// A position passes if what `test` gives for each probe has a bit in common.
    #[inline(always)]
    fn vectors<S: Simd, const FIRST: usize, const PROBES: usize>(
        &mut self,
        simd: S,
        load_partial: impl Fn(&[u8]) -> S::Vector,
        test: impl Fn(usize, S::Vector) -> S::Vector,
    ) {
        let (views, mut at) = (self.views::<PROBES>(), self.at);
        let positions = views[0].len();
        let mut stride = (BLOCK - (views[0].as_ptr().addr() + at) % BLOCK) + BLOCK;
        while positions.saturating_sub(at) >= 2 * BLOCK {
            let mut passes = [simd.splat(0xFF); 2 * BLOCK / 16];
            let passes = &mut passes[..2 * BLOCK / S::WIDTH];
            if narrow(simd, passes, &views, at, 0..FIRST, &test)
                && (FIRST == PROBES || narrow(simd, passes, &views, at, FIRST..PROBES, &test))
            {
                let mut bits = 0;
                for (index, &pass) in passes.iter().enumerate() {
                    bits |= u128::from(nonzero(simd, pass)) << (index * S::WIDTH);
                }
                let first = (bits.trailing_zeros() as usize).min(BLOCK);
                return self.block.set(at + first, BLOCK, (bits >> first) as u64);
            }
            // The first stride is short, so that one probe's loads never straddle a cache line.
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
                bits => return self.block.set(at, length, bits),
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
            let bytes = &views[probe][at..][..2 * BLOCK][index * S::WIDTH..];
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
