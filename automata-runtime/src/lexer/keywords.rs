//! Keywords and operators, found by a perfect hash once the text that spells them has ended.
//!
//! In the DFA, each letter of each keyword would be a branch that is hard to predict. Here there is
//! no branch at all: hash the text, load one entry, compare.

use automata_format::lexer::keywords::{CASE_BIT, KEY_BYTES, hash, slot_bytes};

use crate::simd::short::load_short;

/// The bit that tells an ASCII letter from its capital, in each byte.
const CASE_BITS: u64 = u64::from_le_bytes([CASE_BIT; 8]);

/// For each length: the bits of each half of a key that hold text, and the rest of the second half.
static SHAPES: [[u64; 3]; 65] = {
    let (mut shapes, mut length) = ([[0; 3]; 65], 0);
    while length < shapes.len() {
        let counted = if length < KEY_BYTES { length } else { KEY_BYTES };
        let mask = u128::MAX >> 8 & !(u128::MAX << (4 * counted) << (4 * counted));
        shapes[length] = [mask as u64, (mask >> 64) as u64, (counted as u64) << 56];
        length += 1;
    }
    shapes
};

/// A hash table with no collisions. The top bits of a hash pick a bucket, and the next a slot.
#[derive(Clone, Copy, Debug)]
pub struct KeywordTable<'a> {
    /// For each first byte, eight bytes: a bit for each length, modulo 64, that a key with it may have.
    pub lengths: &'a [u8; 2048],
    /// The hash of a key is `seeds[0] * (low half + seeds[1] * high half)`.
    pub seeds: [u64; 2],
    /// For each bucket, four bytes: what to XOR into the slots of its keys, so that no two keys meet.
    pub displacements: &'a [u8],
    /// Whether the hash ignores case.
    pub folds_case: bool,
    /// For each slot: a key, if `folds_case` the 16 bytes to OR into a text before it is compared,
    /// and two bytes of rule. Rule 0 leaves the text to the automaton.
    pub slots: &'a [u8],
}

impl KeywordTable<'_> {
    /// Whether a text of `length` bytes that starts with `first` is worth a probe.
    #[inline(always)]
    pub(super) fn may_have(&self, first: u8, length: usize) -> bool {
        word(self.lengths, first.into()) >> (length % 64) & 1 == 1
    }

    /// The rule of the first `length` bytes of `text`, or `otherwise`. `length` is at most 64.
    #[inline(always)]
    pub(super) fn probe(&self, text: &[u8; KEY_BYTES], length: usize, otherwise: usize) -> usize {
        let [low_mask, high_mask, counted] = SHAPES[length];
        let key = [word(text, 0) & low_mask, word(text, 1) & high_mask | counted];
        let (fold, width) =
            (if self.folds_case { CASE_BITS } else { 0 }, slot_bytes(self.folds_case));
        let (buckets, slots) = (self.displacements.as_chunks().0, self.slots.len() / width);
        let (bucket, slot) =
            hash([key[0] | fold, key[1] | fold], self.seeds, (buckets.len(), slots));
        let index = (slot ^ u32::from_le_bytes(buckets[bucket]) as usize) & (slots - 1);
        let slot = &self.slots[index * width..][..width];

        let cases = if self.folds_case { [word(slot, 2), word(slot, 3)] } else { [0; 2] };
        let [low, high] = [key[0] | cases[0], key[1] | cases[1]];
        // The halves differ in form, or they are compared as a vector, which takes twice as long.
        let difference = word(slot, 0).wrapping_sub(low) | word(slot, 1) ^ high;
        let rule = u16::from_le_bytes([slot[width - 2], slot[width - 1]]);
        core::hint::select_unpredictable(difference == 0, rule.into(), otherwise)
    }

    /// The rule of `bytes[start..end]`, or `otherwise`.
    #[inline(always)]
    pub(super) fn find(&self, bytes: &[u8], start: usize, end: usize, otherwise: usize) -> usize {
        if !self.may_have(bytes[start], end.wrapping_sub(start)) {
            return otherwise;
        }
        let text = match bytes.get(start..start.wrapping_add(KEY_BYTES)) {
            Some(text) => text.as_chunks().0[0],
            None => last_bytes(bytes, start).to_le_bytes(),
        };
        self.probe(&text, end.wrapping_sub(start).min(KEY_BYTES), otherwise)
    }
}

#[inline(always)]
fn word(bytes: &[u8], index: usize) -> u64 {
    u64::from_le_bytes(bytes.as_chunks().0[index])
}

/// The fewer than 16 bytes from `start` on.
#[inline]
fn last_bytes(bytes: &[u8], start: usize) -> u128 {
    match bytes.last_chunk() {
        Some(&last) => u128::from_le_bytes(last) >> (8 * (start + KEY_BYTES - bytes.len())),
        None => load_short(&bytes[start..]),
    }
}
