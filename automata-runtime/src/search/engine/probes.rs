//! Finds the positions where a few bytes, each at its own offset, all pass a test.

use core::ops::Range;

use super::block::{BLOCK, Block, low_bits};
use super::grams::Grams;
use crate::search::reader::Reader;
use crate::simd::{Baseline, Kernel, Shuffle, Simd, dispatch};

/// How a byte is tested. The numbers are the compiler's.
const COMPARE: u8 = 0;
const LOW_NIBBLE: u8 = 1;
const NIBBLES: u8 = 2;

/// Up to this many bytes, setting up the loop for long haystacks costs more than it saves.
const SHORT: usize = 3 * BLOCK;

#[derive(Clone, Copy, Debug)]
pub(super) struct Probes {
    test: u8,
    /// How many are tried on every position. The others only confirm what those have passed.
    first: usize,
    /// The greatest offset.
    reach: usize,
    offsets: &'static [u8],
    /// To compare: a row of the bits to ignore, and one of the value that a byte then has. Otherwise
    /// a row for each nibble, with a bit for each of eight buckets of literals. A position passes if
    /// one bucket passes every probe.
    rows: &'static [[[u8; 16]; 2]],
    /// The buckets of each byte, for processors that cannot shuffle.
    tables: &'static [[u8; 256]],
    /// What those processors use instead, if the literals are long enough.
    grams: Option<Grams>,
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
            grams: if reader.flag() { Some(Grams::read(reader)) } else { None },
        }
    }

    /// The first block from `at` on that has candidates, or one with none.
    #[inline(always)]
    pub(super) fn find(&self, haystack: &[u8], at: usize, block: &mut Block) {
        let scan = &mut Scan { probes: self, haystack, at, block };
        if self.test == COMPARE && haystack.len() <= at + SHORT {
            dispatch(CompareShort(scan));
        } else {
            self.find_in_long(scan);
        }
    }

    #[inline(never)]
    fn find_in_long(&self, scan: &mut Scan<'_>) {
        match (self.test, self.first, self.offsets.len()) {
            (COMPARE, 1, _) => dispatch(Compare::<1>(scan)),
            (COMPARE, 2, _) => dispatch(Compare::<2>(scan)),
            (COMPARE, ..) => dispatch(Compare::<3>(scan)),
            (LOW_NIBBLE, ..) => dispatch(LookUp::<4, LOW_NIBBLE>(scan)),
            (.., 1) => dispatch(LookUp::<1, NIBBLES>(scan)),
            (.., 2) => dispatch(LookUp::<2, NIBBLES>(scan)),
            (.., 3) => dispatch(LookUp::<3, NIBBLES>(scan)),
            _ => dispatch(LookUp::<4, NIBBLES>(scan)),
        }
    }
}

struct Compare<'s, 'a, const FIRST: usize>(&'s mut Scan<'a>);

impl<const FIRST: usize> Kernel for Compare<'_, '_, FIRST> {
    type Output = ();

    #[inline(always)]
    fn vector<S: Shuffle>(self, simd: S) {
        self.run(simd);
    }

    #[inline(never)]
    fn scalar(self) {
        self.run(Baseline);
    }
}

impl<const FIRST: usize> Compare<'_, '_, FIRST> {
    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let tests = self.0.comparisons(
            #[inline(always)]
            |row| simd.splat(row[0]),
        );
        self.0.vectors::<S, FIRST, 3>(
            simd,
            |_| unreachable!("the haystack is long"),
            #[inline(always)]
            |probe, bytes| simd.equal(simd.or(bytes, tests[probe][0]), tests[probe][1]),
        );
    }
}

/// Loads each block once, and applies the offsets to the masks.
struct CompareShort<'s, 'a>(&'s mut Scan<'a>);

impl Kernel for CompareShort<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn vector<S: Shuffle>(self, simd: S) {
        if S::WIDTH < BLOCK && self.0.haystack.len() < S::WIDTH {
            return self.in_rows();
        }
        let tests = self.0.comparisons(
            #[inline(always)]
            |row| simd.repeat(row),
        );
        self.run(
            simd,
            tests,
            #[inline(always)]
            |bytes| simd.load_partial(bytes),
        );
    }

    #[inline(never)]
    fn scalar(self) {
        self.in_rows();
    }
}

