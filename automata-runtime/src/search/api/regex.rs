//! A compiled pattern, and the ways to search with it.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use super::captures::{CaptureNames, Captures};
use super::haystack::Haystack;
use super::iterators::{CaptureMatches, Matches, Split, SplitN};
use super::span::Match;
use crate::search::searcher::{Program, Searcher};

/// A pattern that `regex!` compiled for search. It is one pointer to constant data.
///
/// Its methods have the names and the results of the regex crate's: of the matches that start
/// leftmost, the one that the pattern prefers. Each takes time linear in the haystack, and so does
/// running an iterator to its end.
///
/// `Regex` searches `str`, and [`bytes::Regex`](crate::bytes::Regex) searches `[u8]`.
///
/// ```
/// static NUMBER: automata::Regex = automata::regex!("[0-9]+");
///
/// assert!(NUMBER.is_match("room 101"));
/// assert_eq!(NUMBER.find("room 101").unwrap().as_str(), "101");
/// ```
pub struct Regex<H: ?Sized = str> {
    pub(super) program: &'static Program<'static>,
    haystack: PhantomData<fn(&H)>,
}

impl Program<'static> {
    /// The regex of a string pattern.
    pub const fn for_str(&'static self) -> Regex<str> {
        Regex::of(self)
    }

    /// The regex of a byte-string pattern.
    pub const fn for_bytes(&'static self) -> Regex<[u8]> {
        Regex::of(self)
    }
}

impl<H: Haystack + ?Sized> Regex<H> {
    pub(crate) const fn of(program: &'static Program<'static>) -> Self {
        Regex { program, haystack: PhantomData }
    }

    #[inline(always)]
    #[track_caller]
    fn first<const EARLIEST: bool>(&self, haystack: &H, start: usize) -> Option<Range<usize>> {
        check_start(haystack.as_ref(), start);
        Searcher::first::<EARLIEST>(self.program, haystack.as_ref(), start)
    }

    /// Whether the pattern matches anywhere in `haystack`.
    #[inline]
    pub fn is_match(&self, haystack: &H) -> bool {
        self.is_match_at(haystack, 0)
    }

