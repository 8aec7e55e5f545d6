//! The perfect hash table of keywords, which the scanner and the pretokenizer each have one of.
//!
//! It is built by *hash and displace*, as in the CHD algorithm of Belazzougui, Botelho and
//! Dietzfelbinger. A key's hash gives a bucket and a slot. Each bucket has a number that is XORed into
//! the slots of its keys, chosen so that no two keys meet.

use crate::collections::lists::{CollectVec, sort_by_number};

/// The bytes of text in a key. With a sixteenth, two keys that differ in the top bit of each half
/// would collide under every seed.
pub(crate) const MAX_LENGTH: usize = 15;

/// No text has this key, whose last byte is neither 0 nor a length.
const FREE: u128 = u128::MAX << 16;

/// The data of the runtime's `KeywordTable`.
#[derive(Clone, Debug)]
pub(crate) struct KeywordTable {
    pub(crate) seeds: [u64; 2],
    pub(crate) displacements: Vec<u8>,
    pub(crate) slots: Vec<u8>,
}

/// The pretokenizer's key for `text`. All that are too long share one.
pub(crate) fn padded_key(text: &[u8]) -> u128 {
    let text = if text.len() > MAX_LENGTH { &[] } else { text };
    text.iter().rev().fold(0, |key, &byte| key << 8 | u128::from(byte))
}

/// The scanner's key for `text`, which may end in zero bytes.
pub(crate) fn key_with_length(text: &[u8]) -> u128 {
    padded_key(text) | (text.len() as u128) << 120
}

/// The numbers of buckets and of slots, which are powers of two.
pub(crate) type Size = (usize, usize);

const MAX_SPARSE_TRIES: usize = 1000;
/// The tries with buckets. The table doubles after each 16, so it grows eightfold at most. About
/// half of all tries succeed, unless the keys were chosen to collide.
const MAX_TRIES: usize = 64;

/// The seeds and sizes to try for `count` keys. A few keys fit a sparse table with one bucket,
/// which saves the look-up a load: that comes first if it needs at most `max_sparse` slots.
pub(crate) fn tries(count: usize, max_sparse: usize) -> impl Iterator<Item = (u64, Size)> {
    let slots = (count + count / 4).next_power_of_two().max(2);
    let sparse = (count.pow(2) / 8).next_power_of_two().max(slots);
    let sparse_tries = if sparse <= max_sparse { MAX_SPARSE_TRIES } else { 0 };
    (0..sparse_tries + MAX_TRIES).map(move |tried| {
        let (tried, size) = match tried.checked_sub(sparse_tries) {
            None => (tried, (1, sparse)),
            Some(tried) => (tried, (slots.div_ceil(2), slots << (tried / 16))),
        };
        ((tried as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15), size)
    })
}

impl KeywordTable {
    /// Places different `keys`, unless two of them collide in each of the [`tries`]. `value` takes
    /// the number of a key.
    pub(crate) fn new(
        keys: &[u128],
        max_sparse: usize,
        value: &mut dyn FnMut(usize) -> u16,
    ) -> Option<Self> {
        let mut tries = tries(keys.len(), max_sparse);
        let (seed, (by_bucket, by_slot)) =
            tries.find_map(|(seed, size)| Some((seed, place(keys, seed, size)?)))?;
        let (mut displacements, mut slots) = (Vec::new(), Vec::new());
        for by in by_bucket {
            displacements.extend((by as u32).to_le_bytes());
        }
        for key in by_slot {
            slots.extend_from_slice(&key.map_or(FREE, |key| keys[key]).to_le_bytes());
            slots.extend_from_slice(&key.map_or(0, &mut *value).to_le_bytes());
        }
        Some(KeywordTable { seeds: multipliers(seed), displacements, slots })
    }
}

/// The displacement of each bucket, and the number of the key in each slot.
fn place(keys: &[u128], seed: u64, size: Size) -> Option<(Vec<usize>, Vec<Option<usize>>)> {
    let (mut buckets, multipliers) = (vec![Vec::new(); size.0], multipliers(seed));
    for (number, &key) in keys.iter().enumerate() {
        let (bucket, slot) = hash(key, multipliers, size);
        buckets[bucket].push((slot, number));
    }
    let mut order = (0..size.0).collect_vec();
    sort_by_number(&mut order, |&bucket| keys.len() - buckets[bucket].len());
    let (mut displacements, mut slots) = (vec![0; size.0], vec![None; size.1]);
    for bucket in order {
        let members = &buckets[bucket];
        let is_free = |&by: &usize| members.iter().all(|(slot, _)| slots[slot ^ by].is_none());
        let by = (0..size.1).find(is_free)?;
        displacements[bucket] = by;
        for &(slot, key) in members {
            if slots[slot ^ by].replace(key).is_some() {
                return None;
            }
        }
    }
    Some((displacements, slots))
}

/// The bucket and the slot of `key`. The same function as in the runtime's `KeywordTable::probe`.
pub(crate) fn hash(key: u128, [low, high]: [u64; 2], (buckets, slots): Size) -> (usize, usize) {
    let hash = (key as u64).wrapping_mul(low).wrapping_add(((key >> 64) as u64).wrapping_mul(high));
    let both = (hash >> (64 - (buckets * slots).ilog2())) as usize;
    (both / slots, both % slots)
}

/// Each is odd, or a top bit of the key would not count. The hash is linear, so two that were
/// shifts or multiples of each other would confuse the same two keys under every seed.
pub(crate) fn multipliers(seed: u64) -> [u64; 2] {
    [scramble(seed) | 1, scramble(!seed) | 1]
}

/// A number in which each bit depends on every bit of `seed`.
fn scramble(seed: u64) -> u64 {
    (0..3).fold(seed, |bits, _| (bits ^ bits >> 31).wrapping_mul(0x9E37_79B9_7F4A_7C15))
}
