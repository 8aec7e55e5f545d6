//! The perfect hash table of a mode's keywords and operators.
//!
//! It is built by *hash and displace*, as in the CHD algorithm of Belazzougui, Botelho and
//! Dietzfelbinger. A key's hash gives a bucket and a slot. Each bucket has a number that is XORed into
//! the slots of its keys, chosen so that no two keys meet.

use automata_format::lexer::keywords::{self, CASE_BIT};

use super::costs::MAX_SPARSE_SLOTS;
use crate::collections::interner::Interner;
use crate::collections::lists::{CollectVec, sort_by_number};
use crate::lexer::keywords::MAX_LENGTH;
use crate::lexer::spellings::{Letter, Spelling};

/// No text has this key, whose last byte is no length.
const FREE: u128 = u128::MAX << 16;

/// The data of the runtime's `KeywordTable`.
#[derive(Clone, Debug)]
pub struct KeywordTable {
    pub lengths: Vec<u8>,
    pub seeds: [u64; 2],
    pub displacements: Vec<u8>,
    pub folds_case: bool,
    pub slots: Vec<u8>,
}

/// What is to go into a table.
pub struct Entries {
    folds_case: bool,
    /// What is hashed for each.
    keys: Interner<u128>,
    /// Each with the number of its rule.
    words: Vec<(Spelling, u16)>,
}

/// Sixteen bytes: `byte` of each of the first letters of `word`, zeros, and `last`.
fn packed(word: &[Letter], byte: fn(&Letter) -> u8, last: usize) -> u128 {
    let text = word.iter().take(MAX_LENGTH).rfold(0, |key, it| key << 8 | u128::from(byte(it)));
    text | (last as u128) << 120
}

/// The runtime's key for `word`. All that are too long have the same length.
pub fn key(word: &[Letter]) -> u128 {
    packed(word, |letter| letter.byte | letter.case_bit, word.len().min(MAX_LENGTH + 1))
}

impl Entries {
    pub fn new(folds_case: bool) -> Self {
        Entries { folds_case, keys: Interner::default(), words: Vec::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    pub fn words(&self) -> &[(Spelling, u16)] {
        &self.words
    }

    /// Adds `word`, unless its key is taken. One that is too long for a key gets rule 0, which
    /// leaves any long text that starts like it to the automaton.
    pub fn add(&mut self, word: &[Letter], mut rule: u16) {
        let fold = if self.folds_case { CASE_BIT } else { 0 };
        if self.keys.intern(&(key(word) | u128::from_le_bytes([fold; 16]))) == self.words.len() {
            let mut word = word.to_vec();
            if word.len() > MAX_LENGTH {
                word.iter_mut().for_each(|letter| letter.case_bit = fold);
                rule = 0;
            }
            self.words.push((word, rule));
        }
    }

    /// The runtime's `KeywordTable::lengths`.
    fn lengths(&self) -> Vec<u8> {
        let mut lengths = [0_u64; 256];
        for (word, _) in &self.words {
            // A long key stands for words of any such length.
            let bits =
                if word.len() > MAX_LENGTH { u64::MAX << MAX_LENGTH << 1 } else { 1 << word.len() };
            word[0].cases().iter().for_each(|&byte| lengths[usize::from(byte)] |= bits);
        }
        lengths.into_iter().flat_map(u64::to_le_bytes).collect_vec()
    }

    /// Places the keys, unless two of them collide in each of the [`tries`].
    pub fn table(&self) -> Option<KeywordTable> {
        let (keys, folds_case) = (self.keys.values(), self.folds_case);
        // Where the sums of their halves tell the keys apart, a look-up saves a multiplication.
        let mut sums = Interner::<u64>::default();
        keys.iter()
            .for_each(|&key| _ = sums.intern(&(key as u64).wrapping_add((key >> 64) as u64)));
        let (seeds, (by_bucket, by_slot)) = tries(keys.len()).find_map(|(seed, size)| {
            let [low, high] = multipliers(seed);
            let seeds = [low, if sums.len() == keys.len() { 1 } else { high }];
            Some((seeds, place(keys, seeds, size)?))
        })?;
        let (mut displacements, mut slots) = (Vec::new(), Vec::new());
        for by in by_bucket {
            displacements.extend((by as u32).to_le_bytes());
        }
        let size = by_slot.len() * keywords::slot_bytes(folds_case);
        for entry in by_slot.into_iter().map(|key| Some(&self.words[key?])) {
            slots.extend_from_slice(&entry.map_or(FREE, |entry| key(&entry.0)).to_le_bytes());
            if folds_case {
                let case_bits = entry.map_or(0, |entry| packed(&entry.0, |it| it.case_bit, 0));
                slots.extend_from_slice(&case_bits.to_le_bytes());
            }
            slots.extend_from_slice(&entry.map_or(0, |entry| entry.1).to_le_bytes());
        }
        debug_assert_eq!(slots.len(), size);
        Some(KeywordTable { lengths: self.lengths(), seeds, displacements, folds_case, slots })
    }
}

/// The numbers of buckets and of slots, which are powers of two.
pub type Size = (usize, usize);

const MAX_SPARSE_TRIES: usize = 1000;
/// The tries with buckets. The table doubles after each 16, so it grows eightfold at most. About
/// half of all tries succeed, unless the keys were chosen to collide.
const MAX_TRIES: usize = 64;

/// The seeds and sizes to try for `count` keys. A few keys fit a sparse table with one bucket,
/// which saves the look-up a load: that comes first if it needs few slots.
pub fn tries(count: usize) -> impl Iterator<Item = (u64, Size)> {
    let slots = (count + count / 4).next_power_of_two().max(2);
    let sparse = (count.pow(2) / 8).next_power_of_two().max(slots);
    let sparse_tries = if sparse <= MAX_SPARSE_SLOTS { MAX_SPARSE_TRIES } else { 0 };
    (0..sparse_tries + MAX_TRIES).map(move |tried| {
        let (tried, size) = match tried.checked_sub(sparse_tries) {
            None => (tried, (1, sparse)),
            Some(tried) => (tried, (slots.div_ceil(2), slots << (tried / 16))),
        };
        ((tried as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15), size)
    })
}

/// The displacement of each bucket, and the number of the key in each slot.
fn place(keys: &[u128], seeds: [u64; 2], size: Size) -> Option<(Vec<usize>, Vec<Option<usize>>)> {
    let mut buckets = vec![Vec::new(); size.0];
    for (number, &key) in keys.iter().enumerate() {
        let (bucket, slot) = hash(key, seeds, size);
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

/// The bucket and the slot of `key`.
pub fn hash(key: u128, seeds: [u64; 2], size: Size) -> (usize, usize) {
    keywords::hash([key as u64, (key >> 64) as u64], seeds, size)
}

/// Each is odd, or a top bit of the key would not count. The hash is linear, so two that were
/// shifts or multiples of each other would confuse the same two keys under every seed.
pub fn multipliers(seed: u64) -> [u64; 2] {
    [scramble(seed) | 1, scramble(!seed) | 1]
}

/// A number in which each bit depends on every bit of `seed`.
fn scramble(seed: u64) -> u64 {
    (0..3).fold(seed, |bits, _| (bits ^ bits >> 31).wrapping_mul(0x9E37_79B9_7F4A_7C15))
}
