//! The part of a stream that is in memory, as a valid source.

use alloc::borrow::{Borrow, ToOwned};
use alloc::string::String;
use alloc::vec::Vec;
use std::io::{self, Read};

use super::StreamError;
use crate::lexer::api::source::Source;
use crate::steps;

/// The most bytes that one call asks of the reader.
pub(super) const CHUNK: usize = 64 << 10;
/// The longest character. Assertions look this far behind a token.
const CHARACTER: usize = 4;

/// A source that can be gathered from bytes: `str` or `[u8]`.
pub trait Buffered: Source + ToOwned<Owned: Default> {
    /// Appends the valid start of `bytes`. Returns its length, and whether the rest is invalid
    /// whatever follows.
    fn append(owned: &mut Self::Owned, bytes: &[u8]) -> (usize, bool);
    /// Removes the first `length` bytes.
    fn remove(owned: &mut Self::Owned, length: usize);
}

impl Buffered for [u8] {
    fn append(owned: &mut Vec<u8>, bytes: &[u8]) -> (usize, bool) {
        owned.extend_from_slice(bytes);
        (bytes.len(), false)
    }

    fn remove(owned: &mut Vec<u8>, length: usize) {
        owned.drain(..length);
    }
}

impl Buffered for str {
    fn append(owned: &mut String, bytes: &[u8]) -> (usize, bool) {
        match str::from_utf8(bytes) {
            Ok(text) => {
                owned.push_str(text);
                (bytes.len(), false)
            }
            Err(error) => {
                (Self::append(owned, &bytes[..error.valid_up_to()]).0, error.error_len().is_some())
            }
        }
    }

    fn remove(owned: &mut String, length: usize) {
        owned.drain(..length);
    }
}

pub(super) struct Buffer<S: Buffered + ?Sized> {
    pub(super) source: S::Owned,
    pub(super) intake: Intake,
}

impl<S: Buffered + ?Sized> Buffer<S> {
    pub(super) fn new() -> Self {
        Buffer { source: Default::default(), intake: Intake::default() }
    }

    pub(super) fn source(&self) -> &S {
        self.source.borrow()
    }

    /// The length of what is out of sight from `start`. The first chunk stays until it is passed, so
    /// that a callback can have the whole source of a short stream.
    pub(super) fn out_of_sight(&self, start: usize) -> usize {
        match self.intake.origin + start {
            ..CHUNK => 0,
            _ => self.source().find_boundary(start.saturating_sub(CHARACTER)),
        }
    }

    pub(super) fn drop_first(&mut self, length: usize) {
        S::remove(&mut self.source, length);
        steps::count(if length == 0 { 0 } else { self.source().len() });
        self.intake.origin += length;
    }
}

/// All of a buffer but its source, so that it can read into a copy while the source is borrowed.
#[derive(Default)]
pub(super) struct Intake {
    origin: usize,
    /// Where the reader writes. Its first `held` bytes were read, and are not yet in the source.
    chunk: Vec<u8>,
    held: usize,
    is_complete: bool,
}

impl Intake {
    /// The offset of the source in the stream.
    #[inline]
    pub(super) fn origin(&self) -> usize {
        self.origin
    }

    /// Whether the source will grow no more.
    #[inline]
    pub(super) fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// The invalid input, if any, that ends a complete source of `length` bytes.
    pub(super) fn fault(&self, length: usize) -> Option<StreamError> {
        let offset = self.origin + length;
        (self.is_complete && self.held > 0).then_some(StreamError::InvalidUtf8 { offset })
    }

    /// Reads until `source` has `length` bytes or is complete, even if that is past the limit.
    pub(super) fn fill<S: Buffered + ?Sized>(
        &mut self,
        source: &mut S::Owned,
        reader: &mut impl Read,
        start: usize,
        length: usize,
        limit: usize,
    ) -> Result<(), StreamError> {
        let limit = limit.max((length - start).saturating_add(CHARACTER));
        while S::len((*source).borrow()) < length && !self.is_complete {
            self.read::<S>(source, reader, start, limit)?;
        }
        Ok(())
    }

    /// Reads once. It puts no more than `limit` bytes from `start` on in `source`, so whether a
    /// token is too long does not depend on how the reader cuts the stream.
    pub(super) fn read<S: Buffered + ?Sized>(
        &mut self,
        source: &mut S::Owned,
        reader: &mut impl Read,
        start: usize,
        limit: usize,
    ) -> Result<(), StreamError> {
        let length = S::len((*source).borrow()) + self.held;
        let (offset, room) = (self.origin + length, limit.saturating_sub(length - start));
        self.chunk.resize(self.chunk.len().max(CHARACTER + CHUNK.min(limit)), 0);
        // With no room left, one byte still tells the end of the stream from a token too long.
        let space = &mut self.chunk[self.held..][..room.clamp(1, CHUNK)];
        let count = loop {
            match reader.read(space) {
                Ok(count) if offset.checked_add(count).is_some() => break count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => {
                    let source = result.err().unwrap_or(io::ErrorKind::FileTooLarge.into());
                    return Err(StreamError::Read { offset, source });
                }
            }
        };
        if count > room {
            return Err(StreamError::TooLong { offset: self.origin + start, limit });
        }
        let read = self.held + count;
        let (taken, is_invalid) = S::append(source, &self.chunk[..read]);
        self.chunk.copy_within(taken..read, 0);
        (self.held, self.is_complete) = (read - taken, is_invalid || count == 0);
        Ok(())
    }
}
