//! Skips the parts of a haystack where no match can start.
//!
//! Every match contains some *factor*: a literal, one of several, or a few narrow classes in a row.
//! Probes test its rarest bytes, or grams hash a few in a row. From a position that passes, a short
//! walk back over the *lead*, what may precede the factor, gives the earliest possible start.

use core::ops::Range;

use super::block::{Block, ByteSet};
use super::grams::Grams;
use super::probes::Probes;
use crate::search::reader::{Reader, number};

#[derive(Clone, Copy, Debug)]
enum Filter {
    Probes(Probes),
    Grams(Grams),
}

#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Prefilter {
    filter: Filter,
    /// Whether candidates are expected every few bytes.
    pub(in crate::search) is_weak: bool,
    /// Whether the factor starts one byte before the match, with the end of the previous line.
    looks_behind: bool,
    /// The fewest bytes before the factor.
    least_lead: usize,
    /// The parts of the lead, last first: a set of bytes, and the most of them.
    lead: &'static [[u8; 36]],
}

impl Prefilter {
    pub(in crate::search) const fn read(reader: &mut Reader) -> Self {
        Prefilter {
            filter: match reader.flag() {
                false => Filter::Probes(Probes::read(reader)),
                true => Filter::Grams(Grams::read(reader)),
            },
            is_weak: reader.flag(),
            looks_behind: reader.flag(),
            least_lead: reader.number(),
            lead: reader.records(),
        }
    }

    /// The next positions, from `at` on, where a match may start.
    #[inline(always)]
    pub(in crate::search) fn window(
        &self,
        block: &mut Block,
        haystack: &[u8],
        at: usize,
    ) -> Option<Range<usize>> {
        let behind = usize::from(self.looks_behind);
        let Some(from) = at.saturating_add(self.least_lead).checked_sub(behind) else {
            return Some(0..1);
        };
        let factor = behind
            + match block.candidate(from) {
                Ok(factor) => factor,
                Err(from) => {
                    match &self.filter {
                        Filter::Probes(probes) => probes.find(haystack, from, block),
                        Filter::Grams(grams) => grams.find(haystack, from, block),
                    }
                    block.candidate(block.start).ok()?
                }
            };
        let mut first = factor;
        for part in self.lead {
            let (set, most) = part.split_first_chunk()?;
            let floor = first.saturating_sub(number(*most.first_chunk()?)).max(at);
            while first > floor && ByteSet(set).contains(haystack[first - 1]) {
                first -= 1;
            }
        }
        Some(first..factor - self.least_lead + 1)
    }
}
