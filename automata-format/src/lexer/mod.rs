//! The tables of a lexer.

pub mod keywords;

/// The number of no rule: the output of a state that accepts nothing, and the rule of an error.
pub const NO_RULE: usize = 0;

/// The number that tables and generated code have for the rule with this index.
pub const fn rule_number(index: usize) -> u32 {
    index as u32 + 1
}

/// The first byte of an automaton's string. Generated files hold it, so it never changes.
pub const FORMAT: u8 = 1;
/// The first byte of an automaton's string that ends with a DFA for look-behind.
pub const FORMAT_WITH_LOOK_BEHIND: u8 = 2;
