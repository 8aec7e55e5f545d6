//! Probes that each compare a byte with one value, ignoring some bits: enough for a literal, in
//! either case. There are always three, on the literal's rarest bytes. This is the packed pair of the
//! memchr crate, which follows Wojciech Muła's generic SIMD search, with a third byte and masks.

use super::probe_loop::{Loop, ProbeLoop, loops};
use crate::search::block::{BLOCK, low_bits};
use crate::simd::short::load_short;
use crate::simd::{Baseline, Routine, Shuffle, Simd, dispatch};

/// The loop for long haystacks that tries `first` probes on every position, and the others on what
/// passes those.
pub(super) const fn long(first: u8) -> Loop {
    loops! {
        one = Compare::<1>;
        two = Compare::<2>;
        three = Compare::<3>;
    }
    match first {
        1 => one,
        2 => two,
        _ => three,
    }
}

#[inline(always)]
pub(super) fn short(search: &mut ProbeLoop<'_>) {
    dispatch(CompareShort(search));
}

impl ProbeLoop<'_> {
    /// The two rows of each comparison, as vectors.
    #[inline(always)]
    fn comparisons<V>(&self, load: impl Fn(&[u8; 16]) -> V) -> [[V; 2]; 3] {
        let [[a, b], [c, d], [e, f], _] = self.rows();
        [[load(a), load(b)], [load(c), load(d)], [load(e), load(f)]]
    }
}

struct Compare<'s, 'a, const FIRST: usize>(&'s mut ProbeLoop<'a>);

impl<const FIRST: usize> Routine for Compare<'_, '_, FIRST> {
    type Output = ();

    #[inline(always)]
    fn vector<S: Shuffle>(self, simd: S) {
        self.run(
            simd,
            #[inline(always)]
            |bytes, at| simd.prefetch(bytes, at),
        );
    }

    #[inline(never)]
    fn scalar(self) {
        self.run(Baseline, |_, _| {});
    }
}

impl<const FIRST: usize> Compare<'_, '_, FIRST> {
    #[inline(always)]
    fn run<S: Simd>(self, simd: S, prefetch: impl Fn(&[u8], usize)) {
        let tests = self.0.comparisons(
            #[inline(always)]
            |row| simd.splat(row[0]),
        );
        self.0.vectors::<S, FIRST, 3>(
            simd,
            |_| unreachable!("the haystack is long"),
            prefetch,
            #[inline(always)]
            |probe, bytes| simd.equal(simd.or(bytes, tests[probe][0]), tests[probe][1]),
        );
    }
}

/// Loads each block once, and applies the offsets to the masks.
struct CompareShort<'s, 'a>(&'s mut ProbeLoop<'a>);

impl Routine for CompareShort<'_, '_> {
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
            |bytes| Baseline.load(&load_short(bytes).to_le_bytes()),
        );
    }

    #[inline(always)]
    fn run<S: Simd>(
        self,
        simd: S,
        tests: [[S::Vector; 2]; 3],
        load_partial: impl Fn(&[u8]) -> S::Vector,
    ) {
        let ProbeLoop { record, haystack, mut at, .. } = *self.0;
        let (offsets, reach) = (record.offsets(), usize::from(record.reach()));
        let positions = haystack.len().saturating_sub(reach);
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
            let length = bytes.len() - reach - (at - start);
            let passes = masks
                .iter()
                .zip(offsets)
                .fold(u64::MAX, |all, (mask, offset)| all & mask >> offset);
            match passes >> (at - start) & low_bits(length) {
                0 => at += length,
                bits => return self.0.block.set(at, length, bits.into()),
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
