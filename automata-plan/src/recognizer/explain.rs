//! A plan in words, for `automata explain`.

use super::plan::bit_parallel::BitParallel;
use super::plan::lengths::Lengths;
use super::plan::{Kernels, Plan};
use crate::automaton::symbols::Unit;

impl Plan {
    /// Each kernel that was chosen and the reason, in the order in which they are tried.
    pub fn reasons(&self) -> Vec<String> {
        let (accelerators, mut reasons) = (&self.accelerators, Vec::new());
        if let Some(Lengths { min, max: Some(max) }) = accelerators.lengths {
            reasons.push(format!(
                "length check: the length of an accepted input, in bytes, is in {min}..={max}."
            ));
        }
        if accelerators.fixed_length.is_some() {
            reasons.push("fixed-length (SIMD): each position has its own set of bytes, so range compares test all at once.".to_string());
        }
        reasons.extend(accelerators.bit_parallel.as_ref().map(BitParallel::reason));
        if let Some(skip) = &accelerators.accelerated_states {
            reasons.push(format!(
                "accelerated states (SIMD): bytes on which a state loops are passed over, in {} of the states.",
                skip.states
            ));
        }
        accelerators.ascii.describe(" on ASCII blocks", self.state_count + 1, &mut reasons);
        accelerators.validated.describe(" on validated UTF-8", self.state_count + 1, &mut reasons);
        accelerators.general.describe("", self.dfa.len(), &mut reasons);
        if accelerators.decode.is_some() {
            reasons.push("decode (SIMD): vector look-ups turn characters into classes, and other kernels read those.".to_string());
        }
        if accelerators.transcode.is_some() {
            reasons.push("transcode: the classes are few, so characters become classes with no branch, and a scalar kernel reads those.".to_string());
        }
        if !accelerators.general.has_scalar() {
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
        if let Some(monoid) = &self.monoid {
            reasons.push(match monoid.levels.len() {
                0 => format!("monoid (SIMD){scope}: one shuffle steps all {states} states, so nothing is guessed."),
                levels => format!(
                    "monoid (SIMD){scope}: words have few different effects on the states, so each {} bytes are multiplied into one step.",
                    1 << levels
                ),
            });
        }
        if self.lanes.is_some() {
            reasons.push(format!(
                "lanes (SIMD){scope}: the automaton converges from any state and δ fits in vector registers, so 64 chunks run at once."
            ));
        }
        if let Some(speculative_stride) = &self.speculative_stride {
            reasons.push(format!(
                "speculative stride (SIMD){scope}: there are few classes, so chunks run in turn from guessed states, {} bytes a step.",
                if speculative_stride.level.is_some() { 4 } else { 2 }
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

impl BitParallel {
    pub(super) fn reason(&self) -> String {
        let longest = self.longest + self.affixes[0].len() + self.affixes[1].len();
        format!(
            "bit-parallel (SIMD), for input of up to {longest} bytes: each part of the pattern is tested at all positions at once."
        )
    }
}
