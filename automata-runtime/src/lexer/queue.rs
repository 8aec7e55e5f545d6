//! The pieces that lie ahead of a lexer, and when it is worth cutting more.

use super::iter::Span;
use super::split::{END, Pieces, STRETCH, Splitter, UNKNOWN, UNSURE};

/// Less input than this is left to the scanner.
const LEAST: usize = 96;

/// So is this much at first, for a lexer that is made or morphed to read a token or two.
const WARM_UP: usize = 32;

/// Each token taken from the queue earns one credit. On input that runs it out of credit, such as
/// a table of floats, the queue rests for [`REST`] bytes.
const MOST_CREDIT: usize = 256;
const FRESH_CREDIT: usize = 32;
const SPLIT_COST: usize = 6;
const MISS_COST: usize = 5;
const REST: usize = 16 * STRETCH;

/// The pieces of the stretch at `base`. All that lies between the lexer and piece `next` is gaps.
#[derive(Clone, Copy, Debug)]
pub struct Queue {
    base: usize,
    next: usize,
    /// The pieces before this one have earned their credit.
    counted: usize,
    /// How far the credit is below [`MOST_CREDIT`].
    spent: usize,
    /// No stretch starts before this. It is 0 only in a new queue.
    resume: usize,
    pieces: Pieces,
}

impl Queue {
    pub(super) const EMPTY: Self = Queue {
        base: 0,
        next: 0,
        counted: 0,
        spent: 0,
        resume: 0,
        pieces: Pieces { count: 0, starts: [0; _], lasts: [0; _], codes: [UNKNOWN; _] },
    };

    /// The code and the span of the next piece, if it is a token.
    #[inline(always)]
    pub(super) fn peek(&self) -> Option<(u8, Span)> {
        let (Pieces { starts, lasts, codes, .. }, index) = (&self.pieces, self.next % STRETCH);
        let (start, last) = (usize::from(starts[index]), usize::from(lasts[index]));
        let is_token = codes[start] != UNKNOWN && codes[last] != UNSURE;
        is_token.then_some((codes[start], self.base + start..self.base + last + 1))
    }

    /// Takes the token that [`Self::peek`] gave.
    #[inline(always)]
    pub(super) fn take(&mut self) {
        self.next += 1;
    }

    /// Whether the lexer, which is at `at`, should call [`Self::refill`].
    #[inline(always)]
    pub(super) fn is_due(&self, bytes: &[u8], at: usize) -> bool {
        at >= self.resume && self.next == self.pieces.count && bytes.len() - at >= LEAST
    }

    /// Cuts up the stretch at `at`, or starts a rest.
    pub(super) fn refill(&mut self, splitter: &Splitter<'_>, bytes: &[u8], at: usize) {
        if self.resume == 0 {
            self.resume = at + WARM_UP;
            return;
        }
        self.charge(SPLIT_COST);
        if self.spent > MOST_CREDIT {
            (self.resume, self.spent) = (at + REST, MOST_CREDIT - FRESH_CREDIT);
            return;
        }
        splitter.split(&bytes[at..], &mut self.pieces);
        (self.base, self.next, self.counted) = (at, 0, 0);
        self.resume = if bytes.len() - at <= STRETCH { usize::MAX } else { at + 1 };
    }

    /// Notes that the scanner had to read a token, which ends at `end`.
    #[inline(always)]
    pub(super) fn miss(&mut self, end: usize) {
        if self.next < self.pieces.count {
            self.charge(MISS_COST);
            self.seek(end);
        }
    }

    /// Drops the pieces that start before `at`.
    #[inline]
    pub(super) fn seek(&mut self, at: usize) {
        let (Pieces { count, starts, lasts, .. }, offset) = (&self.pieces, at - self.base);
        let lasts = lasts[..*count].iter().skip(self.next);
        let passed = lasts.take_while(|&&last| usize::from(last) < offset).count();
        (self.next, self.counted) = (self.next + passed, self.counted + passed);
        // If `at` is inside a piece, the scanner reads the rest of it.
        let start = usize::from(starts[self.next % STRETCH]);
        if start < offset {
            self.pieces.codes[start] = UNKNOWN;
        }
    }

    /// Forgets the pieces, as the input has moved or the lexer has gone back.
    pub(super) fn clear(&mut self) {
        (self.base, self.next, self.counted, self.resume, self.pieces.count) = (0, 0, 0, 1, 0);
        (self.pieces.starts[0], self.pieces.codes[usize::from(END)]) = (END, UNKNOWN);
    }

    #[inline(always)]
    fn charge(&mut self, cost: usize) {
        self.spent = self.spent.saturating_sub(self.next - self.counted) + cost;
        self.counted = self.next;
    }
}
