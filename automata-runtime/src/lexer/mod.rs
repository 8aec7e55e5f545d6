//! The run-time half of the lexer.
//!
//! A token is found in one of three ways. Where there are vectors, [`split`] cuts names, numbers
//! and punctuation in bulk, into a [`queue`]. The generated scanner, built from the steps in
//! [`cursor`], reads the next most common tokens: it never backs up, and gives up on anything
//! unusual. [`longest_match`] then walks the [`tables`], and is the whole definition of what a
//! lexer does.

mod callback;
mod cursor;
mod error;
pub(crate) mod failed;
mod glue;
mod iter;
mod keywords;
mod literals;
mod location;
mod longest_match;
mod memory;
mod queue;
mod source;
mod split;
#[cfg(feature = "std")]
mod stream;
mod supply;
mod tables;
mod token;
mod window;

/// What users see, at the top of the crate.
pub(crate) mod public {
    pub use super::callback::{Filter, FilterResult, Skip, skip};
    pub use super::error::{LexError, LexErrorKind};
    pub use super::iter::{Lexer, Span, SpannedIter};
    pub use super::location::Location;
    pub use super::source::Source;
    #[cfg(feature = "std")]
    pub use super::stream::{OwnedToken, StreamError, StreamLexer};
    pub use super::token::Lex;
}

/// What generated code calls.
pub mod private {
    pub use super::callback::{Outcome, SkipOutcome, Verdict, call, judge, judge_skip};
    pub use super::cursor::{Cursor, Dispatch};
    pub use super::glue::{ErrorMaker, MakeError, await_lookahead, change_mode, next_rule};
    pub use super::keywords::Keywords;
    pub use super::literals::Literals;
    pub use super::memory::{Memory, Remember};
    pub use super::public::{Lex, LexErrorKind, Lexer};
    pub use super::source::Chunk;
    pub use super::split::Splitter;
    pub use super::tables::Tables;
    pub use crate::hint::cold_path;
}
