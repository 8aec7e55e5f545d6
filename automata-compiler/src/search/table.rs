//! The transition table of a search DFA, tagged or not, and the loops in it that SIMD can skip.

use super::columns::Columns;
use super::shift::Shift;
use super::writer::Writer;
use crate::automaton::interner::Interner;
use crate::lists::CollectVec;

/// The most states, loops or detours that a table can number.
pub(super) const MOST_STATES: usize = 0x3FFF;
const LOOP: u16 = 0x8000;
pub(super) const DETOUR: u16 = 0xC000;

/// One transition. What its marks mean is up to the engine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Cell {
    pub(super) target: u16,
    pub(super) marks: [u8; 2],
}

pub(super) struct Table {
    /// A row for each state, the dead one first, with a cell for each column.
    rows: Vec<Vec<Cell>>,
    /// The start for each column behind, or just one if that makes no difference.
    starts: Vec<u32>,
    exits: Interner<[u8; 4]>,
    pub(super) shift: Option<Shift>,
}

impl Table {
    pub(super) fn new(rows: Vec<Vec<Cell>>, starts: Vec<u32>) -> Self {
        Table { rows, starts, exits: Interner::default(), shift: None }
    }

    /// The number of live states.
    pub(super) fn len(&self) -> usize {
        self.rows.len() - 1
    }

    pub(super) fn has_loops(&self) -> bool {
        self.exits.len() > 0
    }

    /// Marks the states that few bytes leave. A transition can be skipped if it has no marks, or if
    /// whatever comes next has the same ones.
    pub(super) fn with_loops(mut self, columns: &Columns) -> Self {
        for (state, row) in self.rows.iter_mut().enumerate().skip(1) {
            let common = row.iter().all(|cell| cell.marks == row[0].marks).then_some(row[0].marks);
            let stays = Cell { target: state as u16, marks: common.unwrap_or_default() };
            if row.contains(&stays)
                && let Some(exits) = exits(columns, |column| row[column] == stays)
            {
                let target = LOOP | self.exits.intern(&exits) as u16;
                row.iter_mut().filter(|cell| **cell == stays).for_each(|cell| cell.target = target);
            }
        }
        self
    }

    /// Adds the faster form for a small DFA. Skipping a loop is faster still, and that cannot.
    pub(super) fn with_shift(mut self, columns: &Columns) -> Self {
        if !self.has_loops() {
            self.shift = Shift::new(&self.rows, &self.starts, columns);
        }
        self
    }

    pub(super) fn write(&self, writer: &mut Writer) {
        writer.number(self.rows.len());
        writer.section(|writer| {
            for column in 0..self.rows[0].len() {
                for row in &self.rows {
                    let Cell { target, marks } = row[column];
                    writer.array(&[target as u8, (target >> 8) as u8, marks[0], marks[1]]);
                }
            }
        });
        writer.numbers(&self.starts);
        writer.section(|writer| {
            for &byte in self.exits.values().as_flattened() {
                writer.array(&[byte; 16]);
            }
        });
        writer.optional(self.shift.as_ref(), Shift::write);
    }
}

/// Three bytes that leave a loop, and `0x80` if all those past ASCII may, unless more leave it.
fn exits(columns: &Columns, stays: impl Fn(usize) -> bool) -> Option<[u8; 4]> {
    let mut bytes: Vec<u8> = (0..=u8::MAX)
        .zip(&columns.of_bytes)
        .filter_map(|(byte, &column)| (!stays(column)).then_some(byte))
        .collect_vec();
    let stops_past_ascii = match &columns.wide[..] {
        [] => bytes.len() > 3,
        wide => !columns.is_text || !wide.iter().all(|&column| stays(column)),
    };
    bytes.retain(|byte| byte.is_ascii() || !stops_past_ascii);
    let byte = |index: usize| bytes.get(index).or(bytes.first()).copied().unwrap_or(0xFF);
    (bytes.len() <= 3).then(|| [byte(0), byte(1), byte(2), u8::from(stops_past_ascii) << 7])
}
