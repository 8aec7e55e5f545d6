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
use crate::steps;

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
    lead: Lead,
}

/// What may come before the factor: a few parts, last first, each some bytes out of a set.
#[derive(Clone, Copy, Debug)]
struct Lead {
    /// For each part, its set and the most bytes that it has.
    parts: &'static [[u8; 36]],
    /// For each byte, a bit for each part whose set has it.
    sets: [u8; 256],
}

impl Lead {
    const fn read(reader: &mut Reader) -> Self {
        let (parts, mut sets) = (reader.records::<36>(), [0; 256]);
        let mut index = 0;
        while index < 256 * parts.len() {
            let (part, byte) = (index / 256, index % 256);
            let set = ByteSet(parts[part].first_chunk().expect("a part starts with a set"));
            sets[byte] |= (set.contains(byte as u8) as u8) << part;
            index += 1;
        }
        Lead { parts, sets }
    }

    /// The earliest start, not before `floor`, of a lead that ends with `before`.
    #[inline(always)]
    fn start(&self, mut before: &[u8], floor: usize) -> usize {
        let mut bit = 1;
        for &[.., a, b, c, d] in self.parts {
            let floor = before.len().saturating_sub(number([a, b, c, d])).max(floor);
            while before.len() > floor
                && let [rest @ .., last] = before
                && self.sets[usize::from(*last)] & bit != 0
            {
                steps::count(1);
                before = rest;
            }
            bit <<= 1;
        }
        before.len()
    }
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
            lead: Lead::read(reader),
        }
    }

    /// The next positions, from `at` on, where a match may start. If the lead is too short there
    /// are none, and no match starts before the start of the range.
    #[cfg_attr(not(debug_assertions), inline(always))]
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
                    let found = block.candidate(block.start).ok();
                    steps::count(found.map_or(haystack.len(), |_| block.end).saturating_sub(from));
                    found?
                }
            };
        Some(self.lead.start(&haystack[..factor], at)..factor - self.least_lead + 1)
    }
}
