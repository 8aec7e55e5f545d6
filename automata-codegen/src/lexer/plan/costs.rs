//! The thresholds by which a lexer is planned. Only speed, size and build time depend on them.
//!
//! They were chosen with `benches/lex` and `benches/build` on x86-64.

/// The most states that get code in a scanner, in one mode and in all. Copies may double that.
pub(crate) const MAX_SCANNER_STATES_OF_MODE: usize = 256;
pub(crate) const MAX_SCANNER_STATES: usize = 8 * MAX_SCANNER_STATES_OF_MODE;
/// The most states whose code is nested, one inside the other.
pub(crate) const MAX_SCANNER_DEPTH: usize = 24;
/// With this many arms, a `match` lists each symbol, so that it compiles to one jump table.
pub(crate) const MIN_JUMP_TABLE_ARMS: usize = 6;
/// A scanner of up to this many states is inlined wherever `next` is called.
pub(crate) const MAX_INLINED_STATES: usize = 48;

/// States with a self-loop that are farther from a start than this many others get no code anyway.
pub(crate) const MAX_SELF_LOOPS: usize = 1024;
/// A loop on fewer bytes than this is likely white space, and a space is most often alone.
pub(crate) const MIN_BYTES_OF_LONG_LOOP: u32 = 10;

/// A keyword table with one bucket saves a load, and may have up to this many slots for it.
pub(crate) const MAX_SPARSE_SLOTS: usize = 512;

/// With fewer letters that start a name, the input is data such as JSON. Its tokens are long and
/// come in a regular order, which suits the scanner better than the pretokenizer.
pub(crate) const MIN_NAME_LETTERS: u32 = 16;
/// An operator that more bytes than this can extend is more likely the start of a comment: for one
/// of a single byte, and for a longer one.
pub(crate) const MAX_FOLLOW_OF_BYTE: u32 = 40;
pub(crate) const MAX_FOLLOW_OF_OPERATOR: u32 = 8;
pub(crate) const MAX_OPERATOR_BYTES: usize = 4;
/// Past this many, a pretokenizer spells out no more keywords and operators from the DFA.
pub(crate) const MAX_LITERALS: usize = 8192;
/// With more in all, a lexer gets no pretokenizer.
pub(crate) const MAX_KEYS: usize = 1 << 14;
/// For one first byte, the most pairs of a state and a kind of run that its proof may visit...
pub(crate) const MAX_PLACES: usize = 2048;
/// ...and the most prefixes of keywords that it may spell out, in lower case or as they stand.
/// Keywords in any case have too many spellings for the latter.
pub(crate) const MAX_PREFIXES: usize = 2048;
pub(crate) const MAX_EXACT_PREFIXES: usize = 256;
