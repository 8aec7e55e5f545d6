//! The tables of a lexer.

pub mod keywords;

/// The first byte of an automaton's string. Generated files hold it, so it never changes.
pub const FORMAT: u8 = 1;
/// The first byte of an automaton's string that ends with a DFA for look-behind.
pub const FORMAT_WITH_LOOK_BEHIND: u8 = 2;
