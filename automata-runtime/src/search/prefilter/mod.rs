//! Skips the parts of a haystack where no match can start.
//!
//! Every match contains some *literal*: one string, one of several, or a few narrow classes in a row.
//! `probes` test its rarest bytes, or `qgrams` hash a few in a row. If the literal is inside the match,
//! as `@` is in `\w+@\w+`, a short walk back over the *head*, the part of the pattern before it, gives the
//! earliest possible start. That is the idea of regex-automata's `meta/reverse_inner.rs`, with sets of
//! bytes in place of its reverse DFA.

mod confirm;
mod probe_loop;
mod probes;
mod qgrams;
mod rare_bytes;
mod teddy;

use core::ops::Range;

use crate::search::block::Block;
use crate::search::costs::MIN_SWIFT_STRIDE_BYTES;
use crate::simd::byte_set::ByteSet;
use probes::Probes;
use qgrams::QGrams;

use crate::steps;
use crate::tables::reader::{Reader, number};

#[derive(Clone, Copy, Debug)]
enum Filter {
    Probes(Probes),
    QGrams(QGrams),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Prefilter {
    filter: Filter,
    /// Whether candidates are expected every few bytes.
    pub(super) is_weak: bool,
    /// Whether a DFA would sooner tell if there is a match at all.
    pub(super) is_useless: bool,
    /// Whether a match may also start where the haystack does, as the first line does.
    has_first_line: bool,
    /// The most bytes before the match that the literal starts, and how many fewer it may be.
    behind: usize,
    slack: usize,
    /// The fewest bytes before the literal.
    min_head: usize,
    head: Head,
}

/// What may come before the literal: a few parts, last first, each some bytes out of a set.
#[derive(Clone, Copy, Debug)]
struct Head {
    /// For each part, its set and the most bytes that it has.
    parts: &'static [[u8; 36]],
    /// For each byte, a bit for each part whose set has it.
    sets: [u8; 256],
}

impl Head {
    const fn read(reader: &mut Reader) -> Self {
        let (parts, mut sets) = (reader.records::<36>(), [0; 256]);
        let mut index = 0;
        while index < 256 * parts.len() {
            let (part, byte) = (index / 256, index % 256);
            let set = ByteSet(parts[part].first_chunk().expect("a part starts with a set"));
            sets[byte] |= (set.contains(byte as u8) as u8) << part;
            index += 1;
        }
        Head { parts, sets }
    }

    /// The earliest start, not before `floor`, of a head that ends with `before`.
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
    pub(super) const fn read(reader: &mut Reader) -> Self {
        Prefilter {
            filter: match reader.byte() {
                0 => Filter::Probes(Probes::read(reader)),
                _ => Filter::QGrams(QGrams::read(reader)),
            },
            is_weak: reader.flag(),
            is_useless: reader.flag(),
            has_first_line: reader.flag(),
            behind: reader.number(),
            slack: reader.number(),
            min_head: reader.number(),
            head: Head::read(reader),
        }
    }

    /// Whether it is several times as fast as any loop over single bytes.
    #[inline]
    pub(super) fn is_swift(&self) -> bool {
        !self.is_weak
            && !matches!(
                self.filter,
                Filter::QGrams(QGrams { stride: ..MIN_SWIFT_STRIDE_BYTES, .. })
            )
    }

    /// [`window`](Self::window), out of line.
    #[inline(never)]
    pub(super) fn window_apart(
        &self,
        block: &mut Block,
        haystack: &[u8],
        at: usize,
    ) -> Option<Range<usize>> {
        self.window(block, haystack, at)
    }

    /// The next positions, from `at` on, where a match may start. If the head is too short there
    /// are none, and no match starts before the start of the range.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn window(
        &self,
        block: &mut Block,
        haystack: &[u8],
        at: usize,
    ) -> Option<Range<usize>> {
        let from = match at.saturating_add(self.min_head).checked_sub(self.behind) {
            None if self.has_first_line => return Some(0..1),
            from => from.unwrap_or(0),
        };
        let literal = self.behind
            + match block.candidate(from) {
                Ok(literal) => literal,
                Err(from) => {
                    match &self.filter {
                        Filter::Probes(probes) => probes.find(haystack, from, block),
                        Filter::QGrams(qgrams) => qgrams.find(haystack, from, block),
                    }
                    let found = block.candidate(block.start).ok();
                    steps::count(found.map_or(haystack.len(), |_| block.end).saturating_sub(from));
                    found?
                }
            };
        let start = self.head.start(haystack.get(..at.max(literal - self.slack))?, at);
        Some(start..literal - self.min_head + 1)
    }
}
