//! The most stack that a search can take, whatever the haystack.
//!
//! The sizes are those of a 64-bit target, and a narrower one takes less. `tests/suites/stack` checks them.

use automata_format::search::memory::{
    INLINE_FAILED_STATES, INLINE_SLOTS, MAX_STACK_SCRATCH_BYTES, PikeVmSize, frame,
};

use super::Plan;
use super::plan::strategy::GroupFinder;

/// The frames of the deepest chain of calls, with an iterator and one `Captures`, and room for
/// another version of the compiler to lay them out less well.
const FRAME_BYTES: usize = 4 << 10;
/// What the backtracker adds to that, with its first stack of choices.
const BACKTRACKER_BYTES: usize = 1 << 10;
const WORD: usize = 8;

impl Plan {
    /// In bytes, for an optimised build.
    pub fn stack_bound(&self) -> usize {
        let registers = match &self.strategy.groups {
            GroupFinder::Tagged(tagged) => tagged.registers,
            _ => 0,
        };
        let has_room = registers <= INLINE_SLOTS.max(2 * self.facts.names.len());
        let registers = if has_room { 0 } else { WORD * frame(registers) };
        let on_stack = self.scratch().filter(|&bytes| bytes <= MAX_STACK_SCRATCH_BYTES);
        let frames =
            FRAME_BYTES + self.strategy.backtracker.as_ref().map_or(0, |_| BACKTRACKER_BYTES);
        frames + on_stack.map_or(0, frame).max(registers)
    }

    /// Whether some call may allocate, the lazy DFA apart.
    pub fn needs_heap(&self) -> bool {
        let nfa_needs_heap = self.nfa.unbounded > INLINE_FAILED_STATES || self.nfa.looks_far();
        2 * self.facts.names.len() > INLINE_SLOTS
            || self.scratch().is_some_and(|bytes| bytes > MAX_STACK_SCRATCH_BYTES || nfa_needs_heap)
    }

    /// The bytes that the Pike VM takes at most, if it can run.
    fn scratch(&self) -> Option<usize> {
        let (states, threads, depth) = (self.nfa.states(), self.nfa.threads, self.nfa.depth);
        let size = PikeVmSize { states, threads, depth, slot_bytes: WORD };
        let width = match self.strategy.groups {
            GroupFinder::FixedTags(_) => 1,
            _ => size.width(2 * self.facts.names.len()),
        };
        self.strategy.runs_nfa.then(|| size.bytes(width))
    }
}
