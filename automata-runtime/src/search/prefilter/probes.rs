//! Finds the positions where a few bytes, each at its own offset, all pass a test. One such test is a
//! *probe*. Those of `rare_bytes` compare, and those of `teddy` look nibbles up.

use super::confirm::Confirm;
use super::probe_loop::{Loop, ProbeLoop};
use super::qgrams::QGrams;
use super::rare_bytes;
use super::teddy::{self, Ranges};
use crate::search::block::Block;
use crate::search::costs::SHORT_HAYSTACK_BYTES;
use crate::tables::reader::Reader;

/// How a byte is tested. The numbers are the compiler's.
const COMPARE: u8 = 0;
pub(super) const LOW_NIBBLE: u8 = 1;
pub(super) const NIBBLES: u8 = 2;

#[derive(Clone, Copy, Debug)]
pub(super) struct Probes {
    test: u8,
    /// The loop for long haystacks. The linker leaves out those that no pattern has.
    kernel: Loop,
    /// The greatest offset.
    pub(super) reach: usize,
    pub(super) offsets: &'static [u8],
    /// To compare: a row of the bits to ignore, and one of the value that a byte then has. Otherwise
    /// a row for each nibble, with a bit for each of eight buckets of literals. A position passes if
    /// one bucket passes every probe.
    pub(super) rows: &'static [[[u8; 16]; 2]],
    /// The buckets of each byte, for processors that cannot shuffle.
    pub(super) tables: &'static [[u8; 256]],
    /// What such processors use instead of `tables`, if the literals are long enough.
    pub(super) qgrams: Option<QGrams>,
    /// What they use if there is one probe, and its bytes make a few ranges.
    pub(super) ranges: Option<Ranges>,
    pub(super) confirm: Confirm,
}

impl Probes {
    pub(super) const fn read(reader: &mut Reader) -> Self {
        let (test, first) = (reader.byte(), reader.number());
        let (reach, offsets) = (reader.number(), reader.bytes());
        let (rows, tables) = (reader.records().as_chunks().0, reader.records());
        Probes {
            test,
            kernel: match test {
                COMPARE => rare_bytes::long(first),
                _ => teddy::choose(test, offsets.len()),
            },
            reach,
            offsets,
            rows,
            tables,
            qgrams: if reader.flag() { Some(QGrams::read(reader)) } else { None },
            ranges: Ranges::of(tables),
            confirm: Confirm::read(reader),
        }
    }

    /// The first block from `at` on that has candidates, or one with none.
    #[inline(always)]
    pub(super) fn find(&self, haystack: &[u8], at: usize, block: &mut Block) {
        let search = &mut ProbeLoop { probes: self, haystack, at, block };
        if self.test == COMPARE && haystack.len() <= at + SHORT_HAYSTACK_BYTES {
            rare_bytes::short(search);
        } else {
            (self.kernel)(search);
        }
    }
}
