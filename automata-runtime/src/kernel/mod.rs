//! The loops that run a recogniser faster than its table does, one to a file.
//!
//! The plain loop waits for one load for each byte. Every kernel here breaks that chain in some
//! way, for the automata that allow it. The compiler's `plan` folder has a file of the same name
//! for each, which decides whether it applies and lays out its tables.

mod decode;
mod halved;
mod interleaved;
mod lanes;
mod marks;
mod pairs;
mod scalar;
mod shape;
mod shift;
mod skip;
mod speculation;
mod stride;
mod transcode;

pub use decode::Decode;
pub use halved::Halved;
pub use interleaved::Interleaved;
pub use lanes::Lanes;
pub use marks::{Marks, Positions, Set, marks};
pub use pairs::{Level, Pairs};
pub use scalar::{Scalar, run_short, run_short_ascii};
pub use shape::Shape;
pub use shift::Shift;
pub use skip::Skip;
pub use stride::Stride;
pub use transcode::Transcode;

use crate::table::{State, Table};

/// A way through a block of input, from a state between two symbols.
pub trait Kernel: Sync {
    /// Reads as much of `input` as suits it, and returns the new state and the length read.
    /// Declines when the input is too short or the processor unsuited.
    fn run(&self, state: usize, input: &[u8]) -> Option<(usize, usize)>;
}

/// A kernel for what is left of an automaton when its input is ASCII, which is far smaller than
/// the automaton for all of UTF-8.
pub struct AsciiOnly<'a> {
    /// The states between characters, which come first.
    pub states: usize,
    /// The shortest stretch of ASCII worth taking, when it is not a whole block.
    pub least: usize,
    /// In order of preference.
    pub kernels: &'a [&'a dyn Kernel],
}

impl Kernel for AsciiOnly<'_> {
    fn run(&self, state: usize, input: &[u8]) -> Option<(usize, usize)> {
        if state >= self.states {
            return None;
        }
        let length = skip::prefix_in(&[[0, 0x7F]], input);
        match input.len() - length < 16 && input[length..].is_ascii() {
            true => first(self.kernels, state, input),
            false => (length >= self.least.max(1))
                .then(|| first(self.kernels, state, &input[..length]))?,
        }
    }
}

fn first(kernels: &[&dyn Kernel], state: usize, input: &[u8]) -> Option<(usize, usize)> {
    kernels.iter().find_map(|kernel| kernel.run(state, input))
}

/// The kernels of one automaton, and the loop that deals a long input out to them.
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
