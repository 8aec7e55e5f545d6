//! The two kinds of thing that can be searched.

use core::fmt::Debug;
use core::ops::{Index, Range};
use core::str::Utf8Error;

/// What a [`Regex`](crate::Regex) searches: `str` or `[u8]`. No other type can implement it.
pub trait Haystack:
    AsRef<[u8]> + Index<Range<usize>, Output = Self> + Debug + Sealed + 'static
{
}

impl Haystack for str {}
impl Haystack for [u8] {}

pub trait Sealed {
    fn __as_text(haystack: &Self) -> Result<&str, Utf8Error>;
}

impl Sealed for str {
    #[inline(always)]
    fn __as_text(haystack: &str) -> Result<&str, Utf8Error> {
        Ok(haystack)
    }
}

impl Sealed for [u8] {
    #[inline]
    fn __as_text(haystack: &[u8]) -> Result<&str, Utf8Error> {
        core::str::from_utf8(haystack)
    }
}
