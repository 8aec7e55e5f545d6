//! The steps that a generated scanner is made of.
//!
//! A step that meets the end of a partial input, or bytes that are not UTF-8, returns `None`, and the
//! scanner passes that on. With constant arguments each is a few instructions.

pub(crate) mod window;

use super::keywords::KeywordTable;
use crate::simd::Lookup;
use crate::steps;
use crate::tables::classes::{Classes, INVALID};
use window::{Window, is_stop};

/// The tables that a scanner reads.
#[derive(Clone, Copy, Debug)]
pub struct ScannerTables<'a> {
    /// For each mode, the rules that are looked up after the DFA has matched.
    pub keywords: &'a [Option<KeywordTable<'a>>],
    /// For each mode, how its scanner starts.
    pub dispatch: &'a [Dispatch<'a>],
    /// For each byte, a bit for each of the scanner's sets that it is not in, from the top down.
    pub stops: Lookup<'a>,
}

/// The symbol at the end of the input, which no arm of a scanner matches.
const END: usize = usize::MAX;

impl ScannerTables<'_> {
    /// The rule of the keyword `bytes[start..end]` of `mode`, or `otherwise`.
    #[inline(always)]
    pub(crate) fn keyword(
        &self,
        mode: usize,
        bytes: &[u8],
        start: usize,
        end: usize,
        otherwise: usize,
    ) -> usize {
        match &self.keywords[mode] {
            Some(keywords) => keywords.find(bytes, start, end, otherwise),
            None => otherwise,
        }
    }
}

/// What the first bytes of a token tell a scanner.
#[derive(Clone, Copy, Debug)]
pub struct Dispatch<'a> {
    /// Four bytes for each first byte: a bit for the scanner's test that it passes, and if it can be
    /// a token by itself, its row of `seconds` and two bytes of rule.
    pub firsts: &'a [u8; 1024],
    /// Rows of 256: not 0 where a second byte may make a longer token. Empty if none ever does.
    pub seconds: &'a [u8],
}

/// A position inside the token that is being read.
#[derive(Debug)]
pub struct Cursor<'a> {
    tables: &'a ScannerTables<'a>,
    classes: &'a Classes<'a>,
    window: &'a mut Window,
    bytes: &'a [u8],
    /// A reference, so that it is loaded only at the end of the input.
    is_partial: &'a bool,
    pub(crate) start: usize,
    pub(crate) at: usize,
    /// The end of the symbol that was last looked at.
    next: usize,
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    pub(crate) fn new(
        tables: &'a ScannerTables<'a>,
        classes: &'a Classes<'a>,
        window: &'a mut Window,
        bytes: &'a [u8],
        is_partial: &'a bool,
        start: usize,
    ) -> Self {
        Cursor { tables, classes, window, bytes, is_partial, start, at: start, next: start }
    }

    /// Looks at the next byte.
    #[inline]
    pub fn byte(&mut self) -> Option<usize> {
        steps::count(1);
        self.next = self.at + 1;
        match self.bytes.get(self.at) {
            Some(&byte) => Some(byte.into()),
            None => end_of_input(*self.is_partial),
        }
    }

    /// Looks at the next character: its code if it is ASCII, or else 128 plus its class.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn character(&mut self) -> Option<usize> {
        let byte = self.byte()?;
        if byte < 0x80 || byte == END {
            return Some(byte);
        }
        let (class, end) = self.classes.decode(self.bytes, self.at);
        self.next = end;
        (class != INVALID).then_some(0x80 + class)
    }

    /// Looks at the first byte of a token of `mode`, and gives its entry in [`Dispatch::firsts`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn first(&mut self, mode: usize) -> Option<u32> {
        steps::count(1);
        let byte = usize::from(*self.bytes.get(self.at)?);
        self.next = self.at + 1;
        Some(u32::from_le_bytes(self.tables.dispatch[mode].firsts.as_chunks().0[byte]))
    }

    /// Takes the byte whose entry is `first` and gives its rule, unless the token may be longer.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn short(&mut self, mode: usize, first: u32) -> Option<usize> {
        let seconds = self.tables.dispatch[mode].seconds;
        if !seconds.is_empty() {
            let second = usize::from(*self.bytes.get(self.next)?);
            if *seconds.get(first as usize & 0xFF00 | second)? != 0 {
                return None;
            }
        }
        self.take();
        Some(first as usize >> 16)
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

    /// Moves past the bytes of `set`, the first `singly` of them one at a time. For a run that is
    /// often brief, a predicted branch beats the bitmap, whose answer the next token must wait for.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(&mut self, set: usize, singly: usize) {
        let stops = &self.tables.stops;
        for _ in 0..singly {
            match self.bytes.get(self.at) {
                Some(&byte) if !is_stop(stops, set, byte) => self.at += 1,
                _ => return,
            }
        }
        let end = self.window.run_end(stops, set, self.bytes, self.at);
        steps::count(end - self.at);
        self.at = end;
    }

    /// The rule of the keyword of `mode` that was read, or `otherwise`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn keyword(&self, mode: usize, otherwise: usize) -> usize {
        self.tables.keyword(mode, self.bytes, self.start, self.at, otherwise)
    }
}

#[cold]
#[inline]
fn end_of_input(is_partial: bool) -> Option<usize> {
    (!is_partial).then_some(END)
}
