//! The loops that run a recogniser faster than its table does, one to a file.
//!
//! The plain loop waits for one load for each byte. Every kernel here breaks that chain in some
//! way, for the automata that allow it. The compiler's `plan` folder has a file of the same name
//! for each, which decides whether it applies and lays out its tables.

mod ascii;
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
mod tuned;
mod vectors;

pub use ascii::AsciiOnly;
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
pub use tuned::Tuned;

/// A way through a block of input, from a state between two symbols.
pub trait Kernel: Sync {
    /// Reads as much of `input` as suits it, and returns the new state and the length read.
    /// Declines when the input is too short or the processor unsuited.
    fn run(&self, state: usize, input: &[u8]) -> Option<(usize, usize)>;
}

/// The answer of the first of `kernels` that does not decline.
fn first(kernels: &[&dyn Kernel], state: usize, input: &[u8]) -> Option<(usize, usize)> {
    kernels.iter().find_map(|kernel| kernel.run(state, input))
}
