//! The thresholds by which a lexer changes course. Only speed depends on them.
//!
//! They were chosen with `benches/real` on x86-64. A *credit* is what one token from the
//! pretokenizer saves over the scanner.

/// This much input is left to the scanner at first, for a lexer that is made or morphed to read a
/// token or two.
pub(super) const WARM_UP_BYTES: usize = 32;

/// In credits: the most that a lexer can save up, and what it has after a rest.
pub(super) const MAX_CREDIT: i32 = 256;
pub(super) const FRESH_CREDIT: i32 = 32;
/// In credits: the cost of cutting up a stretch, and that of a piece that the scanner has to read after all.
pub(super) const STRETCH_COST: i32 = 4;
pub(super) const MISS_COST: i32 = 2;
/// How long the pretokenizer rests once it is out of credit, as on a table of floats.
pub(super) const REST_BYTES: usize = 4096;

/// Reading this far past a token a second time is cheaper than remembering what was found there.
pub(super) const NEAR_BYTES: usize = 32;