impl CompareShort<'_, '_> {
    #[inline(always)]
    fn in_rows(self) {
        let tests = self.0.comparisons(
            #[inline(always)]
            |row| Baseline.load(row),
        );
        self.run(
            Baseline,
            tests,
            #[inline(always)]
            |bytes| Baseline.load(&padded(bytes)),
        );
    }

    #[inline(always)]
    fn run<S: Simd>(
        self,
        simd: S,
        tests: [[S::Vector; 2]; 3],
        load_partial: impl Fn(&[u8]) -> S::Vector,
    ) {
        let Scan { probes, haystack, mut at, .. } = *self.0;
        let (offsets, positions) =
            (&probes.offsets[..3], haystack.len().saturating_sub(probes.reach));
        while at < positions {
            // The last block reaches back over old positions, so that its vectors are whole.
            let start =
                if S::WIDTH < BLOCK { at.min(haystack.len().saturating_sub(S::WIDTH)) } else { at };
            let bytes = &haystack[start..haystack.len().min(start + BLOCK)];
            let mut masks = [0; 3];

            match bytes.len().checked_sub(S::WIDTH) {
                Some(last) if S::WIDTH < BLOCK => {
                    for index in 0..BLOCK / S::WIDTH {
                        let from = last.min(index * S::WIDTH);
                        compare(simd, &tests, simd.load(&bytes[from..]), from, &mut masks);
                    }
                }
                _ => compare(simd, &tests, load_partial(bytes), 0, &mut masks),
            }
            let length = bytes.len() - probes.reach - (at - start);
            let passes = masks
                .iter()
                .zip(offsets)
                .fold(u64::MAX, |all, (mask, offset)| all & mask >> offset);
            match passes >> (at - start) & low_bits(length) {
                0 => at += length,
                bits => return self.0.block.set(at, length, bits),
            }
        }
        self.0.block.set(0, 0, 0);
    }
}

/// Adds to each mask, from bit `from` on, which of `bytes` pass its test.
#[inline(always)]
fn compare<S: Simd>(
    simd: S,
    tests: &[[S::Vector; 2]; 3],
    bytes: S::Vector,
    from: usize,
    masks: &mut [u64; 3],
) {
    for (mask, &[ignored, value]) in masks.iter_mut().zip(tests) {
        *mask |= simd.equal_bits(simd.or(bytes, ignored), value) << from;
    }
}

/// Up to 16 bytes and then zeros. Two loads that overlap are faster than a call to `memcpy`.
#[inline(always)]
fn padded(bytes: &[u8]) -> [u8; 16] {
    #[inline(always)]
    fn ends<const N: usize>(bytes: &[u8]) -> Option<u128> {
        let number = |chunk: &[u8; N]| {
            let mut wide = [0; 16];
            wide[..N].copy_from_slice(chunk);
            u128::from_le_bytes(wide)
        };
        Some(number(bytes.first_chunk()?) | number(bytes.last_chunk()?) << (8 * (bytes.len() - N)))
    }
    let number = ends::<8>(bytes).or_else(|| ends::<4>(bytes));
    number
        .unwrap_or_else(|| bytes.iter().rfold(0, |number, &byte| number << 8 | u128::from(byte)))
        .to_le_bytes()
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
        if let Some(grams) = &self.0.probes.grams {
            return grams.find(self.0.haystack, self.0.at, self.0.block);
        }
        let (views, tables) = (self.0.views::<PROBES>(), &self.0.probes.tables[..PROBES]);
        let buckets = |at: usize, probes: Range<usize>| {
            probes.fold(0xFF, |all, probe| all & tables[probe][usize::from(views[probe][at])])
        };
        let found = (self.0.at..views[0].len())
            .find(|&at| buckets(at, 0..PROBES.min(2)) != 0 && buckets(at, 0..PROBES) != 0);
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
    /// The two rows of each comparison, as vectors.
    #[inline(always)]
    fn comparisons<V>(&self, load: impl Fn(&[u8; 16]) -> V) -> [[V; 2]; 3] {
        let [[a, b], [c, d], [e, f]] = self.probes.rows.first_chunk().expect("there are three");
        [[load(a), load(b)], [load(c), load(d)], [load(e), load(f)]]
    }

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
