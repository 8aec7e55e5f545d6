//! What can be told of a haystack without a search. It settles most short ones that do not match.

use crate::tables::reader::Reader;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Screen {
    /// The fewest bytes that hold a match, and how many more there may be.
    min_length: usize,
    spare_length: usize,
    /// If every match starts where the haystack does: not 0 for each byte that one may start with.
    firsts: Option<&'static [u8; 256]>,
}

impl Screen {
    pub(super) const OPEN: Self = Screen { min_length: 0, spare_length: usize::MAX, firsts: None };

    pub(super) const fn read(reader: &mut Reader) -> Self {
        let (min_length, max_length) = (reader.number(), reader.number());
        Screen {
            min_length,
            spare_length: max_length - min_length,
            firsts: if reader.flag() { Some(reader.array()) } else { None },
        }
    }

    /// Whether there may be a match from `at` on.
    #[inline(always)]
    pub(super) fn admits(&self, haystack: &[u8], at: usize) -> bool {
        // One branch for both tests: each alone is hard to predict, where together they seldom pass.
        let fits =
            haystack.len().saturating_sub(at).wrapping_sub(self.min_length) <= self.spare_length;
        match (self.firsts, haystack.first()) {
            (Some(firsts), Some(&first)) => fits & (firsts[usize::from(first)] != 0),
            _ => fits,
        }
    }
}
