//! Patterns that are one class, repeated or not, such as `\w+`, `[a-z]{8,13}` or `\b\w+\b`.
//!
//! A block of the haystack becomes a mask of the bytes in the class, and a match is a run of ones.
//! Finding its ends takes no branch that depends on its length.

use core::ops::Range;

use super::block::{BLOCK, Block, ByteSet, low_bits};
use crate::search::reader::Reader;
use crate::search::symbols::{Symbols, is_continuation};
use crate::simd::{Baseline, Kernel, Shuffle, Simd, dispatch};

#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Runs {
    /// The bounds on a match, in symbols. The least is not 0.
    least: usize,
    most: usize,
    /// Whether a match must be a whole run.
    is_whole: bool,
    /// The bytes that only ever start a member.
    bytes: ByteSet<'static>,
    /// The bytes that start some members and some other characters.
    unsure: ByteSet<'static>,
    /// For processors that cannot shuffle: the bits of each byte in the [`Masks`], from the top down.
    kinds: &'static [u8; 256],
    /// For each column, whether it is in the class. Empty if every member is a single byte.
    columns: &'static [u8],
}

impl Runs {
    pub(in crate::search) const fn read(reader: &mut Reader) -> Self {
        Runs {
            least: reader.number(),
            most: reader.number(),
            is_whole: reader.flag(),
            bytes: ByteSet(reader.array()),
            unsure: ByteSet(reader.array()),
            kinds: reader.array(),
            columns: reader.bytes(),
        }
    }

    /// The same runs, ended as soon as they are a match.
    pub(in crate::search) fn earliest(self) -> Self {
        Runs { most: if self.is_whole { self.most } else { self.least }, ..self }
    }

    /// The leftmost match from `at` on.
    #[inline(always)]
    pub(in crate::search) fn find(
        &self,
        symbols: &Symbols,
        block: &mut Block,
        haystack: &[u8],
        mut at: usize,
    ) -> Option<Range<usize>> {
        let is_counted = self.least > 1 || self.most != usize::MAX;
        loop {
            let start = loop {
                match block.candidate(at) {
                    Ok(start) => break start,
                    Err(from) if from >= haystack.len() => return None,
                    Err(from) => {
                        self.classify(symbols, block, haystack, from, true);
                        at = from.max(block.start);
                    }
                }
            };
            let is_cut = self.is_whole && start == at && self.follows_member(symbols, haystack, at);
            let mut count = 0;
            at = start;
            loop {
                let offset = at - block.start;
                let length = (block.members >> offset).trailing_ones() as usize;
                if is_counted && length > 0 {
                    count += (block.firsts >> offset & low_bits(length)).count_ones() as usize;
                }
                at += length;
                if count > self.most && !self.is_whole {
                    return Some(start..self.longest_from(haystack, start));
                }
                if at < block.end || at >= haystack.len() {
                    break;
                }
                self.classify(symbols, block, haystack, at, false);
            }
            if !is_cut && (!is_counted || (self.least <= count && count <= self.most)) {
                return Some(start..at);
            }
        }
    }

    /// Loads the block at `at` or, if it `seeks`, the first from there that has a candidate.
    #[inline(never)]
    fn classify(
        &self,
        symbols: &Symbols,
        block: &mut Block,
        haystack: &[u8],
        at: usize,
        seeks: bool,
    ) {
        dispatch(&mut Classify { runs: self, symbols, haystack, at, seeks, block });
    }

    #[inline]
    fn follows_member(&self, symbols: &Symbols, haystack: &[u8], at: usize) -> bool {
        match self.columns {
            [] => at > 0 && self.bytes.contains(haystack[at - 1]),
            columns => columns[symbols.behind(haystack, at).0] != 0,
        }
    }

    /// The end of the match at `start`, in a run that is longer than any match.
    #[inline]
    fn longest_from(&self, haystack: &[u8], start: usize) -> usize {
        match self.columns {
            [] => start + self.most,
            _ => {
                (0..self.most).fold(start, |at, _| at + haystack[at].leading_ones().max(1) as usize)
            }
        }
    }
}

