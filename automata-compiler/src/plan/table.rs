//! A DFA as the byte strings that the runtime's `Classes`, `Cells` and `Table` read.
//!
//! A byte string is one token however long it is, so it costs the build almost nothing.

use crate::automaton::alphabet::Alphabet;
use crate::automaton::dfa::{DEAD, Dfa};
use crate::automaton::utf8::{Entry, Run, Trie};
use crate::error::{Error, Result};

/// Little-endian numbers, each as wide as the largest needs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Cells {
    pub(crate) bytes: Vec<u8>,
    pub(crate) width: usize,
}

impl Cells {
    pub(crate) fn new(values: &[u32]) -> Self {
        Self::at_least(1, values)
    }

    /// Cells no narrower than `width`, which is 1, 2 or 4.
    pub(crate) fn at_least(width: usize, values: &[u32]) -> Self {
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

/// The trie from bytes to classes. An entry is two bytes: a class, or `count` plus a node.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Classes {
    pub(crate) count: usize,
    /// 256 entries.
    pub(crate) root: Vec<u8>,
    /// 64 entries for each node.
    pub(crate) nodes: Vec<u8>,
}

impl Classes {
    pub(crate) fn new(alphabet: &Alphabet) -> Result<Self> {
        let (count, trie) = (alphabet.len(), Trie::new(alphabet));
        if count + trie.root() > usize::from(u16::MAX) {
            return Err(Error::new(format!(
                "the pattern tells {count} classes of characters apart, which is too many"
            ))
            .help("split it into several patterns"));
        }
        let encode = |nodes: &[Vec<Run>]| {
            let mut bytes = Vec::new();
            for run in nodes.iter().flatten() {
                let entry = match run.entry {
                    Entry::Class(class) => class as u16,
                    Entry::Node(node) => (count + node) as u16,
                };
                bytes.extend_from_slice(
                    &entry.to_le_bytes().repeat(usize::from(run.last - run.first) + 1),
                );
            }
            bytes
        };
        let (nodes, root) = trie.nodes().split_at(trie.root());
        Ok(Classes { count, root: encode(root), nodes: encode(nodes) })
    }
}

/// A recogniser's δ and accepting states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Table {
    pub(crate) classes: Classes,
    pub(crate) states: usize,
    /// A column of `states` cells for each class.
    pub(crate) next: Cells,
    /// A bit for each state.
    pub(crate) accepting: Vec<u8>,
    /// For each node of the trie, a bit for each class that it can still end in.
    pub(crate) reach: Vec<u8>,
    pub(crate) start: u32,
    /// The state that accepts whatever follows, or else the dead state.
    pub(crate) sink: u32,
}

impl Table {
    pub(crate) fn new(dfa: &Dfa) -> Result<Self> {
        let (classes, count) = (Classes::new(&dfa.alphabet)?, dfa.alphabet.len());
        let columns = (0..count).flat_map(|class| dfa.next[class..].iter().step_by(count));
        let next = Cells::new(&columns.map(|state| state.0).collect::<Vec<u32>>());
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
            next,
            accepting,
            reach: reach(&dfa.alphabet),
            start: dfa.starts[0].0,
            sink,
            classes,
        })
    }
}

fn reach(alphabet: &Alphabet) -> Vec<u8> {
    let (trie, width) = (Trie::new(alphabet), alphabet.len().div_ceil(8));
    let mut bits = vec![0; width * trie.root()];
    for (index, node) in trie.nodes()[..trie.root()].iter().enumerate() {
        for run in node {
            match run.entry {
                Entry::Class(class) => bits[index * width + class / 8] |= 1 << (class % 8),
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
