//! Lexing from `std::io::Read`.
//!
//! A partial lexer runs over a buffer. When it needs more, only the path through the DFA that was
//! cut short is followed over each new chunk, so a long token is not read again for every chunk.
//! A callback that needs more reads it through a [`Loan`].

mod buffer;
mod error;
mod loan;

use alloc::borrow::Borrow;
use core::fmt;
use core::panic::AssertUnwindSafe;
use std::io::Read;

use buffer::{Buffer, Buffered};
pub use error::StreamError;
use loan::{Handle, Loan};

use super::api::iter::{Lexer, Span};
use super::api::location::{Location, Locator};
use super::api::modes::{self, ModeError};
use super::api::source::Source;
use super::api::token::Lex;
use super::automaton::Automaton;
use super::longest_match::{Input, Scan};
use super::memory::AnyMemory;
use super::ways::by_accelerators;

/// The default of [`StreamLexer::max_token_len`].
const MAX_TOKEN_LEN: usize = 16 << 20;

/// How much a stream may hold, and how much a callback needs.
#[derive(Clone, Copy)]
struct Limits {
    token: usize,
    /// `None` unless the user has said.
    lookahead: Option<usize>,
}

/// A token type that does not borrow from its source, and so can come from a stream.
///
/// Every `#[derive(Lex)]` enum without a source lifetime is one.
#[diagnostic::on_unimplemented(
    message = "`{Self}` borrows from its source, so it cannot come from a stream",
    note = "let the tokens own their fields, or take the text from `StreamLexer::slice`"
)]
pub trait OwnedToken: Sized {
    /// [`Lex::Source`].
    type OwnedSource: Buffered + ?Sized;
    /// [`Lex::Extras`].
    type OwnedExtras;
    /// [`Lex::Error`].
    type OwnedError;
    #[doc(hidden)]
    type __OwnedMemory: AnyMemory;

    #[doc(hidden)]
    fn __automaton() -> &'static Automaton<'static>;

    /// The next token, if it is in the buffer and has no action.
    #[doc(hidden)]
    fn __next_constant<R: Read>(stream: &mut StreamLexer<Self, R>) -> Option<Self>;

    /// The next token, or `None` if the buffer does not have it or a callback failed the stream.
    #[doc(hidden)]
    fn __next<R: Read>(stream: &mut StreamLexer<Self, R>)
    -> Option<Result<Self, Self::OwnedError>>;
}

impl<T, S, X, E, M> OwnedToken for T
where
    T: for<'source> Lex<'source, Source = S, Extras = X, Error = E, __Memory = M>,
    S: Buffered + ?Sized,
    M: AnyMemory,
{
    type OwnedSource = S;
    type OwnedExtras = X;
    type OwnedError = E;
    type __OwnedMemory = M;

    fn __automaton() -> &'static Automaton<'static> {
        T::__AUTOMATON
    }

    #[inline(always)]
    fn __next_constant<R: Read>(stream: &mut StreamLexer<T, R>) -> Option<T> {
        let bytes = stream.buffer.source().__bytes();
        let (rule, Span { start, end }) =
            by_accelerators::<T>(&mut stream.memory, bytes, stream.end)?;
        let token = T::__constant(rule).filter(|_| end - start <= stream.limits.token)?;
        (stream.start, stream.end) = (start, end);
        Some(token)
    }

    #[inline]
    fn __next<R: Read>(stream: &mut StreamLexer<T, R>) -> Option<Result<T, E>> {
        loop {
            let (source, intake) = (stream.buffer.source.borrow(), &mut stream.buffer.intake);
            let (origin, is_partial) = (intake.origin(), !intake.is_complete());
            let loan = Loan::<S>::new(source, intake, &mut stream.reader, stream.limits);
            let handle = Handle::new(&loan);
            let mut lexer = Lexer::<T> {
                source,
                start: stream.end,
                end: stream.end,
                origin,
                is_partial,
                lookahead: stream.limits.lookahead.filter(|_| is_partial).unwrap_or(0),
                supply: Some(&handle),
                locator: stream.locator,
                memory: stream.memory,
                extras: stream.extras.take().expect(LOST),
            };
            let token = T::lex(&mut lexer);
            let (span, locator) = ((lexer.start, lexer.end), lexer.locator);
            (stream.memory, stream.extras) = (lexer.memory, Some(lexer.extras));
            handle.close();
            if loan.is_unused() {
                // It owns nothing, and this spares the calls that would find that out.
                core::mem::forget(loan);
                ((stream.start, stream.end), stream.locator) = (span, locator);
                return token;
            }
            // After a failure the stream stays at its last token, which is in the old buffer.
            let settled = loan.settle(span, matches!(token, Some(Err(_))));
            let longer =
                settled.map_err(|error| stream.failure = Some(AssertUnwindSafe(error))).ok()?;
            ((stream.start, stream.end), stream.locator) = (span, locator);
            let Some(longer) = longer else { return token };
            stream.buffer.source = longer;
            stream.slide();
            if token.is_some() {
                return token;
            }
        }
    }
}

