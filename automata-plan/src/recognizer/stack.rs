//! The most stack that a recogniser can take, whatever the input.
//!
//! The figures are for an optimised build on a 64-bit target, with room for another version of the
//! compiler to lay frames out less well. `tests/suites/stack` measures them.

use super::plan::order::{Kernel, Stage};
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
        let of_stage = |stage| match stage {
            Stage::Ascii(kernels) | Stage::Validated(kernels) | Stage::General(kernels) => {
                kernels.stack()
            }
            Stage::Decode(decode) => DECODE_BYTES + decode.kernels.stack(),
        };
        let max =
            SCALAR_BYTES + self.accelerators.stages().into_iter().map(of_stage).fold(0, usize::max);
        format!(
            "stack: at most {max} bytes on any input, in an optimised build. On a processor with neither AVX2 nor NEON it is {SCALAR_BYTES}, as the kernels that need them leave their input to the others."
        )
    }
}

impl Kernels {
    /// Kernels take turns, so the largest counts.
    fn stack(&self) -> usize {
        let of_kernel = |kernel| match kernel {
            Kernel::Monoid(_) => MONOID_BYTES,
            Kernel::Lanes(_) => LANES_BYTES,
            Kernel::SpeculativeStride(_) => SPECULATIVE_STRIDE_BYTES,
            Kernel::Interleaved(_) | Kernel::Shift(_) | Kernel::Stride(_) => 0,
        };
        self.in_order().into_iter().map(of_kernel).fold(0, usize::max)
    }
}
