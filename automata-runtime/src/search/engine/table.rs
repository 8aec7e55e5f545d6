//! The transition table of a search DFA, tagged or not.

use super::shift::Shift;
use super::transitions::{Cell, Starts, Target, Transitions};
use crate::hint::cold_path;
use crate::search::reader::Reader;
use crate::search::symbols::{EXTRA_COLUMNS, Symbols};
use crate::simd::{Baseline, Simd};
use crate::steps;

/// After a skip of fewer bytes than this, there is none for `PAUSE` bytes.
const LEAST_SKIP: usize = 4;
const PAUSE: usize = 24;

impl Cell {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read([target, marks]: &[[u8; 2]; 2]) -> Self {
        Cell { target: u16::from_le_bytes(*target).into(), marks: [marks[0], marks[1]] }
    }
}

type Cells = [[[u8; 2]; 2]];

#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Table {
    states: u16,
    /// Column by column, so that the multiplication does not wait for the state.
    cells: &'static Cells,
    /// Those of `cells` whose columns are classes.
    class_cells: &'static Cells,
    starts: Starts,
    /// For each loop, three bytes that leave it, and `0x80` if all those past ASCII may.
    /// Each fills a vector.
    exits: &'static [[[u8; 16]; 4]],
    /// The same DFA in a faster form, if it is small.
    pub(in crate::search) shift: Option<Shift>,
}

impl Transitions for Table {
    #[inline(always)]
    fn starts(&self) -> Starts {
        self.starts
    }

    #[inline(always)]
    fn stepper(
        &self,
        symbols: &Symbols,
        haystack: &[u8],
    ) -> impl Fn(usize, usize) -> (Cell, usize) {
        let (classes, cells, states) =
            (symbols.classes, self.class_cells, usize::from(self.states));
        #[inline(always)]
        move |state, at| {
            let Some(&byte) = haystack.get(at) else {
                cold_path();
                return (self.cell(state, symbols.classes.count), at + 1);
            };
            // The entry for the first byte of a longer symbol is past the classes, so the bounds
            // check is the only test that a byte takes.
            let entry = classes.first(byte);
            let (column, next) = match cells.get(entry * states..entry * states + states) {
                Some(column) => (column, at + 1),
                None => {
                    cold_path();
                    let (column, next) = symbols.wide(entry, haystack, at);
                    (&cells[column * states..][..states], next)
                }
            };
            (Cell::read(&column[state]), next)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn target(&self, Cell { target, .. }: Cell) -> Target {
        if target as i16 > 0 {
            return Target::State(target);
        }
        cold_path();
        match target {
            0 => Target::Dead,
            0x8000..0xC000 => Target::Loop(target & 0x3FFF),
            _ => Target::Detour(target & 0x3FFF),
        }
    }

    #[inline(always)]
    fn skip(&self, number: usize, haystack: &[u8], at: usize, resume: &mut usize) -> usize {
        if at < *resume || haystack.get(at) == Some(&self.exits[number][0][0]) {
            return at;
        }
        let exit = self.exit(number, haystack, at);
        steps::count(exit - at);
        *resume = if exit - at < LEAST_SKIP { exit + PAUSE } else { 0 };
        exit
    }
}

impl Table {
    pub(in crate::search) const fn read(reader: &mut Reader) -> Self {
        let (states, cells) = (reader.number(), reader.records().as_chunks().0);
        Table {
            states: states as u16,
            cells,
            class_cells: cells.split_at(cells.len() - EXTRA_COLUMNS * states).0,
            starts: Starts::read(reader),
            exits: reader.records().as_chunks().0,
            shift: if reader.flag() { Some(Shift::read(reader)) } else { None },
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn cell(&self, state: usize, column: usize) -> Cell {
        Cell::read(&self.cells[column * usize::from(self.states)..][state])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn exit(&self, number: usize, haystack: &[u8], mut at: usize) -> usize {
        let Some(last) = haystack.len().checked_sub(Baseline::WIDTH) else { return at };
        let simd = Baseline;
        let [a, b, c, high] = self.exits[number].each_ref().map(|row| simd.load(row));
        let exits = |from: usize| {
            let bytes = simd.load(&haystack[from..]);
            let first = simd.or(simd.equal(bytes, a), simd.equal(bytes, b));
            simd.top_bits(simd.or(first, simd.or(simd.equal(bytes, c), simd.and(bytes, high))))
        };
        while at < last {
            match exits(at) {
                0 => at += Baseline::WIDTH,
                bits => return at + bits.trailing_zeros() as usize,
            }
        }
        at + ((exits(last) | 1 << Baseline::WIDTH) >> (at - last)).trailing_zeros() as usize
    }
}

/// A table for valid UTF-8 in which characters of one byte and of two take turns unpredictably.
pub(in crate::search) struct InScript<'t>(pub(in crate::search) &'t Table);

impl Transitions for InScript<'_> {
    #[inline(always)]
    fn starts(&self) -> Starts {
        self.0.starts
    }

    #[inline(always)]
    fn stepper(
        &self,
        symbols: &Symbols,
        haystack: &[u8],
    ) -> impl Fn(usize, usize) -> (Cell, usize) {
        let (table, symbols) = (*self.0, *symbols);
        #[inline(always)]
        move |state, at| {
            let (column, next) = symbols.ahead_in_script(haystack, at);
            (table.cell(state, column), next)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn target(&self, cell: Cell) -> Target {
        self.0.target(cell)
    }
}