const LOST: &str = "a callback of this stream has panicked";

/// An iterator over the tokens of a reader, with their spans in the whole stream.
///
/// Get one from [`Lex::stream`]. However the reader cuts its input, the tokens are those of the
/// whole, and each comes as soon as it is certain. It buffers the reader itself, and holds only
/// the current token and what the rules or a callback look ahead at. A [`StreamError`] is the last item.
///
/// ```
/// use automata::Lex;
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lex(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut stream = Token::stream(std::io::Cursor::new("one two"));
/// assert_eq!(stream.next().unwrap().unwrap(), (Ok(Token::Word), 0..3));
/// assert_eq!(stream.slice(), "one");
/// ```
pub struct StreamLexer<Token: OwnedToken, R> {
    reader: R,
    buffer: Buffer<Token::OwnedSource>,
    start: usize,
    end: usize,
    limits: Limits,
    is_over: bool,
    /// Why a callback could not have the input that it asked for. An `io::Error` alone would
    /// keep a stream out of `catch_unwind`.
    failure: Option<AssertUnwindSafe<StreamError>>,
    locator: Locator,
    memory: Token::__OwnedMemory,
    /// Lent to a `Lexer` for each token.
    extras: Option<Token::OwnedExtras>,
}

impl<Token: OwnedToken, R: Read> StreamLexer<Token, R> {
    /// A lexer over `reader` whose callbacks start with `extras`.
    pub fn with_extras(reader: R, extras: Token::OwnedExtras) -> Self {
        StreamLexer {
            reader,
            buffer: Buffer::new(),
            start: 0,
            end: 0,
            limits: Limits { token: MAX_TOKEN_LEN, lookahead: None },
            is_over: false,
            failure: None,
            locator: Locator::default(),
            memory: Default::default(),
            extras: Some(extras),
        }
    }

    /// Caps the bytes that one token or skipped match may take, with the look-ahead that ends it.
    /// The default is 16 MiB. Past the cap comes [`StreamError::TooLong`].
    #[must_use]
    pub fn max_token_len(mut self, bytes: usize) -> Self {
        self.limits.token = bytes;
        self
    }

    /// Says that no callback needs to see more than `bytes` bytes after its token. Each sees at
    /// least that many, or else all the rest, and `remainder` and `source` give only the buffer.
    ///
    /// Without this, they wait for the rest of the stream, or for up to twice
    /// [`max_token_len`](Self::max_token_len) of it, since a callback may look at any part. So set
    /// it to save memory, or if the reader is a terminal or a socket whose peer awaits an answer.
    ///
    /// ```
    /// use automata::Lex;
    ///
    /// #[derive(Lex, Debug, PartialEq)]
    /// #[lex(skip "[ (]")]
    /// enum Token {
    ///     #[regex("[a-z]+", |lex| lex.remainder().starts_with('('))]
    ///     Call,
    /// }
    ///
    /// let mut lexer = Token::stream("sin(".as_bytes()).callback_lookahead(1);
    /// assert_eq!(lexer.next().unwrap().unwrap(), (Ok(Token::Call), 0..3));
    /// ```
    #[must_use]
    pub fn callback_lookahead(mut self, bytes: usize) -> Self {
        self.limits.lookahead = Some(bytes);
        self
    }

    /// The text of the current token.
    pub fn slice(&self) -> <Token::OwnedSource as Source>::Slice<'_> {
        self.buffer.source().slice(self.start..self.end).expect("tokens end between characters")
    }

    /// The line and column at which the current token starts.
    pub fn location(&mut self) -> Location {
        self.locator.locate(self.buffer.source(), self.start)
    }

    /// As [`Lexer::mode`].
    pub fn mode(&self) -> &'static str {
        Token::__automaton().modes[self.memory.mode()]
    }

    /// As [`Lexer::depth`].
    pub fn depth(&self) -> usize {
        self.memory.depth()
    }

    /// As [`Lexer::push_mode`].
    pub fn push_mode(&mut self, name: &str) -> Result<(), ModeError> {
        modes::push(&mut self.memory, Token::__automaton().modes, name)
    }

    /// As [`Lexer::pop_mode`].
    pub fn pop_mode(&mut self) -> Result<(), ModeError> {
        modes::pop(&mut self.memory)
    }

    /// As [`Lexer::reset_modes`].
    pub fn reset_modes(&mut self) {
        self.memory.reset_modes();
    }

    /// The state that callbacks share.
    pub fn extras(&mut self) -> &mut Token::OwnedExtras {
        self.extras.as_mut().expect(LOST)
    }

    /// Drops what comes before the current token, and forgets where the source ended.
    fn slide(&mut self) {
        self.location();
        let dropped = self.buffer.out_of_sight(self.start);
        self.memory.pass(Token::__automaton(), self.buffer.source().__bytes(), dropped);
        self.buffer.drop_first(dropped);
        (self.start, self.end) = (self.start - dropped, self.end - dropped);
        self.locator.at = self.start;
        self.memory.slide(dropped, self.end);
    }

    /// Drops the tokens that were yielded, and reads until the next may be certain.
    fn refill(&mut self) -> Result<(), StreamError> {
        self.slide();
        let automaton = Token::__automaton();
        let input = Input { bytes: self.buffer.source().__bytes(), is_partial: true };
        let mut scan = { self.memory }.scan(automaton, input, self.start);
        loop {
            let Buffer { source, intake } = &mut self.buffer;
            intake.read::<Token::OwnedSource>(
                source,
                &mut self.reader,
                self.start,
                self.limits.token,
            )?;
            let bytes = self.buffer.source().__bytes();
            let is_enough = match &mut scan {
                Scan::Waiting(thread) => thread.resume(automaton, bytes),
                Scan::Token { end, .. } => bytes.len() - *end >= self.limits.lookahead.unwrap_or(0),
            };
            if is_enough || self.buffer.intake.is_complete() {
                return Ok(());
            }
        }
    }
}

