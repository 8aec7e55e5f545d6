//! What the kernels that take any input on any processor share. They are inlined for short input.

use super::Kernel;
use crate::recognizer::table::{State, Table};

/// A kernel that never declines, and never stops early.
pub trait Scalar: Kernel {
    /// The state after all of `input`.
    fn finish(&self, state: usize, input: &[u8]) -> usize;
}

impl<S: Scalar> Kernel for S {
    fn run(&self, state: usize, input: &[u8]) -> Option<(usize, usize)> {
        Some((self.finish(state, input), input.len()))
    }
}

/// The state after a short input.
#[inline]
pub fn run_short(kernel: &impl Scalar, state: State, input: &[u8]) -> State {
    State::new(kernel.finish(state.number() as usize, input) as u32)
}

/// The state after a short input, by a kernel that covers only ASCII and the first `states` states of `table`.
#[inline]
pub fn run_short_ascii(
    kernel: &impl Scalar,
    states: usize,
    table: &Table<'_>,
    state: State,
    input: &[u8],
) -> State {
    // Text that is not ASCII mostly shows it at once. Otherwise the run dies, and is done again.
    if state.between_symbols().is_some_and(|state| state < states)
        && input.first().is_some_and(u8::is_ascii)
    {
        let end = run_short(kernel, state, input);
        if end != State::DEAD || input.is_ascii() {
            return end;
        }
    }
    table.run(state, input)
}
