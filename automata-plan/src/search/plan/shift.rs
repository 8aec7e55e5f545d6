//! Lays a small DFA out with all the transitions on a symbol in one word.

use super::columns::Columns;
use super::dense::Cell;
use crate::collections::lists::CollectVec;
use crate::tables::writer::Writer;

/// For each state, six bits of target and one that reports a match. Bit 0 marks a barrier.
const FIELD: usize = 7;
const MAX_STATES: usize = 63 / FIELD;

pub struct Shift {
    by_byte: Vec<u64>,
    by_column: Vec<u64>,
    starts: Vec<u32>,
}

impl Shift {
    /// `None` if there are too many `rows`. All states must have the same barriers.
    pub fn new(rows: &[Vec<Cell>], starts: &[u32], columns: &Columns) -> Option<Self> {
        // The dead state has no field, so a dead start takes an empty one.
        let empty = rows.len();
        if rows.len() - 1 + usize::from(starts.contains(&0)) > MAX_STATES {
            return None;
        }
        let offset = |state: usize| (FIELD * state).saturating_sub(FIELD - 1);
        let mut by_column = vec![0; columns.len()];
        for (state, row) in rows.iter().enumerate().skip(1) {
            for (word, &Cell { target, actions }) in by_column.iter_mut().zip(row) {
                let field = offset(target.into()) as u64 | u64::from(actions[0]) << 6;
                *word |= field << offset(state) | u64::from(actions[1]);
            }
        }
        let start = |&start: &u32| offset(if start == 0 { empty } else { start as usize }) as u32;
        Some(Shift {
            by_byte: columns.of_bytes.iter().map(|&column| by_column[column.0]).collect_vec(),
            by_column,
            starts: starts.iter().map(start).collect_vec(),
        })
    }

    pub fn write(&self, writer: &mut Writer) {
        for words in [&self.by_byte, &self.by_column] {
            writer
                .section(|writer| words.iter().for_each(|word| writer.array(&word.to_le_bytes())));
        }
        writer.numbers(&self.starts);
    }
}
