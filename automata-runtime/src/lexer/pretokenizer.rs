//! Takes names, keywords and operators with no branch on their bytes. It is to a lexer what the first
//! stage of simdjson (Langdale and Lemire) is to a JSON parser.
//!
//! A scanner guesses wrong at most tokens of a program: is a space next, a name or a comma? But
//! where such tokens end can be guessed from neighbouring bytes, so vectors cut a whole stretch of
//! input into *pieces* at once:
//!
//! ```text
//! input    i f _ x - > y _      (`_` is a space)
//! solid    1 1 0 1 1 1 1 0      the byte is not skipped
//! lasts    0 1 0 1 0 1 1 0      a piece ends with it
//! ```
//!
//! When the lexer comes to a piece, its first byte gives a rule: `Name` for `if`, `x` and `y`. The
//! keyword table has better ones for `if` and `->`. The byte after the piece then tells whether the
//! token could be longer, which leaves it to the scanner.
//!
//! The bitmaps depend on the input alone, so the lexer may come to any place in them, as after
//! a comment or a `bump`.

use core::ops::Range;

use automata_format::lexer::keywords::KEY_BYTES;

use super::automaton::NO_RULE;
use super::costs::{FRESH_CREDIT, MAX_CREDIT, MISS_COST, REST_BYTES, STRETCH_COST, WARM_UP_BYTES};
use super::keywords::KeywordTable;
use crate::simd::byte_set::high_nibble_bits;
use crate::simd::{self, Shuffle};
use crate::steps;

/// The bytes that one word of a bitmap stands for.
const WORD: usize = 64;
/// The bytes that are cut at a time.
const STRETCH: usize = 4 * WORD;
/// The input that is needed to take a piece: the farthest that it can start, and its key.
const REACH: usize = WORD + KEY_BYTES;

/// How the tokens of the mode `main` are cut and told apart.
#[derive(Clone, Copy, Debug)]
pub struct Pretokenizer<'a> {
    /// Four sets of ASCII bytes, each a row of a `ByteSet`: those of names, of white space, and
    /// those that stand before and after another in an operator.
    pub sets: &'a [u8; 64],
    /// Whether white space is skipped. If not, each run of it is a piece.
    pub skips_spaces: bool,
    /// For each first byte, the eight bytes of a `First`.
    pub firsts: &'a [u8; 2048],
    /// For each byte, four bytes: the bits of `First::hazards` for the tokens that it may lengthen.
    pub follows: &'a [u8; 1024],
}

/// What its first byte says of a piece.
struct First {
    /// A bit for the bytes after which the token may be longer. With all bits, the white space
    /// before the piece may be the start of a longer match.
    hazards: u32,
    /// Its rule if it is longer than one byte, and if not. 0 is for none.
    rules: u32,
}

/// What lies ahead of a lexer.
pub(crate) enum Piece {
    Token(usize, Range<usize>),
    /// Something for the scanner, which may start at this offset.
    Other(usize),
}

impl Pretokenizer<'_> {
    /// The first piece from `at` on, unless `cuts` does not reach to its end.
    #[inline(always)]
    pub(crate) fn piece(
        &self,
        keywords: Option<&KeywordTable<'_>>,
        cuts: &Cuts,
        bytes: &[u8],
        at: usize,
    ) -> Option<Piece> {
        let (first, last) = cuts.bounds(at)?;
        let text: &[u8; REACH] = bytes.get(at..)?.first_chunk()?;
        let first = if self.skips_spaces { first } else { 0 };
        let (entry, length) = (self.first(text[first]), last.wrapping_sub(first) % WORD + 1);
        let follow = u32::from_le_bytes(self.follows.as_chunks().0[usize::from(text[last + 1])]);
        if follow & entry.hazards != 0 {
            let is_apart = entry.hazards != u32::MAX;
            return Some(Piece::Other(if is_apart { at + first } else { at }));
        }
        let mut rule = core::hint::select_unpredictable(
            first == last,
            entry.rules >> 16,
            entry.rules & 0xFFFF,
        ) as usize;
        if let Some(keywords) = keywords
            && keywords.may_have(text[first], length)
        {
            rule = keywords.probe(text[first..].first_chunk()?, length, rule);
        }
        if rule == NO_RULE {
            return Some(Piece::Other(at + first));
        }
        Some(Piece::Token(rule, at + first..at + last + 1))
    }

    #[inline(always)]
    fn first(&self, byte: u8) -> First {
        let entry: &[u8; 8] = &self.firsts.as_chunks().0[usize::from(byte)];
        First {
            hazards: u32::from_le_bytes(entry.as_chunks().0[0]),
            rules: u32::from_le_bytes(entry.as_chunks().0[1]),
        }
    }
}

/// A bit for each byte of a stretch, and then zeros so that any load is whole.
type Bitmap = [u8; STRETCH / 8 + 8];

/// The pieces of the stretch at `base`, and whether it has been worth cutting them.
#[derive(Clone, Copy, Debug)]
pub struct Cuts {
    base: usize,
    solid: Bitmap,
    lasts: Bitmap,
    /// No stretch starts before this. It is 0 until one is first wanted.
    resume: usize,
    credit: i32,
}

