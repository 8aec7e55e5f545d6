//! Class runs with vectors.
//!
//! A block of the haystack becomes a mask of the bytes in the class, and a match is a run of ones.
//! Finding its ends takes no branch that depends on its length.

use core::ops::Range;

use super::class_runs::ClassRuns;
use crate::search::block::{BLOCK, Block, Ready, low_bits};
use crate::search::symbols::Symbols;
use crate::simd::byte_set::ByteSet;
use crate::simd::{Baseline, Routine, Shuffle, Simd, dispatch};
use crate::steps;
use crate::tables::reader::Reader;
use crate::tables::utf8::is_continuation;

#[derive(Clone, Copy, Debug)]
pub(crate) struct ClassMasks {
    runs: ClassRuns,
    /// The bytes that start some members and some other characters.
    unsure: ByteSet<'static>,
    /// For processors that cannot shuffle: the bits of each byte in the [`Masks`], from the top down.
    kinds: &'static [u8; 256],
    /// For each byte from `0xC0` on that starts a character of two, a bit for each second byte that
    /// makes it a member. It may be empty.
    two_byte_members: &'static [[u8; 8]],
    /// Whether haystacks are valid UTF-8. If not, each first byte of a wide member is unsure.
    is_text: bool,
}

impl ClassMasks {
    pub(in crate::search) const fn read(runs: ClassRuns, reader: &mut Reader) -> Self {
        ClassMasks {
            runs,
            unsure: ByteSet(reader.array()),
            kinds: reader.array(),
            two_byte_members: reader.records(),
            is_text: reader.flag(),
        }
    }

    /// The leftmost match from `at` on. If `earliest`, it ends as soon as it can.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn find(
        &self,
        symbols: &Symbols,
        block: &mut Block,
        haystack: &[u8],
        mut at: usize,
        earliest: bool,
    ) -> Option<Range<usize>> {
        let max = self.runs.max_wanted(earliest);
        let is_counted = self.runs.min > 1 || max != usize::MAX;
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
            let is_cut = self.runs.is_whole
                && start == at
                && self.runs.follows_member(symbols, haystack, at);
            let mut count = 0;
            at = start;
            loop {
                let offset = at - block.start;
                let length = (block.members >> offset).trailing_ones() as usize;
                if is_counted && length > 0 {
                    count += (block.firsts >> offset & low_bits(length)).count_ones() as usize;
                }
                at += length;
                if count > max && !self.runs.is_whole {
                    return Some(start..self.skip_symbols(haystack, start, max));
                }
                if at < block.end || at >= haystack.len() {
                    break;
                }
                self.classify(symbols, block, haystack, at, false);
            }
            if !is_cut && (!is_counted || (self.runs.min <= count && count <= max)) {
                return Some(start..at);
            }
        }
    }

    /// For `is_match`: the end of the first member from `at` on if that is a match by itself, or else
    /// where to search from. `None` if there is no member.
    #[inline(always)]
    pub(crate) fn first_member(&self, haystack: &[u8], at: usize) -> Option<Result<usize, usize>> {
        if self.runs.min > 1 || self.runs.is_whole {
            return Some(Err(at));
        }
        let start = at + dispatch(&FirstMember { class: self, bytes: haystack.get(at..)? });
        steps::count(start - at);
        match haystack.get(start)? {
            byte if byte.is_ascii() || self.runs.columns.is_empty() => Some(Ok(start + 1)),
            _ => Some(Err(start)),
        }
    }

    /// The matches that `block` settles after one that ends at `at`, and where to go on from then.
    #[inline]
    pub(crate) fn after(&self, block: &Block, at: usize) -> (Ready, usize) {
        if self.runs.min > 1 || at < block.start || at >= block.end {
            return (Ready::default(), at);
        }
        let (members, length) = (block.members >> (at - block.start), block.end - at);
        match self.runs.max {
            1 if !self.runs.is_whole => {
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
        dispatch(&mut Classify { class: self, symbols, haystack, at, seeks, block });
    }

    /// The end of the first `count` symbols of the run at `start`, which has more.
    #[inline]
    fn skip_symbols(&self, haystack: &[u8], start: usize, count: usize) -> usize {
        match self.runs.columns {
            [] => start + count,
            _ => (0..count).fold(start, |at, _| at + haystack[at].leading_ones().max(1) as usize),
        }
    }
}

/// Finds the first of `bytes` that may start a member, or an offset past them all.
struct FirstMember<'a> {
    class: &'a ClassMasks,
    bytes: &'a [u8],
}

