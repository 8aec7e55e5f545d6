//! *Outlines* are the first sixteen bytes of a factor's shapes, less the bits that vary. The runtime
//! checks them on what passes the probes, which is far cheaper than an attempt.

use super::probes::{NEIGHBOUR_ODDS, Test, likelier, mask};
use super::shapes::{self, Shape};
use super::writer::Writer;
use crate::byte_set::ByteSet;

const WIDTH: usize = 16;
/// Each is checked on every candidate.
const MOST_OUTLINES: usize = 8;

#[derive(Default)]
pub(super) struct Outlines(Vec<Shape>);

impl Outlines {
    /// None unless they would rule out most of what passes probes at this `rate`.
    pub(super) fn choose(factor: &[Shape], rate: f64) -> Self {
        let (outlines, is_script) =
            (shapes::at_most(MOST_OUTLINES, factor.to_vec()), shapes::is_script(factor));
        let mut own_rate = 0.0;
        for outline in &outlines {
            let share = |set: &ByteSet| {
                likelier(Test::Compare.widen(*set).frequency(is_script), NEIGHBOUR_ODDS)
            };
            own_rate += outline.sets.iter().take(WIDTH).map(share).product::<f64>();
        }
        if own_rate < rate / 2.0 { Outlines(outlines) } else { Outlines::default() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn write(&self, writer: &mut Writer) {
        writer.section(|writer| {
            for outline in &self.0 {
                let mut rows = [[0xFF; WIDTH]; 2];
                for (offset, set) in outline.sets.iter().take(WIDTH).enumerate() {
                    (rows[0][offset], rows[1][offset]) = mask(set.iter());
                }
                writer.array(rows.as_flattened());
            }
        });
    }
}
