//! Keywords, found by a perfect hash once the name that spells them has ended.
//!
//! In the DFA, each letter of each keyword would be a branch that is hard to predict. Here there is
//! no branch at all: hash the text, load one entry, compare. The scanner and the pretokenizer have
//! the same kind of table, and differ only in how they load a key.

use crate::simd::short::load_short;

/// The bytes of text in a key.
const MAX_LENGTH: usize = 15;

/// Sixteen bytes, as two little-endian halves.
type Key = [u64; 2];

/// For each length less one, the bits of a key that hold text. A longer text has none.
const MASKS: [Key; 65] = {
    let (mut masks, mut last) = ([[0; 2]; 65], 0);
    while last < MAX_LENGTH {
        let mask = u128::MAX >> (8 * (MAX_LENGTH - last));
        masks[last] = [mask as u64, (mask >> 64) as u64];
        last += 1;
    }
    masks
};

/// A hash table with no collisions. The top bits of a hash pick a bucket, and the next a slot.
#[derive(Clone, Copy, Debug)]
pub struct KeywordTable<'a> {
    /// What each half of a key is multiplied by. The sum is its hash.
    pub seeds: [u64; 2],
    /// For each bucket, four bytes: what to XOR into the slots of its keys, so that no two keys meet.
    pub displacements: &'a [u8],
    /// For each slot, 18 bytes: a key and its value.
    pub slots: &'a [u8],
}

impl KeywordTable<'_> {
    /// The value of the only entry that `key` could be, and whether it is that.
    #[inline(always)]
    pub(super) fn probe(&self, key: Key) -> (u16, bool) {
        let hash =
            key[0].wrapping_mul(self.seeds[0]).wrapping_add(key[1].wrapping_mul(self.seeds[1]));
        let (buckets, slots) = (self.displacements.as_chunks().0, self.slots.as_chunks::<18>().0);
        let (bucket_bits, slot_bits) =
            (buckets.len().trailing_zeros(), slots.len().trailing_zeros());
        let both = hash.wrapping_shr((bucket_bits + slot_bits).wrapping_neg());
        let displacement = u32::from_le_bytes(buckets[both.wrapping_shr(slot_bits) as usize]);
        let slot = &slots[(both as usize ^ displacement as usize) & (slots.len() - 1)];
        // The halves differ in form, or they are compared as a vector, which takes twice as long.
        let low = half(slot, 0).wrapping_sub(key[0]);
        let high = (half(slot, 1) ^ key[1]).rotate_left(1);
        (u16::from_le_bytes([slot[16], slot[17]]), low | high == 0)
    }

    /// The rule of the keyword `bytes[start..end]`, which is not empty, or `otherwise`. Its key is the
    /// text, zeros, and the length.
    #[inline(always)]
    pub(super) fn find(&self, bytes: &[u8], start: usize, end: usize, otherwise: usize) -> usize {
        let last = (end - start).wrapping_sub(1).min(MAX_LENGTH);
        let text = match bytes.get(start..start + 16).and_then(<[u8]>::first_chunk) {
            Some(&text) => text,
            None => last_bytes(bytes, start).to_le_bytes(),
        };
        let [low, high] = padded_key(&text, last);
        let (rule, is_keyword) = self.probe([low, high | (last as u64 + 1) << 56]);
        core::hint::select_unpredictable(is_keyword, rule.into(), otherwise)
    }
}

/// The key of `text[..=last]` with no length, where `text` has 16 bytes or more. That will do for the
/// pretokenizer, since no piece has a zero byte after its first.
#[inline(always)]
pub(super) fn padded_key(text: &[u8], last: usize) -> Key {
    [half(text, 0) & MASKS[last][0], half(text, 1) & MASKS[last][1]]
}

#[inline(always)]
fn half(bytes: &[u8], half: usize) -> u64 {
    u64::from_le_bytes(bytes[..16].as_chunks().0[half])
}

/// The fewer than 16 bytes from `start` on.
#[cold]
fn last_bytes(bytes: &[u8], start: usize) -> u128 {
    match bytes.last_chunk() {
        Some(&last) => u128::from_le_bytes(last) >> (8 * (start + 16 - bytes.len())),
        None => load_short(&bytes[start..]),
    }
}
