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
}

impl StreamError {
    /// Where in the stream it happened, in bytes.
    pub fn offset(&self) -> usize {
        let (Self::Read { offset, .. }
        | Self::InvalidUtf8 { offset }
        | Self::TooLong { offset, .. }) = self;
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
