//! Numbers values in order of first sight. Every reachable-states construction is a loop over one.
//!
//! The standard hash map is compiled afresh for each type of key, and is slow in an unoptimised
//! macro. Here one table of numbers serves every type.

use std::borrow::Borrow;
use std::hash::{Hash, Hasher};
use std::ops::Index;

#[derive(Clone, Debug)]
pub struct Interner<T> {
    table: Table,
    values: Vec<T>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Interner { table: Table::default(), values: Vec::new() }
    }
}

impl<T: Hash + Eq> Interner<T> {
    /// The number of `value`, which is `len()` before the call if it is new.
    pub fn intern<Q>(&mut self, value: &Q) -> usize
    where
        T: Borrow<Q>,
        Q: Hash + Eq + ToOwned<Owned = T> + ?Sized,
    {
        match self.find(value) {
            Ok(id) => id,
            Err(hash) => self.push(hash, value.to_owned()),
        }
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn values(&self) -> &[T] {
        &self.values
    }

    pub fn into_values(self) -> Vec<T> {
        self.values
    }

    /// The number of `value`, if it has one.
    pub fn get<Q: Hash + Eq + ?Sized>(&self, value: &Q) -> Option<usize>
    where
        T: Borrow<Q>,
    {
        self.find(value).ok()
    }

    /// The number of `value`. If it has none, the error is its hash, which `intern` goes on to use.
    fn find<Q: Hash + Eq + ?Sized>(&self, value: &Q) -> Result<usize, u32>
    where
        T: Borrow<Q>,
    {
        let mut hasher = MultiplyHasher(0);
        value.hash(&mut hasher);
        self.table.find(hasher.0 as u32, &|id| self.values[id].borrow() == value)
    }

    fn push(&mut self, hash: u32, value: T) -> usize {
        self.values.push(value);
        self.table.push(hash)
    }
}

/// A hash map that only grows.
pub struct Map<K, V> {
    keys: Interner<K>,
    values: Vec<V>,
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Map { keys: Interner::default(), values: Vec::new() }
    }
}

impl<K: Hash + Eq, V> Map<K, V> {
    pub fn get(&self, key: &K) -> Option<&V> {
        match self.keys.find(key) {
            Ok(id) => Some(&self.values[id]),
            Err(_) => None,
        }
    }

    /// Returns the value that `key` had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.keys.find(&key) {
            Ok(id) => return Some(std::mem::replace(&mut self.values[id], value)),
            Err(hash) => self.keys.push(hash, key),
        };
        self.values.push(value);
        None
    }

    /// The value of `key`, which `make` gives if it has none yet.
    pub fn get_or_insert_with(&mut self, key: K, make: impl FnOnce() -> V) -> &mut V {
        let id = match self.keys.find(&key) {
            Ok(id) => id,
            Err(hash) => {
                self.values.push(make());
                self.keys.push(hash, key)
            }
        };
        &mut self.values[id]
    }
}

impl<K: Hash + Eq, V> Index<&K> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

/// Open addressing, with linear probing. It is never more than half full.
#[derive(Clone, Debug, Default)]
struct Table {
    /// A number plus one, or 0 for an empty slot. The length is a power of two, or 0.
    slots: Vec<u32>,
    /// The hash of each number's value.
    hashes: Vec<u32>,
}

impl Table {
    fn find(&self, hash: u32, is_match: &dyn Fn(usize) -> bool) -> Result<usize, u32> {
        let (slots, mut at) = (&self.slots[..], hash as usize);
        while !slots.is_empty() && slots[at % slots.len()] != 0 {
            let id = slots[at % slots.len()] as usize - 1;
            if self.hashes[id] == hash && is_match(id) {
                return Ok(id);
            }
            at = at % slots.len() + 1;
        }
        Err(hash)
    }

    /// Gives the next number to a value that is not in the table.
    fn push(&mut self, hash: u32) -> usize {
        let id = self.hashes.len();
        self.hashes.push(hash);
        if 2 * id >= self.slots.len() {
            self.slots = vec![0; (4 * id).max(16)];
            for earlier in 0..id {
                self.place(earlier);
            }
        }
        self.place(id);
        id
    }

    fn place(&mut self, id: usize) {
        let slots = &mut self.slots[..];
        let mut at = self.hashes[id] as usize % slots.len();
        while slots[at] != 0 {
            at = (at + 1) % slots.len();
        }
        slots[at] = id as u32 + 1;
    }
}

/// The default hasher is several times slower than this in an unoptimised macro.
struct MultiplyHasher(u64);

impl Hasher for MultiplyHasher {
    fn write(&mut self, mut bytes: &[u8]) {
        // Slice patterns, because iterators are calls when nothing is inlined.
        while let [a, b, c, d, rest @ ..] = bytes {
            self.write_u32(*a as u32 | (*b as u32) << 8 | (*c as u32) << 16 | (*d as u32) << 24);
            bytes = rest;
        }
        while let [a, rest @ ..] = bytes {
            self.write_u32(*a as u32);
            bytes = rest;
        }
    }

    fn write_u32(&mut self, word: u32) {
        let product = (self.0 ^ word as u64) as u128 * 0x9E37_79B9_7F4A_7C15;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

#[test]
fn a_map_agrees_with_the_standard_one() {
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut ours, mut standard) = (Map::default(), std::collections::HashMap::new());
    for value in 0..5000 {
        let key = vec![rng.u8(..40); rng.usize(..40)];
        assert_eq!(ours.get(&key), standard.get(&key));
        if rng.bool() {
            assert_eq!(ours.insert(key.clone(), value), standard.insert(key, value));
        } else {
            let expected = *standard.entry(key.clone()).or_insert(value);
            assert_eq!(*ours.get_or_insert_with(key, || value), expected);
        }
    }
}
