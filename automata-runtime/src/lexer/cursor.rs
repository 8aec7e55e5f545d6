//! The steps that a generated scanner is made of.
//!
//! A step that meets the end of the input, or bytes that are not UTF-8, returns `None`, and the
//! scanner passes that on. With constant arguments each is a few instructions.

use super::keywords::Keywords;
use super::tables::Tables;
use crate::classes::INVALID;
use crate::simd::{Baseline, Simd};

/// A position inside the token that is being read.
#[derive(Debug)]
pub struct Cursor<'a> {
    bytes: &'a [u8],
    pub(super) start: usize,
    pub(super) at: usize,
    /// The end of the symbol that was last looked at.
    next: usize,
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    pub(super) fn new(bytes: &'a [u8], start: usize) -> Self {
        Cursor { bytes, start, at: start, next: start }
    }

    /// Looks at the next byte.
    #[inline]
    pub fn byte(&mut self) -> Option<usize> {
        let byte = *self.bytes.get(self.at)?;
        self.next = self.at + 1;
        Some(byte.into())
    }

    /// Looks at the next character: its code if it is ASCII, or else 128 plus its class.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn character(&mut self, tables: &Tables<'_>) -> Option<usize> {
        let byte = self.byte()?;
        if byte < 0x80 {
            return Some(byte);
        }
        let (class, end) = decode(tables, self.bytes, self.at);
        self.next = end;
        (class != INVALID).then_some(0x80 + class)
    }

    /// Moves past what was looked at.
    #[inline]
    pub fn take(&mut self) {
        self.at = self.next;
    }

    /// Drops what was read: the token starts here.
    #[inline]
    pub fn restart(&mut self) {
        self.start = self.at;
    }

    /// Moves past the bytes that are in `ranges`, or if `negated` those that are not.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run<const N: usize>(&mut self, negated: bool, ranges: [(u8, u8); N]) {
        let simd = Baseline;
        while let Some(chunk) = self.bytes.get(self.at..self.at + Baseline::WIDTH) {
            let (vector, mut inside) = (simd.load(chunk), simd.splat(0));
            for (first, last) in ranges {
                let hits = match first == last {
                    true => simd.equal(vector, simd.splat(first)),
                    false => {
                        let offset = simd.sub(vector, simd.splat(first));
                        simd.equal(simd.min(offset, simd.splat(last - first)), offset)
                    }
                };
                inside = simd.or(inside, hits);
            }
            let ends = simd.top_bits(inside) ^ if negated { 0 } else { Baseline::FULL };
            if ends != 0 {
                self.at += ends.trailing_zeros() as usize;
                return;
            }
            self.at += Baseline::WIDTH;
        }
        self.at = run_to_end(self.bytes, self.at, negated, &ranges);
    }

    /// If the next character is not ASCII, moves past all on which `state` loops.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_characters(&mut self, tables: &Tables<'_>, state: usize) {
        if self.bytes.get(self.at).is_some_and(|&byte| byte >= 0x80) {
            self.at = run_characters(tables, state, self.bytes, self.at);
        }
    }

    /// The rule of the keyword that was read, or `otherwise`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn keyword(&self, keywords: &Option<Keywords<'_>>, otherwise: usize) -> usize {
        match keywords {
            Some(keywords) => keywords.find(self.bytes, self.start, self.at, otherwise),
            None => otherwise,
        }
    }
}

#[inline(never)]
fn decode(tables: &Tables<'_>, bytes: &[u8], at: usize) -> (usize, usize) {
    tables.classes.decode(bytes, at)
}

#[cold]
fn run_to_end(bytes: &[u8], at: usize, negated: bool, ranges: &[(u8, u8)]) -> usize {
    let is_inside = |byte| ranges.iter().any(|&(first, last)| (first..=last).contains(byte));
    at + bytes[at..].iter().take_while(|&byte| is_inside(byte) != negated).count()
}

#[inline(never)]
fn run_characters(tables: &Tables<'_>, state: usize, bytes: &[u8], mut at: usize) -> usize {
    while at < bytes.len() {
        let (class, end) = tables.classes.decode(bytes, at);
        if tables.step(state, class) != state {
            break;
        }
        at = end;
    }
    at
}