struct Classify<'a> {
    runs: &'a Runs,
    symbols: &'a Symbols,
    haystack: &'a [u8],
    at: usize,
    seeks: bool,
    block: &'a mut Block,
}

/// For up to 64 bytes, a bit for each that is in `Runs::bytes`, in `Runs::unsure`, or a continuation.
type Masks = [u64; 3];

impl Kernel for &mut Classify<'_> {
    type Output = ();

    #[inline(always)]
    fn vector<S: Shuffle>(self, simd: S) {
        let runs = self.runs;
        self.run(
            #[inline(always)]
            |bytes| {
                let mut masks = [0; 3];
                for offset in (0..BLOCK).step_by(S::WIDTH) {
                    let vector = match bytes.len() {
                        BLOCK => simd.load(&bytes[offset..]),
                        length => simd.load_partial(&bytes[offset.min(length)..]),
                    };
                    masks[0] |= runs.bytes.members(simd, vector) << offset;
                    if !runs.columns.is_empty() {
                        masks[1] |= runs.unsure.members(simd, vector) << offset;
                        let top = simd.and(vector, simd.splat(0xC0));
                        masks[2] |= simd.equal_bits(top, simd.splat(0x80)) << offset;
                    }
                }
                masks
            },
        );
    }

    #[inline(never)]
    fn scalar(self) {
        let kinds = self.runs.kinds;
        self.run(|bytes| {
            let mut masks = [0; 3];
            for (chunk, offset) in bytes.chunks(Baseline::WIDTH).zip((0..).step_by(Baseline::WIDTH))
            {
                let kind =
                    |bits: u128, &byte: &u8| bits << 8 | u128::from(kinds[usize::from(byte)]);
                let looked_up = match chunk.first_chunk::<16>() {
                    Some(chunk) => chunk.map(|byte| kinds[usize::from(byte)]),
                    None => chunk.iter().rfold(0, kind).to_le_bytes(),
                };
                let mut vector = Baseline.load(&looked_up);
                for mask in &mut masks {
                    *mask |= Baseline.top_bits(vector) << offset;
                    vector = Baseline.add(vector, vector);
                }
            }
            masks
        });
    }
}

impl Classify<'_> {
    #[inline(always)]
    fn run(&mut self, masks: impl Fn(&[u8]) -> Masks) {
        let (runs, mut start) = (self.runs, self.at);
        loop {
            let rest = &self.haystack[start..];
            let (mut length, mut firsts) = (rest.len().min(BLOCK), u64::MAX);
            let [mut members, unsure, continuations] = masks(&rest[..length]);
            if !runs.columns.is_empty() {
                members |= self.decode(start, unsure);
                // A carry from a member's first byte clears its continuation bytes.
                members |=
                    continuations & !continuations.wrapping_add(members << 1 & continuations);
                firsts = !continuations;
                if rest.get(BLOCK).is_some_and(|&byte| is_continuation(byte)) {
                    // A block holds whole characters.
                    length = (firsts | 2).ilog2() as usize;
                }
            }
            members &= low_bits(length);
            let candidates = members & long_runs(members | !low_bits(length), runs.least);
            if candidates != 0 || !self.seeks || length == rest.len() {
                *self.block = Block { start, end: start + length, candidates, members, firsts };
                return;
            }
            start += length;
        }
    }

    /// Those of the `unsure` bytes in the block at `start` that do start a member.
    #[inline(always)]
    fn decode(&self, start: usize, mut unsure: u64) -> u64 {
        let mut members = 0;
        while unsure != 0 {
            let offset = unsure.trailing_zeros();
            let column = self.symbols.ahead(self.haystack, start + offset as usize).0;
            members |= u64::from(self.runs.columns[column]) << offset;
            unsure &= unsure - 1;
        }
        members
    }
}

/// The positions that start `least` ones in a row, if ones follow the block.
#[inline(always)]
fn long_runs(members: u64, least: usize) -> u64 {
    let (mut gaps, mut covered) = (!members, 1);
    while covered < least.min(BLOCK) {
        let shift = covered.min(least - covered);
        gaps |= gaps >> shift;
        covered += shift;
    }
    !gaps
}