    /// The leftmost match.
    ///
    /// ```
    /// let found = automata::regex!("sam|samwise").find("dear samwise").unwrap();
    /// assert_eq!((found.range(), found.as_str()), (5..8, "sam"));
    /// ```
    #[inline]
    pub fn find<'h>(&self, haystack: &'h H) -> Option<Match<'h, H>> {
        self.find_at(haystack, 0)
    }

    /// Every match that does not overlap an earlier one. An empty match just where the last one
    /// ended is left out.
    ///
    /// ```
    /// let words = automata::regex!(r"\w+").find_iter("to be, or");
    /// assert!(words.map(|word| word.as_str()).eq(["to", "be", "or"]));
    /// ```
    #[inline]
    pub fn find_iter<'h>(&self, haystack: &'h H) -> Matches<'static, 'h, H> {
        Matches::new(self.program, haystack)
    }

    /// The leftmost match, with its groups.
    ///
    /// ```
    /// let groups = automata::regex!("(?<key>[a-z]+)=([0-9]+)").captures("set x=12").unwrap();
    /// assert_eq!([&groups["key"], &groups[2]], ["x", "12"]);
    /// ```
    #[inline]
    pub fn captures<'h>(&self, haystack: &'h H) -> Option<Captures<'h, H>> {
        self.captures_at(haystack, 0)
    }

    /// The matches of [`find_iter`](Self::find_iter), with their groups.
    ///
    /// ```
    /// let pairs = automata::regex!("([a-z]+)=([0-9]+)").captures_iter("x=1 y=22");
    /// assert!(pairs.map(|groups| groups.extract().1).eq([["x", "1"], ["y", "22"]]));
    /// ```
    #[inline]
    pub fn captures_iter<'h>(&self, haystack: &'h H) -> CaptureMatches<'static, 'h, H> {
        CaptureMatches(self.find_iter(haystack))
    }

    /// The pieces before, between and after the matches. Some may be empty.
    ///
    /// ```
    /// assert!(automata::regex!(", *").split("a,b,  c").eq(["a", "b", "c"]));
    /// ```
    #[inline]
    pub fn split<'h>(&self, haystack: &'h H) -> Split<'static, 'h, H> {
        Split { matches: self.find_iter(haystack), start: Some(0) }
    }

    /// At most `limit` pieces, of which the last is all the rest of `haystack`.
    #[inline]
    pub fn splitn<'h>(&self, haystack: &'h H, limit: usize) -> SplitN<'static, 'h, H> {
        SplitN { split: self.split(haystack), left: limit }
    }

    /// An offset at which some match ends, found with as little reading as possible. It may come
    /// before the end that [`find`](Self::find) gives; which one it is may change between versions.
    #[inline]
    pub fn shortest_match(&self, haystack: &H) -> Option<usize> {
        self.shortest_match_at(haystack, 0)
    }

    /// The leftmost match that starts at byte `start` or later. Unlike in a search of
    /// `&haystack[start..]`, assertions such as `^` and `\b` see what comes before.
    ///
    /// # Panics
    ///
    /// If `start` is greater than `haystack.len() + 1`. So do the other `_at` methods.
    ///
    /// ```
    /// let word = automata::regex!(r"\b[a-z]+");
    /// assert_eq!(word.find_at("one two", 1).unwrap().as_str(), "two");
    /// ```
    #[inline]
    #[track_caller]
    pub fn find_at<'h>(&self, haystack: &'h H, start: usize) -> Option<Match<'h, H>> {
        self.first::<false>(haystack, start).map(|span| Match::new(haystack, span))
    }

    /// [`is_match`](Self::is_match) from `start` on, as in [`find_at`](Self::find_at).
    #[inline]
    #[track_caller]
    pub fn is_match_at(&self, haystack: &H, start: usize) -> bool {
        self.shortest_match_at(haystack, start).is_some()
    }

    /// [`captures`](Self::captures) from `start` on, as in [`find_at`](Self::find_at).
    #[inline]
    #[track_caller]
    pub fn captures_at<'h>(&self, haystack: &'h H, start: usize) -> Option<Captures<'h, H>> {
        check_start(haystack.as_ref(), start);
        Captures::of(self.program.facts.layout(), haystack, |slots| {
            Searcher::first_groups(self.program, haystack.as_ref(), start, slots)
        })
    }

    /// [`shortest_match`](Self::shortest_match) from `start` on, as in [`find_at`](Self::find_at).
    #[inline]
    #[track_caller]
    pub fn shortest_match_at(&self, haystack: &H, start: usize) -> Option<usize> {
        self.first::<true>(haystack, start).map(|span| span.end)
    }

    /// The pattern.
    pub const fn as_str(&self) -> &'static str {
        self.program.facts.pattern
    }

    /// The name of each group in order, with `None` for those that have none, such as group 0.
    pub fn capture_names<'r>(&self) -> CaptureNames<'r> {
        CaptureNames::new(self.program.facts.layout)
    }

    /// The number of groups, group 0 included.
    pub const fn captures_len(&self) -> usize {
        self.program.facts.layout.groups
    }

    /// The number of groups that take part in a match, group 0 included, if it never varies.
    pub const fn static_captures_len(&self) -> Option<usize> {
        self.program.facts.layout.static_groups
    }
}

#[inline(always)]
#[track_caller]
fn check_start(haystack: &[u8], start: usize) {
    assert!(start <= haystack.len() + 1, "a search cannot start past the end of its haystack");
}

impl<H: ?Sized> Clone for Regex<H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for Regex<H> {}

impl<H: ?Sized> fmt::Display for Regex<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.program.facts.pattern)
    }
}

impl<H: ?Sized> fmt::Debug for Regex<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.program.facts.pattern).finish()
    }
}
