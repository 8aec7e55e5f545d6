//! Patterns that are one class, repeated or not, such as `\w+`, `[a-z]{8,13}` or `\b\w+\b`.
//!
//! A match is a run of members of the class, so a count takes the place of an automaton. This is the
//! plain loop, and `class_masks` the fast one.

use core::ops::Range;

use crate::search::symbols::Symbols;
use crate::simd::byte_set::ByteSet;
use crate::steps;
use crate::tables::reader::Reader;

#[derive(Clone, Copy, Debug)]
pub(crate) struct ClassRuns {
    /// The bounds on a match, in symbols. The lower is not 0.
    pub(crate) min: usize,
    pub(crate) max: usize,
    /// Whether a match must be a whole run, as between two `\b`.
    pub(crate) is_whole: bool,
    /// The bytes that only ever start a member, as a [`ByteSet`].
    pub(crate) bytes: &'static [u8; 32],
    /// For each column, whether it is in the class. Empty if every member is a single byte.
    pub(crate) columns: &'static [u8],
}

impl ClassRuns {
    pub(in crate::search) const fn read(reader: &mut Reader) -> Self {
        ClassRuns {
            min: reader.number(),
            max: reader.number(),
            is_whole: reader.flag(),
            bytes: reader.array(),
            columns: reader.bytes(),
        }
    }

    /// The leftmost match from `at` on. If `earliest`, it ends as soon as it can.
    pub(in crate::search) fn find(
        &self,
        symbols: &Symbols,
        haystack: &[u8],
        mut at: usize,
        earliest: bool,
    ) -> Option<Range<usize>> {
        let max = self.max_wanted(earliest);
        while at < haystack.len() {
            let (start, mut count) = (at, 0);
            while (count < max || self.is_whole)
                && let Some(end) = self.member_end(symbols, haystack, at)
            {
                (at, count) = (end, count + 1);
            }
            if (self.min..=max).contains(&count)
                && !(self.is_whole && self.follows_member(symbols, haystack, start))
            {
                return Some(start..at);
            }
            at = at.max(start + 1);
        }
        None
    }

    #[inline(always)]
    pub(super) fn max_wanted(&self, earliest: bool) -> usize {
        if earliest && !self.is_whole { self.min } else { self.max }
    }

    /// Where the symbol at `at` ends, if it is in the class.
    fn member_end(&self, symbols: &Symbols, haystack: &[u8], at: usize) -> Option<usize> {
        steps::count(1);
        if self.columns.is_empty() {
            return ByteSet(self.bytes).contains(*haystack.get(at)?).then_some(at + 1);
        }
        let (column, end) = symbols.ahead(haystack, at);
        (self.columns[column] != 0).then_some(end)
    }

    #[inline]
    pub(super) fn follows_member(&self, symbols: &Symbols, haystack: &[u8], at: usize) -> bool {
        match self.columns {
            [] => at > 0 && ByteSet(self.bytes).contains(haystack[at - 1]),
            columns => columns[symbols.behind(haystack, at).0] != 0,
        }
    }
}
