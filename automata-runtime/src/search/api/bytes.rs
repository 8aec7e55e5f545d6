//! Search in `&[u8]`, which need not be UTF-8. `regex!` gives these types for a byte-string pattern.
//!
//! Each is the type of the same name at the top of the crate, with `[u8]` for `str`.

#[cfg(feature = "alloc")]
pub use super::replacer::{ReplacerRef, bytes::NoExpand, bytes::Replacer};
pub use crate::{CaptureNames, SetMatches};

/// A compiled pattern that searches bytes. See [`crate::Regex`] for its methods.
pub type Regex = crate::Regex<[u8]>;
/// Patterns that search bytes together. See [`crate::RegexSet`] for its methods.
pub type RegexSet = crate::RegexSet<[u8]>;
/// A match in bytes.
pub type Match<'h> = crate::Match<'h, [u8]>;
/// The groups of a match in bytes.
pub type Captures<'h> = crate::Captures<'h, [u8]>;
/// The iterator of `find_iter`.
pub type Matches<'r, 'h> = crate::Matches<'r, 'h, [u8]>;
/// The iterator of `captures_iter`.
pub type CaptureMatches<'r, 'h> = crate::CaptureMatches<'r, 'h, [u8]>;
/// The iterator of `split`.
pub type Split<'r, 'h> = crate::Split<'r, 'h, [u8]>;
/// The iterator of `splitn`.
pub type SplitN<'r, 'h> = crate::SplitN<'r, 'h, [u8]>;
/// The iterator of `Captures::iter`.
pub type SubCaptureMatches<'c, 'h> = crate::SubCaptureMatches<'c, 'h, [u8]>;
