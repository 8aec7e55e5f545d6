//! Stretches of ASCII, for an automaton that is far smaller on those than on all of UTF-8.

use super::{Kernel, accelerated_states, first};

/// The kernels of what is left of an automaton when its input is ASCII.
pub struct AsciiOnly<'a> {
    /// The states between characters, which come first.
    pub states: usize,
    /// The shortest stretch of ASCII worth taking, when it is not a whole block.
    pub min: usize,
    /// In order of preference.
    pub kernels: &'a [&'a dyn Kernel],
}

impl Kernel for AsciiOnly<'_> {
    fn run(&self, state: usize, input: &[u8]) -> Option<(usize, usize)> {
        if state >= self.states {
            return None;
        }
        let length = accelerated_states::prefix_in(&[[0, 0x7F]], input);
        match input.len() - length < 16 && input[length..].is_ascii() {
            true => first(self.kernels, state, input),
            false => {
                (length >= self.min.max(1)).then(|| first(self.kernels, state, &input[..length]))?
            }
        }
    }
}
