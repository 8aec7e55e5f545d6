//! The full transition table of a search DFA, tagged or not, and its accelerated states.

use super::columns::Columns;
use super::shift::Shift;
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::tables::writer::Writer;

/// The most states, sets of exits or lists of register operations that a table can number.
pub(crate) const MAX_STATES: usize = 0x3FFF;
const ACCELERATED: u16 = 0x8000;
pub(crate) const REGISTER_OPS: u16 = 0xC000;

/// One transition.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cell {
    pub(crate) target: u16,
    /// In a tagged DFA, two registers that take the position. In any other, whether a match ends just
    /// before the symbol, and whether the symbol is a *barrier*, which no match contains.
    pub(crate) actions: [u8; 2],
}

pub(crate) struct Dense {
    /// A row for each state, the dead one first, with a cell for each column.
    rows: Vec<Vec<Cell>>,
    /// The start for each column behind, or just one if that makes no difference.
    starts: Vec<u32>,
    exits: Interner<[u8; 4]>,
    pub(crate) shift: Option<Shift>,
}

impl Dense {
    pub(crate) fn new(rows: Vec<Vec<Cell>>, starts: Vec<u32>) -> Self {
        Dense { rows, starts, exits: Interner::default(), shift: None }
    }

    /// The number of live states.
    pub(crate) fn len(&self) -> usize {
        self.rows.len() - 1
    }

    pub(crate) fn has_accelerated_states(&self) -> bool {
        self.exits.len() > 0
    }

    /// Accelerates the states that few bytes leave. A transition can be skipped if it has no actions, or if
    /// whatever comes next has the same ones.
    pub(crate) fn with_accelerated_states(mut self, columns: &Columns) -> Self {
        for (state, row) in self.rows.iter_mut().enumerate().skip(1) {
            let common =
                row.iter().all(|cell| cell.actions == row[0].actions).then_some(row[0].actions);
            let stays = Cell { target: state as u16, actions: common.unwrap_or_default() };
            if row.contains(&stays)
                && let Some(exits) = exits(columns, |column| row[column] == stays)
            {
                let target = ACCELERATED | self.exits.intern(&exits) as u16;
                row.iter_mut().filter(|cell| **cell == stays).for_each(|cell| cell.target = target);
            }
        }
        self
    }

    /// Adds a shift DFA if it is small enough, unless it has an accelerated state: that is faster
    /// still, and the loop over shifts cannot leave to skip ahead.
    pub(crate) fn with_shift(mut self, columns: &Columns) -> Self {
        if !self.has_accelerated_states() {
            self.shift = Shift::new(&self.rows, &self.starts, columns);
        }
        self
    }

    pub(crate) fn write(&self, writer: &mut Writer) {
        writer.number(self.rows.len());
        writer.section(|writer| {
            for column in 0..self.rows[0].len() {
                for row in &self.rows {
                    let Cell { target, actions } = row[column];
                    writer.array(&[target as u8, (target >> 8) as u8, actions[0], actions[1]]);
                }
            }
        });
        writer.numbers(&self.starts);
    }

    pub(crate) fn write_accelerators(&self, writer: &mut Writer) {
        writer.section(|writer| {
            for &byte in self.exits.values().as_flattened() {
                writer.array(&[byte; 16]);
            }
        });
        writer.optional(self.shift.as_ref(), Shift::write);
    }
}

/// Three bytes that leave a state, and `0x80` if all those past ASCII may. `None` if more leave it.
fn exits(columns: &Columns, stays: impl Fn(usize) -> bool) -> Option<[u8; 4]> {
    let mut bytes: Vec<u8> = (0..=u8::MAX)
        .zip(&columns.of_bytes)
        .filter_map(|(byte, &column)| (!stays(column.0)).then_some(byte))
        .collect_vec();
    let stops_past_ascii = match &columns.wide[..] {
        [] => bytes.len() > 3,
        wide => !columns.is_text || !wide.iter().all(|&column| stays(column.0)),
    };
    bytes.retain(|byte| byte.is_ascii() || !stops_past_ascii);
    let byte = |index: usize| bytes.get(index).or(bytes.first()).copied().unwrap_or(0xFF);
    (bytes.len() <= 3).then(|| [byte(0), byte(1), byte(2), u8::from(stops_past_ascii) << 7])
}
