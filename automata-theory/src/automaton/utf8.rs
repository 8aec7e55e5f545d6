//! A trie from the bytes of one character to its class. Equal subtrees are shared.

use super::alphabet::{Alphabet, ClassId, INVALID};
use super::symbols::Unit;
use crate::collections::interner::Interner;

/// What the first byte of a character of several bytes says about it.
struct Lead {
    /// Its code point, with zeros for the bits of the later bytes.
    base: u32,
    continuations: u32,
    /// A lower code point would have a shorter spelling.
    least: u32,
}

impl Lead {
    fn of(byte: u8) -> Option<Self> {
        let (mask, continuations, least) = match byte {
            0xC0..0xE0 => (0x1F, 1, 0x80),
            0xE0..0xF0 => (0x0F, 2, 0x800),
            0xF0..0xF8 => (0x07, 3, 0x1_0000),
            _ => return None,
        };
        Some(Lead { base: u32::from(byte & mask) << (6 * continuations), continuations, least })
    }
}

/// The first and the last character of several bytes that start with `byte`, if any does.
pub fn lead_range(byte: u8) -> Option<(u32, u32)> {
    let Lead { base, continuations, least } = Lead::of(byte)?;
    let (first, last) = (base.max(least), (base + (1 << (6 * continuations)) - 1).min(0x10_FFFF));
    (first <= last).then_some((first, last))
}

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
pub struct Branch {
    pub first: u8,
    pub last: u8,
    pub entry: Entry,
}

#[derive(Clone, Debug)]
pub struct Trie {
    nodes: Vec<Vec<Branch>>,
}

impl Trie {
    /// The trie of every character. For an alphabet of bytes it is only a root.
    pub fn new(alphabet: &Alphabet) -> Self {
        Self::up_to(alphabet, 3)
    }

    /// A trie for the characters of one and two bytes. A longer one is [`INVALID`] at its second byte.
    pub fn of_short_characters(alphabet: &Alphabet) -> Self {
        Self::up_to(alphabet, 1)
    }

    fn up_to(alphabet: &Alphabet, continuations: u32) -> Self {
        let mut builder = Builder { alphabet, nodes: Interner::default() };
        let mut root = Vec::new();
        for byte in 0..=u8::MAX {
            let entry = match (alphabet.unit(), Lead::of(byte)) {
                (Unit::Char, Some(lead)) if lead.continuations > continuations => {
                    let stop = Branch { first: 0x80, last: 0xBF, entry: Entry::Class(INVALID) };
                    Entry::Node(builder.nodes.intern(&vec![stop]))
                }
                (Unit::Char, Some(lead)) => {
                    builder.entry(lead.base, lead.continuations, lead.least)
                }
                (Unit::Char, None) if byte >= 0x80 => Entry::Class(INVALID),
                _ => Entry::Class(alphabet.class_of(byte.into())),
            };
            extend(&mut root, byte, byte, entry);
        }
        let mut nodes = builder.nodes.into_values();
        nodes.push(root);
        Trie { nodes }
    }

    /// Children come before their parents. The root, which is last, covers every byte; the
    /// others cover the continuation bytes `0x80..=0xBF`.
    pub fn nodes(&self) -> &[Vec<Branch>] {
        &self.nodes
    }

    pub fn root(&self) -> usize {
        self.nodes.len() - 1
    }

    pub fn get(&self, node: usize, byte: u8) -> Entry {
        let branch =
            self.nodes[node].iter().find(|branch| branch.first <= byte && byte <= branch.last);
        branch.map_or(Entry::Class(INVALID), |branch| branch.entry)
    }

    /// Cuts the bytes into ranges that no node tells apart, and gives the number of each byte's.
    pub fn byte_ranges(&self) -> [usize; 256] {
        let mut is_cut = [false; 257];
        for node in &self.nodes {
            for branch in node {
                is_cut[usize::from(branch.first)] = true;
                is_cut[usize::from(branch.last) + 1] = true;
            }
        }
        let mut ranges = [0; 256];
        for byte in 1..256 {
            ranges[byte] = ranges[byte - 1] + usize::from(is_cut[byte]);
        }
        ranges
    }
}

fn extend(branches: &mut Vec<Branch>, first: u8, last: u8, entry: Entry) {
    match branches.last_mut() {
        Some(branch) if branch.entry == entry => branch.last = last,
        _ => branches.push(Branch { first, last, entry }),
    }
}

struct Builder<'a> {
    alphabet: &'a Alphabet,
    nodes: Interner<Vec<Branch>>,
}

impl Builder<'_> {
    /// The entry for the code points from `base` that differ in their last `bytes` bytes. Those
    /// below `least` would be overlong.
    fn entry(&mut self, base: u32, bytes: u32, least: u32) -> Entry {
        let span = 1 << (6 * (bytes - 1));
        let mut branches = Vec::new();
        let mut index = 0;
        while index < 64 {
            let first = base + index * span;
            let (class, last) = match first < least {
                true => (INVALID, least - 1),
                false => self.alphabet.interval_from(first),
            };
            // The children that lie wholly inside one branch are all alike.
            let alike = ((last - first).saturating_add(1) / span).min(64 - index);
            let entry = match alike > 0 && (bytes == 1 || class == INVALID) {
                true => Entry::Class(class),
                false => self.entry(first, bytes - 1, least),
            };
            let end = index + alike.max(1);
            extend(&mut branches, 0x80 + index as u8, 0x7F + end as u8, entry);
            index = end;
        }
        match branches[..] {
            [Branch { entry: Entry::Class(INVALID), .. }] => Entry::Class(INVALID),
            _ => Entry::Node(self.nodes.intern(&branches)),
        }
    }
}
