//! What the searches of one iterator learn about their haystack. It keeps their total time linear.

use automata_format::search::memory::INLINE_FAILED_STATES;

use super::buffer::Buffer;
use crate::tables::assertions::Answers;

const BITS: usize = usize::BITS as usize;

#[derive(Clone, Debug)]
pub(crate) struct Memo {
    /// The bytes read past the ends of matches, which the next search has to read again.
    pub(crate) overrun: usize,
    /// Kept only once the overrun has grown too large.
    pub(crate) failed: Option<Failed>,
    pub(crate) answers: Answers,
}

/// States of an NFA from which no match can be reached, once the symbol at `at` has been read.
#[derive(Clone, Debug)]
pub(crate) struct Failed {
    pub(crate) at: usize,
    /// Only the states below this are noted. The others can reach no cycle, so they fail soon anyway.
    states: usize,
    words: Buffer<{ INLINE_FAILED_STATES / BITS }>,
}

impl Failed {
    pub(crate) fn none(states: usize, at: usize) -> Self {
        Failed { at, states, words: Buffer::zeroed(states.div_ceil(BITS)) }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    pub(crate) fn contains(&self, state: usize) -> bool {
        self.words.get(state / BITS).is_some_and(|word| word >> (state % BITS) & 1 == 1)
    }

    /// Calls `visit` with each state, in order.
    pub(crate) fn for_each(&self, mut visit: impl FnMut(usize)) {
        for (index, &word) in self.words[..self.states.div_ceil(BITS)].iter().enumerate() {
            let mut word = word;
            while word != 0 {
                visit(index * BITS + word.trailing_zeros() as usize);
                word &= word - 1;
            }
        }
    }

    /// Forgets all that it had, and notes `states` for the position `at`.
    pub(crate) fn replace(&mut self, at: usize, states: impl Iterator<Item = usize>) {
        self.at = at;
        self.words[..self.states.div_ceil(BITS)].fill(0);
        for state in states.filter(|&state| state < self.states) {
            self.words[state / BITS] |= 1 << (state % BITS);
        }
    }
}
