//! The run-time half of `regex!`.
//!
//! The compiler hands over a byte string, which `load` turns into a [`Program`](searcher::Program). Its
//! `strategy` says which engines there are. A `prefilter` finds the places where a match may start, an
//! `engine` reads from there, `searcher` joins the two and keeps the total linear, and `api` is what
//! users see. A `set` is one such program for all its rules, and the means to tell them apart.

pub(crate) mod api;
mod block;
mod buffer;
mod costs;
mod engine;
pub(crate) mod facts;
mod load;
pub(crate) mod memo;
mod prefilter;
pub(crate) mod scratch;
mod screen;
pub(crate) mod searcher;
pub(crate) mod set;
mod strategy;
mod symbols;

/// What users see, at the top of the crate.
pub(crate) mod public {
    pub use super::api::bytes;
    pub use super::api::captures::{CaptureNames, Captures, SubCaptureMatches};
    pub use super::api::extract::{Extract, ExtractError, ExtractIter};
    pub use super::api::haystack::Haystack;
    pub use super::api::iterators::{CaptureMatches, Matches, Split, SplitN};
    pub use super::api::regex::Regex;
    #[cfg(feature = "alloc")]
    pub use super::api::replacer::{ReplacerRef, text::NoExpand, text::Replacer};
    pub use super::api::set::{RegexSet, RuleCaptures, RuleMatches, SetMatches, SetMatchesIter};
    pub use super::api::span::Match;
}
