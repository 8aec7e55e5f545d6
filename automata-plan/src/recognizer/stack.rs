//! The most stack that a recogniser can take, whatever the input.
//!
//! The figures are for an optimised build on a 64-bit target, with room for another version of the
//! compiler to lay frames out less well. `tests/suites/stack` measures them.

use super::plan::{Kernels, Plan};

/// The frames of the block loop and of any kernel that needs no shuffles. They are largest under
/// `forbid_unsafe`, where a vector is an array.
const SCALAR_BYTES: usize = 3 << 10;

// What each vector kernel adds: its buffer, and the vectors that do not fit in registers.
const MONOID_BYTES: usize = 5 << 10;
const LANES_BYTES: usize = 4 << 10;
const SPECULATIVE_STRIDE_BYTES: usize = 9 << 10;
const DECODE_BYTES: usize = 9 << 10;

impl Plan {
    /// The bound in words, for `automata explain`.
    pub fn stack_reason(&self) -> String {
        let accelerators = &self.accelerators;
        let decode = accelerators.decode.as_ref().map_or(0, |it| DECODE_BYTES + it.kernels.stack());
        let others = [&accelerators.ascii, &accelerators.validated, &accelerators.general];
        let max = SCALAR_BYTES + others.map(Kernels::stack).into_iter().fold(decode, usize::max);
        format!(
            "stack: at most {max} bytes on any input, in an optimised build. On a processor with neither AVX2 nor NEON it is {SCALAR_BYTES}, as the kernels that need them leave their input to the others."
        )
    }
}

impl Kernels {
    /// They take turns, so the largest counts.
    fn stack(&self) -> usize {
        // Every field is named, so that a new kernel cannot be left out.
        let Kernels { monoid, lanes, speculative_stride, interleaved: _, shift: _, stride: _ } =
            self;
        let monoid = monoid.as_ref().map(|_| MONOID_BYTES);
        let lanes = lanes.as_ref().map(|_| LANES_BYTES);
        let speculative_stride = speculative_stride.as_ref().map(|_| SPECULATIVE_STRIDE_BYTES);
        monoid.max(lanes).max(speculative_stride).unwrap_or(0)
    }
}
