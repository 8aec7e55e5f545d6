//! The run-time half of `regex!`.
//!
//! The compiler hands over a [`Program`](program::Program), which is only data. `searcher` decides
//! which of its engines reads which part of a haystack, and `api` is what users see.

mod api;
mod buffer;
mod engine;
mod program;
mod reader;
mod scratch;
mod searcher;
mod symbols;

/// What users see, at the top of the crate.
pub(crate) mod public {
    pub use super::api::bytes;
    pub use super::api::captures::{CaptureNames, Captures, SubCaptureMatches};
    pub use super::api::haystack::Haystack;
    pub use super::api::iterators::{CaptureMatches, Matches, Split, SplitN};
    pub use super::api::regex::Regex;
    #[cfg(feature = "alloc")]
    pub use super::api::replacer::{ReplacerRef, text::NoExpand, text::Replacer};
    pub use super::api::span::Match;
}

/// What generated code calls.
pub mod private {
    pub use super::program::Program;
}
