//! The perfect hash table of keywords and operators.

/// A key is up to 15 bytes of text, zeros, and the length. Any longer text counts as 16 bytes long.
pub const KEY_BYTES: usize = 16;

/// The bit that tells an ASCII letter from its capital.
pub const CASE_BIT: u8 = 0x20;

/// The bytes of a slot: a key, then if the table folds case the case bits of each of its bytes, and
/// then two bytes of rule.
#[inline(always)]
pub const fn slot_bytes(folds_case: bool) -> usize {
    if folds_case { 2 * KEY_BYTES + 2 } else { KEY_BYTES + 2 }
}

/// The bucket and the slot of a key, given as two little-endian halves. The numbers of `buckets`
/// and `slots` are powers of two. The top bits of the hash pick the bucket, and the next the slot.
#[inline(always)]
pub fn hash(key: [u64; 2], seeds: [u64; 2], (buckets, slots): (usize, usize)) -> (usize, usize) {
    let hash = key[1].wrapping_mul(seeds[1]).wrapping_add(key[0]).wrapping_mul(seeds[0]);
    let (bucket_bits, slot_bits) = (buckets.trailing_zeros(), slots.trailing_zeros());
    let both = hash.wrapping_shr((bucket_bits + slot_bits).wrapping_neg());
    (both.wrapping_shr(slot_bits) as usize, both as usize & (slots - 1))
}
