//! Values whose fields are the groups of a match, and what their generated code calls.

mod error;

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use automata_format::search::memory::INLINE_SLOTS;
pub use error::{Describe, ExtractError, Fault};

use super::captures::Captures;
use super::haystack::Haystack;
use super::iterators::CaptureMatches;
use super::regex::Regex;
use super::set::{RegexSet, RuleCaptures};
use crate::search::buffer::Buffer;
use crate::search::facts::UNSET;
use crate::search::searcher::Searcher;
use error::Cause;

/// A type whose fields are filled from the groups of a pattern. `#[derive(Extract)]` implements it.
///
/// ```
/// use automata::Extract;
///
/// #[derive(Extract, Debug, PartialEq)]
/// #[regex("([a-z]+)=([0-9]+)")]
/// struct Pair<'h>(&'h str, u8);
///
/// assert_eq!(Pair::extract("x=1"), Ok(Pair("x", 1)));
/// assert!(Pair::extract_iter("x=1, y=22").flatten().eq([Pair("x", 1), Pair("y", 22)]));
/// ```
pub trait Extract<'h>: Sized {
    /// `str`, or `[u8]` if the pattern is a byte string.
    type Haystack: Haystack + ?Sized;

    /// The value of `haystack`, the whole of which has to match.
    fn extract(haystack: &'h Self::Haystack) -> Result<Self, ExtractError>;

    /// The value of each match inside `haystack`, as `find_iter` finds them. It goes on after an error.
    fn extract_iter(haystack: &'h Self::Haystack) -> ExtractIter<'h, Self>;

    #[doc(hidden)]
    fn __build(rule: usize, groups: Groups<'_, 'h, Self::Haystack>) -> Result<Self, ExtractError>;
}

/// The patterns of one type or token.
#[derive(Debug)]
pub enum Patterns<H: ?Sized> {
    /// A struct's.
    One(Regex<H>),
    /// An enum's.
    Many(RegexSet<H>),
}

impl<H: Haystack + ?Sized> Patterns<H> {
    /// What `build` makes of the first rule that matches, and its groups.
    #[inline(always)]
    pub fn extract<'h, T>(
        self,
        haystack: &'h H,
        build: impl FnOnce(usize, Groups<'_, 'h, H>) -> Result<T, ExtractError>,
    ) -> Result<T, ExtractError> {
        let groups = match self {
            Patterns::One(regex) => regex.captures_len(),
            Patterns::Many(set) => set.program.groups,
        };
        let (slots, bytes) =
            (&mut Buffer::<INLINE_SLOTS>::zeroed(2 * groups)[..], haystack.as_ref());
        let rule = match self {
            Patterns::One(regex) => {
                Searcher::first_groups(regex.program, bytes, 0, slots).then_some(0)
            }
            Patterns::Many(set) => set.program.first(bytes, slots),
        };
        match rule {
            Some(rule) => build(rule, Groups { haystack, spans: slots.as_chunks().0 }),
            None => Err(ExtractError::NO_MATCH),
        }
    }

    /// For [`Extract::extract_iter`].
    #[inline]
    pub fn extract_iter<'h, T: Extract<'h, Haystack = H>>(
        self,
        haystack: &'h H,
    ) -> ExtractIter<'h, T> {
        let matches = match self {
            Patterns::One(regex) => Found::One(regex.captures_iter(haystack)),
            Patterns::Many(set) => Found::Many(set.captures_iter(haystack)),
        };
        ExtractIter { matches, value: PhantomData }
    }
}

/// The groups of a match, on their way into fields.
#[derive(Debug)]
pub struct Groups<'a, 'h, H: ?Sized> {
    haystack: &'h H,
    spans: &'a [[usize; 2]],
}

impl<'h, H: Haystack + ?Sized> Groups<'_, 'h, H> {
    /// The `field` that `convert` makes of a `group`, if that took part in the match.
    #[inline(always)]
    pub fn optional<T>(
        &self,
        group: usize,
        field: &'static str,
        convert: impl FnOnce(&'h H) -> Result<T, Cause>,
    ) -> Result<Option<T>, ExtractError> {
        match self.spans[group] {
            [_, UNSET] => Ok(None),
            _ => self.required(group, field, convert).map(Some),
        }
    }

    /// Converts a group that takes part in every match.
    #[inline(always)]
    pub fn required<T>(
        &self,
        group: usize,
        field: &'static str,
        convert: impl FnOnce(&'h H) -> Result<T, Cause>,
    ) -> Result<T, ExtractError> {
        let [start, end] = self.spans[group];
        convert(&self.haystack[start..end])
            .map_err(|cause| ExtractError::of_field(field, start..end, cause))
    }
}

/// A group as `&str`.
#[inline(always)]
pub fn as_text<H: Haystack + ?Sized>(group: &H) -> Result<&str, Cause> {
    H::__as_text(group).map_err(|_| Cause::new(format_args!("it is not UTF-8")))
}

/// A group as `&[u8]`.
#[inline(always)]
pub fn as_bytes<H: Haystack + ?Sized>(group: &H) -> Result<&[u8], Cause> {
    Ok(group.as_ref())
}

/// The iterator of [`Extract::extract_iter`].
pub struct ExtractIter<'h, T: Extract<'h>> {
    matches: Found<'h, T::Haystack>,
    value: PhantomData<fn() -> T>,
}

enum Found<'h, H: ?Sized> {
    One(CaptureMatches<'static, 'h, H>),
    Many(RuleCaptures<'h, H>),
}

impl<'h, T: Extract<'h>> Iterator for ExtractIter<'h, T> {
    type Item = Result<T, ExtractError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (rule, found): (_, Captures<'h, _>) = match &mut self.matches {
            Found::One(matches) => (0, matches.next()?),
            Found::Many(matches) => matches.next()?,
        };
        Some(T::__build(rule, Groups { haystack: found.haystack, spans: found.spans() }))
    }
}

impl<'h, T: Extract<'h>> FusedIterator for ExtractIter<'h, T> {}

impl<'h, T: Extract<'h>> fmt::Debug for ExtractIter<'h, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ExtractIter").finish_non_exhaustive()
    }
}
