//! Numbers values in order of first sight. Every reachable-states construction is a loop over one.

use std::borrow::Borrow;
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hash, Hasher};

/// A hash map for the compiler's own keys. Never iterate over one: output must be reproducible.
pub(crate) type Map<K, V> = HashMap<K, V, BuildHasherDefault<MultiplyHasher>>;

/// The default hasher is several times slower than this in an unoptimised macro.
#[derive(Default)]
pub(crate) struct MultiplyHasher(u64);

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

#[derive(Clone, Debug)]
pub(crate) struct Interner<T> {
    ids: Map<T, usize>,
    values: Vec<T>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Interner { ids: Map::default(), values: Vec::new() }
    }
}

impl<T: Hash + Eq> Interner<T> {
    /// The number of `value`, which is `len()` before the call if it is new.
    pub(crate) fn intern<Q>(&mut self, value: &Q) -> usize
    where
        T: Borrow<Q>,
        Q: Hash + Eq + ToOwned<Owned = T> + ?Sized,
    {
        if let Some(&id) = self.ids.get(value) {
            return id;
        }
        self.ids.insert(value.to_owned(), self.values.len());
        self.values.push(value.to_owned());
        self.values.len() - 1
    }

    pub(crate) fn len(&self) -> usize {
        self.values.len()
    }

    pub(crate) fn values(&self) -> &[T] {
        &self.values
    }

    pub(crate) fn into_values(self) -> Vec<T> {
        self.values
    }
}
