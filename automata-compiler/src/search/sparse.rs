//! Packs an anchored DFA with many states and few transitions out of each, as a list of words has.
//!
//! The rows overlap in one array, each at the first *base* where its transitions fall on free cells
//! (Tarjan and Yao's row displacement). That is a twentieth of a full table, and is not minimised.

use super::columns::Columns;
use super::writer::Writer;
use crate::automaton::dfa::{DEAD, Dfa};

/// A state is its base above the eight bits of its output.
const MOST_CELLS: usize = 1 << 24;
/// The column of a free cell.
const FREE: u16 = u16::MAX;
/// How far back from the last base a row looks for room.
const LOOK_BACK: usize = 32;

pub(super) struct Sparse {
    pub(super) states: usize,
    /// A target, and the column that leads to it.
    cells: Vec<(u32, u16)>,
    /// The start for each column behind, or just one if that makes no difference.
    starts: Vec<u32>,
}

impl Sparse {
    /// Whether a full table of `dfa` would be large and nearly empty.
    pub(super) fn suits(dfa: &Dfa) -> bool {
        let transitions = || dfa.next.iter().filter(|target| target.0 != DEAD.0).count();
        dfa.next.len() > 1 << 16 && 8 * transitions() < dfa.next.len()
    }

    /// `None` if there are more cells or columns than it can number. The classes of `dfa` must be
    /// those of `columns`.
    pub(super) fn new(dfa: &Dfa, columns: &Columns) -> Option<Self> {
        if columns.len() >= FREE.into() {
            return None;
        }
        let (mut cells, mut is_base, mut floor) = (Vec::new(), Vec::new(), 1);
        let mut numbers = Vec::with_capacity(dfa.len());
        for state in dfa.ids() {
            let row = dfa.row(state);
            let mut used = Vec::new();
            for (column, target) in row.iter().enumerate() {
                if target.0 != DEAD.0 {
                    used.push(column);
                }
            }
            // Base 0 is for the states that nothing leaves. No other is shared.
            let mut base = 0;
            if !used.is_empty() {
                base = floor;
                loop {
                    if cells.len() < base + row.len() {
                        cells.resize(base + row.len(), (0, FREE));
                        is_base.resize(cells.len(), false);
                    }
                    if !is_base[base] && used.iter().all(|column| cells[base + column].1 == FREE) {
                        break;
                    }
                    base += 1;
                }
                (is_base[base], floor) = (true, floor.max(base.saturating_sub(LOOK_BACK)));
            }
            if cells.len() > MOST_CELLS {
                return None;
            }
            for column in used {
                cells[base + column] = (row[column].0, column as u16);
            }
            numbers.push((base as u32) << 8 | dfa.outputs[state.index()]);
        }
        for (target, _) in &mut cells {
            *target = numbers[*target as usize];
        }
        let starts = columns.starts(|side| numbers[dfa.starts[side as usize].index()]);
        Some(Sparse { states: dfa.len() - 1, cells, starts })
    }

    pub(super) fn write(&self, writer: &mut Writer) {
        writer.section(|writer| {
            for (target, column) in &self.cells {
                writer.array(&target.to_le_bytes());
                writer.array(&column.to_le_bytes());
            }
        });
        writer.numbers(&self.starts);
    }
}
