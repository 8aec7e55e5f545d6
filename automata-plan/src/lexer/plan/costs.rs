//! The thresholds by which a lexer is planned. Only speed, size and build time depend on them.
//!
//! They were chosen with `benches/lex` and `benches/build` on x86-64.

/// The most states that get code in a scanner, in one mode and in all. Copies may double that.
pub const MAX_SCANNER_STATES_OF_MODE: usize = 256;
pub const MAX_SCANNER_STATES: usize = 8 * MAX_SCANNER_STATES_OF_MODE;
/// The most states whose code is nested, one inside the other.
pub const MAX_SCANNER_DEPTH: usize = 24;
/// With this many arms, a `match` lists each symbol, so that it compiles to one jump table.
pub const MIN_JUMP_TABLE_ARMS: usize = 6;
/// A scanner of up to this many states is inlined wherever `next` is called.
pub const MAX_INLINED_STATES: usize = 48;

/// States with a self-loop that are farther from a start than this many others get no code anyway.
pub const MAX_SELF_LOOPS: usize = 1024;
/// A loop on up to this many bytes, a space among them, is one of white space.
pub const MAX_BYTES_OF_SPACES: u32 = 24;
/// A run of digits is most often no longer than this. The rest of a longer one is read with a vector.
pub const BRIEF_DIGITS: usize = 3;
/// A loop whose bytes take more ranges than this is not worth a vector's compares.
pub const MAX_RUN_RANGES: usize = 6;
/// A chain of at least this many states, each with a single edge out, is passed by one compare.
pub const MIN_CHAIN_BYTES: usize = 3;

/// A keyword table with one bucket saves a load, and may have up to this many slots for it.
pub const MAX_SPARSE_SLOTS: usize = 512;

/// With fewer letters that start a name, the input is data such as JSON. Its tokens are long and
/// come in a regular order, which suits the scanner better than the pretokenizer.
pub const MIN_NAME_LETTERS: usize = 16;
/// What more bytes than this can extend is more likely the start of a comment than an operator.
pub const MAX_FOLLOW_OF_OPERATOR: u32 = 12;
pub const MAX_OPERATOR_BYTES: usize = 3;
pub const MAX_OPERATORS: usize = 256;
/// The most states that the proof for one kind of piece may visit.
pub const MAX_PROOF_STATES: usize = 256;

/// With more actions than this, `lex` is too long to copy to each place that calls it.
pub const MAX_INLINED_ACTIONS: usize = 8;
