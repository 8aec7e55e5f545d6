//! A pattern that only one string matches.

use super::Pass;
use crate::steps;

/// Looks for `literal` exactly at `at`.
#[inline(always)]
pub(crate) fn anchored(literal: &[u8], haystack: &[u8], at: usize) -> Pass {
    match starts_with(&haystack[at..], literal) {
        true => Pass { end: Some(at + literal.len()), stop: at + literal.len() },
        // A comparison takes many bytes at a step.
        false => Pass { end: None, stop: at + 1 + literal.len() / 16 },
    }
}

/// For a few bytes, two loads that overlap are faster than the call to `memcmp` in
/// `<[u8]>::starts_with`.
#[inline]
pub(crate) fn starts_with(bytes: &[u8], literal: &[u8]) -> bool {
    #[inline]
    fn same_ends<const N: usize>(a: &[u8], b: &[u8]) -> bool {
        a.first_chunk::<N>() == b.first_chunk() && a.last_chunk::<N>() == b.last_chunk()
    }
    let Some(bytes) = bytes.get(..literal.len()) else { return false };
    steps::count(literal.len());
    match literal.len() {
        1 => bytes[0] == literal[0],
        2..4 => same_ends::<2>(bytes, literal),
        4..8 => same_ends::<4>(bytes, literal),
        8..=16 => same_ends::<8>(bytes, literal),
        _ => bytes == literal,
    }
}
