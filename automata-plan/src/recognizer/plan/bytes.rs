//! An automaton over bytes as plain arrays, which is the form that the kernels are planned from.

use std::ops::Range;

use crate::automaton::alphabet::ClassId;
use crate::automaton::dfa::Dfa;
use crate::automaton::symbols::SymbolSet;
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;

/// A function from states to states.
pub type Column = Vec<u32>;

/// The function that applies `first` and then `second`.
pub fn compose(first: &[u32], second: &[u32]) -> Column {
    first.iter().map(|&state| second[state as usize]).collect_vec()
}

/// States have the numbers that they have in the `Dfa`.
#[derive(Clone, Debug)]
pub struct ByteTable {
    /// All different. Column 0 leads every state to the dead one, and may have no byte.
    pub columns: Vec<Column>,
    pub column_of: [usize; 256],
}

impl ByteTable {
    /// The part of `dfa` that reads the symbols below `end`; other bytes lead to the dead state.
    pub fn new(dfa: &Dfa, end: u32) -> Self {
        Self::reading(dfa, &(0..end).map(|byte| dfa.alphabet.class_of(byte)).collect_vec())
    }

    /// `dfa` on input whose bytes are the numbers of classes.
    pub fn of_classes(dfa: &Dfa) -> Self {
        Self::reading(dfa, &dfa.alphabet.classes().collect_vec())
    }

    fn reading(dfa: &Dfa, classes: &[ClassId]) -> Self {
        let mut columns = Interner::default();
        columns.intern(&vec![0; dfa.len()]);
        let mut by_class = vec![None; dfa.alphabet.len()];
        let mut column_of = [0; 256];
        for (byte, &class) in classes.iter().enumerate() {
            column_of[byte] =
                *by_class[class.0].get_or_insert_with(|| columns.intern(&dfa.column(class)));
        }
        ByteTable { columns: columns.into_values(), column_of }
    }

    /// `dfa` on valid UTF-8, if it treats all characters past ASCII alike.
    pub fn of_valid_text(dfa: &Dfa) -> Option<Self> {
        let [other] = dfa.alphabet.classes_in(&SymbolSet::new([(0x80, 0x10_FFFF)]))[..] else {
            return None;
        };
        let class = |byte| if byte < 0x80 { dfa.alphabet.class_of(byte) } else { other };
        Some(Self::reading(dfa, &(0..0x100).map(class).collect_vec()).passing_over(0x80..0xC0))
    }

    /// This table, changed so that `bytes` leave every state as it is.
    pub fn passing_over(mut self, bytes: Range<usize>) -> Self {
        let identity = (0..self.states() as u32).collect_vec();
        let known = self.columns.iter().position(|column| *column == identity);
        self.column_of[bytes].fill(known.unwrap_or(self.columns.len()));
        if known.is_none() {
            self.columns.push(identity);
        }
        self
    }

    /// The number of states, the dead one included.
    pub fn states(&self) -> usize {
        self.columns[0].len()
    }

    pub fn target(&self, state: usize, byte: usize) -> usize {
        self.columns[self.column_of[byte]][state] as usize
    }

    /// A little-endian number of `width` bytes for each byte, from its column.
    pub fn for_each_byte(&self, width: usize, number: &dyn Fn(usize) -> u64) -> Vec<u8> {
        let mut bytes = Vec::new();
        for &column in &self.column_of {
            bytes.extend_from_slice(&number(column).to_le_bytes()[..width]);
        }
        bytes
    }

    /// Whether every byte leaves `state` as it is.
    pub fn is_absorbing(&self, state: usize) -> bool {
        (0..256).all(|byte| self.target(state, byte) == state)
    }
}
