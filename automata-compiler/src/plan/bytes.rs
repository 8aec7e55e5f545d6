//! An automaton over bytes as plain arrays, which is the form that the kernels are planned from.

use crate::automaton::alphabet::ClassId;
use crate::automaton::dfa::Dfa;
use crate::automaton::interner::Interner;

/// A function from states to states.
pub(crate) type Column = Vec<u32>;

/// States have the numbers that they have in the `Dfa`.
#[derive(Clone, Debug)]
pub(crate) struct ByteTable {
    /// All different. Column 0 leads every state to the dead one, and may have no byte.
    pub(crate) columns: Vec<Column>,
    pub(crate) column_of: [usize; 256],
}

impl ByteTable {
    /// The part of `dfa` that reads the symbols below `end`; other bytes lead to the dead state.
    pub(crate) fn new(dfa: &Dfa, end: u32) -> Self {
        Self::reading(dfa, (0..end).map(|byte| dfa.alphabet.class_of(byte)))
    }

    /// `dfa` on input whose bytes are the numbers of classes.
    pub(crate) fn of_classes(dfa: &Dfa) -> Self {
        Self::reading(dfa, 0..dfa.alphabet.len())
    }

    fn reading(dfa: &Dfa, classes: impl Iterator<Item = ClassId>) -> Self {
        let mut columns = Interner::default();
        columns.intern(&vec![0; dfa.len()]);
        let mut by_class = vec![None; dfa.alphabet.len()];
        let mut column_of = [0; 256];
        for (column, class) in column_of.iter_mut().zip(classes) {
            *column = *by_class[class].get_or_insert_with(|| {
                columns
                    .intern(&dfa.ids().map(|state| dfa.target(state, class).0).collect::<Column>())
            });
        }
        ByteTable { columns: columns.into_values(), column_of }
    }

    /// The number of states, the dead one included.
    pub(crate) fn states(&self) -> usize {
        self.columns[0].len()
    }

    pub(crate) fn target(&self, state: usize, byte: usize) -> usize {
        self.columns[self.column_of[byte]][state] as usize
    }

    /// Whether every byte leaves `state` as it is.
    pub(crate) fn is_absorbing(&self, state: usize) -> bool {
        (0..256).all(|byte| self.target(state, byte) == state)
    }
}

/// The data of the runtime's `Lookup`: a function on bytes, for vector instructions.
#[derive(Clone, Debug)]
pub(crate) struct Lookup {
    pub(crate) entries: [u8; 256],
    pub(crate) changes: [Vec<u8>; 2],
}

impl Lookup {
    /// At most 256 values, each below 256. The rest are 0.
    pub(crate) fn new(values: impl IntoIterator<Item = usize>) -> Self {
        let mut entries = [0; 256];
        for (entry, value) in entries.iter_mut().zip(values) {
            *entry = value as u8;
        }
        let changes = [&entries[..128], &entries[128..]].map(|half| {
            let (mut changes, mut before) = (Vec::new(), &[0; 16][..]);
            for (start, row) in (0..).step_by(16).zip(half.chunks(16)) {
                if row != before {
                    changes.extend([start; 16]);
                    changes.extend(row.iter().zip(before).map(|(new, old)| new ^ old));
                }
                before = row;
            }
            changes
        });
        Lookup { entries, changes }
    }
}
