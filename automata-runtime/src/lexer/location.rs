//! Lines and columns, counted only when somebody asks.

use core::fmt;

use super::source::Source;

/// A place in the input as an editor shows it. It displays as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    /// From 1. A line ends with `\n`.
    pub line: usize,
    /// From 1, in characters for `str` and in bytes for `[u8]`.
    pub column: usize,
}

impl Location {
    /// The location of the byte at `offset`, or of the end if there is none. It reads all that
    /// comes before; to locate every token, use [`Lexer::location`](crate::Lexer::location).
    pub fn of<S: Source + ?Sized>(source: &S, offset: usize) -> Self {
        Locator::default().locate(source, offset.min(source.len()))
    }
}

impl Default for Location {
    fn default() -> Self {
        Location { line: 1, column: 1 }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// The last location asked for, so that the next is counted from there.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Locator {
    pub(super) at: usize,
    location: Location,
}

impl Locator {
    /// `offset` must be in `source`, and not before the last one.
    pub(super) fn locate<S: Source + ?Sized>(&mut self, source: &S, offset: usize) -> Location {
        let passed = &source.__bytes()[self.at..offset];
        if let Some(last) = memchr::memrchr(b'\n', passed) {
            let line = self.location.line + memchr::memchr_iter(b'\n', passed).count();
            self.location = Location { line, column: 1 };
            self.at += last + 1;
        }
        self.location.column += (self.at..offset).filter(|&at| source.is_boundary(at)).count();
        self.at = offset;
        self.location
    }
}
