//! What lies ahead of a position and behind it, as a column of a table.
//!
//! The columns are the classes of symbols and then three more, on which no automaton moves: the
//! edge of the haystack, and stray continuation bytes after a word character and after any other.

use core::hint::select_unpredictable;

use super::unicode::LongCharacters;
use crate::hint::cold_path;
use crate::tables::classes::{Classes, INVALID};
use crate::tables::reader::Reader;

pub(super) const EXTRA_COLUMNS: usize = 3;

/// From this side on, a symbol is a word character.
const FIRST_WORD_SIDE: u8 = 4;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Symbols {
    pub(super) classes: Classes<'static>,
    /// For each column, all that an assertion can know about it, as a number below 8.
    pub(super) sides: &'static [u8],
    /// With this, `classes` stops at the second byte of a longer character.
    pub(super) long: Option<LongCharacters>,
}

impl Symbols {
    pub(crate) const fn read(reader: &mut Reader) -> Self {
        Symbols { classes: reader.classes(), sides: reader.bytes(), long: None }
    }

    /// As [`Classes::decode`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        match &self.long {
            Some(long) if haystack[at] >= 0xE0 => long.decode(haystack, at),
            _ => self.classes.decode(haystack, at),
        }
    }

    /// The column at `at`, and where its symbol ends. The edge counts as one byte.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn ahead(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        let Some(&byte) = haystack.get(at) else {
            cold_path();
            return (self.classes.count, at + 1);
        };
        match self.classes.first(byte) {
            class if class < self.classes.count => (class, at + 1),
            entry => self.wide(entry, haystack, at),
        }
    }

    /// [`ahead`](Self::ahead), where the `entry` of the first byte is not a class.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn wide(&self, entry: usize, haystack: &[u8], at: usize) -> (usize, usize) {
        match haystack.get(at + 1).map(|&second| self.classes.next(entry, second)) {
            Some(class) if class < self.classes.count && class != INVALID => (class, at + 2),
            _ => {
                cold_path();
                self.decode(haystack, at)
            }
        }
    }

    /// [`ahead`](Self::ahead) in a `str`, with no branch between symbols of one byte and of two.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn ahead_in_two_byte_text(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        let Classes { count, nodes, .. } = self.classes;
        if let Some(&[first @ ..0xE0, second]) = haystack.get(at..at + 2) {
            let (entry, is_pair) = (self.classes.first(first), first >= 0x80);
            let index = 64 * entry.saturating_sub(count) + usize::from(second & 63);
            if let Some(&class) = nodes.as_chunks().0.get(index) {
                let class = select_unpredictable(is_pair, u16::from_le_bytes(class).into(), entry);
                return (class, at + 1 + usize::from(first >> 7));
            }
        }
        cold_path();
        self.ahead(haystack, at)
    }

    /// Whether the text at `at` is mostly characters of two bytes, as Russian and Greek are.
    #[inline]
    pub(super) fn is_mostly_two_byte(&self, haystack: &[u8], at: usize) -> bool {
        let Some(sample) = haystack.get(at..).and_then(<[u8]>::first_chunk::<16>) else {
            return false;
        };
        !self.classes.nodes.is_empty()
            && sample.iter().map(|&byte| u8::from(byte >> 5 == 0b110)).sum::<u8>() > 2
    }

    /// The column before `at`, and where its symbol starts.
    #[cfg_attr(not(debug_assertions), inline(always))]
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
        let start = self.classes.symbol_start(text, text.len() - 1);
        let column = match self.decode(text, start) {
            (class, end) if end == text.len() && class != INVALID => return (class, start),
            (INVALID, _) => INVALID,
            // The regex crate's Unicode `\b` looks back past stray bytes, so ours does too.
            (class, _) if self.sides[class] >= FIRST_WORD_SIDE => self.classes.count + 1,
            _ => self.classes.count + 2,
        };
        (column, text.len() - 1)
    }
}