impl Cuts {
    pub(crate) const NONE: Self =
        Cuts { base: 0, solid: [0; _], lasts: [0; _], resume: 0, credit: 0 };

    /// How far from `at` the next piece has its first byte and its last.
    #[inline(always)]
    fn bounds(&self, at: usize) -> Option<(usize, usize)> {
        let offset = at.wrapping_sub(self.base);
        if offset >= STRETCH {
            return None;
        }
        let from_here = |bitmap: &Bitmap| {
            Some(u64::from_le_bytes(*bitmap[offset / 8..].first_chunk()?) >> (offset % 8))
        };
        let lasts = from_here(&self.lasts).filter(|&lasts| lasts != 0)?;
        let solid = from_here(&self.solid)? | lasts;
        Some((solid.trailing_zeros() as usize, lasts.trailing_zeros() as usize))
    }

    /// Notes that a piece was a token.
    #[inline(always)]
    pub(crate) fn hit(&mut self) {
        self.credit = self.credit.wrapping_add(1);
    }

    /// Notes that a piece was left to the scanner.
    #[inline(always)]
    pub(crate) fn miss(&mut self) {
        self.credit = self.credit.wrapping_sub(MISS_COST);
    }

    /// Whether a lexer that has run out of pieces at `at` should call [`Self::advance`].
    #[inline(always)]
    pub(crate) fn is_due(&self, bytes: &[u8], at: usize) -> bool {
        bytes.len().wrapping_sub(at) >= STRETCH.max(REACH) && at >= self.resume
    }

    /// Cuts the stretch at `at`, or starts a rest.
    #[inline(never)]
    pub(crate) fn advance(&mut self, pretokenizer: &Pretokenizer<'_>, bytes: &[u8], at: usize) {
        self.credit = self.credit.min(MAX_CREDIT).wrapping_sub(STRETCH_COST);
        if self.resume == 0 || self.credit < 0 {
            let pause = if self.resume == 0 { WARM_UP_BYTES } else { REST_BYTES };
            *self = Cuts { resume: at + pause, credit: FRESH_CREDIT, ..Cuts::NONE };
            return;
        }
        steps::count(STRETCH);
        (self.base, self.resume) = (at, at + 1);
        let text = bytes[at..].first_chunk().expect("a stretch is due only where it fits");
        simd::dispatch(&mut Cut { cuts: self, pretokenizer, text });
    }
}

struct Cut<'a> {
    cuts: &'a mut Cuts,
    pretokenizer: &'a Pretokenizer<'a>,
    text: &'a [u8; STRETCH],
}

/// Moves a bitmap on by one byte, a word at a time.
#[derive(Default)]
struct Delay(u64);

impl Delay {
    /// Bit `i` of the result is that of the byte before `i`.
    #[inline(always)]
    fn of(&mut self, word: u64) -> u64 {
        word << 1 | core::mem::replace(&mut self.0, word >> 63)
    }
}

impl simd::Routine for &mut Cut<'_> {
    type Output = ();

    #[inline(always)]
    fn vector<S: Shuffle>(self, simd: S) {
        let Pretokenizer { sets, skips_spaces, .. } = *self.pretokenizer;
        let skipped = u64::from(skips_spaces).wrapping_neg();
        let [mut in_name, mut in_space, mut in_operator, mut in_piece] = Default::default();
        let mut ends = [0; STRETCH / WORD + 1];
        for (word, text) in self.text.as_chunks::<WORD>().0.iter().enumerate() {
            let mut members = [0; 4];
            for at in (0..WORD).step_by(S::WIDTH) {
                let bytes = simd.load(&text[at..]);
                let bits = high_nibble_bits(simd, bytes);
                for (members, row) in members.iter_mut().zip(sets.as_chunks().0) {
                    let entries = simd.and(simd.shuffle(simd.repeat(row), bytes), bits);
                    *members |= simd.equal_bits(entries, bits) << at;
                }
            }
            let [names, spaces, lefts, rights] = members;
            // A byte that goes on with a name starts no operator, so a name is never more than a name.
            let name_joins = Delay::of(&mut in_name, names) & names;
            let joins = name_joins
                | Delay::of(&mut in_operator, lefts & !name_joins) & rights
                | Delay::of(&mut in_space, spaces) & spaces;
            let solid = !(spaces & skipped);
            ends[word] = Delay::of(&mut in_piece, solid) & !joins;
            self.cuts.solid.as_chunks_mut().0[word] = solid.to_le_bytes();
        }
        // A piece ends before the byte that is marked, so the last of the stretch stays unknown.
        for word in 0..STRETCH / WORD {
            let lasts: u64 = ends[word] >> 1 | ends[word + 1] << 63;
            self.cuts.lasts.as_chunks_mut().0[word] = lasts.to_le_bytes();
        }
    }

    /// With no shuffles the scanner is quicker.
    fn scalar(self) {
        *self.cuts = Cuts { resume: usize::MAX, ..Cuts::NONE };
    }
}
