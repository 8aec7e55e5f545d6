//! The thresholds by which a recogniser is planned. Only speed, size and build time depend on them.
//!
//! They were chosen with `benches/recognize` on x86-64. A limit that follows from a kernel's layout,
//! such as 256 states for a byte, stands in that kernel's file.

use std::ops::RangeInclusive;

/// A DFA over characters is lowered to bytes when that adds at most this many states.
pub(super) const MAX_ADDED_STATES: usize = 250;
/// Past this many `match` arms, a table builds much faster.
pub(super) const MAX_MATCH_ARMS: usize = 600;
/// Past this many cells, δ is out of the cache and no kernel helps.
pub(super) const MAX_KERNEL_CELLS: usize = 1 << 17;
/// No kernel for long input is worth its tables when nothing longer than this is accepted.
pub(super) const SHORT_INPUT_BYTES: usize = 256;

/// The shortest stretch of ASCII that gets kernels of its own: any beats decoding characters, but
/// only a long one beats fast kernels for all bytes.
pub(super) const MIN_ASCII_BYTES: usize = 16;
pub(super) const MIN_ASCII_BYTES_BESIDE_FAST_KERNELS: usize = 32 << 10;

/// In bytes. A shorter fixed length is as fast with a table, and a longer one not worth inlining.
pub(super) const FIXED_LENGTHS: RangeInclusive<usize> = 4..=128;
/// Each position of a fixed length is compared with as many ranges as the one that has the most.
pub(super) const MAX_FIXED_LENGTH_RANGES: usize = 5;

/// What the bit-parallel kernel must beat, in the time of its own instructions: a byte of the shift
/// kernel, the stride kernel or the table loop, and the mispredicted end of any of them.
pub(super) const SHIFT_BYTE_INSTRUCTIONS: usize = 5;
pub(super) const STRIDE_BYTE_INSTRUCTIONS: usize = 7;
pub(super) const TABLE_BYTE_INSTRUCTIONS: usize = 20;
pub(super) const LOOP_END_INSTRUCTIONS: usize = 40;
/// What a byte of a search costs, in that unit. It is set low: a search's DFA rejects most haystacks
/// within a few bytes, and a large kernel would take longer to build than all the rest.
pub const SEARCH_BYTE_INSTRUCTIONS: usize = 1;
/// The bit-parallel kernel's cost is estimated for an input this much longer than the shortest.
pub(super) const TYPICAL_SPARE_BYTES: usize = 12;
/// The estimate assumes that a repeated group takes this many rounds.
pub(super) const CLOSURE_ROUNDS: usize = 5;
/// Past this, the bit-parallel kernel's code takes too long to build.
pub(super) const MAX_BIT_PARALLEL_INSTRUCTIONS: usize = 640;

/// A state is accelerated if it loops on this many bytes: as many as the digits.
pub(super) const MIN_LOOPING_BYTES: u32 = 10;
/// Each range of looping bytes costs three instructions a vector. Leaving out the smallest only ends a skip
/// early.
pub(super) const MAX_LOOPING_RANGES: usize = 6;

/// In cells of one byte: a stride table must stay in the first-level cache.
pub(super) const MAX_STRIDE_CELLS: usize = 16 << 10;
/// In cells of two bytes. It may pass that cache, since real input reads few of its columns.
pub(super) const MAX_SPECULATIVE_STRIDE_CELLS: usize = 1 << 15;
/// In cells of two or four bytes: an interleaved table must stay in the second-level cache.
pub(super) const MAX_INTERLEAVED_CELLS: usize = 1 << 17;
/// Up to here an interleaved table has a column for each byte, which saves a load a step and takes at most 16 KiB.
pub(super) const MAX_DIRECT_STATES: usize = 32;
/// In pages of 256 cells. With more, lanes cost as much as interleaving even on AVX-512.
pub(super) const MAX_LANES_PAGES: usize = 6;

/// For `bit_parallel`, a shorter literal at an end of the pattern costs less as part of a row.
pub(super) const MIN_AFFIX_BYTES: usize = 3;
