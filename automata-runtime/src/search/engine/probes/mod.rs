//! Finds the positions where a few bytes, each at its own offset, all pass a test.

mod compare;
mod look_up;
mod outlines;
mod scan;

use look_up::Ranges;
use outlines::Outlines;
use scan::{Loop, Scan};

use super::block::{BLOCK, Block};
use super::grams::Grams;
use crate::search::reader::Reader;

/// How a byte is tested. The numbers are the compiler's.
const COMPARE: u8 = 0;
const LOW_NIBBLE: u8 = 1;
const NIBBLES: u8 = 2;

/// Up to this many bytes, setting up the loop for long haystacks costs more than it saves.
const SHORT: usize = 3 * BLOCK;

#[derive(Clone, Copy, Debug)]
pub(super) struct Probes {
    test: u8,
    /// The loop for long haystacks. The linker leaves out those that no pattern has.
    kernel: Loop,
    /// The greatest offset.
    reach: usize,
    offsets: &'static [u8],
    /// To compare: a row of the bits to ignore, and one of the value that a byte then has. Otherwise
    /// a row for each nibble, with a bit for each of eight buckets of literals. A position passes if
    /// one bucket passes every probe.
    rows: &'static [[[u8; 16]; 2]],
    /// The buckets of each byte, for processors that cannot shuffle.
    tables: &'static [[u8; 256]],
    /// What those processors use instead, if the literals are long enough.
    grams: Option<Grams>,
    /// Or if there is one probe, for a few ranges of bytes.
    ranges: Option<Ranges>,
    outlines: Outlines,
}

impl Probes {
    pub(super) const fn read(reader: &mut Reader) -> Self {
        let (test, first) = (reader.array::<1>()[0], reader.number());
        let (reach, offsets) = (reader.number(), reader.bytes());
        let (rows, tables) = (reader.records().as_chunks().0, reader.records());
        Probes {
            test,
            kernel: match test {
                COMPARE => compare::long(first),
                _ => look_up::choose(test, offsets.len()),
            },
            reach,
            offsets,
            rows,
            tables,
            grams: if reader.flag() { Some(Grams::read(reader)) } else { None },
            ranges: Ranges::of(tables),
            outlines: Outlines::read(reader),
        }
    }

    /// The first block from `at` on that has candidates, or one with none.
    #[inline(always)]
    pub(super) fn find(&self, haystack: &[u8], at: usize, block: &mut Block) {
        let scan = &mut Scan { probes: self, haystack, at, block };
        if self.test == COMPARE && haystack.len() <= at + SHORT {
            compare::short(scan);
        } else {
            (self.kernel)(scan);
        }
    }
}
