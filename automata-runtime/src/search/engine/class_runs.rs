//! Patterns that are one class, repeated or not, such as `\w+`, `[a-z]{8,13}` or `\b\w+\b`.
//!
//! A match is a run of members of the class, so no automaton is needed. Vectors turn a block of the
//! haystack into a mask of the bytes in the class, and a match is a run of ones in that mask. Finding
//! its ends takes no branch that depends on its length.

use core::ops::Range;

use automata_format::search::program::{self, byte_kind};

use crate::search::block::{BLOCK, Block, Ready, low_bits};
use crate::search::symbols::Symbols;
use crate::simd::byte_set::ByteSet;
use crate::simd::{Baseline, Routine, Shuffle, Simd, dispatch};
use crate::steps;
use crate::tables::utf8::is_continuation;

#[derive(Clone, Copy, Debug)]
pub(crate) struct ClassRuns<'a>(pub(crate) program::ClassRuns<'a>);

impl ClassRuns<'_> {
    /// The leftmost match from `at` on. If `earliest`, it ends as soon as it can.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn find(
        &self,
        symbols: &Symbols<'_>,
        block: &mut Block,
        haystack: &[u8],
        mut at: usize,
        earliest: bool,
    ) -> Option<Range<usize>> {
        let class = self.0;
        let max = if earliest && !class.is_whole() { class.min() } else { class.max() };
        let is_counted = class.min() > 1 || max != usize::MAX;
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
            let is_cut =
                class.is_whole() && start == at && self.follows_member(symbols, haystack, at);
            let mut count = 0;
            at = start;
            loop {
                let offset = at - block.start;
                let length = (block.members >> offset).trailing_ones() as usize;
                if is_counted && length > 0 {
                    count += (block.firsts >> offset & low_bits(length)).count_ones() as usize;
                }
                at += length;
                if count > max && !class.is_whole() {
                    return Some(start..self.skip_symbols(haystack, start, max));
                }
                if at < block.end || at >= haystack.len() {
                    break;
                }
                self.classify(symbols, block, haystack, at, false);
            }
            if !is_cut && (!is_counted || (class.min() <= count && count <= max)) {
                return Some(start..at);
            }
        }
    }

    /// For `is_match`: the end of the first member from `at` on if that is a match by itself, or else
    /// where to search from. `None` if there is no member.
    #[inline(always)]
    pub(crate) fn first_member(&self, haystack: &[u8], at: usize) -> Option<Result<usize, usize>> {
        if self.0.min() > 1 || self.0.is_whole() {
            return Some(Err(at));
        }
        let start = at + dispatch(&FirstMember { class: self.0, bytes: haystack.get(at..)? });
        steps::count(start - at);
        match haystack.get(start)? {
            byte if byte.is_ascii() || !self.0.is_wide() => Some(Ok(start + 1)),
            _ => Some(Err(start)),
        }
    }

    /// The matches that `block` settles after one that ends at `at`, and where to go on from then.
    #[inline]
    pub(crate) fn after(&self, block: &Block, at: usize) -> (Ready, usize) {
        if self.0.min() > 1 || at < block.start || at >= block.end {
            return (Ready::default(), at);
        }
        let (members, length) = (block.members >> (at - block.start), block.end - at);
        match self.0.max() {
            1 if !self.0.is_whole() => {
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
        symbols: &Symbols<'_>,
        block: &mut Block,
        haystack: &[u8],
        at: usize,
        seeks: bool,
    ) {
        dispatch(&mut Classify { class: self.0, symbols, haystack, at, seeks, block });
    }

    /// Whether the symbol before `at` is in the class.
    #[inline]
    fn follows_member(&self, symbols: &Symbols<'_>, haystack: &[u8], at: usize) -> bool {
        match self.0.is_wide() {
            false => at > 0 && ByteSet(self.0.members()).contains(haystack[at - 1]),
            true => self.0.columns()[symbols.behind(haystack, at).0] != 0,
        }
    }

    /// The end of the first `count` symbols of the run at `start`, which has more.
    #[inline]
    fn skip_symbols(&self, haystack: &[u8], start: usize, count: usize) -> usize {
        match self.0.is_wide() {
            false => start + count,
            true => {
                (0..count).fold(start, |at, _| at + haystack[at].leading_ones().max(1) as usize)
            }
        }
    }
}

/// Finds the first of `bytes` that may start a member, or an offset past them all.
struct FirstMember<'a> {
    class: program::ClassRuns<'a>,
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
            let bits = ByteSet(class.members()).members(simd, vector)
                | ByteSet(class.unsure()).members(simd, vector);
            if bits != 0 || rest.len() <= S::WIDTH {
                return at + bits.trailing_zeros() as usize;
            }
            at += S::WIDTH;
        }
    }

    fn scalar(self) -> usize {
        let may_be_member = |&byte: &u8| {
            self.class.kinds()[usize::from(byte)] & (byte_kind::MEMBER | byte_kind::UNSURE) != 0
        };
        self.bytes.iter().position(may_be_member).unwrap_or(self.bytes.len())
    }
}

