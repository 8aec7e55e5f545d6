//! A DFA that reads from the start of the input, and whose state is all that look-behind needs to know.
//!
//! It seldom has to start that early: a few symbols, or one that resets it, settle its state.

use crate::steps;

/// In a cell: no state.
const NONE: usize = 0xFFFF;

#[derive(Clone, Copy, Debug)]
pub(crate) struct History<'a> {
    /// For each column, the state after it if that is always the same. Then a row of targets for each state.
    pub(crate) cells: &'a [[u8; 2]],
    pub(crate) columns: usize,
    /// This many symbols settle the state.
    pub(crate) reach: usize,
}

/// A position, and the state there.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Known {
    pub(crate) at: usize,
    pub(crate) state: usize,
}

impl History<'_> {
    #[inline(always)]
    pub(crate) fn step(&self, state: usize, column: usize) -> usize {
        steps::count(1);
        u16::from_le_bytes(self.cells[(state + 1) * self.columns + column]).into()
    }

    /// The state at `at`, which is not before what is `known`, and how far back it had to read. `behind`
    /// and `ahead` give the column on that side of a position, and the other end of its symbol.
    #[inline(always)]
    pub(crate) fn state(
        &self,
        known: Known,
        at: usize,
        behind: impl Fn(usize) -> (usize, usize),
        ahead: impl Fn(usize) -> (usize, usize),
    ) -> (usize, usize) {
        let (mut from, mut state, mut left) = (at, known.state, self.reach);
        while from > known.at && left > 0 {
            let (column, previous) = behind(from);
            match u16::from_le_bytes(self.cells[column]).into() {
                NONE => (from, left) = (previous, left - 1),
                reset => (state, left) = (reset, 0),
            }
        }
        let distance = at - from;
        while from < at {
            let (column, next) = ahead(from);
            (state, from) = (self.step(state, column), next);
        }
        (state, distance)
    }
}
