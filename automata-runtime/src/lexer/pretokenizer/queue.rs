//! The pieces that lie ahead of a lexer, and when it is worth cutting more.

use super::{END, Pieces, Pretokenizer, STRETCH, UNKNOWN, UNSURE};
use crate::lexer::api::iter::Span;
use crate::lexer::costs::{
    FRESH_CREDIT, MAX_CREDIT, MIN_PRETOKENIZED_BYTES, MISS_COST, REST_BYTES, STRETCH_COST,
    WARM_UP_BYTES,
};

/// The pieces of the stretch at `base`. All that lies between the lexer and piece `next` is gaps.
#[derive(Clone, Copy, Debug)]
pub struct Queue {
    base: usize,
    next: usize,
    /// The pieces before this one have earned their credit.
    counted: usize,
    /// How far the credit is below [`MAX_CREDIT`].
    spent: usize,
    /// No stretch starts before this. It is 0 only in a new queue.
    resume: usize,
    pieces: Pieces,
}

impl Queue {
    pub(crate) const EMPTY: Self = Queue {
        base: 0,
        next: 0,
        counted: 0,
        spent: 0,
        resume: 0,
        pieces: Pieces { count: 0, starts: [0; _], lasts: [0; _], codes: [UNKNOWN; _] },
    };

    /// The code and the span of the next piece, if it is a token.
    #[inline(always)]
    pub(crate) fn peek(&self) -> Option<(u8, Span)> {
        let (Pieces { starts, lasts, codes, .. }, index) = (&self.pieces, self.next % STRETCH);
        let (start, last) = (usize::from(starts[index]), usize::from(lasts[index]));
        let is_token = codes[start] != UNKNOWN && codes[last] != UNSURE;
        is_token.then_some((codes[start], self.base + start..self.base + last + 1))
    }

    /// Takes the token that [`Self::peek`] gave.
    #[inline(always)]
    pub(crate) fn take(&mut self) {
        self.next += 1;
    }

    /// Whether the lexer, which is at `at`, should call [`Self::refill`].
    #[inline(always)]
    pub(crate) fn is_due(&self, bytes: &[u8], at: usize) -> bool {
        at >= self.resume
            && self.next == self.pieces.count
            && bytes.len() - at >= MIN_PRETOKENIZED_BYTES
    }

    /// Cuts up the stretch at `at`, or starts a rest.
    pub(crate) fn refill(&mut self, pretokenizer: &Pretokenizer<'_>, bytes: &[u8], at: usize) {
        if self.resume == 0 {
            self.resume = at + WARM_UP_BYTES;
            return;
        }
        self.charge(STRETCH_COST);
        if self.spent > MAX_CREDIT {
            (self.resume, self.spent) = (at + REST_BYTES, MAX_CREDIT - FRESH_CREDIT);
            return;
        }
        pretokenizer.split(&bytes[at..], &mut self.pieces);
        (self.base, self.next, self.counted) = (at, 0, 0);
        self.resume = if bytes.len() - at <= STRETCH { usize::MAX } else { at + 1 };
    }

    /// Notes that the scanner had to read a token, which ends at `end`.
    #[inline(always)]
    pub(crate) fn miss(&mut self, end: usize) {
        if self.next < self.pieces.count {
            self.charge(MISS_COST);
            self.seek(end);
        }
    }

    /// Drops the pieces that start before `at`.
    #[inline]
    pub(crate) fn seek(&mut self, at: usize) {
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
    pub(crate) fn clear(&mut self) {
        (self.base, self.next, self.counted, self.resume, self.pieces.count) = (0, 0, 0, 1, 0);
        (self.pieces.starts[0], self.pieces.codes[usize::from(END)]) = (END, UNKNOWN);
    }

    #[inline(always)]
    fn charge(&mut self, cost: usize) {
        self.spent = self.spent.saturating_sub(self.next - self.counted) + cost;
        self.counted = self.next;
    }
}
