//! Teddy: probes that look a byte's nibbles up with shuffles, for eight buckets of literals at once.
//! The algorithm is from Hyperscan, and the aho-corasick crate describes it. Here the probes may be at
//! any offsets, and not only the first few.

use core::ops::Range;

use super::probe_loop::{Loop, ProbeLoop, loops, padded};
use super::probes::{LOW_NIBBLE, NIBBLES, Probes};
use super::qgrams::QGrams;
use crate::simd::{Baseline, HAS_VECTORS, Routine, Shuffle, Simd, dispatch};

/// A set of bytes as four ranges, each a first byte and its distance from the last.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ranges([[u8; 2]; 4]);

impl Ranges {
    /// The bytes that have a bucket in the only one of `tables`, if so few ranges hold them.
    pub(super) const fn of(tables: &[[u8; 256]]) -> Option<Self> {
        let [table] = tables else { return None };
        let (mut ranges, mut count, mut byte) = ([[0; 2]; 4], 0, 0);
        while byte < 256 {
            match (table[byte] != 0, byte > 0 && table[byte - 1] != 0) {
                (true, true) => ranges[count - 1][1] += 1,
                (true, false) if count == ranges.len() => return None,
                // Pads the unused ranges with copies of the first.
                (true, false) if count == 0 => (ranges, count) = ([[byte as u8, 0]; 4], 1),
                (true, false) => (ranges[count], count) = ([byte as u8, 0], count + 1),
                (false, _) => {}
            }
            byte += 1;
        }
        if count > 0 { Some(Ranges(ranges)) } else { None }
    }

    /// With vectors that cannot shuffle, this is several times as fast as a table.
    #[inline(never)]
    fn find(self, search: &mut ProbeLoop<'_>) {
        let (simd, [a, b, c, d]) = (Baseline, self.0);
        let splat = |[first, span]: [u8; 2]| [simd.splat(first), simd.splat(span)];
        let [a, b, c, d] = [splat(a), splat(b), splat(c), splat(d)];
        search.vectors::<_, 1, 1>(
            simd,
            |bytes| simd.load(&padded(bytes)),
            |_, _| {},
            |_, bytes| {
                let outside = |[first, span]: [_; 2]| simd.outside(bytes, first, span);
                let (one, other) =
                    (simd.min(outside(a), outside(b)), simd.min(outside(c), outside(d)));
                simd.equal(simd.min(one, other), simd.splat(0))
            },
        );
    }
}

/// The loop for this many `probes` with this `test`.
pub(super) const fn choose(test: u8, probes: usize) -> Loop {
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
        for (vectors, [low, high]) in rows.iter_mut().zip(&self.0.probes.rows[..PROBES]) {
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
        match self.0.probes {
            Probes { ranges: Some(ranges), .. } if HAS_VECTORS && PROBES == 1 => {
                return ranges.find(self.0);
            }
            Probes { qgrams: Some(qgrams), .. } => return by_qgrams(qgrams, self.0),
            _ => {}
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

fn by_qgrams(qgrams: &QGrams, ProbeLoop { probes, haystack, at, block }: &mut ProbeLoop<'_>) {
    loop {
        qgrams.find(haystack, *at, block);
        if block.candidates == 0 {
            return;
        }
        block.candidates = probes.confirm.keep(haystack, block.start, block.candidates);
        if block.candidates != 0 {
            return;
        }
        *at = block.end;
    }
}
