//! The transcode kernel applies to an automaton over characters that has too many states over
//! bytes, when a scalar kernel can run it on its classes.

use super::Kernels;
use super::bytes::ByteTable;
use crate::automaton::dfa::Dfa;
use crate::automaton::utf8::{Entry, Trie};
use crate::collections::interner::Interner;

/// The runtime's two codes that are not classes.
const UNFINISHED: u8 = 254;
const LONG: u8 = 255;

pub struct Transcode {
    pub row_after: [u8; 256],
    pub rows: Vec<u8>,
    /// Only a scalar one.
    pub kernels: Kernels,
}

impl Transcode {
    pub fn plan(dfa: &Dfa, trie: &Trie) -> Option<Self> {
        if dfa.alphabet.len() > usize::from(UNFINISHED) {
            return None;
        }
        let kernels = Kernels::scalar(&ByteTable::of_classes(dfa));
        if !kernels.has_scalar() {
            return None;
        }
        let mut nodes = Interner::default();
        nodes.intern(&trie.root());
        let row_after = std::array::from_fn(|byte| match trie.get(trie.root(), byte as u8) {
            Entry::Node(node) if byte < 0xE0 => nodes.intern(&node) as u8,
            _ => 0,
        });
        let cell = |node: usize, byte: u8| match trie.get(node, byte) {
            Entry::Class(class) => class.0 as u8,
            Entry::Node(_) if byte < 0xE0 => UNFINISHED,
            Entry::Node(_) => LONG,
        };
        let mut rows = Vec::new();
        for &node in nodes.values() {
            for byte in 0..=u8::MAX {
                rows.push(cell(node, byte));
            }
        }
        Some(Transcode { row_after, rows, kernels })
    }
}
