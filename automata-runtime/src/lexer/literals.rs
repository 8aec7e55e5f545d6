//! The keywords and operators among a splitter's pieces, found by a perfect hash.
//!
//! A splitter looks many pieces up in a row, so this table is laid out for few instructions. Unlike
//! [`super::keywords`], it can count on padding after the text, and on no piece having a zero byte
//! after its first. So a key needs no length.

/// For each length less one, the bits of a key that hold text. Past 15 bytes the key is 0.
const MASKS: [[u64; 2]; 65] = {
    let (mut masks, mut last) = ([[0; 2]; 65], 0);
    while last < 15 {
        let mask = u128::MAX >> (8 * (15 - last));
        masks[last] = [mask as u64, (mask >> 64) as u64];
        last += 1;
    }
    masks
};

/// A hash table with no collisions. The top bits of a hash pick a bucket, and the next a slot.
#[derive(Clone, Copy, Debug)]
pub struct Literals<'a> {
    /// What each half of a key is multiplied by. The sum is its hash.
    pub seeds: [u64; 2],
    /// For each bucket, four bytes: what to XOR into those bits to get a slot of its own.
    pub displacements: &'a [u8],
    /// For each slot, 17 bytes: the text, zeros, and the code.
    pub slots: &'a [u8],
}

impl Literals<'_> {
    /// The code of the only literal that `text[..=last]` could be, and whether it is that.
    #[inline(always)]
    pub(super) fn probe(&self, text: &[u8], last: usize) -> (u8, bool) {
        let half = |bytes: &[u8], half: usize| u64::from_le_bytes(bytes[..16].as_chunks().0[half]);
        let key = [half(text, 0) & MASKS[last][0], half(text, 1) & MASKS[last][1]];
        let hash =
            key[0].wrapping_mul(self.seeds[0]).wrapping_add(key[1].wrapping_mul(self.seeds[1]));

        let (buckets, slots) = (self.displacements.as_chunks().0, self.slots.as_chunks::<17>().0);
        let (bucket_bits, slot_bits) =
            (buckets.len().trailing_zeros(), slots.len().trailing_zeros());
        let both = hash.wrapping_shr((bucket_bits + slot_bits).wrapping_neg()) as usize;
        let displacement = u32::from_le_bytes(buckets[both.wrapping_shr(slot_bits)]);
        let slot = &slots[both ^ displacement as usize];
        // The halves differ in form, or they are compared as a vector, which takes twice as long.
        let low = half(slot, 0).wrapping_sub(key[0]);
        let high = (half(slot, 1) ^ key[1]).rotate_left(1);
        (slot[16], low | high == 0)
    }
}
