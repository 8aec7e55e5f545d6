//! Packs an anchored DFA with many states and few transitions out of each, as a list of words has.
//!
//! The rows overlap in one array, each at the first *base* where its transitions fall on free cells
//! (Tarjan and Yao's row displacement). It is so much smaller than a full table that
//! minimising it would not repay the build time.

use automata_format::search::program::{CombCell, CombParts};

use super::columns::Columns;
use super::costs::{COMB_SPARSENESS, MIN_COMB_CELLS};
use super::dfa::Reporting;
use crate::automaton::dfa::{DEAD, Dfa};
use crate::switch::{Accelerator, is_on};
use crate::tables::writer::short_numbers;

/// Past this, the table would not be worth its size.
const MAX_CELLS: usize = 1 << 22;
/// The column of a free cell.
const FREE: u16 = u16::MAX;
/// How far back from the last base a row looks for room.
const LOOK_BACK: usize = 32;

pub struct Comb {
    /// A target, and the column that leads to it.
    cells: Vec<(u32, u16)>,
    /// The base and the output of each state.
    states: Vec<(u32, u8)>,
    /// The cell of the start for each column behind, or just one if that makes no difference. It is
    /// counted back from the last cell.
    starts: Vec<u16>,
    /// Whether some base does not fit in two bytes, or some column in one.
    is_wide: bool,
}

impl Comb {
    /// Whether a full table of `dfa` would be large and nearly empty.
    pub fn suits(dfa: &Dfa) -> bool {
        is_on(Accelerator::Comb) && dfa.next.len() > MIN_COMB_CELLS && Self::is_sparse(dfa)
    }

    pub fn is_sparse(dfa: &Dfa) -> bool {
        let transitions = dfa.next.iter().filter(|target| target.0 != DEAD.0).count();
        COMB_SPARSENESS * transitions < dfa.next.len()
    }

    /// `None` if there are more cells or columns than it can number. The classes of `dfa` must be
    /// those of `columns`.
    pub fn new(reporting: &Reporting, columns: &Columns) -> Option<Self> {
        let dfa = &reporting.dfa;
        if columns.len() >= FREE.into() || !is_on(Accelerator::Comb) {
            return None;
        }
        let (mut cells, mut is_base, mut floor) = (Vec::new(), Vec::new(), 1);
        let mut states = Vec::with_capacity(dfa.len());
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
            if cells.len() > MAX_CELLS {
                return None;
            }
            for column in used {
                cells[base + column] = (row[column].0, column as u16);
            }
            states.push((base as u32, reporting.sides(state)));
        }
        // Cells that no column leads to hold the starts.
        cells.extend(dfa.starts.iter().map(|start| (start.0, FREE)));
        let starts = columns.starts(|side| {
            let same = dfa.starts.iter().take_while(|&&start| start != dfa.starts[side.index()]);
            (dfa.starts.len() - 1 - same.count()) as u16
        });
        // In one byte, the column of a free cell is 255.
        let is_wide = cells.len() > 1 << 16 || columns.len() > 255;
        Some(Comb { cells, states, starts, is_wide })
    }

    /// The number of live states.
    pub fn len(&self) -> usize {
        self.states.len() - 1
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let mut cells = Vec::new();
        for &(target, column) in &self.cells {
            let (base, accepts) = self.states[target as usize];
            match (CombCell { base, column, accepts }) {
                cell if self.is_wide => cells.extend_from_slice(&cell.wide()),
                cell => cells.extend_from_slice(&cell.narrow()),
            }
        }
        CombParts { is_wide: self.is_wide, starts: &short_numbers(&self.starts), cells: &cells }
            .to_bytes()
    }
}