impl<Token: OwnedToken, R: Read> Iterator for StreamLexer<Token, R> {
    type Item = Result<(Result<Token, Token::OwnedError>, Span), StreamError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if !self.is_over
            && let Some(token) = Token::__next_constant(self)
        {
            let origin = self.buffer.intake.origin();
            return Some(Ok((Ok(token), origin + self.start..origin + self.end)));
        }
        self.next_by_lexer()
    }
}

impl<Token: OwnedToken, R: Read> StreamLexer<Token, R> {
    /// Any item: one that takes a callback, or more input, or the automaton.
    #[inline(never)]
    fn next_by_lexer(&mut self) -> Option<<Self as Iterator>::Item> {
        while !self.is_over {
            let (token, origin) = (Token::__next(self), self.buffer.intake.origin());
            let (span, limit) = (origin + self.start..origin + self.end, self.limits.token);
            // Input that ends in a fault gets no token for its end, which is the only empty one.
            let fault = || self.buffer.intake.fault(self.buffer.source().len());
            let error = match token {
                Some(_) if span.is_empty() && fault().is_some() => fault(),
                Some(token) if self.end - self.start <= limit => return Some(Ok((token, span))),
                // After a callback has read ahead, the buffer can hold a token past the limit.
                Some(_) => Some(StreamError::TooLong { offset: span.start, limit }),
                None if self.failure.is_some() => self.failure.take().map(|failure| failure.0),
                None if self.buffer.intake.is_complete() => fault(),
                None => match self.refill() {
                    Ok(()) => continue,
                    Err(error) => Some(error),
                },
            };
            self.is_over = true;
            return error.map(Err);
        }
        None
    }
}

impl<Token: OwnedToken, R> fmt::Debug for StreamLexer<Token, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offset = self.buffer.intake.origin() + self.end;
        f.debug_struct("StreamLexer").field("offset", &offset).finish_non_exhaustive()
    }
}
