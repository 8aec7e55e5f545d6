//! Skips, a block at a time, the parts of a haystack where no match can start.
//!
//! Every match contains some *factor*: a literal, one of several, or a few narrow classes in a row.
//! Two or three *probes* test its rarest bytes at their offsets. From a position that passes, a
//! short walk back over the *lead*, what may precede the factor, gives the earliest possible start.

use super::block::{BLOCK, Block, ByteSet, gather, low_bits};
use crate::search::reader::{Reader, number};
use crate::simd::{Baseline, Kernel, Shuffle, Simd, dispatch};

#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Prefilter {
    /// Whether a probe is two rows of nibbles, with a bit for each of eight buckets of literals.
    /// Otherwise it is bits to ignore, and the value that a byte then has.
    has_buckets: bool,
    /// Increasing, and less than a block.
    offsets: &'static [u8],
    probes: &'static [[u8; 32]],
    /// The fewest bytes before the factor.
    least_lead: usize,
    /// The parts of the lead, last first: a set of bytes, and the most of them.
    lead: &'static [[u8; 36]],
}

impl Prefilter {
    pub(in crate::search) const fn read(reader: &mut Reader) -> Self {
        Prefilter {
            has_buckets: reader.flag(),
            offsets: reader.bytes(),
            probes: reader.records(),
            least_lead: reader.number(),
            lead: reader.records(),
        }
    }

    /// The first and the last of the next positions, from `at` on, where a match may start.
    #[inline(always)]
    pub(in crate::search) fn window(
        &self,
        block: &mut Block,
        haystack: &[u8],
        at: usize,
    ) -> Option<(usize, usize)> {
        let factor = match block.candidate(at.saturating_add(self.least_lead)) {
            Ok(factor) => factor,
            Err(from) => {
                let (start, candidates) = self.next_block(haystack, from);
                *block = Block { start, end: start + BLOCK, candidates, ..*block };
                block.candidate(start).ok()?
            }
        };
        let mut first = factor;
        for part in self.lead {
            let (set, most) = part.split_first_chunk()?;
            let floor = first.saturating_sub(number(*most.first_chunk()?)).max(at);
            while first > floor && ByteSet(set).contains(haystack[first - 1]) {
                first -= 1;
            }
        }
        Some((first, factor - self.least_lead))
    }

    /// The start of the first block from `at` on that has candidates, and a bit for each.
    fn next_block(&self, haystack: &[u8], at: usize) -> (usize, u64) {
        let prefilter = self;
        match (self.has_buckets, self.offsets.len()) {
            (false, 2) => dispatch(Scan::<2, false> { prefilter, haystack, at }),
            (false, _) => dispatch(Scan::<3, false> { prefilter, haystack, at }),
            (true, 2) => dispatch(Scan::<2, true> { prefilter, haystack, at }),
            (true, _) => dispatch(Scan::<3, true> { prefilter, haystack, at }),
        }
    }
}

struct Scan<'a, const PROBES: usize, const BUCKETS: bool> {
    prefilter: &'a Prefilter,
    haystack: &'a [u8],
    at: usize,
}

impl<const PROBES: usize, const BUCKETS: bool> Kernel for Scan<'_, PROBES, BUCKETS> {
    type Output = (usize, u64);

    #[inline(always)]
    fn vector<S: Shuffle>(self, simd: S) -> (usize, u64) {
        if !BUCKETS {
            return self.compare(simd);
        }
        let mut rows = [[simd.splat(0); 2]; PROBES];
        for (rows, probe) in rows.iter_mut().zip(&self.prefilter.probes[..PROBES]) {
            let halves = probe.as_chunks().0;
            *rows = [simd.repeat(&halves[0]), simd.repeat(&halves[1])];
        }
        self.blocks(
            #[inline(always)]
            |views| {
                !gather::<S>(
                    #[inline(always)]
                    |offset| {
                        let mut buckets = simd.splat(0xFF);
                        for (view, &[low, high]) in views.iter().zip(&rows) {
                            let bytes = simd.load(&view[offset..]);
                            let low = simd.shuffle(low, simd.and(bytes, simd.splat(15)));
                            let high = simd.shuffle(high, simd.high_nibbles(bytes));
                            buckets = simd.and(buckets, simd.and(low, high));
                        }
                        simd.equal_bits(buckets, simd.splat(0))
                    },
                )
            },
        )
    }

    fn scalar(self) -> (usize, u64) {
        if !BUCKETS {
            return self.compare(Baseline);
        }
        let probes = &self.prefilter.probes[..PROBES];
        self.blocks(|views| {
            let passes = |index: usize| {
                let buckets = views.iter().zip(probes).map(|(view, rows)| {
                    rows[usize::from(view[index] & 15)] & rows[16 + usize::from(view[index] >> 4)]
                });
                buckets.fold(0xFF, |all, buckets| all & buckets) != 0
            };
            (0..BLOCK).filter(|&index| passes(index)).fold(0, |bits, index| bits | 1 << index)
        })
    }
}

impl<const PROBES: usize, const BUCKETS: bool> Scan<'_, PROBES, BUCKETS> {
    #[inline(always)]
    fn compare<S: Simd>(&self, simd: S) -> (usize, u64) {
        let mut tests = [[simd.splat(0); 2]; PROBES];
        for (test, probe) in tests.iter_mut().zip(&self.prefilter.probes[..PROBES]) {
            *test = [simd.splat(probe[0]), simd.splat(probe[1])];
        }
        self.blocks(
            #[inline(always)]
            |views| {
                gather::<S>(
                    #[inline(always)]
                    |offset| {
                        let mut difference = simd.splat(0);
                        for (view, &[ignored, value]) in views.iter().zip(&tests) {
                            let bytes = simd.or(simd.load(&view[offset..]), ignored);
                            difference = simd.or(difference, simd.sub(bytes, value));
                        }
                        simd.equal_bits(difference, simd.splat(0))
                    },
                )
            },
        )
    }

    /// Calls `test` with a block of the haystack at each probe's offset, until it gives some bits.
    #[inline(always)]
    fn blocks(&self, test: impl Fn([&[u8; BLOCK]; PROBES]) -> u64) -> (usize, u64) {
        let offsets: [usize; PROBES] =
            core::array::from_fn(|probe| usize::from(self.prefilter.offsets[probe]) % BLOCK);
        let reach = offsets[PROBES - 1];
        let (haystack, mut at) = (self.haystack, self.at);
        while let Some(bytes) = haystack.get(at..).and_then(<[u8]>::first_chunk) {
            match test(views(bytes, offsets)) {
                0 => at += BLOCK,
                bits => return (at, bits),
            }
        }
        while at < haystack.len().saturating_sub(reach) {
            let (rest, mut padded) = (&haystack[at..], [0; 2 * BLOCK]);
            padded[..rest.len()].copy_from_slice(rest);
            match test(views(&padded, offsets)) & low_bits(BLOCK.min(rest.len() - reach)) {
                0 => at += BLOCK,
                bits => return (at, bits),
            }
        }
        (0, 0)
    }
}

#[inline(always)]
fn views<const N: usize>(bytes: &[u8; 2 * BLOCK], offsets: [usize; N]) -> [&[u8; BLOCK]; N] {
    core::array::from_fn(|probe| &bytes[offsets[probe] % BLOCK..].as_chunks().0[0])
}
