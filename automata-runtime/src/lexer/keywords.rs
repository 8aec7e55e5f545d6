//! Keywords, found by a perfect hash once the name that spells them has ended.
//!
//! In the DFA, each letter of each keyword would be a branch that is hard to predict. Here there is
//! no branch at all: hash the text, load one entry, compare.

use crate::tables::cells::Cells;

/// The bytes of text in a key. Its last byte is the length.
const LONGEST: usize = 15;

/// For each length, the bits of a key that hold text.
static MASKS: [u128; LONGEST + 2] = {
    let (mut masks, mut length) = ([0; LONGEST + 2], 0);
    while length <= LONGEST {
        masks[length] = (1 << (8 * length)) - 1;
        length += 1;
    }
    masks
};

/// A hash table with no collisions. The numbers of buckets and of slots are powers of two.
#[derive(Clone, Copy, Debug)]
pub struct Keywords<'a> {
    /// Picks the hash function.
    pub seed: u64,
    /// For each bucket, what moves its keys to slots of their own.
    pub displacements: Cells<'a>,
    /// For each slot, 16 bytes: the text, zeros, and the length.
    pub keys: &'a [u8],
    /// For each slot, its rule.
    pub rules: Cells<'a>,
}

impl Keywords<'_> {
    /// The rule of the keyword `bytes[start..end]`, or `otherwise`.
    #[inline(always)]
    pub(super) fn find(&self, bytes: &[u8], start: usize, end: usize, otherwise: usize) -> usize {
        let length = (end - start).min(LONGEST + 1);
        let text = match bytes.get(start..start + 16).and_then(<[u8]>::first_chunk) {
            Some(&text) => u128::from_le_bytes(text),
            None => last_bytes(bytes, start),
        };
        let key = text & MASKS[length] | (length as u128) << 120;
        let product =
            u128::from(key as u64 ^ self.seed) * u128::from((key >> 64) as u64 ^ self.seed);
        let hash = product as u64 ^ (product >> 64) as u64;

        let keys = self.keys.as_chunks().0;
        let buckets = self.displacements.bytes.len() / self.displacements.width;
        let displacement = self.displacements.get((hash >> 32) as usize & (buckets - 1));
        let slot = (hash as usize ^ displacement) & (keys.len() - 1);
        let is_keyword = u128::from_le_bytes(keys[slot]) == key;
        core::hint::select_unpredictable(is_keyword, self.rules.get(slot), otherwise)
    }
}

/// The fewer than 16 bytes from `start` on.
#[cold]
fn last_bytes(bytes: &[u8], start: usize) -> u128 {
    match bytes.last_chunk() {
        Some(&last) => u128::from_le_bytes(last) >> (8 * (start + 16 - bytes.len())),
        None => bytes[start..].iter().rev().fold(0, |text, &byte| text << 8 | u128::from(byte)),
    }
}