struct Classify<'a> {
    class: program::ClassRuns<'a>,
    symbols: &'a Symbols<'a>,
    haystack: &'a [u8],
    at: usize,
    seeks: bool,
    block: &'a mut Block,
}

/// For up to 64 bytes, a bit for each that surely starts a member, for each that is unsure, and for each
/// continuation. Those are the top three bits of its [`byte_kind`], in order.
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
                    masks[0] |= ByteSet(class.members()).members(simd, vector) << offset;
                    if class.is_wide() {
                        masks[1] |= ByteSet(class.unsure()).members(simd, vector) << offset;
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
        let kinds = self.class.kinds();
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
        let (class, mut start) = (self.class, self.at);
        loop {
            let rest = &self.haystack[start..];
            let (mut length, mut firsts) = (rest.len().min(BLOCK), u64::MAX);
            steps::count(length);
            let [mut members, unsure, continuations] = masks(&rest[..length]);
            if !class.is_text() && class.is_wide() {
                members |= self.validate(start, unsure, &mut length);
                firsts = !continuations;
            } else if class.is_wide() {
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
            let candidates = members & long_runs(members | !low_bits(length), class.min());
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
        let (short_members, columns) =
            (self.class.short_members().as_chunks().0, self.class.columns());
        while unsure != 0 {
            let offset = unsure.trailing_zeros() as usize;
            let (is_member, end) = match bytes[offset..] {
                [first @ 0xC2..0xE0, second @ 0x80..0xC0, ..] => (
                    u64::from_le_bytes(short_members[usize::from(first & 0x1F)]) >> (second & 63)
                        & 1,
                    offset + 2,
                ),
                _ => {
                    let (column, end) = self.symbols.ahead(bytes, offset);
                    (columns[column].into(), end)
                }
            };
            if end > BLOCK {
                *length = offset;
            }
            members |= (low_bits(end - offset) * is_member) << offset;
            unsure &= unsure - 1;
        }
        members
    }

    /// Those of the `unsure` bytes in the block at `start` that do start a member.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode(&self, start: usize, mut unsure: u64) -> u64 {
        let (bytes, mut members) = (&self.haystack[start..], 0);
        let (short_members, columns) =
            (self.class.short_members().as_chunks().0, self.class.columns());
        while unsure != 0 {
            let offset = unsure.trailing_zeros() as usize;
            // A first byte of two has a word, with a bit for each second byte.
            let is_member = match short_members.get(usize::from(bytes[offset] ^ 0xC0)) {
                Some(&seconds) => u64::from_le_bytes(seconds) >> (bytes[offset + 1] & 63) & 1,
                None => columns[self.symbols.ahead(bytes, offset).0].into(),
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
