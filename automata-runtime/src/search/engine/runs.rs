//! Patterns that are one class, repeated or not, such as `\w+`, `[a-z]{8,13}` or `\b\w+\b`.
//!
//! A block of the haystack becomes a mask of the bytes in the class, and a match is a run of ones.
//! Finding its ends takes no branch that depends on its length.

use core::ops::Range;

use super::block::{BLOCK, Block, ByteSet, Ready, low_bits};
use crate::search::reader::Reader;
use crate::search::symbols::{Symbols, is_continuation};
use crate::simd::{Baseline, Kernel, Shuffle, Simd, dispatch};
use crate::steps;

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
    /// For each byte from `0xC0` on that starts a character of two, a bit for each second byte that
    /// makes it a member. It may be empty.
    pairs: &'static [[u8; 8]],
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
            pairs: reader.records(),
        }
    }

    /// The leftmost match from `at` on. If `earliest`, it ends as soon as it can.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::search) fn find(
        &self,
        symbols: &Symbols,
        block: &mut Block,
        haystack: &[u8],
        mut at: usize,
        earliest: bool,
    ) -> Option<Range<usize>> {
        let most = if earliest && !self.is_whole { self.least } else { self.most };
        let is_counted = self.least > 1 || most != usize::MAX;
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
                if count > most && !self.is_whole {
                    return Some(start..self.skip_symbols(haystack, start, most));
                }
                if at < block.end || at >= haystack.len() {
                    break;
                }
                self.classify(symbols, block, haystack, at, false);
            }
            if !is_cut && (!is_counted || (self.least <= count && count <= most)) {
                return Some(start..at);
            }
        }
    }

    /// The matches that `block` settles after one that ends at `at`, and where to go on from then.
    #[inline]
    pub(in crate::search) fn after(&self, block: &Block, at: usize) -> (Ready, usize) {
        if self.least > 1 || at < block.start || at >= block.end {
            return (Ready::default(), at);
        }
        let (members, length) = (block.members >> (at - block.start), block.end - at);
        match self.most {
            1 if !self.is_whole => {
                let firsts = members & block.firsts >> (at - block.start);
                let lasts = members & (firsts | !members) >> 1 | members & 1 << (length - 1);
                (Ready { base: at, firsts, lasts }, block.end)
            }
            usize::MAX => {
                // A run that reaches the end of the block may go on. The byte at `at` is in none.
                let closed = (!members & low_bits(length) | 1).ilog2() as usize + 1;
                let members = members & low_bits(closed);
                let (firsts, lasts) = (members & !(members << 1), members & !(members >> 1));
                (Ready { base: at, firsts, lasts }, at + closed)
            }
            _ => (Ready::default(), at),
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

    /// The end of the first `count` symbols of the run at `start`, which has more.
    #[inline]
    fn skip_symbols(&self, haystack: &[u8], start: usize, count: usize) -> usize {
        match self.columns {
            [] => start + count,
            _ => (0..count).fold(start, |at, _| at + haystack[at].leading_ones().max(1) as usize),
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
            steps::count(length);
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
                *self.block = Block {
                    start,
                    end: start + length,
                    candidates: candidates.into(),
                    members,
                    firsts,
                };
                return;
            }
            start += length;
        }
    }

    /// Those of the `unsure` bytes in the block at `start` that do start a member.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode(&self, start: usize, mut unsure: u64) -> u64 {
        let (bytes, mut members) = (&self.haystack[start..], 0);
        while unsure != 0 {
            let offset = unsure.trailing_zeros() as usize;
            let is_member = match self.runs.pairs.get(usize::from(bytes[offset] ^ 0xC0)) {
                Some(&seconds) => u64::from_le_bytes(seconds) >> (bytes[offset + 1] & 63) & 1,
                None => self.runs.columns[self.symbols.ahead(bytes, offset).0].into(),
            };
            members |= is_member << offset;
            unsure &= unsure - 1;
        }
        members
    }
}

/// The positions that start `least` ones in a row, if ones follow the block.
#[cfg_attr(not(debug_assertions), inline(always))]
fn long_runs(members: u64, least: usize) -> u64 {
    let (mut gaps, mut covered) = (!members, 1);
    while covered < least.min(BLOCK) {
        let shift = covered.min(least - covered);
        gaps |= gaps >> shift;
        covered += shift;
    }
    !gaps
}
