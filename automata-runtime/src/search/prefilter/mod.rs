//! Skips the parts of a haystack where no match can start.
//!
//! Every match contains some *literal*: one string, one of several, or a few narrow classes in a row.
//! A *probe* tests one of its bytes at every position: those of `rare_bytes` compare, and those of `teddy`
//! look nibbles up. Where the literals are too many for that, `qgrams` hash a few bytes in a row. A
//! position that passes is a *candidate*.
//!
//! If the literal is inside the match, as `@` is in `\w+@\w+`, a short walk back over the *head*, the part
//! of the pattern before the literal, gives the earliest possible start. That is the idea of
//! regex-automata's `meta/reverse_inner.rs`, with sets of bytes in place of its reverse DFA.

mod probe_loop;
mod qgrams;
mod rare_bytes;
mod teddy;

use core::ops::Range;

use automata_format::record::bound;
use automata_format::search::prefilter::{self, QGrams, test};

use crate::search::block::Block;
use crate::search::costs::{MIN_SWIFT_STRIDE_BYTES, SHORT_HAYSTACK_BYTES};
use crate::steps;
use probe_loop::{Loop, ProbeLoop};

#[derive(Clone, Copy, Debug)]
pub(super) struct Prefilter<'a> {
    pub(super) record: prefilter::Prefilter<'a>,
    /// The loop that finds candidates. The linker leaves out those that no pattern has.
    kernel: Loop,
}

impl<'a> Prefilter<'a> {
    pub(super) const fn read(record: prefilter::Prefilter<'a>) -> Self {
        let kernel = match record.test() {
            test::COMPARE => rare_bytes::long(record.first_probes()),
            test::QGRAMS => qgrams::find,
            test => teddy::choose(test, record.first_probes()),
        };
        Prefilter { record, kernel }
    }

    /// Whether it is several times as fast as any loop over single bytes.
    #[inline]
    pub(super) fn is_swift(&self) -> bool {
        let stride = || usize::from(QGrams(self.record.qgrams()).stride());
        !self.record.is_weak()
            && (self.record.test() != test::QGRAMS || stride() >= MIN_SWIFT_STRIDE_BYTES)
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

    /// The next *window* from `at` on: the positions where a match with the next candidate may start. No
    /// match starts before it. It is empty if the bytes before the candidate are too few for a head.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn window(
        &self,
        block: &mut Block,
        haystack: &[u8],
        at: usize,
    ) -> Option<Range<usize>> {
        let record = self.record;
        let (min_head, behind) = (record.min_head(), usize::from(record.behind()));
        let from = match at.saturating_add(min_head).checked_sub(behind) {
            None if record.has_first_line() => return Some(0..1),
            from => from.unwrap_or(0),
        };
        let candidate = match block.candidate(from) {
            Ok(candidate) => candidate,
            Err(from) => {
                self.find(haystack, from, block);
                let found = block.candidate(block.start).ok();
                steps::count(found.map_or(haystack.len(), |_| block.end).saturating_sub(from));
                found?
            }
        };
        // The head ends here, or up to `slack` bytes earlier.
        let head_end = candidate + behind;
        let before = haystack.get(..at.max(head_end - usize::from(record.slack())))?;
        let start = if record.has_head() { self.head_start(before, at) } else { before.len() };
        Some(start..head_end - min_head + 1)
    }

    /// Sets `block` to the first from `at` on that has candidates, or to one with none.
    #[inline(always)]
    fn find(&self, haystack: &[u8], at: usize, block: &mut Block) {
        let search = &mut ProbeLoop { record: self.record, haystack, at, block };
        if self.record.test() == test::COMPARE && haystack.len() <= at + SHORT_HAYSTACK_BYTES {
            rare_bytes::short(search);
        } else {
            (self.kernel)(search);
        }
    }

    /// The earliest start, not before `floor`, of a head that ends with `before`.
    #[inline(always)]
    fn head_start(&self, mut before: &[u8], floor: usize) -> usize {
        let sets: &[u8; 256] = self.record.head_sets().first_chunk().expect("a head has its sets");
        let mut bit = 1;
        for &limit in self.record.head_limits().as_chunks().0 {
            let floor = before.len().saturating_sub(bound::read(limit)).max(floor);
            while before.len() > floor
                && let [rest @ .., last] = before
                && sets[usize::from(*last)] & bit != 0
            {
                steps::count(1);
                before = rest;
            }
            bit <<= 1;
        }
        before.len()
    }
}
