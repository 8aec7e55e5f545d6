//! From bytes to the classes of symbols that an automaton tells apart.

use super::utf8::{character_start, is_continuation};

/// The class of whatever is not UTF-8, in an automaton over characters.
pub(crate) const INVALID: usize = 0;

/// A trie over the bytes of one symbol. An ASCII character, or any symbol of an automaton over
/// bytes, takes one look-up. An entry is two bytes: a class, or `count` plus the number of a node.
#[derive(Clone, Copy, Debug)]
pub struct Classes<'a> {
    /// The number of classes.
    pub count: usize,
    /// An entry for each first byte.
    pub root: &'a [u8; 512],
    /// For each node, an entry for each of the 64 continuation bytes.
    pub nodes: &'a [u8],
}

impl Classes<'_> {
    /// The entry for the first byte of a symbol.
    #[inline(always)]
    pub const fn first(&self, byte: u8) -> usize {
        u16::from_le_bytes(self.root.as_chunks().0[byte as usize]) as usize
    }

    /// The entry that follows `entry`, which is not a class, on `byte`.
    #[inline(always)]
    pub const fn next(&self, entry: usize, byte: u8) -> usize {
        if !is_continuation(byte) {
            return INVALID;
        }
        let index = (entry - self.count) * 64 + (byte & 0x3F) as usize;
        u16::from_le_bytes(self.nodes.as_chunks().0[index]) as usize
    }

    /// Whether `entry` is a class, so that its symbol is complete.
    #[inline(always)]
    pub const fn is_class(&self, entry: usize) -> bool {
        self.nodes.is_empty() || entry < self.count
    }

    /// The class of the symbol at `at`, which must be inside `input`, and where that symbol ends.
    /// A byte that does not start a whole character is a symbol by itself, of class 0.
    #[inline(always)]
    pub const fn decode(&self, input: &[u8], at: usize) -> (usize, usize) {
        let mut entry = self.first(input[at]);
        let mut end = at + 1;
        while !self.is_class(entry) {
            entry = if end < input.len() { self.next(entry, input[end]) } else { INVALID };
            if entry == INVALID {
                return (INVALID, at + 1);
            }
            end += 1;
        }
        (entry, end)
    }

    /// Where the symbol that holds the byte at `at` would start, if it were well formed.
    #[inline]
    pub(crate) fn symbol_start(&self, bytes: &[u8], at: usize) -> usize {
        if self.nodes.is_empty() { at } else { character_start(bytes, at) }
    }

    /// Whether a symbol that is at `entry`, which is not a class, can end in a class that `is_wanted`.
    /// For each node, `reach` has a bit for each class that it can end in.
    pub(crate) fn can_end_in(
        &self,
        reach: &[u8],
        entry: usize,
        is_wanted: impl Fn(usize) -> bool,
    ) -> bool {
        let bits = &reach[(entry - self.count) * self.count.div_ceil(8)..];
        (0..self.count).any(|class| bits[class / 8] >> (class % 8) & 1 == 1 && is_wanted(class))
    }
}
