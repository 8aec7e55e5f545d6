//! The run-time half of the lexer.

pub(crate) mod failed;

/// What users see, at the top of the crate.
pub(crate) mod public {}

/// What generated code calls.
pub mod private {}
