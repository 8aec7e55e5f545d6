//! Lexing from `std::io::Read`.
//!
//! A partial lexer runs over a buffer. When it needs more, only the path through the DFA that was
//! cut short is followed over each new chunk, so a long token is not read again for every chunk.

mod buffer;
mod error;

use core::fmt;
use std::io::Read;

use buffer::{Buffer, Buffered};
pub use error::StreamError;

use super::glue::queued_constant;
use super::iter::{Lexer, Span};
use super::location::{Location, Locator};
use super::longest_match::{Input, Scan};
use super::memory::Remember;
use super::source::Source;
use super::tables::Tables;
use super::token::Lex;

/// The default of [`StreamLexer::max_token_len`].
const MAX_TOKEN_LEN: usize = 16 << 20;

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
    type __OwnedMemory: Remember;

    #[doc(hidden)]
    fn __tables() -> &'static Tables<'static>;

    #[doc(hidden)]
    fn __next<R>(stream: &mut StreamLexer<Self, R>) -> Option<Result<Self, Self::OwnedError>>;
}

impl<T, S, X, E, M> OwnedToken for T
where
    T: for<'source> Lex<'source, Source = S, Extras = X, Error = E, __Memory = M>,
    S: Buffered + ?Sized,
    M: Remember,
{
    type OwnedSource = S;
    type OwnedExtras = X;
    type OwnedError = E;
    type __OwnedMemory = M;

    fn __tables() -> &'static Tables<'static> {
        T::__TABLES
    }

    #[inline]
    fn __next<R>(stream: &mut StreamLexer<T, R>) -> Option<Result<T, E>> {
        if let Some((token, span)) = queued_constant::<T>(&stream.memory) {
            stream.memory.queue()?.take();
            (stream.start, stream.end) = (span.start, span.end);
            return Some(Ok(token));
        }
        let mut lexer = Lexer::<T> {
            source: stream.buffer.source(),
            start: stream.end,
            end: stream.end,
            origin: stream.buffer.origin(),
            is_partial: !stream.buffer.is_complete(),
            lookahead: if stream.buffer.is_complete() { 0 } else { stream.lookahead },
            locator: stream.locator,
            memory: stream.memory,
            extras: stream.extras.take().expect(LOST),
        };
        let token = lexer.next();
        (stream.start, stream.end, stream.locator) = (lexer.start, lexer.end, lexer.locator);
        (stream.memory, stream.extras) = (lexer.memory, Some(lexer.extras));
        token
    }
}

const LOST: &str = "a callback of this stream has panicked";

/// An iterator over the tokens of a reader, with their spans in the whole stream.
///
/// Get one from [`Lex::stream`]. However the reader cuts its input, the tokens are those of the
/// whole, and each comes as soon as it is certain. It buffers the reader itself, and holds only
/// the current token and its look-ahead. A [`StreamError`] is the last item.
pub struct StreamLexer<Token: OwnedToken, R> {
    reader: R,
    buffer: Buffer<Token::OwnedSource>,
    start: usize,
    end: usize,
    max_token_len: usize,
    lookahead: usize,
    is_over: bool,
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
            max_token_len: MAX_TOKEN_LEN,
            lookahead: 0,
            is_over: false,
            locator: Locator::default(),
            memory: Default::default(),
            extras: Some(extras),
        }
    }

    /// Caps the bytes that one token or skipped match may take, with the look-ahead that ends it.
    /// The default is 16 MiB. Past the cap comes [`StreamError::TooLong`].
    #[must_use]
    pub fn max_token_len(mut self, bytes: usize) -> Self {
        self.max_token_len = bytes;
        self
    }

    /// Makes sure that each callback sees `bytes` bytes after its token, or else all the rest.
    ///
    /// A callback that calls `remainder` or `bump` needs this, or what it finds depends on how the
    /// reader cuts the stream. The default is 0, with which no token waits for more than it needs.
    #[must_use]
    pub fn callback_lookahead(mut self, bytes: usize) -> Self {
        self.lookahead = bytes;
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
        Token::__tables().modes[self.memory.mode()]
    }

    /// As [`Lexer::depth`].
    pub fn depth(&self) -> usize {
        self.memory.depth()
    }

    /// The state that callbacks share.
    pub fn extras(&mut self) -> &mut Token::OwnedExtras {
        self.extras.as_mut().expect(LOST)
    }

    /// Drops the tokens that were yielded, and reads until the next may be certain.
    fn refill(&mut self) -> Result<(), StreamError> {
        self.location();
        let dropped = self.buffer.drop_before(self.start);
        self.start -= dropped;
        (self.end, self.locator.at) = (self.start, self.start);
        self.memory.slide(dropped, self.start);

        let tables = Token::__tables();
        let input = Input { bytes: self.buffer.source().__bytes(), is_partial: true };
        let mut scan = { self.memory }.scan(tables, input, self.start);
        loop {
            self.buffer.read(&mut self.reader, self.start, self.max_token_len)?;
            let bytes = self.buffer.source().__bytes();
            let is_enough = match &mut scan {
                Scan::Waiting(thread) => thread.resume(tables, bytes),
                Scan::Token { end, .. } => bytes.len() - *end >= self.lookahead,
            };
            if is_enough || self.buffer.is_complete() {
                return Ok(());
            }
        }
    }
}

impl<Token: OwnedToken, R: Read> Iterator for StreamLexer<Token, R> {
    type Item = Result<(Result<Token, Token::OwnedError>, Span), StreamError>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.is_over {
            if let Some(token) = Token::__next(self) {
                let origin = self.buffer.origin();
                return Some(Ok((token, origin + self.start..origin + self.end)));
            }
            if self.buffer.is_complete() {
                self.is_over = true;
                return self.buffer.fault().map(Err);
            }
            if let Err(error) = self.refill() {
                self.is_over = true;
                return Some(Err(error));
            }
        }
        None
    }
}

impl<Token: OwnedToken, R> fmt::Debug for StreamLexer<Token, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offset = self.buffer.origin() + self.end;
        f.debug_struct("StreamLexer").field("offset", &offset).finish_non_exhaustive()
    }
}
