//! The reader and the buffer of a stream, lent to the callbacks that run for one token.
//!
//! A callback may hold slices of the buffer, so the buffer cannot grow under it. What is read goes
//! into a longer copy, and the stream takes over the last copy when the lexer returns.

use alloc::borrow::Borrow;
use alloc::boxed::Box;
use core::cell::{Cell, OnceCell, RefCell};
use core::panic::RefUnwindSafe;
use core::sync::atomic::{AtomicBool, Ordering};
use std::io::{self, Read};

use send_wrapper::SendWrapper;

use super::buffer::{Buffered, CHUNK, Intake};
use super::{Limits, StreamError};
use crate::lexer::api::supply::Supply;
use crate::steps;

/// After this many copies, each is twice as long as the last, which keeps the copying linear. Until
/// then a callback waits for no byte that it does not need.
const MAX_EXACT_COPIES: usize = 8;

/// A callback that bumps this often on a failed stream is waiting for input that will never come.
const MAX_OVERRUNS: usize = 1 << 22;

/// What is lent, and what the callbacks did with it.
pub(super) struct Loan<'a, S: Buffered + ?Sized> {
    source: &'a S,
    copies: OnceCell<Box<Extension<S>>>,
    input: RefCell<(&'a mut Intake, &'a mut dyn Read)>,
    failure: OnceCell<StreamError>,
    glimpse: Cell<Option<Glimpse>>,
    overruns: Cell<usize>,
    limits: Limits,
}

/// A longer copy of the source, and the next if there is one.
struct Extension<S: Buffered + ?Sized> {
    source: S::Owned,
    next: OnceCell<Box<Self>>,
}

/// The callback of the token at `start` asked for the rest, and saw it only as far as `end`.
#[derive(Clone, Copy)]
struct Glimpse {
    start: usize,
    end: usize,
}

impl<'a, S: Buffered + ?Sized> Loan<'a, S> {
    #[inline]
    pub(super) fn new(
        source: &'a S,
        intake: &'a mut Intake,
        reader: &'a mut dyn Read,
        limits: Limits,
    ) -> Self {
        Loan {
            source,
            copies: OnceCell::new(),
            input: RefCell::new((intake, reader)),
            failure: OnceCell::new(),
            glimpse: Cell::new(None),
            overruns: Cell::new(0),
            limits,
        }
    }

    /// Whether the callbacks left nothing to [`Self::settle`], as with most tokens.
    #[inline]
    pub(super) fn is_unused(&self) -> bool {
        self.copies.get().is_none() && self.failure.get().is_none() && self.glimpse.get().is_none()
    }

    /// Ends the loan, with the lexer at `start..end`. Returns the longer source, if more was read.
    #[inline(never)]
    pub(super) fn settle(
        mut self,
        (start, end): (usize, usize),
        is_error: bool,
    ) -> Result<Option<S::Owned>, StreamError> {
        if let Some(failure) = self.failure.take() {
            return Err(failure);
        }
        // These are the two signs of a callback that did not find the end that it looked for.
        let is_cut = |seen: &Glimpse| end >= seen.end || (is_error && seen.start == start);
        if let Some(seen) = self.glimpse.get().filter(is_cut) {
            let (offset, limit) = (self.offset(seen.start), self.limits.token);
            return Err(StreamError::Lookahead { offset, limit });
        }
        let mut last = self.copies.take();
        while let Some(next) = last.as_mut().and_then(|copy| copy.next.take()) {
            last = Some(next);
        }
        Ok(last.map(|copy| copy.source))
    }

    /// The longest source so far, the place for the next, and the number of copies.
    fn latest(&self) -> (&S, &OnceCell<Box<Extension<S>>>, usize) {
        let (mut source, mut place, mut count) = (self.source, &self.copies, 0);
        while let Some(copy) = place.get() {
            (source, place, count) = (copy.source.borrow(), &copy.next, count + 1);
        }
        (source, place, count)
    }

    fn is_partial(&self) -> bool {
        !self.input.borrow().0.is_complete()
    }

    /// The offset in the stream of `at` in the source.
    fn offset(&self, at: usize) -> usize {
        self.input.borrow().0.origin() + at
    }

    /// Ends the stream, unless it has failed already.
    fn fail(&self, error: StreamError) {
        self.failure.get_or_init(|| error);
    }

