//! The full transition table of a search DFA, tagged or not.
//!
//! A state that all but three bytes leave as it is, as in `[^"]*`, is *accelerated*: vectors look for
//! those bytes. The idea and the name are those of regex-automata's `dfa/accel.rs`.

use super::shift::Shift;
use super::transitions::{Cell, Starts, Target, Transitions};
use crate::hint::cold_path;
use crate::search::costs::{MIN_SKIP_BYTES, SKIP_PAUSE_BYTES};
use crate::search::symbols::{EXTRA_COLUMNS, Symbols};
use crate::simd::{Baseline, Simd};
use crate::steps;
use crate::tables::reader::Reader;

impl Cell {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read([target, actions]: &[[u8; 2]; 2]) -> Self {
        Cell { target: u16::from_le_bytes(*target).into(), actions: [actions[0], actions[1]] }
    }
}

type Cells = [[[u8; 2]; 2]];

/// Three bytes that leave an accelerated state, and `0x80` if all those past ASCII may. Each fills
/// a vector. Then comes the *detour*: a byte that leaves the state too, but matters only before an exit.
type Exits = [u8; 65];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Dense {
    states: u16,
    /// Column by column, so that the multiplication does not wait for the state.
    cells: &'static Cells,
    /// Those of `cells` whose columns are classes.
    class_cells: &'static Cells,
    starts: Starts,
    /// Empty without accelerators.
    exits: &'static [Exits],
    /// The same DFA in a faster form, if it is small.
    pub(in crate::search) shift: Option<Shift>,
}

impl Transitions for Dense {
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
            0x8000..0xC000 => Target::Accelerated(target & 0x3FFF),
            _ => Target::RegisterOps(target & 0x3FFF),
        }
    }

    #[inline(always)]
    fn skip(&self, number: usize, haystack: &[u8], at: usize, resume: &mut usize) -> usize {
        let Some(exits) = self.exits.get(number) else { return at };
        if at < *resume || haystack.get(at) == Some(&exits[0]) {
            return at;
        }
        let exit = Self::exit(exits, haystack, at);
        steps::count(exit - at);
        *resume = if exit - at < MIN_SKIP_BYTES { exit + SKIP_PAUSE_BYTES } else { 0 };
        match exits[64] {
            detour if detour != exits[0] && exit > at && haystack[exit - 1] == detour => exit - 1,
            _ => exit,
        }
    }
}

impl Dense {
    pub(crate) const fn read(reader: &mut Reader) -> Self {
        let (states, cells) = (reader.number(), reader.records().as_chunks().0);
        Dense {
            states: states as u16,
            cells,
            class_cells: cells.split_at(cells.len() - EXTRA_COLUMNS * states).0,
            starts: Starts::read(reader),
            exits: &[],
            shift: None,
        }
    }

    pub(crate) const fn accelerated(self, reader: &mut Reader) -> Self {
        Dense {
            exits: reader.records(),
            shift: if reader.flag() { Some(Shift::read(reader)) } else { None },
            ..self
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn cell(&self, state: usize, column: usize) -> Cell {
        Cell::read(&self.cells[column * usize::from(self.states)..][state])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn exit(exits: &Exits, haystack: &[u8], mut at: usize) -> usize {
        let Some(last) = haystack.len().checked_sub(Baseline::WIDTH) else { return at };
        let simd = Baseline;
        let [a, b, c, high] = [0, 16, 32, 48].map(|row| simd.load(&exits[row..]));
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
pub(crate) struct TwoByteText<'t>(pub(crate) &'t Dense);

impl Transitions for TwoByteText<'_> {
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
            let (column, next) = symbols.ahead_in_two_byte_text(haystack, at);
            (table.cell(state, column), next)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn target(&self, cell: Cell) -> Target {
        self.0.target(cell)
    }
}
