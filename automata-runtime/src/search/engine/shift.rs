//! A search DFA of up to nine states, with all the transitions on a symbol in one word: Per Vognsen's
//! shift-based DFA. A step then waits for a shift and not for a load.
//!
//! A state is the offset of its seven bits in that word: six for the target, which is 0 if dead, and
//! one that reports a match. Bit 0 says whether the symbol is a barrier, in every state alike. The
//! recogniser's shift kernel has no such bits, and so room for ten states.

use automata_format::search::program::Dfa;
use automata_format::search::program::shift::{BARRIER, MATCH, TARGET};

use super::transitions::Transitions;

#[derive(Clone, Copy)]
pub(crate) struct Shift<'a>(pub(crate) Dfa<'a>);

impl Transitions for Shift<'_> {
    /// The word of a column, and that word shifted down to the field of a state.
    type Cell = (u64, usize);

    #[inline(always)]
    fn record(&self) -> Dfa<'_> {
        self.0
    }

    #[inline(always)]
    fn cell(&self, state: usize, column: usize) -> Self::Cell {
        cell(self.0.all_sections().as_chunks().0[column], state)
    }

    #[inline(always)]
    fn first_columns(&self, columns: usize) -> impl Fn(usize, usize) -> Option<Self::Cell> {
        let words = &self.0.all_sections().as_chunks().0[..columns];
        #[inline(always)]
        move |state, column| Some(cell(*words.get(column)?, state))
    }

    /// The bits above the target's are left in, since the next shift ignores them.
    #[inline(always)]
    fn state(&self, (_, field): Self::Cell) -> Option<usize> {
        (field & TARGET != 0).then_some(field)
    }

    #[inline(always)]
    fn enters_match(&self, cell: Self::Cell) -> bool {
        self.is_match(cell)
    }

    #[inline(always)]
    fn is_match(&self, (_, field): Self::Cell) -> bool {
        field & MATCH != 0
    }

    #[inline(always)]
    fn is_barrier(&self, (word, _): Self::Cell) -> bool {
        word & BARRIER != 0
    }
}

#[inline(always)]
fn cell(word: [u8; 8], state: usize) -> (u64, usize) {
    let word = u64::from_le_bytes(word);
    (word, word.wrapping_shr(state as u32) as usize)
}
