//! The run-time half of the lexer.
//!
//! A token is found in the first of three ways that can. Where there are vectors, the
//! [`pretokenizer`] cuts names, keywords and operators in bulk. The generated [`scanner`] reads nearly
//! all other tokens, and gives up on anything unusual. Both are
//! accelerators. [`longest_match`] then walks the [`automaton`], and is the whole definition of what a
//! lexer does. [`ways`] tries the three in turn, and `api` is what users see.

pub(crate) mod api;
pub(crate) mod automaton;
mod costs;
mod error_kind;
pub(crate) mod glue;
pub(crate) mod keywords;
mod longest_match;
pub(crate) mod look_behind;
pub(crate) mod memory;
mod peek;
pub(crate) mod pretokenizer;
pub(crate) mod scanner;
#[cfg(feature = "std")]
mod stream;
pub(crate) mod version_1;
pub(crate) mod ways;

/// What users see, at the top of the crate.
pub(crate) mod public {
    pub use super::api::callback::{Filter, FilterResult, Skip, skip};
    pub use super::api::error::LexError;
    pub use super::api::iter::{Lexer, Span, SpannedIter};
    pub use super::api::location::Location;
    pub use super::api::modes::ModeError;
    pub use super::api::source::Source;
    pub use super::api::token::Lex;
    pub use super::error_kind::LexErrorKind;
    #[cfg(feature = "std")]
    pub use super::stream::{OwnedToken, StreamError, StreamLexer};
}
