//! Characters to classes a vector at a time, for an automaton that stays over characters.
//!
//! The first byte of each character becomes its class, and the others become 0, which the inner
//! kernels pass over. One look-up classifies ASCII. The first two bytes settle most other
//! characters, with a look-up for each *page* of four first bytes: one for Cyrillic or Greek text,
//! and about four for Chinese. What is left goes through the trie, a character at a time.

use super::vectors::{Aligned, at_least, load, store, top_bits};
use super::{Kernel, first};
use crate::simd::{self, Lookup, Shuffle};
use crate::tables::classes::{Classes, INVALID};
use crate::tables::utf8::is_continuation;

/// Input bytes for each round, and the stack that holds their classes.
const BLOCK: usize = 8192;

/// The bytes that are classified together, with a bit of a word for each.
const GROUP: usize = 64;

/// The look-ups that one group may take for its pages. Rarer characters are left to the trie.
const MAX_PAGES: usize = 4;

/// The tables of the decode kernel.
pub struct Decode<'a> {
    /// The class of each ASCII character, and 0 for the other bytes.
    pub ascii: Lookup<'a>,
    /// For each first byte from 0xC0 to 0xEF and each second byte, the class if they settle it,
    /// and otherwise 0.
    pub pages: [Lookup<'a>; 12],
    /// The automaton's own trie.
    pub classes: &'a Classes<'a>,
    /// δ on classes, in order of preference. The last never declines.
    pub kernels: &'a [&'a dyn Kernel],
}

impl Kernel for Decode<'_> {
    fn run(&self, state: usize, input: &[u8]) -> Option<(usize, usize)> {
        (round(input) > 0 && simd::has_shuffle()).then(|| self.rounds(state, input))?
    }
}

/// How much of `input` to take next. With three bytes to spare, no character is cut short.
fn round(input: &[u8]) -> usize {
    input.len().saturating_sub(3).min(BLOCK) / GROUP * GROUP
}

impl Decode<'_> {
    /// By itself, so that a processor without vectors never needs its stack.
    #[inline(never)]
    fn rounds(&self, mut state: usize, input: &[u8]) -> Option<(usize, usize)> {
        let Aligned(buffer) = &mut Aligned([0; BLOCK]);
        let mut rest = input;
        while state != 0 && round(rest) > 0 {
            let classes = &mut buffer[..round(rest)];
            let Some(read) = simd::dispatch(Classify { decode: self, input: rest, classes })?
            else {
                return Some((0, input.len()));
            };
            let mut classes = &classes[..];
            while !classes.is_empty() {
                let (next, taken) = first(self.kernels, state, classes)?;
                (state, classes) = (next, &classes[taken..]);
            }
            rest = &rest[read..];
        }
        Some((state, if state == 0 { input.len() } else { input.len() - rest.len() }))
    }

    /// Classifies the characters that start in the first group of `input`, as far as look-ups can.
    /// Returns the places of the first bytes that they leave at 0, and of the bytes that start
    /// with at least one, two, three and four set bits.
    #[inline(always)]
    fn look_up<S: Shuffle, const N: usize>(
        &self,
        simd: S,
        input: &[u8],
        output: &mut [u8],
    ) -> (u64, [u64; 4]) {
        const QUARTERS: [u8; 16] = [0, 64, 128, 192, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
        let bytes = load::<S, N>(simd, input);
        let mut classes = simd.lookup(&self.ascii, bytes);
        let high = top_bits(simd, bytes);
        if high == 0 {
            store(simd, classes, output);
            return (0, [0; 4]);
        }
        let [two, three, four] =
            [at_least(simd, bytes, 0xC0), at_least(simd, bytes, 0xE0), at_least(simd, bytes, 0xF0)];
        // A first byte holds the page, and then the top two bits of the index in it.
        let mut indices = load::<S, N>(simd, &input[1..]);
        for (index, bytes) in indices.iter_mut().zip(bytes) {
            let quarter = simd.shuffle(simd.repeat(&QUARTERS), simd.and(bytes, simd.splat(3)));
            *index = simd.or(quarter, simd.and(*index, simd.splat(0x3F)));
        }
        let (mut left, mut pages) = (two & !four, 0);
        while left != 0 && pages < MAX_PAGES {
            let lead = input[left.trailing_zeros() as usize] & 0xFC;
            let found = simd.lookup(&self.pages[usize::from(lead - 0xC0) / 4], indices);
            let mut chosen = bytes;
            for at in 0..N {
                chosen[at] = simd.equal(simd.and(bytes[at], simd.splat(0xFC)), simd.splat(lead));
                classes[at] = simd.or(classes[at], simd.and(chosen[at], found[at]));
            }
            (left, pages) = (left & !top_bits(simd, chosen), pages + 1);
        }
        store(simd, classes, output);
        (two & !at_least(simd, classes, 1), [high, two, three, four])
    }
}

/// Fills `classes` from the start of `input`, which is at least three bytes longer.
struct Classify<'a> {
    decode: &'a Decode<'a>,
    input: &'a [u8],
    classes: &'a mut [u8],
}

impl simd::Routine for Classify<'_> {
    type Output = Option<Option<usize>>;

    #[inline(always)]
    fn vector<S: Shuffle>(self, simd: S) -> Self::Output {
        Some(if const { S::WIDTH == 64 } {
            self.run::<S, 1>(simd)
        } else if const { S::WIDTH == 32 } {
            self.run::<S, 2>(simd)
        } else {
            self.run::<S, 4>(simd)
        })
    }

    fn scalar(self) -> Self::Output {
        None
    }
}

impl Classify<'_> {
    /// Where the last character ends, unless the input is not UTF-8. `N` vectors are a group.
    #[inline(always)]
    fn run<S: Shuffle, const N: usize>(self, simd: S) -> Option<usize> {
        // `owed` has a bit for each byte that must continue a character, from this group on.
        let (mut rest, mut owed) = (self.input, 0_u128);
        for classes in self.classes.as_chunks_mut::<GROUP>().0 {
            let (mut unsettled, [high, two, three, four]) =
                self.decode.look_up::<S, N>(simd, rest, classes);
            while unsettled != 0 {
                let at = unsettled.trailing_zeros() as usize;
                match self.decode.classes.decode(rest, at).0 {
                    INVALID => return None,
                    class => classes[at] = class as u8,
                }
                unsettled &= unsettled - 1;
            }
            owed |= u128::from(two) << 1 | u128::from(three) << 2 | u128::from(four) << 3;
            if owed as u64 != high & !two {
                return None;
            }
            (rest, owed) = (&rest[GROUP..], owed >> GROUP);
        }
        let last = &rest[..owed.count_ones() as usize];
        last.iter().all(|&byte| is_continuation(byte)).then_some(self.classes.len() + last.len())
    }
}
