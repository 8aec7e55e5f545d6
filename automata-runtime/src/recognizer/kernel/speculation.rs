//! Running many chunks of one input at once, from guessed states.
//! `lanes`, `speculative_stride` and `interleaved` share it.
//!
//! Most automata *converge*: after a line or so, their state depends on the text and no longer on
//! where they started. So each chunk starts from a guess, some way back in the chunk before it.
//! During that *warm-up* a run that dies is restarted in the likeliest state for its last byte.
//! Afterwards each guess is checked against where the chunk before really ended, and a chunk that
//! was wrong is run again. The worst case is the plain loop plus one wasted fast pass.
//!
//! Mytkowicz, Musuvathi and Schulte measure convergence in "Data-Parallel Finite-State Machines".

use crate::recognizer::costs::{MAX_WARM_UP_BYTES, MIN_WARM_UP_BYTES};

/// Chunk `i` warms up on `warm_up` bytes from `i * stride`, then owns the next `stride` bytes.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub(super) stride: usize,
    pub(super) warm_up: usize,
}

impl Layout {
    /// Both lengths are multiples of 16. `None` if the chunks would be mostly warm-up.
    pub(super) fn new(length: usize, chunks: usize) -> Option<Self> {
        let warm_up = (length / chunks / 8).clamp(MIN_WARM_UP_BYTES, MAX_WARM_UP_BYTES) & !15;
        let mut stride = (length.checked_sub(warm_up)? / chunks) & !15;
        // Chunks a large power of two apart would all compete for a few sets of the cache.
        while stride > 256 && (stride + 32) % 256 < 64 {
            stride -= 16;
        }
        (stride >= 48).then_some(Layout { stride, warm_up })
    }

    /// The true state after the last chunk, and where that chunk ends. `runs` has each chunk's
    /// state after its warm-up and at its end. `rerun` is the plain loop.
    #[inline(always)]
    pub(super) fn check(
        self,
        state: usize,
        input: &[u8],
        runs: impl Iterator<Item = (usize, usize)>,
        rerun: impl Fn(usize, &[u8]) -> usize,
    ) -> (usize, usize) {
        let (mut state, mut at) = (rerun(state, &input[..self.warm_up]), self.warm_up);
        for (guess, end) in runs {
            if state != 0 {
                state =
                    if state == guess { end } else { rerun(state, &input[at..at + self.stride]) };
            }
            at += self.stride;
        }
        (state, at)
    }
}