    /// Reads until the source has `length` bytes, or the stream ends or fails.
    fn grow(&self, start: usize, mut length: usize) -> &S {
        let limit = self.limits.token;
        let (source, place, count) = self.latest();
        if !self.is_partial() || self.failure.get().is_some() {
            return source;
        }
        // What lies before the token can be dropped only when the lexer returns, and a run of skipped
        // matches whose callbacks call `next` does not let it.
        if start.saturating_sub(self.source.len() + CHUNK) / 4 > limit {
            self.fail(StreamError::Lookahead { offset: self.offset(start), limit });
            return source;
        }
        if count >= MAX_EXACT_COPIES {
            length = length.max(source.len().saturating_mul(2));
        }
        steps::count(source.len());
        let mut copy = source.to_owned();
        let (intake, reader) = &mut *self.input.borrow_mut();
        if let Err(error) = intake.fill::<S>(&mut copy, reader, start, length, limit) {
            self.fail(error);
        }
        let copy = Box::new(Extension { source: copy, next: OnceCell::new() });
        place.get_or_init(|| copy).source.borrow()
    }
}

/// A lexer's handle on a [`Loan`]. A `Lexer` may be shared between threads and a reader may not, so it
/// works only on the thread that made it.
pub(super) struct Handle<'h, 'a, S: Buffered + ?Sized> {
    loan: SendWrapper<&'h Loan<'a, S>>,
    is_wanted_elsewhere: AtomicBool,
    limits: Limits,
}

/// A panic in a callback ends the stream, so no state that it left half changed is seen.
impl<S: Buffered + ?Sized> RefUnwindSafe for Handle<'_, '_, S> {}

impl<'h, 'a, S: Buffered + ?Sized> Handle<'h, 'a, S> {
    #[inline]
    pub(super) fn new(loan: &'h Loan<'a, S>) -> Self {
        let is_wanted_elsewhere = AtomicBool::new(false);
        Handle { loan: SendWrapper::new(loan), is_wanted_elsewhere, limits: loan.limits }
    }

    /// Fails the loan if another thread was refused it.
    #[inline]
    pub(super) fn close(self) {
        if self.is_wanted_elsewhere.into_inner() {
            let source = io::Error::other("a callback asked for more input on another thread");
            let offset = self.loan.offset(self.loan.latest().0.len());
            self.loan.fail(StreamError::Read { offset, source });
        }
    }

    fn loan(&self) -> Option<&'h Loan<'a, S>> {
        if !self.loan.valid() {
            self.is_wanted_elsewhere.store(true, Ordering::Relaxed);
            return None;
        }
        Some(*self.loan)
    }
}

impl<S: Buffered + ?Sized> Supply<S> for Handle<'_, '_, S> {
    fn look_ahead(&self, start: usize) -> Option<&S> {
        if self.limits.lookahead.is_some() {
            return None;
        }
        let (loan, limit) = (self.loan()?, self.limits.token);
        let mut source = loan.latest().0;
        if source.len() - start <= limit {
            // With twice the limit in hand, the tokens that follow need no copy.
            source = loan.grow(start, start.saturating_add(limit.saturating_mul(2)));
        }
        loan.glimpse.set(loan.is_partial().then(|| Glimpse { start, end: source.len() }));
        Some(source)
    }

    fn look_around(&self, start: usize) -> Option<&S> {
        if self.limits.lookahead.is_none() {
            let loan = self.loan()?;
            if loan.offset(0) > 0 {
                loan.fail(StreamError::Lookbehind { offset: loan.offset(start) });
            }
        }
        self.look_ahead(start)
    }

    fn reach(&self, start: usize, length: usize) -> Option<(&S, bool)> {
        let (loan, limit) = (self.loan()?, self.limits.token);
        let mut source = loan.latest().0;
        if source.len() < length && loan.is_partial() {
            // One byte past the limit tells the end of the stream from a token too long.
            if length - start - 1 > limit {
                loan.fail(StreamError::TooLong { offset: loan.offset(start), limit });
            }
            source = loan.grow(start, length);
        }
        loan.failure.get().is_none().then(|| (source, loan.is_partial()))
    }

    fn excuse_overrun(&self) -> bool {
        let Some(loan) = self.loan() else { return true };
        if let Some(fault) = loan.input.borrow().0.fault(loan.latest().0.len()) {
            loan.fail(fault);
        }
        let Some(failure) = loan.failure.get() else { return false };
        loan.overruns.update(|count| count + 1);
        assert!(loan.overruns.get() <= MAX_OVERRUNS, "a callback keeps calling `bump`: {failure}");
        true
    }

    fn lookahead(&self) -> usize {
        self.limits.lookahead.unwrap_or(0)
    }
}
