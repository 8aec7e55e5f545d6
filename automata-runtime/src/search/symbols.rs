//! What lies ahead of a position and behind it, as a column of a table.
//!
//! The columns are the classes of symbols and then three more, on which no automaton moves: the
//! edge of the haystack, and stray continuation bytes after a word character and after any other.

use super::engine::rarely;
use super::reader::Reader;
use crate::classes::{Classes, INVALID};

/// From this side on, a symbol is a word character.
const FIRST_WORD_SIDE: u8 = 4;

#[derive(Clone, Copy, Debug)]
pub(super) struct Symbols {
    pub(super) classes: Classes<'static>,
    /// For each column, all that an assertion can know about it, as a number below 8.
    pub(super) sides: &'static [u8],
}

#[inline(always)]
pub(super) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

impl Symbols {
    pub(super) const fn read(reader: &mut Reader) -> Self {
        let classes =
            Classes { count: reader.number(), root: reader.array(), nodes: reader.bytes() };
        Symbols { classes, sides: reader.bytes() }
    }

    /// The column at `at`, and where its symbol ends. The edge counts as one byte.
    #[inline(always)]
    pub(super) fn ahead(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        let Some(&byte) = haystack.get(at) else {
            rarely();
            return (self.classes.count, at + 1);
        };
        match self.classes.first(byte) {
            class if class < self.classes.count => (class, at + 1),
            entry => match haystack.get(at + 1).map(|&second| self.classes.next(entry, second)) {
                Some(class) if class < self.classes.count && class != INVALID => (class, at + 2),
                _ => {
                    rarely();
                    self.classes.decode(haystack, at)
                }
            },
        }
    }

    /// The column before `at`, and where its symbol starts.
    #[inline(always)]
    pub(super) fn behind(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        let Some(last) = at.checked_sub(1) else { return (self.classes.count, 0) };
        match haystack[last] {
            byte if byte < 0x80 || self.classes.nodes.is_empty() => {
                (self.classes.first(byte), last)
            }
            byte @ ..0xC0 if last > 0 && matches!(haystack[last - 1], 0xC2..0xE0) => {
                (self.classes.next(self.classes.first(haystack[last - 1]), byte), last - 1)
            }
            _ => self.last_character(&haystack[..at]),
        }
    }

    #[inline(never)]
    fn last_character(&self, text: &[u8]) -> (usize, usize) {
        let mut start = text.len() - 1;
        while start > text.len().saturating_sub(4) && is_continuation(text[start]) {
            start -= 1;
        }
        let column = match self.classes.decode(text, start) {
            (class, end) if end == text.len() && class != INVALID => return (class, start),
            (INVALID, _) => INVALID,
            // The regex crate's Unicode `\b` looks back past stray bytes, so ours does too.
            (class, _) if self.sides[class] >= FIRST_WORD_SIDE => self.classes.count + 1,
            _ => self.classes.count + 2,
        };
        (column, text.len() - 1)
    }
}
