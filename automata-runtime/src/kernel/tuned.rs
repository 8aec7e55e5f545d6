//! The loop that deals a long input out to the kernels of one automaton, a block at a time.

use super::{Kernel, Skip, first};
use crate::table::{State, Table};

/// The kernels of one automaton.
pub struct Tuned<'a> {
    /// The automaton.
    pub table: &'a Table<'a>,
    /// The plain loop, compiled for this table. It takes what every kernel declines.
    pub plain: &'a (dyn Fn(State, &[u8]) -> State + Sync),
    /// In order of preference.
    pub kernels: &'a [&'a dyn Kernel],
    /// Tried between blocks.
    pub skip: Option<Skip<'a>>,
}

/// Blocks start small and grow, so that the work before an early exit is in proportion to the
/// input that came before it. The largest stays in the second-level cache.
const FIRST_BLOCK: usize = 32;
const GROWTH: usize = 48;
const LARGEST_BLOCK: usize = 256 << 10;

/// How far the table goes before the kernels get another chance.
const TABLE_STRETCH: usize = 512;

/// A skip this long beats any kernel, even with the small block that follows it.
const GOOD_SKIP: usize = 1024;

impl Tuned<'_> {
    /// Less than this is not worth dealing out.
    pub const LEAST_INPUT: usize = 96;

    /// The state after `input`.
    pub fn run(&self, mut state: State, mut input: &[u8]) -> State {
        let mut size = FIRST_BLOCK;
        while !input.is_empty() && !self.table.is_absorbing(state.number() as usize) {
            // Ending on a cache line aligns the vectors of the next block.
            let end = size + input.as_ptr().addr().wrapping_add(size).wrapping_neg() % 64;
            let block = if input.len() < size + end { input } else { &input[..end] };
            let by_kernel =
                state.between_symbols().and_then(|state| first(self.kernels, state, block));
            let (next, read) = match by_kernel {
                Some((next, read)) => (State::new(next as u32), read),
                None => {
                    let stretch = &block[..block.len().min(TABLE_STRETCH)];
                    ((self.plain)(state, stretch), stretch.len())
                }
            };
            (state, input) = (next, &input[read..]);

            let skipped = match (&self.skip, state.between_symbols()) {
                (Some(skip), Some(state)) => skip.run(state, input),
                _ => 0,
            };
            size = match skipped > GOOD_SKIP.min(input.len() / 16) {
                true => (size / GROWTH).max(FIRST_BLOCK),
                false => (size * GROWTH).min(LARGEST_BLOCK),
            };
            input = &input[skipped..];
        }
        state
    }
}
