//! What a lexer reads.

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// Input for a lexer: `str`, `[u8]`, or a pointer to one of them. No other type can implement it.
#[allow(clippy::len_without_is_empty, reason = "it would hide `is_empty` on every pointer type")]
pub trait Source: sealed::Sealed {
    /// A part of the source: `&str` or `&[u8]`.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    #[doc(hidden)]
    fn __bytes(&self) -> &[u8];

    /// The part at `range`, unless that is out of bounds or splits a character.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// Whether a token may start or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;

    /// The length in bytes.
    #[inline]
    fn len(&self) -> usize {
        self.__bytes().len()
    }

    /// The byte (`u8`) or the bytes (`&[u8; N]`) at `offset`, if they are in bounds.
    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.__bytes().get(offset..)?)
    }

    /// The first boundary at or after `index`, or `index` itself if it is past the end.
    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        (index..=self.len()).find(|&index| self.is_boundary(index)).unwrap_or(index)
    }
}

mod sealed {
    /// Other crates cannot name this trait, so they cannot implement [`Source`](super::Source).
    pub trait Sealed {}

    impl Sealed for str {}
    impl Sealed for [u8] {}
    impl<T: core::ops::Deref<Target: Sealed>> Sealed for T {}
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn __bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn __bytes(&self) -> &[u8] {
        self
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= self.len()
    }
}

impl<T: Deref<Target: Source>> Source for T {
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;

    fn __bytes(&self) -> &[u8] {
        T::Target::__bytes(self)
    }

    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        T::Target::slice(self, range)
    }

    fn is_boundary(&self, index: usize) -> bool {
        T::Target::is_boundary(self, index)
    }
}

/// A fixed number of bytes, as [`Source::read`] returns them.
pub trait Chunk<'source>: Sized + Copy + PartialEq + Eq {
    /// The number of bytes.
    const SIZE: usize;

    /// The start of `bytes`, if it is long enough.
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    #[inline]
    fn from_slice(bytes: &[u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}
