//! The two kinds of thing that can be searched.

use core::fmt::Debug;
use core::ops::{Index, Range};

/// What a [`Regex`](crate::Regex) searches: `str` or `[u8]`. No other type can implement it.
pub trait Haystack:
    AsRef<[u8]> + Index<Range<usize>, Output = Self> + Debug + Sealed + 'static
{
}

impl Haystack for str {}
impl Haystack for [u8] {}

pub trait Sealed {}

impl Sealed for str {}
impl Sealed for [u8] {}
