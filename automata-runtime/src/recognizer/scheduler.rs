//! The loop that deals a long input out to the kernels of one automaton, a block at a time.

use super::costs::{
    BLOCK_GROWTH, FIRST_BLOCK_BYTES, GOOD_SKIP_BYTES, MAX_BLOCK_BYTES, MIN_SCHEDULED_BYTES,
    PLAIN_STRETCH_BYTES,
};
use super::kernel::{AcceleratedStates, Kernel, first};
use crate::recognizer::table::{State, Table};

/// The kernels of one automaton.
pub struct Scheduler<'a> {
    /// The automaton.
    pub table: &'a Table<'a>,
    /// The plain loop, compiled for this automaton. It takes what every kernel declines.
    pub plain: &'a (dyn Fn(State, &[u8]) -> State + Sync),
    /// In order of preference.
    pub kernels: &'a [&'a dyn Kernel],
    /// Tried between blocks.
    pub accelerated_states: Option<AcceleratedStates<'a>>,
}

impl Scheduler<'_> {
    /// Less than this is not worth dealing out.
    pub const MIN_INPUT: usize = MIN_SCHEDULED_BYTES;

    /// The state after `input`.
    pub fn run(&self, mut state: State, mut input: &[u8]) -> State {
        let mut size = FIRST_BLOCK_BYTES;
        while !input.is_empty() && !self.table.is_absorbing(state.number() as usize) {
            // Ending on a cache line aligns the vectors of the next block.
            let end = size + input.as_ptr().addr().wrapping_add(size).wrapping_neg() % 64;
            let block = if input.len() < size + end { input } else { &input[..end] };
            let by_kernel =
                state.between_symbols().and_then(|state| first(self.kernels, state, block));
            let (next, read) = match by_kernel {
                Some((next, read)) => (State::new(next as u32), read),
                None => {
                    let stretch = &block[..block.len().min(PLAIN_STRETCH_BYTES)];
                    ((self.plain)(state, stretch), stretch.len())
                }
            };
            (state, input) = (next, &input[read..]);

            let skipped = match (&self.accelerated_states, state.between_symbols()) {
                (Some(states), Some(state)) => states.skip(state, input),
                _ => 0,
            };
            size = match skipped > GOOD_SKIP_BYTES.min(input.len() / 16) {
                true => (size / BLOCK_GROWTH).max(FIRST_BLOCK_BYTES),
                false => (size * BLOCK_GROWTH).min(MAX_BLOCK_BYTES),
            };
            input = &input[skipped..];
        }
        state
    }
}
