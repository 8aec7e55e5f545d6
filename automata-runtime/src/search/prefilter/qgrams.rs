//! Finds where one of many literals may start, by hashing a few bytes every few positions: a sampled
//! q-gram filter, of the family of Wu and Manber's
//! ("A Fast Algorithm for Multi-Pattern Searching", 1994).
//!
//! A *gram* is the bytes at one of the first `stride` offsets of a literal. Wherever a literal lies,
//! a sample every `stride` bytes meets one of its grams. That takes no SIMD, and costs the same for
//! a thousand literals as for two. If some are short, each position is a sample, and is looked up
//! once for each *tier* of lengths. Where thousands crowd the table, a gram has two hashes, as in a Bloom filter.

use automata_format::search::prefilter::{QGrams, gram_hashes};

use super::probe_loop::ProbeLoop;
use crate::search::block::{BLOCK, Block};

/// Sets the block of `search` to the first that has candidates, or to one with none.
pub(super) fn find(search: &mut ProbeLoop<'_>) {
    let ProbeLoop { record, haystack, at, ref mut block } = *search;
    let qgrams = QGrams(record.qgrams());
    match *qgrams.masks().as_chunks().0 {
        [a] if qgrams.has_two_hashes() => sample::<1, true>(qgrams, [a], haystack, at, block),
        [a] => sample::<_, false>(qgrams, [a], haystack, at, block),
        [a, b] => sample::<_, false>(qgrams, [a, b], haystack, at, block),
        [a, b, c] => sample::<_, false>(qgrams, [a, b, c], haystack, at, block),
        [a, b, c, d] => sample::<_, false>(qgrams, [a, b, c, d], haystack, at, block),
        _ => panic!("there are one to four tiers"),
    }
}

#[inline(never)]
fn sample<const TIERS: usize, const TWO_HASHES: bool>(
    qgrams: QGrams<'_>,
    masks: [[u8; 8]; TIERS],
    haystack: &[u8],
    at: usize,
    block: &mut Block,
) {
    let (masks, table) = (masks.map(u64::from_le_bytes), qgrams.table());
    let stride = if TIERS == 1 { qgrams.stride().into() } else { 1 };
    let last = table.len().checked_sub(1).expect("a table has entries");
    let entry = |word: u64, tier: usize| {
        let [first, second] = gram_hashes(word & masks[tier]);
        table[first & last] & if TWO_HASHES { table[second & last] } else { u8::MAX }
    };
    let starts = |word: u64| match TIERS {
        1 => u64::from(entry(word, 0)),
        _ => u64::from((0..TIERS).fold(0, |any, tier| any | entry(word, tier) & 1 << tier) != 0),
    };
    let mut rest = haystack.get(at + stride - 1..).unwrap_or_default();
    let mut found = |rest: &[u8], length, starts: u64| {
        block.set(haystack.len() - rest.len() + 1 - stride, length, starts.into());
    };
    while let Some(&word) = rest.first_chunk() {
        let first = starts(u64::from_le_bytes(word));
        if first == 0 {
            rest = &rest[stride.min(8)..];
            continue;
        }
        let Some(bytes) = rest.first_chunk::<{ BLOCK + 8 }>() else {
            return found(rest, stride, first);
        };
        // More candidates may be close, so the rest of a block is looked up with no branch.
        let length = BLOCK / stride * stride;
        let (mut offset, mut bits) = (length, 0);
        while offset != 0 {
            offset -= stride;
            let word = bytes[offset % BLOCK..].first_chunk().copied().unwrap_or_default();
            bits = bits << stride | starts(u64::from_le_bytes(word));
        }
        return found(rest, length, bits);
    }
    let mut word = rest.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte));
    while 8 * rest.len() > masks[0].ilog2() as usize {
        match starts(word) {
            0 => rest = rest.get(stride..).unwrap_or_default(),
            starts => return found(rest, stride, starts),
        }
        word = word.unbounded_shr(8 * stride as u32);
    }
    block.set(0, 0, 0);
}
