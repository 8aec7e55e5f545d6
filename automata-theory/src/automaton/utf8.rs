//! A trie from the bytes of one character to its class. Equal subtrees are shared.

use super::alphabet::{Alphabet, ClassId, INVALID};
use super::symbols::Unit;
use crate::collections::interner::Interner;

/// Where a byte leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Entry {
    /// The character is complete, or with [`INVALID`], cannot be completed.
    Class(ClassId),
    /// More bytes are needed; an index into [`Trie::nodes`].
    Node(usize),
}

/// The bytes `first..=last`, which all lead to `entry`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Run {
    pub first: u8,
    pub last: u8,
    pub entry: Entry,
}

#[derive(Clone, Debug)]
pub struct Trie {
    nodes: Vec<Vec<Run>>,
}

impl Trie {
    /// An alphabet of bytes gives a root alone.
    pub fn new(alphabet: &Alphabet) -> Self {
        let mut builder = Builder { alphabet, nodes: Interner::default() };
        let mut root = Vec::new();
        for byte in 0..=u8::MAX {
            let bits = u32::from(byte);
            let entry = match (alphabet.unit(), byte) {
                (Unit::Byte, _) | (_, ..0x80) => Entry::Class(alphabet.class_of(bits)),
                (_, 0xC0..0xE0) => builder.entry((bits & 0x1F) << 6, 1, 0x80),
                (_, 0xE0..0xF0) => builder.entry((bits & 0x0F) << 12, 2, 0x800),
                (_, 0xF0..0xF8) => builder.entry((bits & 0x07) << 18, 3, 0x1_0000),
                _ => Entry::Class(INVALID),
            };
            extend(&mut root, byte, byte, entry);
        }
        let mut nodes = builder.nodes.into_values();
        nodes.push(root);
        Trie { nodes }
    }

    /// Children come before their parents. The root, which is last, covers every byte; the
    /// others cover the continuation bytes `0x80..=0xBF`.
    pub fn nodes(&self) -> &[Vec<Run>] {
        &self.nodes
    }

    pub fn root(&self) -> usize {
        self.nodes.len() - 1
    }

    pub fn get(&self, node: usize, byte: u8) -> Entry {
        let run = self.nodes[node].iter().find(|run| run.first <= byte && byte <= run.last);
        run.map_or(Entry::Class(INVALID), |run| run.entry)
    }

    /// Cuts the bytes into ranges that no node tells apart, and gives the number of each byte's.
    pub fn byte_ranges(&self) -> [usize; 256] {
        let mut is_cut = [false; 257];
        for node in &self.nodes {
            for run in node {
                is_cut[usize::from(run.first)] = true;
                is_cut[usize::from(run.last) + 1] = true;
            }
        }
        let mut ranges = [0; 256];
        for byte in 1..256 {
            ranges[byte] = ranges[byte - 1] + usize::from(is_cut[byte]);
        }
        ranges
    }
}

fn extend(runs: &mut Vec<Run>, first: u8, last: u8, entry: Entry) {
    match runs.last_mut() {
        Some(run) if run.entry == entry => run.last = last,
        _ => runs.push(Run { first, last, entry }),
    }
}

struct Builder<'a> {
    alphabet: &'a Alphabet,
    nodes: Interner<Vec<Run>>,
}

impl Builder<'_> {
    /// The entry for the code points from `base` that differ in their last `bytes` bytes. Those
    /// below `least` would be overlong.
    fn entry(&mut self, base: u32, bytes: u32, least: u32) -> Entry {
        let span = 1 << (6 * (bytes - 1));
        let mut runs = Vec::new();
        let mut index = 0;
        while index < 64 {
            let first = base + index * span;
            let (class, last) = match first < least {
                true => (INVALID, least - 1),
                false => self.alphabet.run_from(first),
            };
            // The children that lie wholly inside one run are all alike.
            let alike = ((last - first).saturating_add(1) / span).min(64 - index);
            let entry = match alike > 0 && (bytes == 1 || class == INVALID) {
                true => Entry::Class(class),
                false => self.entry(first, bytes - 1, least),
            };
            let end = index + alike.max(1);
            extend(&mut runs, 0x80 + index as u8, 0x7F + end as u8, entry);
            index = end;
        }
        match runs[..] {
            [Run { entry: Entry::Class(INVALID), .. }] => Entry::Class(INVALID),
            _ => Entry::Node(self.nodes.intern(&runs)),
        }
    }
}
