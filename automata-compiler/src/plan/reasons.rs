//! A plan in words, for `automata explain`.

use super::lengths::Lengths;
use super::{Kernels, Plan};
use crate::automaton::symbols::Unit;

impl Plan {
    /// Each kernel that was chosen and the reason, in the order in which they are tried.
    pub(crate) fn reasons(&self) -> Vec<String> {
        let (tuning, mut reasons) = (&self.tuning, Vec::new());
        if let Some(Lengths { least, most: Some(most) }) = tuning.lengths {
            reasons.push(format!(
                "length check: the length of an accepted input, in bytes, is in {least}..={most}."
            ));
        }
        if tuning.shape.is_some() {
            reasons.push("shape (SIMD): each position has its own set of bytes, so range compares test all at once.".to_string());
        }
        if let Some(marks) = &tuning.marks {
            reasons.push(format!(
                "marks (SIMD), for input of up to {} bytes: the only cycles are self-loops, so all positions are tested at once.",
                marks.longest
            ));
        }
        if let Some(skip) = &tuning.skip {
            reasons.push(format!(
                "skip (SIMD): runs of bytes that loop are passed over, in {} of the states.",
                skip.states
            ));
        }
        tuning.ascii.describe(" on ASCII blocks", self.state_count + 1, &mut reasons);
        tuning.general.describe("", self.dfa.len(), &mut reasons);
        if tuning.decode.is_some() {
            reasons.push("decode (SIMD): vector look-ups turn characters into classes, and other kernels read those.".to_string());
        }
        if tuning.transcode.is_some() {
            reasons.push("transcode: the classes are few, so characters become classes with no branch, and a scalar kernel reads those.".to_string());
        }
        if !tuning.general.has_scalar() {
            reasons.push(match self.dfa.unit() {
                Unit::Byte => "table, for the rest: one load for each byte.".to_string(),
                Unit::Char => "table, for the rest: over bytes there would be too many states, so a trie gives each character's class.".to_string(),
            });
        }
        reasons
    }
}

impl Kernels {
    fn describe(&self, scope: &str, states: usize, reasons: &mut Vec<String>) {
        if let Some(pairs) = &self.pairs {
            reasons.push(match pairs.levels.len() {
                0 => format!("pairs (SIMD){scope}: one shuffle steps all {states} states, so nothing is guessed."),
                levels => format!(
                    "pairs (SIMD){scope}: words have few different effects on the states, so each {} bytes are multiplied into one step.",
                    1 << levels
                ),
            });
        }
        if self.lanes.is_some() {
            reasons.push(format!(
                "lanes (SIMD){scope}: the automaton forgets where it started and δ fits in vector registers, so 64 chunks run at once."
            ));
        }
        if let Some(halved) = &self.halved {
            reasons.push(format!(
                "halved (SIMD){scope}: there are few classes, so chunks run in turn from guessed states, {} bytes a step.",
                if halved.level.is_some() { 4 } else { 2 }
            ));
        }
        if self.interleaved.is_some() {
            reasons.push(format!("interleaved{scope}: 8 chunks run in turn from guessed states, which are then checked."));
        }
        if self.stride.is_some() {
            reasons.push(format!("stride{scope}: there are few enough classes for a table that takes two bytes a step."));
        }
        if self.shift.is_some() {
            reasons.push(format!("shift{scope}: the targets of all {states} states, the dead one included, fit in one word."));
        }
    }
}
