//! What the passes need from a DFA, however it is stored.

use crate::search::reader::Reader;
use crate::search::symbols::Symbols;

/// One transition.
#[derive(Clone, Copy)]
pub(in crate::search) struct Cell {
    pub(super) target: usize,
    /// Their meaning is up to the engine.
    pub(super) marks: [u8; 2],
}

/// Where a transition leads.
pub(in crate::search) enum Target {
    State(usize),
    Dead,
    /// To the same state, which few bytes leave; the argument for [`Transitions::skip`].
    Loop(usize),
    /// In a tagged DFA, through the list of copies with this number.
    Detour(usize),
}

/// The start for each column behind, or just one if that makes no difference.
#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Starts(&'static [[u8; 4]]);

impl Starts {
    pub(super) const fn read(reader: &mut Reader) -> Self {
        Starts(reader.records())
    }

    /// The start, given the column that a pass leaves behind it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn after(self, column: impl FnOnce() -> usize) -> usize {
        let start = match self.0 {
            [only] => only,
            starts => &starts[column()],
        };
        u32::from_le_bytes(*start) as usize
    }

    /// The start for a pass that reads forwards from `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn at(self, symbols: &Symbols, haystack: &[u8], at: usize) -> usize {
        self.after(
            #[inline(always)]
            || symbols.behind(haystack, at).0,
        )
    }
}

/// A DFA that reads forwards.
pub(in crate::search) trait Transitions {
    fn starts(&self) -> Starts;

    /// From a state and a position to the transition there, and the end of its symbol. What the
    /// usual step needs is loaded once, here.
    fn stepper(&self, symbols: &Symbols, haystack: &[u8])
    -> impl Fn(usize, usize) -> (Cell, usize);

    fn target(&self, cell: Cell) -> Target;

    /// Moves `at` over bytes that stay in a loop, once it has reached `resume`. A skip too short to
    /// pay for itself moves `resume` on.
    #[inline(always)]
    fn skip(&self, _number: usize, _haystack: &[u8], at: usize, _resume: &mut usize) -> usize {
        at
    }
}
