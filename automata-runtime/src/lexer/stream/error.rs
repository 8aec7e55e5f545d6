//! Why a stream ended early.

use core::fmt;
use std::io;

/// What ends a [`StreamLexer`](crate::StreamLexer) early, after the tokens that come before it.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError {
    /// The reader failed. A token that more input could have changed is not yielded.
    Read {
        /// The number of bytes that were read.
        offset: usize,
        /// The reader's error.
        source: io::Error,
    },
    /// The source is `str`, and the stream is not UTF-8.
    InvalidUtf8 {
        /// Where the first invalid byte is.
        offset: usize,
    },
    /// A token and its look-ahead are longer than `max_token_len`.
    TooLong {
        /// Where the token starts.
        offset: usize,
        /// The cap, in bytes.
        limit: usize,
    },
    /// A callback needs more of the stream than `max_token_len` lets it see, or seems to: it was
    /// given only a part of the `remainder`, and then rejected its token or took all of that part.
    Lookahead {
        /// Where the token starts.
        offset: usize,
        /// The cap, in bytes.
        limit: usize,
    },
    /// A callback asked for the whole `source`, whose start is no longer in memory.
    Lookbehind {
        /// Where the token starts.
        offset: usize,
    },
}

impl StreamError {
    /// Where in the stream it happened, in bytes.
    pub fn offset(&self) -> usize {
        let (Self::Read { offset, .. }
        | Self::InvalidUtf8 { offset }
        | Self::TooLong { offset, .. }
        | Self::Lookahead { offset, .. }
        | Self::Lookbehind { offset }) = self;
        *offset
    }
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Read { offset, source } => write!(f, "cannot read byte {offset}: {source}"),
            Self::InvalidUtf8 { offset } => write!(f, "invalid UTF-8 at byte {offset}"),
            Self::TooLong { offset, limit } => {
                write!(f, "the token at byte {offset} is past the limit of {limit} bytes")
            }
            Self::Lookahead { offset, limit } => write!(
                f,
                "the callback of the token at byte {offset} may need to look past the limit of \
                 {limit} bytes: raise `max_token_len`, or say what it needs with `callback_lookahead`"
            ),
            Self::Lookbehind { offset } => write!(
                f,
                "the callback of the token at byte {offset} asked for the `source`, whose start \
                 is gone: use `slice` and `remainder`, or accept a part with `callback_lookahead`"
            ),
        }
    }
}

impl core::error::Error for StreamError {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            Self::Read { source, .. } => Some(source),
            _ => None,
        }
    }
}
