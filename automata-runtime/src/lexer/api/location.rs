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
pub(crate) struct Locator {
    pub(crate) at: usize,
    location: Location,
}

impl Locator {
    /// `offset` must be in `source`, and not before the last one.
    pub(crate) fn locate<S: Source + ?Sized>(&mut self, source: &S, offset: usize) -> Location {
        let passed = &source.__bytes()[self.at..offset];
        let (count, end) = line_feeds(passed);
        if count > 0 {
            self.location = Location { line: self.location.line + count, column: 1 };
            self.at += end;
        }
        self.location.column += (self.at..offset).filter(|&at| source.is_boundary(at)).count();
        self.at = offset;
        self.location
    }
}

/// The number of line feeds in `bytes`, and where the last one ends.
fn line_feeds(bytes: &[u8]) -> (usize, usize) {
    let is_line_feed = |byte: &u8| *byte == b'\n';
    let (blocks, rest) = bytes.as_chunks::<128>();
    let (mut count, mut end) = (0, 0);
    for (index, block) in blocks.iter().enumerate() {
        // A sum that fits in a byte, over a fixed length, compiles to vector instructions.
        let found: u8 = block.iter().map(|byte| u8::from(is_line_feed(byte))).sum();
        count += usize::from(found);
        end = if found > 0 { (index + 1) * block.len() } else { end };
    }
    let found = rest.iter().filter(|byte| is_line_feed(byte)).count();
    end = if found > 0 { bytes.len() } else { end };
    (count + found, bytes[..end].iter().rposition(is_line_feed).map_or(0, |last| last + 1))
}

#[test]
fn line_feeds_are_counted_in_and_after_whole_blocks() {
    assert_eq!((line_feeds(&[b'a'; 300]), line_feeds(&[b'\n'; 300])), ((0, 0), (300, 300)));
    for last in 1..300 {
        let mut bytes = [b'a'; 300];
        (bytes[last / 2], bytes[last]) = (b'\n', b'\n');
        assert_eq!(line_feeds(&bytes), (2, last + 1));
    }
}
