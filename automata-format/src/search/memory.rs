//! The working memory of a search. The runtime takes it by these rules, and `automata explain` adds
//! them up to a bound on the stack.

/// The slots that need no heap: two for the whole match, and two for each of 16 groups.
pub const INLINE_SLOTS: usize = 34;
/// The most states whose failure an iterator can remember with no heap.
pub const INLINE_FAILED_STATES: usize = 2048;
/// The most registers of a tagged DFA.
pub const MAX_REGISTERS: usize = 2048;
/// Past this, scratch space is on the heap.
pub const MAX_STACK_SCRATCH_BYTES: usize = 3 << 16;
/// Past this much scratch space, the Pike VM finds groups a few at a time.
const PREFERRED_SCRATCH_BYTES: usize = 32 << 10;

/// The least size of a stack frame that holds `length` elements: 64, 96, 128, 192, 256 and so on.
pub const fn frame(length: usize) -> usize {
    match length.next_power_of_two() {
        ..=64 => 64,
        power if length <= power / 4 * 3 => power / 4 * 3,
        power => power,
    }
}

/// The bytes of a state's number in scratch space.
pub const STATE_BYTES: usize = 4;

/// What the Pike VM's scratch space depends on.
#[derive(Clone, Copy, Debug)]
pub struct PikeVmSize {
    /// The states that can be reached.
    pub states: usize,
    /// The most threads that one step can leave.
    pub threads: usize,
    /// The most choices that one ε-closure can have pending.
    pub depth: usize,
    /// The size of the target's `usize`.
    pub slot_bytes: usize,
}

impl PikeVmSize {
    /// The scratch space if each thread has `width` slots: a stamp for each state, the pending choices,
    /// and two lists of threads.
    #[inline]
    pub const fn bytes(self, width: usize) -> usize {
        self.states
            + self.depth * (STATE_BYTES + self.slot_bytes)
            + 2 * (self.threads + 1) * (STATE_BYTES + width * self.slot_bytes)
    }

    /// How many slots one simulation finds, if a match has so many `slots` in all.
    #[inline]
    pub fn width(self, slots: usize) -> usize {
        let spare = PREFERRED_SCRATCH_BYTES.saturating_sub(self.bytes(0));
        (spare / (self.bytes(1) - self.bytes(0))).min(slots.saturating_sub(2)).max(1)
    }
}
