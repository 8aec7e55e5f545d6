//! What can be told of a haystack without a search. It settles most short ones that do not match.

use automata_format::search::program;

/// The lengths and the first bytes of the haystacks that can hold a match.
#[derive(Clone, Copy, Debug)]
pub(super) struct Screen<'a> {
    pub(super) min_length: usize,
    /// By how much a haystack may be longer than the shortest.
    spare_length: usize,
    /// For a pattern that starts with `^`: 0 for each byte that no match starts with.
    starts: Option<&'a [u8; 256]>,
}

impl<'a> Screen<'a> {
    /// Admits every haystack.
    pub(super) const OPEN: Self = Screen { min_length: 0, spare_length: usize::MAX, starts: None };

    pub(super) const fn read(record: program::Program<'a>) -> Self {
        Screen {
            min_length: record.min_length(),
            spare_length: record.max_haystack() - record.min_length(),
            starts: record.starts().first_chunk(),
        }
    }

    /// Whether `haystack` may have a match from `at` on.
    #[inline(always)]
    pub(super) fn admits(&self, haystack: &[u8], at: usize) -> bool {
        let fits =
            haystack.len().saturating_sub(at).wrapping_sub(self.min_length) <= self.spare_length;
        match (self.starts, haystack.first()) {
            // One branch for both tests: each alone is hard to predict, where together they seldom pass.
            (Some(starts), Some(&first)) => fits & (starts[usize::from(first)] != 0),
            _ => fits,
        }
    }
}
