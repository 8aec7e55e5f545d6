//! Perfect hashing, by hash and displace.
//!
//! A key's hash gives a bucket and a slot. Each bucket has a number that is XORed into the slots of
//! its keys, chosen so that no two keys meet.

use crate::collections::lists::{CollectVec, sort_by_number};

pub(super) struct PerfectHash {
    pub(super) seed: u64,
    pub(super) displacements: Vec<u32>,
    /// For each slot, the number of its key.
    pub(super) slots: Vec<Option<usize>>,
}

/// The numbers of buckets and of slots, which are powers of two.
pub(super) type Size = (usize, usize);

/// The bucket and the slot of a key, given its number, a seed and a size.
type Hash<'a> = &'a dyn Fn(usize, u64, Size) -> (usize, usize);

const MAX_SPARSE_TRIES: usize = 1000;
/// The tries with buckets. The table doubles after each 16, so it grows eightfold at most. About
/// half of all tries succeed, unless the keys were chosen to collide.
const MAX_TRIES: usize = 64;

/// The seeds and sizes to try for `count` keys. A few keys fit a sparse table with one bucket,
/// which saves the look-up a load: that comes first if it needs at most `most_sparse` slots.
pub(super) fn tries(count: usize, most_sparse: usize) -> impl Iterator<Item = (u64, Size)> {
    let slots = (count + count / 4).next_power_of_two().max(2);
    let sparse = (count.pow(2) / 8).next_power_of_two().max(slots);
    let sparse_tries = if sparse <= most_sparse { MAX_SPARSE_TRIES } else { 0 };
    (0..sparse_tries + MAX_TRIES).map(move |tried| {
        let (tried, size) = match tried.checked_sub(sparse_tries) {
            None => (tried, (1, sparse)),
            Some(tried) => (tried, (slots.div_ceil(2), slots << (tried / 16))),
        };
        ((tried as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15), size)
    })
}

impl PerfectHash {
    /// Places `count` different keys, unless two of them collide in each of the [`tries`].
    pub(super) fn new(count: usize, most_sparse: usize, hash: Hash<'_>) -> Option<Self> {
        tries(count, most_sparse).find_map(|(seed, size)| Self::place(count, seed, size, hash))
    }

    fn place(count: usize, seed: u64, size: Size, hash: Hash<'_>) -> Option<Self> {
        let mut buckets = vec![Vec::new(); size.0];
        for key in 0..count {
            let (bucket, slot) = hash(key, seed, size);
            buckets[bucket].push((slot, key));
        }
        let mut order = (0..size.0).collect_vec();
        sort_by_number(&mut order, |&bucket| count - buckets[bucket].len());
        let (mut displacements, mut slots) = (vec![0; size.0], vec![None; size.1]);
        for bucket in order {
            let members = &buckets[bucket];
            let is_free = |&by: &usize| members.iter().all(|(slot, _)| slots[slot ^ by].is_none());
            let by = (0..size.1).find(is_free)?;
            displacements[bucket] = by as u32;
            for &(slot, key) in members {
                if slots[slot ^ by].replace(key).is_some() {
                    return None;
                }
            }
        }
        Some(PerfectHash { seed, displacements, slots })
    }
}
