//! The thresholds by which a recogniser changes course. Only speed depends on them.
//!
//! They were chosen with `benches/recognize` on x86-64. The size of a kernel's own buffer stands in
//! its file, since the stack depends on it.

/// Less input than this is not worth dealing out to kernels.
pub(super) const MIN_SCHEDULED_BYTES: usize = 96;

/// Blocks start small and grow by a factor, so that the work before an early exit is in proportion
/// to the input that came before it. The largest stays in the second-level cache.
pub(super) const FIRST_BLOCK_BYTES: usize = 32;
pub(super) const BLOCK_GROWTH: usize = 48;
pub(super) const MAX_BLOCK_BYTES: usize = 256 << 10;

/// How far the plain loop goes before the kernels get another chance.
pub(super) const PLAIN_STRETCH_BYTES: usize = 512;

/// A skip this long beats any kernel, even with the small block that follows it.
pub(super) const GOOD_SKIP_BYTES: usize = 1024;

/// How far a chunk runs from a guessed state before its result counts. The least is longer than
/// most lines of text.
pub(super) const MIN_WARM_UP_BYTES: usize = 96;
pub(super) const MAX_WARM_UP_BYTES: usize = 384;

/// In instructions for one step of all 64 chunks: past this, interleaving is faster than lanes.
pub(super) const MAX_LANES_INSTRUCTIONS: usize = 170;

/// UTF-8 is checked so much at a time: less is no use to a vector kernel, and more leaves the second-level cache.
pub(super) const MIN_VALIDATED_BYTES: usize = 512;
pub(super) const MAX_VALIDATED_BYTES: usize = 128 << 10;

/// Less than this is not worth waking a thread for.
#[cfg(feature = "rayon")]
pub(super) const THREAD_PIECE_BYTES: usize = 1 << 20;
/// The bytes before such a piece from which its start state is guessed.
#[cfg(feature = "rayon")]
pub(super) const THREAD_WARM_UP_BYTES: usize = 2048;
