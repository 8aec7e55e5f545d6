//! The confirm step compares the first sixteen bytes of each prefix, less the bits that vary, with what
//! passes the probes. That is far cheaper than an attempt.

use super::prefixes::{self, Prefix};
use super::probes::{Test, likelier, mask};
use crate::search::plan::costs::{MAX_CONFIRMED_SHARE, NEIGHBOUR_ODDS};
use crate::tables::byte_frequency::frequency;
use crate::tables::byte_set::ByteSet;
use crate::tables::writer::Writer;

const WIDTH: usize = 16;
/// Each is checked on every candidate.
const MAX_PREFIXES: usize = 8;

#[derive(Default)]
pub struct Confirm(Vec<Prefix>);

impl Confirm {
    /// Empty unless it would rule out most of what passes probes at this `rate`.
    pub fn choose(literal: &[Prefix], rate: f64) -> Self {
        let (merged, is_mostly_two_byte) = (
            prefixes::at_most(MAX_PREFIXES, literal.to_vec()),
            prefixes::is_mostly_two_byte(literal),
        );
        let mut own_rate = 0.0;
        for prefix in &merged {
            let share = |set: &ByteSet| {
                likelier(frequency(Test::Compare.widen(*set), is_mostly_two_byte), NEIGHBOUR_ODDS)
            };
            own_rate += prefix.sets.iter().take(WIDTH).map(share).product::<f64>();
        }
        if own_rate < MAX_CONFIRMED_SHARE * rate { Confirm(merged) } else { Confirm::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn write(&self, writer: &mut Writer) {
        writer.section(|writer| {
            for prefix in &self.0 {
                let mut rows = [[0xFF; WIDTH]; 2];
                for (offset, set) in prefix.sets.iter().take(WIDTH).enumerate() {
                    (rows[0][offset], rows[1][offset]) = mask(set.iter());
                }
                writer.array(rows.as_flattened());
            }
        });
    }
}
