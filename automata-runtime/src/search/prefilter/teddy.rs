//! Teddy: probes that look a byte's nibbles up with shuffles, for eight buckets of literals at once.
//! The algorithm is from Hyperscan, and the aho-corasick crate describes it. Here the probes may be at
//! any offsets, and not only the first few.

use core::ops::Range;

use automata_format::search::prefilter::test::{LOW_NIBBLE, NIBBLES};

use super::probe_loop::{Loop, ProbeLoop, loops};
use super::qgrams;
use crate::simd::short::load_short;
use crate::simd::{Baseline, HAS_VECTORS, Routine, Shuffle, Simd, dispatch};

/// The loop for this many `probes` with this `test`.
pub(super) const fn choose(test: u8, probes: u8) -> Loop {
    loops! {
        low_nibbles = Teddy::<4, LOW_NIBBLE>;
        one = Teddy::<1, NIBBLES>;
        two = Teddy::<2, NIBBLES>;
        three = Teddy::<3, NIBBLES>;
        four = Teddy::<4, NIBBLES>;
    }
    match (test, probes) {
        (LOW_NIBBLE, _) => low_nibbles,
        (_, 1) => one,
        (_, 2) => two,
        (_, 3) => three,
        _ => four,
    }
}

struct Teddy<'s, 'a, const PROBES: usize, const TEST: u8>(&'s mut ProbeLoop<'a>);

impl<const PROBES: usize, const TEST: u8> Routine for Teddy<'_, '_, PROBES, TEST> {
    type Output = ();

    #[inline(always)]
    fn vector<S: Shuffle>(self, simd: S) {
        let mut rows = [[simd.splat(0); 2]; PROBES];
        for (vectors, [low, high]) in rows.iter_mut().zip(self.0.rows()) {
            *vectors = [simd.repeat(low), simd.repeat(high)];
        }
        self.0.vectors::<S, PROBES, PROBES>(
            simd,
            #[inline(always)]
            |bytes| simd.load_partial(bytes),
            |_, _| {},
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
        let record = self.0.record;
        if HAS_VECTORS
            && PROBES == 1
            && let Some(&ranges) = record.ranges().as_chunks().0.first_chunk()
        {
            return by_ranges(ranges, self.0);
        } else if !record.qgrams().is_empty() {
            return qgrams::find(self.0);
        }
        let (views, rows) = (self.0.views::<PROBES>(), self.0.rows());
        let buckets = |at: usize, probes: Range<usize>| {
            probes.fold(0xFF, |all, probe| {
                let ([low, high], byte) = (&rows[probe], usize::from(views[probe][at]));
                all & low[byte & 15] & high[byte >> 4]
            })
        };
        let found = (self.0.at..views[0].len())
            .find(|&at| buckets(at, 0..PROBES.min(2)) != 0 && buckets(at, 0..PROBES) != 0);
        self.0.block.set(found.unwrap_or(0), 1, found.is_some().into());
    }
}

/// One probe whose bytes are four `ranges`, each a first byte and its distance from the last. With vectors
/// that cannot shuffle, this is several times as fast as a table.
#[inline(never)]
fn by_ranges([a, b, c, d]: [[u8; 2]; 4], search: &mut ProbeLoop<'_>) {
    let simd = Baseline;
    let splat = |[first, span]: [u8; 2]| [simd.splat(first), simd.splat(span)];
    let [a, b, c, d] = [splat(a), splat(b), splat(c), splat(d)];
    search.vectors::<_, 1, 1>(
        simd,
        |bytes| simd.load(&load_short(bytes).to_le_bytes()),
        |_, _| {},
        |_, bytes| {
            let outside = |[first, span]: [_; 2]| simd.outside(bytes, first, span);
            let (one, other) = (simd.min(outside(a), outside(b)), simd.min(outside(c), outside(d)));
            simd.equal(simd.min(one, other), simd.splat(0))
        },
    );
}
