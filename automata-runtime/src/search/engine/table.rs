//! The transition table of a search DFA, tagged or not.

use super::rarely;
use crate::search::reader::Reader;
use crate::search::symbols::Symbols;
use crate::simd::{Baseline, Simd};

/// After a skip of fewer bytes than this, there is none for `PAUSE` bytes.
const LEAST_SKIP: usize = 4;
const PAUSE: usize = 24;

/// One transition.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    target: usize,
    /// Their meaning is up to the engine.
    pub(super) marks: [u8; 2],
}

/// Where a transition leads.
pub(super) enum Target {
    State(usize),
    Dead,
    /// To the same state, which few bytes leave; the argument for [`Table::skip`].
    Loop(usize),
    /// In a tagged DFA, through the list of copies with this number.
    Detour(usize),
}

impl Cell {
    #[inline(always)]
    pub(super) fn target(self) -> Target {
        if self.target.wrapping_sub(1) < 0x3FFF {
            return Target::State(self.target);
        }
        rarely();
        match self.target {
            0 => Target::Dead,
            0x8000..0xC000 => Target::Loop(self.target & 0x3FFF),
            _ => Target::Detour(self.target & 0x3FFF),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Table {
    states: usize,
    /// Column by column, so that the multiplication does not wait for the state.
    cells: &'static [[[u8; 2]; 2]],
    /// The start for each column behind, or just one if that makes no difference.
    starts: &'static [[u8; 4]],
    /// For each loop, three bytes that leave it, and `0x80` if all those past ASCII may.
    /// Each fills a vector.
    exits: &'static [[[u8; 16]; 4]],
}

impl Table {
    pub(in crate::search) const fn read(reader: &mut Reader) -> Self {
        Table {
            states: reader.number(),
            cells: reader.records().as_chunks().0,
            starts: reader.records(),
            exits: reader.records().as_chunks().0,
        }
    }

    #[inline(always)]
    pub(super) fn cell(&self, state: usize, column: usize) -> Cell {
        let [target, marks] = &self.cells[column * self.states..][state];
        Cell { target: u16::from_le_bytes(*target).into(), marks: [marks[0], marks[1]] }
    }

    /// The start, given the column that a pass leaves behind it.
    #[inline(always)]
    pub(super) fn start(&self, column: impl FnOnce() -> usize) -> usize {
        let index = if self.starts.len() == 1 { 0 } else { column() };
        u32::from_le_bytes(self.starts[index]) as usize
    }

    /// The start for a pass that reads forwards from `at`.
    #[inline(always)]
    pub(super) fn start_at(&self, symbols: &Symbols, haystack: &[u8], at: usize) -> usize {
        self.start(
            #[inline(always)]
            || symbols.behind(haystack, at).0,
        )
    }

    /// Moves `at` over bytes that stay in a loop, once it has reached `resume`. A skip too short to
    /// pay for itself moves `resume` on.
    #[inline(always)]
    pub(super) fn skip(
        &self,
        number: usize,
        haystack: &[u8],
        at: usize,
        resume: &mut usize,
    ) -> usize {
        if at < *resume || haystack.get(at) == Some(&self.exits[number][0][0]) {
            return at;
        }
        let exit = self.exit(number, haystack, at);
        *resume = if exit - at < LEAST_SKIP { exit + PAUSE } else { 0 };
        exit
    }

    #[inline(always)]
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
