//! Sets of states whose fate is known, which keep repeated longest matches linear with no heap.
//!
//! A scan that runs past its last match and then fails has proved that the states on that path lead
//! nowhere. Reps ("Maximal-munch" tokenization in linear time) records every such pair of state and
//! position. A DFA can replay the path instead, so it is enough to keep the failed states of *one*
//! position, advance them beside the live state, and stop when the live state joins them. No pair
//! is then explored twice.

/// A set of the states below `64 * WORDS`. It ignores the others, and state 0, which is dead.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StateSet<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> StateSet<WORDS> {
    pub(crate) const EMPTY: Self = StateSet([0; WORDS]);

    #[inline]
    pub(crate) fn contains(&self, state: usize) -> bool {
        self.0.get(state / 64).is_some_and(|word| word >> (state % 64) & 1 == 1)
    }

    #[inline]
    pub(crate) fn insert(&mut self, state: usize) {
        if let Some(word) = self.0.get_mut(state / 64) {
            *word |= u64::from(state != 0) << (state % 64);
        }
    }

    /// Moves the set over one symbol: each state is replaced by `step(state)`.
    #[inline]
    pub(crate) fn advance(&mut self, mut step: impl FnMut(usize) -> usize) {
        let before = core::mem::replace(self, Self::EMPTY);
        for (index, mut word) in before.0.into_iter().enumerate() {
            while word != 0 {
                self.insert(step(64 * index + word.trailing_zeros() as usize));
                word &= word - 1;
            }
        }
    }
}
