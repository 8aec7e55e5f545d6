//! Iterators over the matches in a haystack, and over what lies between them.
//!
//! None borrows its regex. They have the lifetime `'r` so that their types are written as the regex
//! crate's are.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::captures::Captures;
use super::haystack::Haystack;
use super::span::Match;
use crate::search::searcher::{Program, Searcher};

/// The iterator of [`Regex::find_iter`](crate::Regex::find_iter).
pub struct Matches<'r, 'h, H: ?Sized = str> {
    searcher: Searcher<'static, 'h>,
    haystack: &'h H,
    regex: PhantomData<&'r ()>,
}

impl<'h, H: Haystack + ?Sized> Matches<'_, 'h, H> {
    #[inline(always)]
    pub(super) fn new(program: &'static Program<'static>, haystack: &'h H) -> Self {
        let searcher = Searcher::of_all(program, haystack.as_ref());
        Matches { searcher, haystack, regex: PhantomData }
    }
}

impl<'h, H: Haystack + ?Sized> Iterator for Matches<'_, 'h, H> {
    type Item = Match<'h, H>;

    #[inline]
    fn next(&mut self) -> Option<Match<'h, H>> {
        self.searcher.next().map(|span| Match::new(self.haystack, span))
    }
}

impl<H: ?Sized> fmt::Debug for Matches<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pattern = self.searcher.program.facts.pattern;
        f.debug_struct("Matches").field("pattern", &pattern).finish_non_exhaustive()
    }
}

/// The iterator of [`Regex::captures_iter`](crate::Regex::captures_iter).
#[derive(Debug)]
pub struct CaptureMatches<'r, 'h, H: ?Sized = str>(pub(super) Matches<'r, 'h, H>);

impl<'h, H: Haystack + ?Sized> Iterator for CaptureMatches<'_, 'h, H> {
    type Item = Captures<'h, H>;

    #[inline]
    fn next(&mut self) -> Option<Captures<'h, H>> {
        let Matches { searcher, haystack, .. } = &mut self.0;
        Captures::of(searcher.program.facts.layout(), *haystack, |slots| {
            searcher.next_groups(slots)
        })
    }

    fn count(self) -> usize {
        self.0.count()
    }
}

/// The iterator of [`Regex::split`](crate::Regex::split).
#[derive(Debug)]
pub struct Split<'r, 'h, H: ?Sized = str> {
    pub(super) matches: Matches<'r, 'h, H>,
    /// Where the next piece starts, unless the last has been given.
    pub(super) start: Option<usize>,
}

impl<'h, H: Haystack + ?Sized> Split<'_, 'h, H> {
    fn rest(&mut self) -> Option<&'h H> {
        let haystack = self.matches.haystack;
        Some(&haystack[self.start.take()?..haystack.as_ref().len()])
    }
}

impl<'h, H: Haystack + ?Sized> Iterator for Split<'_, 'h, H> {
    type Item = &'h H;

    #[inline]
    fn next(&mut self) -> Option<&'h H> {
        let Some(found) = self.matches.next() else { return self.rest() };
        Some(&self.matches.haystack[self.start.replace(found.end())?..found.start()])
    }
}

/// The iterator of [`Regex::splitn`](crate::Regex::splitn).
#[derive(Debug)]
pub struct SplitN<'r, 'h, H: ?Sized = str> {
    pub(super) split: Split<'r, 'h, H>,
    pub(super) left: usize,
}

impl<'h, H: Haystack + ?Sized> Iterator for SplitN<'_, 'h, H> {
    type Item = &'h H;

    #[inline]
    fn next(&mut self) -> Option<&'h H> {
        self.left = self.left.checked_sub(1)?;
        if self.left == 0 { self.split.rest() } else { self.split.next() }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.left))
    }
}

impl<H: Haystack + ?Sized> FusedIterator for Matches<'_, '_, H> {}
impl<H: Haystack + ?Sized> FusedIterator for CaptureMatches<'_, '_, H> {}
impl<H: Haystack + ?Sized> FusedIterator for Split<'_, '_, H> {}
impl<H: Haystack + ?Sized> FusedIterator for SplitN<'_, '_, H> {}
