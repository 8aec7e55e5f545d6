//! The tables of a recogniser's kernels.

/// The bits of one state in a word of the shift kernel. A state is stored multiplied by this, so
/// that one shift both selects and scales the next.
pub const SHIFT_STATE_BITS: usize = 6;

/// With no more states than this, the monoid kernel keeps a whole function on states in one shuffle.
pub const SHUFFLED_STATES: usize = 16;
