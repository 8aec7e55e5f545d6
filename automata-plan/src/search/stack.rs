//! The most stack that a search can take, whatever the haystack.
//!
//! The sizes are those of a 64-bit target, and a narrower one takes less. They follow the runtime's
//! `scratch.rs` and `engine/pike_vm.rs`, and `tests/suites/stack` holds the two together.

use super::Plan;
use super::plan::pike_vm::PikeVm;
use super::plan::strategy::GroupFinder;

/// The frames of the deepest chain of calls, with an iterator and one `Captures`, and room for
/// another version of the compiler to lay them out less well.
const FRAME_BYTES: usize = 4 << 10;

/// The same for the backtracker, with its first stack of choices.
const BACKTRACKER_BYTES: usize = 1 << 10;

const WORD: usize = 8;
/// The slots of a `Captures` that needs no heap.
const INLINE_SLOTS: usize = 34;
/// The most states with an unbounded future that an iterator has room to remember.
const INLINE_FAILED: usize = 2048;
/// Past this much scratch space, groups are found a few at a time.
const PREFERRED_BYTES: usize = 32 << 10;
/// Past this much, scratch space is on the heap.
const MAX_ON_STACK: usize = 3 << 16;

impl Plan {
    /// In bytes, for an optimised build.
    pub fn stack_bound(&self) -> usize {
        let registers = match &self.strategy.groups {
            GroupFinder::Tagged(tagged) => tagged.registers,
            _ => 0,
        };
        let has_room = registers <= INLINE_SLOTS.max(2 * self.facts.names.len());
        let registers = if has_room { 0 } else { WORD * frame(registers) };
        let on_stack = self.scratch().into_iter().filter(|&bytes| bytes <= MAX_ON_STACK);
        let frames =
            FRAME_BYTES + self.strategy.backtracker.as_ref().map_or(0, |_| BACKTRACKER_BYTES);
        frames + on_stack.map(frame).fold(registers, usize::max)
    }

    /// Whether some call may allocate.
    pub fn needs_heap(&self) -> bool {
        2 * self.facts.names.len() > INLINE_SLOTS
            || self.strategy.pike_vm.as_ref().is_some_and(|nfa| nfa.unbounded > INLINE_FAILED)
            || self
                .strategy
                .pike_vm
                .iter()
                .flat_map(|nfa| &nfa.assertions)
                .any(|it| it.is_unbounded)
            || self.scratch().into_iter().any(|bytes| bytes > MAX_ON_STACK)
    }

    /// The bytes that the Pike VM takes at most, if it can run.
    fn scratch(&self) -> Option<usize> {
        let nfa = self.strategy.pike_vm.as_ref()?;
        let slots = match self.strategy.groups {
            GroupFinder::FixedTags(_) => 1,
            _ => 2 * self.facts.names.len() - 2,
        };
        let (fixed, per_slot) = scratch_bytes(nfa);
        Some(fixed + per_slot * (PREFERRED_BYTES.saturating_sub(fixed) / per_slot).clamp(1, slots))
    }
}

/// What the Pike VM takes, and how much more for each slot of a thread.
fn scratch_bytes(nfa: &PikeVm) -> (usize, usize) {
    let threads = 2 * (nfa.threads + 1);
    (nfa.states() + (4 + WORD) * nfa.depth + 4 * threads, WORD * threads)
}

/// `length`, rounded up to a size of frame that the runtime has.
fn frame(length: usize) -> usize {
    let power = length.next_power_of_two().max(64);
    if length <= power / 4 * 3 && power > 64 { power / 4 * 3 } else { power }
}
