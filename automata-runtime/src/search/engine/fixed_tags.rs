//! Groups that lie at fixed distances from the ends of every match, as in `"([^"]*)"`. No automaton
//! has to find them. These are re2c's *fixed tags*.

use core::ops::Range;

use automata_format::search::program::FixedTag;

/// A tag for each slot past the whole match's.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FixedTags<'a>(pub(crate) &'a [FixedTag]);

impl FixedTags<'_> {
    /// Fills in `slots` for the match at `span`.
    #[inline]
    pub(crate) fn fill(self, span: Range<usize>, slots: &mut [usize]) {
        let (span, (whole, groups)) = ([span.start, span.end], slots.split_at_mut(2));
        whole.copy_from_slice(&span);
        for (slot, &[end, distance @ ..]) in groups.iter_mut().zip(self.0) {
            *slot =
                span[usize::from(end)].wrapping_add_signed(i32::from_le_bytes(distance) as isize);
        }
    }
}
