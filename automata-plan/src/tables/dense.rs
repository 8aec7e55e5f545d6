//! A DFA as the byte strings that the runtime's `Classes`, `Cells` and `Table` read.
//!
//! A byte string is one token however long it is, so it costs the build almost nothing.

use crate::automaton::alphabet::Alphabet;
use crate::automaton::dfa::{DEAD, Dfa};
use crate::automaton::utf8::{Entry, Trie};
use crate::error::{Error, Result};

/// Little-endian numbers, each as wide as the largest needs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cells {
    pub bytes: Vec<u8>,
    pub width: usize,
}

impl Cells {
    pub fn new(values: &[u32]) -> Self {
        Self::at_least(1, values)
    }

    /// Cells no narrower than `width`, which is 1, 2 or 4.
    pub fn at_least(width: usize, values: &[u32]) -> Self {
        let width = width.max(match values.iter().max() {
            None | Some(..=0xFF) => 1,
            Some(..=0xFFFF) => 2,
            Some(_) => 4,
        });
        let mut bytes = Vec::with_capacity(width * values.len());
        for value in values {
            bytes.extend_from_slice(&value.to_le_bytes()[..width]);
        }
        Cells { bytes, width }
    }
}

/// Refuses a trie whose `classes` and `nodes` are together too many for entries of two bytes.
pub fn check_entries(classes: usize, nodes: usize) -> Result<()> {
    if classes + nodes > usize::from(u16::MAX) {
        let message =
            format!("the pattern tells {classes} classes of characters apart, which is too many");
        return Err(Error::new(message).help("split it into several patterns"));
    }
    Ok(())
}

/// The trie from bytes to classes. An entry is two bytes: a class, or `count` plus a node.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Classes {
    pub count: usize,
    /// 256 entries.
    pub root: Vec<u8>,
    /// 64 entries for each node.
    pub nodes: Vec<u8>,
}

impl Classes {
    pub fn new(alphabet: &Alphabet) -> Result<Self> {
        Self::of_trie(&Trie::new(alphabet), alphabet.len())
    }

    pub fn of_trie(trie: &Trie, count: usize) -> Result<Self> {
        check_entries(count, trie.root())?;
        let mut nodes = Vec::new();
        for node in trie.nodes() {
            for branch in node {
                let entry = match branch.entry {
                    Entry::Class(class) => class.0 as u16,
                    Entry::Node(node) => (count + node) as u16,
                };
                nodes.append(
                    &mut entry.to_le_bytes().repeat(usize::from(branch.last - branch.first) + 1),
                );
            }
        }
        Ok(Classes { count, root: nodes.split_off(nodes.len() - 512), nodes })
    }
}

/// A recogniser's δ and accepting states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    pub classes: Classes,
    pub states: usize,
    /// A column of `states` cells for each class.
    pub next: Cells,
    /// A bit for each state.
    pub accepting: Vec<u8>,
    /// For each node of the trie, a bit for each class that it can still end in.
    pub reach: Vec<u8>,
    pub start: u32,
    /// The state that accepts whatever follows, or else the dead state.
    pub sink: u32,
}

impl Table {
    pub fn new(dfa: &Dfa) -> Result<Self> {
        Self::with_trie(dfa, &Trie::new(&dfa.alphabet))
    }

    /// `trie` is that of the alphabet of `dfa`.
    pub fn with_trie(dfa: &Dfa, trie: &Trie) -> Result<Self> {
        let classes = Classes::of_trie(trie, dfa.alphabet.len())?;
        let mut next = Vec::with_capacity(dfa.next.len());
        for class in dfa.alphabet.classes() {
            next.append(&mut dfa.column(class));
        }
        let mut accepting = vec![0; dfa.len().div_ceil(8)];
        for state in dfa.ids().filter(|&state| dfa.has_output(state)) {
            accepting[state.index() / 8] |= 1 << (state.index() % 8);
        }
        // Over characters no state is a sink, since invalid UTF-8 may still come.
        let is_sink = |&state: &_| {
            classes.nodes.is_empty() && dfa.row(state)[1..].iter().all(|&next| next == state)
        };
        let sink = dfa.ids().skip(1).find(is_sink).unwrap_or(DEAD).0;
        Ok(Table {
            states: dfa.len(),
            next: Cells::new(&next),
            accepting,
            reach: reach(trie, classes.count),
            start: dfa.starts[0].0,
            sink,
            classes,
        })
    }
}

fn reach(trie: &Trie, classes: usize) -> Vec<u8> {
    let width = classes.div_ceil(8);
    let mut bits = vec![0; width * trie.root()];
    for (index, node) in trie.nodes()[..trie.root()].iter().enumerate() {
        for branch in node {
            match branch.entry {
                Entry::Class(class) => bits[index * width + class.0 / 8] |= 1 << (class.0 % 8),
                Entry::Node(child) => {
                    for byte in 0..width {
                        bits[index * width + byte] |= bits[child * width + byte];
                    }
                }
            }
        }
    }
    bits
}
