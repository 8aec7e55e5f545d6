//! A plan in words, for `automata explain`.

use super::plan::bit_parallel::BitParallel;
use super::plan::lengths::Lengths;
use super::plan::order::{Kernel, Stage};
use super::plan::{Kernels, Plan};
use crate::automaton::symbols::Unit;

const DECODE: &str =
    "decode (SIMD): vector look-ups turn characters into classes, and other kernels read those.";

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
        let between_characters = self.state_count + 1;
        for stage in accelerators.stages() {
            match stage {
                Stage::Ascii(kernels) => {
                    kernels.describe(" on ASCII blocks", between_characters, &mut reasons)
                }
                Stage::Validated(kernels) => {
                    kernels.describe(" on validated UTF-8", between_characters, &mut reasons)
                }
                Stage::General(kernels) => kernels.describe("", self.dfa.len(), &mut reasons),
                Stage::Decode(_) => reasons.push(DECODE.to_string()),
            }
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
        for kernel in self.in_order() {
            reasons.push(match kernel {
                Kernel::Monoid(monoid) if monoid.levels.is_empty() => format!(
                    "monoid (SIMD){scope}: one shuffle steps all {states} states, so nothing is guessed."
                ),
                Kernel::Monoid(monoid) => format!(
                    "monoid (SIMD){scope}: words have few different effects on the states, so each {} bytes are multiplied into one step.",
                    1 << monoid.levels.len()
                ),
                Kernel::Lanes(_) => format!(
                    "lanes (SIMD){scope}: the automaton converges from any state and δ fits in vector registers, so 64 chunks run at once."
                ),
                Kernel::SpeculativeStride(stride) => format!(
                    "speculative stride (SIMD){scope}: there are few classes, so chunks run in turn from guessed states, {} bytes a step.",
                    if stride.level.is_some() { 4 } else { 2 }
                ),
                Kernel::Interleaved(_) => format!(
                    "interleaved{scope}: 8 chunks run in turn from guessed states, which are then checked."
                ),
                Kernel::Shift(_) => format!(
                    "shift{scope}: the targets of all {states} states, the dead one included, fit in one word."
                ),
                Kernel::Stride(_) => format!(
                    "stride{scope}: there are few enough classes for a table that takes two bytes a step."
                ),
            });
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
