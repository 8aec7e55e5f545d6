//! The loops that run a recogniser faster than its table does, one to a file.
//!
//! The plain loop waits for one load for each byte. Every kernel here breaks that chain,
//! for the automata that allow it. The compiler's `recognizer/plan` folder has a file of the same
//! name for each, which decides whether it applies and lays out its tables.
//!
//! All of this is behind the ABI gate, so a kernel can change or go.

mod accelerated_states;
mod ascii;
mod bit_parallel;
mod decode;
mod fixed_length;
mod interleaved;
mod lanes;
mod monoid;
mod scalar;
mod shift;
mod speculation;
mod speculative_stride;
mod stride;
mod validated;
mod vectors;

pub use accelerated_states::AcceleratedStates;
pub use ascii::AsciiOnly;
pub use bit_parallel::{BitParallel, Positions, Sets, bit_parallel};
pub use decode::Decode;
pub use fixed_length::FixedLength;
pub use interleaved::Interleaved;
pub use lanes::Lanes;
pub use monoid::{Level, Monoid};
pub use scalar::{Scalar, run_short, run_short_ascii};
pub use shift::Shift;
pub use speculative_stride::SpeculativeStride;
pub use stride::Stride;
pub use validated::Validated;

/// A loop over a block of input, from a state between two symbols.
pub trait Kernel: Sync {
    /// Reads as much of `input` as suits it, and returns the new state and the length read.
    /// Declines when the input is too short or the processor unsuited.
    fn run(&self, state: usize, input: &[u8]) -> Option<(usize, usize)>;
}

/// The answer of the first of `kernels` that does not decline.
pub(super) fn first(kernels: &[&dyn Kernel], state: usize, input: &[u8]) -> Option<(usize, usize)> {
    kernels.iter().find_map(|kernel| kernel.run(state, input))
}
