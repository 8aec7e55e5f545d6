//! What the passes need from a DFA, however it is stored, and the loop that they all share.

use automata_format::search::program::Dfa;

use crate::search::symbols::Symbols;
use crate::steps;

/// Where a pass has come to.
#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    pub(crate) state: usize,
    pub(crate) at: usize,
}

/// The start of `dfa`, given the column that a pass leaves behind it. Only assertions make that matter.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn start_after(dfa: Dfa<'_>, column: impl FnOnce() -> usize) -> usize {
    match dfa.has_one_start() {
        true => dfa.start(),
        false => u16::from_le_bytes(dfa.starts().as_chunks().0[column()]).into(),
    }
}

/// A DFA that reads forwards.
pub(crate) trait Transitions: Copy {
    /// One transition.
    type Cell: Copy;

    fn record(&self) -> Dfa<'_>;

    fn cell(&self, state: usize, column: usize) -> Self::Cell;

    /// [`cell`](Self::cell) for the first so many `columns`, as a function that gives `None` for any other.
    fn first_columns(&self, columns: usize) -> impl Fn(usize, usize) -> Option<Self::Cell>;

    /// The state that `cell` leads to, unless it is dead or special.
    fn state(&self, cell: Self::Cell) -> Option<usize>;

    /// For a `cell` that leads to a state: whether a match ends just *before* its symbol.
    fn enters_match(&self, cell: Self::Cell) -> bool;

    /// For any `cell`: whether a match ends just before its symbol.
    fn is_match(&self, cell: Self::Cell) -> bool;

    /// Whether the symbol is a *barrier*, which no match contains. Only an unanchored DFA can tell.
    fn is_barrier(&self, cell: Self::Cell) -> bool;

    /// For a `cell` that leads to no state: its number if it is *special*, and not dead. That is the loop
    /// of an accelerated state or, in a tagged DFA, perhaps a list of register operations.
    #[inline(always)]
    fn special(&self, _cell: Self::Cell) -> Option<usize> {
        None
    }

    /// Moves `at` over bytes that leave an accelerated state as it is.
    #[inline(always)]
    fn skip(&self, _number: usize, _haystack: &[u8], at: usize) -> usize {
        at
    }

    /// The start of a pass that reads from `at` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn start(&self, symbols: &Symbols<'_>, haystack: &[u8], at: usize) -> Cursor {
        let state = start_after(
            self.record(),
            #[inline(always)]
            || symbols.behind(haystack, at).0,
        );
        Cursor { state, at }
    }

    /// Moves `cursor` along each transition that leads to a state and that `goes_on` allows, given its
    /// position. Returns the first other transition, and the end of its symbol.
    #[inline(always)]
    fn walk(
        &self,
        symbols: &Symbols<'_>,
        haystack: &[u8],
        cursor: &mut Cursor,
        mut goes_on: impl FnMut(Self::Cell, usize) -> bool,
    ) -> (Self::Cell, usize) {
        let (root, direct) = (symbols.root, self.first_columns(symbols.direct.into()));
        loop {
            // Symbols of one byte have a loop of their own, whose few variables all stay in registers.
            // The entry of a longer symbol lies past the direct columns, so one bounds check finds those.
            while let Some(&byte) = haystack.get(cursor.at)
                && let Some(cell) = direct(cursor.state, root[usize::from(byte)].into())
            {
                steps::count(1);
                match self.state(cell) {
                    Some(state) if goes_on(cell, cursor.at) => {
                        *cursor = Cursor { state, at: cursor.at + 1 }
                    }
                    _ => return (cell, cursor.at + 1),
                }
            }
            steps::count(1);
            let (column, next) = symbols.indirect(haystack, cursor.at);
            let cell = self.cell(cursor.state, column);
            match self.state(cell) {
                Some(state) if goes_on(cell, cursor.at) => *cursor = Cursor { state, at: next },
                _ => return (cell, next),
            }
        }
    }
}
