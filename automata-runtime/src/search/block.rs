//! Sixty-four bytes of a haystack at a time, a bit for each.

use core::ops::Range;

pub(crate) const BLOCK: usize = 64;

/// What a vector kernel found out about `start..end`. A searcher keeps the last one, so that
/// matches close together share its cost.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Block {
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// The positions worth a closer look. Probes test two blocks at once.
    pub(crate) candidates: u128,
    /// For class runs, the bytes of characters in the class, and the bytes that start a character.
    pub(crate) members: u64,
    pub(crate) firsts: u64,
}

impl Block {
    #[inline(always)]
    pub(crate) fn set(&mut self, start: usize, length: usize, candidates: u128) {
        (self.start, self.end, self.candidates) = (start, start + length, candidates);
    }

    /// The first candidate from `at` on. If there is none, where to look next.
    #[inline(always)]
    pub(crate) fn candidate(&self, at: usize) -> Result<usize, usize> {
        if at < self.start || at >= self.end {
            return Err(at);
        }
        match self.candidates >> (at - self.start) {
            0 => Err(self.end),
            bits => Ok(at + bits.trailing_zeros() as usize),
        }
    }
}

/// Matches in one block that need no closer look: a bit for the first byte of each, and for the last.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Ready {
    pub(crate) base: usize,
    pub(crate) firsts: u64,
    pub(crate) lasts: u64,
}

impl Ready {
    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<Range<usize>> {
        let Ready { base, firsts, lasts } = *self;
        if lasts == 0 {
            return None;
        }
        (self.firsts, self.lasts) = (firsts & firsts.wrapping_sub(1), lasts & (lasts - 1));
        Some(base + firsts.trailing_zeros() as usize..base + lasts.trailing_zeros() as usize + 1)
    }
}

/// The lowest `count` bits, of which there are 1 to 64.
#[inline(always)]
pub(crate) fn low_bits(count: usize) -> u64 {
    u64::MAX >> (BLOCK - count)
}
