//! Groups that lie at fixed distances from the ends of every match, as in `"([^"]*)"`. No automaton
//! has to find them.

use crate::search::reader::Reader;

/// For each slot past the whole match's, the end that it is measured from (0 or 1) and the signed
/// distance. Empty if some slot has no such place.
#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Margins(&'static [[u8; 5]]);

impl Margins {
    pub(in crate::search) const fn read(reader: &mut Reader) -> Self {
        Margins(reader.records())
    }

    /// Fills in `slots` from the first two, and says whether that was all of them.
    #[inline]
    pub(in crate::search) fn fill(self, slots: &mut [usize]) -> bool {
        let (span, groups) = slots.split_at_mut(2);
        for (slot, &[end, distance @ ..]) in groups.iter_mut().zip(self.0) {
            *slot =
                span[usize::from(end)].wrapping_add_signed(i32::from_le_bytes(distance) as isize);
        }
        groups.len() == self.0.len()
    }
}
