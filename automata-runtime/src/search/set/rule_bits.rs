//! A set of rules, a bit for each.

use crate::search::buffer::Buffer;

const BITS: usize = usize::BITS as usize;
/// The most rules whose bits need no heap.
pub(super) const INLINE_RULES: usize = 2048;

#[derive(Clone, Debug)]
pub(crate) struct RuleBits {
    words: Buffer<{ INLINE_RULES / BITS }>,
    /// The number of rules that there are.
    pub(crate) len: usize,
}

impl RuleBits {
    #[inline(always)]
    pub(crate) fn none(len: usize) -> Self {
        RuleBits { words: Buffer::zeroed(len.div_ceil(BITS)), len }
    }

    #[inline(always)]
    pub(crate) fn contains(&self, rule: usize) -> bool {
        self.words[rule / BITS] >> (rule % BITS) & 1 == 1
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, rule: usize) {
        self.words[rule / BITS] |= 1 << (rule % BITS);
    }

    #[inline(always)]
    pub(super) fn remove(&mut self, rule: usize) {
        self.words[rule / BITS] &= !(1 << (rule % BITS));
    }

    /// Makes it the set whose little-endian `bytes` these are. They are a whole number of words.
    #[inline]
    pub(super) fn set(&mut self, bytes: &[u8]) {
        for (word, &bytes) in self.words.iter_mut().zip(bytes.as_chunks().0) {
            *word = usize::from_le_bytes(bytes);
        }
    }

    /// The least member that is `from` or more.
    #[inline]
    pub(crate) fn next(&self, mut from: usize) -> Option<usize> {
        while from < self.len {
            match self.words[from / BITS] >> (from % BITS) {
                0 => from = (from / BITS + 1) * BITS,
                bits => return Some(from + bits.trailing_zeros() as usize),
            }
        }
        None
    }
}
