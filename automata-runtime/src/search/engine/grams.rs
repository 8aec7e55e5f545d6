//! Finds where one of many literals may start, by hashing a few bytes every few positions.
//!
//! A *gram* is the bytes at one of the first `stride` offsets of a literal. Wherever a literal lies,
//! a sample every `stride` bytes meets one of its grams. That takes no SIMD, and costs the same for
//! a thousand literals as for two.

use super::block::Block;
use crate::search::reader::Reader;

#[derive(Clone, Copy, Debug)]
pub(super) struct Grams {
    stride: usize,
    /// The bits of eight bytes that count: those of a gram, perhaps without the bit of letter case.
    mask: u64,
    multiplier: u64,
    /// For each hash, a bit for each of the `stride` positions up to the sample where a literal may
    /// start. Its length is a power of two.
    table: &'static [u8],
}

impl Grams {
    pub(super) const fn read(reader: &mut Reader) -> Self {
        Grams {
            stride: reader.number(),
            mask: u64::from_le_bytes(*reader.array()),
            multiplier: u64::from_le_bytes(*reader.array()),
            table: reader.bytes(),
        }
    }

    /// The first block from `at` on that has candidates, or one with none.
    #[inline(never)]
    pub(super) fn find(&self, haystack: &[u8], at: usize, block: &mut Block) {
        let Grams { stride, mask, multiplier, table } = *self;
        let last = table.len().checked_sub(1).expect("a table has entries");
        let starts = |word: u64| {
            let hash = ((word & mask).wrapping_mul(multiplier) >> 48) as usize;
            u64::from(table[hash & last])
        };
        let mut rest = haystack.get(at + stride - 1..).unwrap_or_default();
        let mut found = |rest: &[u8], starts| {
            block.set(haystack.len() - rest.len() + 1 - stride, stride, starts);
        };
        while let Some(&word) = rest.first_chunk() {
            match starts(u64::from_le_bytes(word)) {
                0 => rest = &rest[stride.min(8)..],
                starts => return found(rest, starts),
            }
        }
        let mut word = rest.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte));
        while 8 * rest.len() > mask.ilog2() as usize {
            match starts(word) {
                0 => rest = rest.get(stride..).unwrap_or_default(),
                starts => return found(rest, starts),
            }
            word = word.unbounded_shr(8 * stride as u32);
        }
        block.set(0, 0, 0);
    }
}
