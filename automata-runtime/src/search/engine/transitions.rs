//! What the passes need from a DFA, however it is stored.

use crate::search::symbols::Symbols;
use crate::tables::reader::Reader;

/// One transition.
#[derive(Clone, Copy, Default)]
pub(crate) struct Cell {
    pub(super) target: usize,
    /// In a tagged DFA, two registers that take the position. In any other, what the methods below read.
    pub(super) actions: [u8; 2],
}

impl Cell {
    /// Whether a match ends just *before* the symbol.
    #[inline(always)]
    pub(super) fn is_match(self) -> bool {
        self.actions[0] != 0
    }

    /// In the anchored DFA of a set, the rule that matches, if one does. It is stored in base 255, with
    /// 1 added to the low digit so that 0 still means no match.
    #[inline(always)]
    pub(crate) fn rule(self) -> usize {
        (usize::from(self.actions[0]) + 255 * usize::from(self.actions[1])).wrapping_sub(1)
    }

    /// Whether the symbol is one that no match contains. Only an unanchored DFA says so.
    #[inline(always)]
    pub(super) fn is_barrier(self) -> bool {
        self.actions[1] != 0
    }
}

/// Where a transition leads.
pub(crate) enum Target {
    State(usize),
    Dead,
    /// To the same state, which is accelerated. The number is for [`Transitions::skip`].
    Accelerated(usize),
    /// In a tagged DFA, by way of the register operations with this number.
    RegisterOps(usize),
}

/// The start for each column behind, or just one if that makes no difference.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Starts(&'static [[u8; 4]]);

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
    pub(crate) fn at(self, symbols: &Symbols, haystack: &[u8], at: usize) -> usize {
        self.after(
            #[inline(always)]
            || symbols.behind(haystack, at).0,
        )
    }
}

/// A DFA that reads forwards.
pub(crate) trait Transitions {
    fn starts(&self) -> Starts;

    /// From a state and a position to the transition there, and the end of its symbol. What the
    /// usual step needs is loaded once, here.
    fn stepper(&self, symbols: &Symbols, haystack: &[u8])
    -> impl Fn(usize, usize) -> (Cell, usize);

    fn target(&self, cell: Cell) -> Target;

    /// Moves `at` over bytes that leave an accelerated state as it is. After a skip too short to pay
    /// for itself, there is none until `resume`.
    #[inline(always)]
    fn skip(&self, _number: usize, _haystack: &[u8], at: usize, _resume: &mut usize) -> usize {
        at
    }
}