impl Routine for &FirstMember<'_> {
    type Output = usize;

    #[inline(always)]
    fn vector<S: Shuffle>(self, simd: S) -> usize {
        let FirstMember { class, bytes } = *self;
        let mut at = 0;
        loop {
            let rest = &bytes[at..];
            let vector =
                if rest.len() >= S::WIDTH { simd.load(rest) } else { simd.load_partial(rest) };
            let bits = ByteSet(class.runs.bytes).members(simd, vector)
                | class.unsure.members(simd, vector);
            if bits != 0 || rest.len() <= S::WIDTH {
                return at + bits.trailing_zeros() as usize;
            }
            at += S::WIDTH;
        }
    }

    fn scalar(self) -> usize {
        let may_be_member = |&byte: &u8| self.class.kinds[usize::from(byte)] >> 6 != 0;
        self.bytes.iter().position(may_be_member).unwrap_or(self.bytes.len())
    }
}

struct Classify<'a> {
    class: &'a ClassMasks,
    symbols: &'a Symbols,
    haystack: &'a [u8],
    at: usize,
    seeks: bool,
    block: &'a mut Block,
}

/// For up to 64 bytes, a bit for each that is in `ClassRuns::bytes`, in `ClassMasks::unsure`, or a continuation.
type Masks = [u64; 3];

impl Routine for &mut Classify<'_> {
    type Output = ();

    #[inline(always)]
    fn vector<S: Shuffle>(self, simd: S) {
        let class = self.class;
        self.run(
            #[inline(always)]
            |bytes| {
                let mut masks = [0; 3];
                for offset in (0..BLOCK).step_by(S::WIDTH) {
                    let vector = match bytes.len() {
                        BLOCK => simd.load(&bytes[offset..]),
                        length => simd.load_partial(&bytes[offset.min(length)..]),
                    };
                    masks[0] |= ByteSet(class.runs.bytes).members(simd, vector) << offset;
                    if !class.runs.columns.is_empty() {
                        masks[1] |= class.unsure.members(simd, vector) << offset;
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
        let kinds = self.class.kinds;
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
        let (runs, mut start) = (&self.class.runs, self.at);
        loop {
            let rest = &self.haystack[start..];
            let (mut length, mut firsts) = (rest.len().min(BLOCK), u64::MAX);
            steps::count(length);
            let [mut members, unsure, continuations] = masks(&rest[..length]);
            if !self.class.is_text && !runs.columns.is_empty() {
                members |= self.validate(start, unsure, &mut length);
                firsts = !continuations;
            } else if !runs.columns.is_empty() {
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
            let candidates = members & long_runs(members | !low_bits(length), runs.min);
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

    /// All the bytes of the members that start at `unsure` bytes of the block at `start`. If the last
    /// goes on past the block, `length` is cut to leave it out.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn validate(&self, start: usize, mut unsure: u64, length: &mut usize) -> u64 {
        let (bytes, mut members) = (&self.haystack[start..], 0);
        while unsure != 0 {
            let offset = unsure.trailing_zeros() as usize;
            let (column, end) = self.symbols.ahead(bytes, offset);
            if end > BLOCK {
                *length = offset;
            }
            members |=
                (low_bits(end - offset) * u64::from(self.class.runs.columns[column])) << offset;
            unsure &= unsure - 1;
        }
        members
    }

    /// Those of the `unsure` bytes in the block at `start` that do start a member.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode(&self, start: usize, mut unsure: u64) -> u64 {
        let (bytes, mut members) = (&self.haystack[start..], 0);
        while unsure != 0 {
            let offset = unsure.trailing_zeros() as usize;
            let is_member = match self.class.two_byte_members.get(usize::from(bytes[offset] ^ 0xC0))
            {
                Some(&seconds) => u64::from_le_bytes(seconds) >> (bytes[offset + 1] & 63) & 1,
                None => self.class.runs.columns[self.symbols.ahead(bytes, offset).0].into(),
            };
            members |= is_member << offset;
            unsure &= unsure - 1;
        }
        members
    }
}

/// The positions that start `min` ones in a row, if ones follow the block.
#[cfg_attr(not(debug_assertions), inline(always))]
fn long_runs(members: u64, min: usize) -> u64 {
    let (mut gaps, mut covered) = (!members, 1);
    while covered < min.min(BLOCK) {
        let shift = covered.min(min - covered);
        gaps |= gaps >> shift;
        covered += shift;
    }
    !gaps
}
