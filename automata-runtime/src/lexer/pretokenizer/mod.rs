//! Cuts a stretch of input into *pieces*, most of which are tokens, with no branch on its bytes. It is
//! to a lexer what the first stage of simdjson is to a JSON parser.
//!
//! A scanner guesses wrong at most tokens of a program: is a space next, a name or a comma? But
//! where such tokens end can be told from two neighbouring bytes, so vectors can cut a whole
//! stretch at once:
//!
//! ```text
//! input         i f _ x - > y _      (`_` is a space)
//! joined        1 0 0 0 1 0 0 0      the byte is in one piece with the next
//! gaps          0 0 1 0 0 0 0 1      the byte is skipped
//! needs_lookup  1 0 0 0 1 0 0 0      the pair starts some keyword or operator
//! pieces        [i f] [x] [- >] [y]
//! ```
//!
//! The first byte of a piece gives its *code*, which stands for a rule: `Name` for `i`, `x` and `y`.
//! `if` and `->` are then looked up in a hash table, which gives them codes of their own.
//!
//! Each piece is judged alone, as *the token that starts here, if one does*. The inside of a comment
//! is cut up too, and the lexer steps over those pieces.

pub(crate) mod queue;

use core::hint::select_unpredictable;

use super::keywords::{KeywordTable, padded_key};
use crate::simd::{self, Baseline, Lookup, Offsets, Shuffle, Simd};
use crate::steps;
use crate::tables::cells::Cells;

/// The bytes in a stretch, so that an offset is one byte.
pub(crate) const STRETCH: usize = 256;

/// The offset at which no piece ends, as its next byte is outside the stretch.
pub(crate) const END: u8 = (STRETCH - 1) as u8;

/// A stretch, and as much more as a look-up of its last piece loads.
type Padded = [u8; STRETCH + 16];

/// The code at the start of a piece that is no token.
pub(crate) const UNKNOWN: u8 = 0;
/// The code of a byte that is skipped.
const GAP: u8 = 254;
/// The code at the last byte of a piece after which the token may go on.
pub(crate) const UNSURE: u8 = 255;

/// What a lexer's bytes and pairs of bytes say about its tokens, in the mode `main`.
///
/// The bits of a pair are those of its first byte in `lefts` and of its second in `rights`. With
/// none, a token ends between the two. With one of `runs` or `joins` they are in one piece. With
/// any other, the scanner must decide.
#[derive(Clone, Copy, Debug)]
pub struct Pretokenizer<'a> {
    /// For each byte, the code of a piece that starts with it: 0 for none, and 254 for a gap.
    pub codes: Lookup<'a>,
    /// For each byte, its bits as the first of a pair.
    pub lefts: Lookup<'a>,
    /// For each byte, its bits as the second of a pair.
    pub rights: Lookup<'a>,
    /// The pairs that leave the code of a piece as it is, as in a name.
    pub runs: u8,
    /// The pairs that leave it with no code, as in `->`.
    pub joins: u8,
    /// A piece that starts with one of these pairs is looked up in `keywords`.
    pub needs_lookup: u8,
    /// The codes of keywords and operators.
    pub keywords: KeywordTable<'a>,
    /// Whether a piece is put in lower case before it is looked up.
    pub folds_case: bool,
    /// For each code, its rule. Empty if they are equal.
    pub rules: Cells<'a>,
}

/// The pieces of a stretch, in order. After them comes one that starts at [`END`] and is unknown.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pieces {
    pub(crate) count: usize,
    pub(crate) starts: Offsets,
    pub(crate) lasts: Offsets,
    /// By offset, not by piece.
    pub(crate) codes: [u8; STRETCH],
}

/// A bit for each byte of a stretch.
type Bits = [u64; STRETCH / 64];

impl Pretokenizer<'_> {
    /// Cuts up the start of `bytes`, whose last byte serves only as look-ahead.
    pub(crate) fn split(&self, bytes: &[u8], pieces: &mut Pieces) {
        steps::count(bytes.len().min(STRETCH));
        let mut padded: Padded;
        let text = match bytes.first_chunk() {
            Some(text) => text,
            None => {
                padded = [0; _];
                padded[..bytes.len()].copy_from_slice(bytes);
                &padded
            }
        };
        simd::dispatch(&mut Split {
            pretokenizer: self,
            text,
            length: bytes.len().min(STRETCH),
            pieces,
        });
    }

    #[inline(always)]
    pub(crate) fn rule(&self, code: u8) -> usize {
        if self.rules.bytes.is_empty() { code.into() } else { self.rules.get(code.into()) }
    }
}

struct Split<'a> {
    pretokenizer: &'a Pretokenizer<'a>,
    text: &'a Padded,
    length: usize,
    pieces: &'a mut Pieces,
}

/// Which bytes are in one piece with the next, are skipped, and start a pair of `needs_lookup`.
#[derive(Default)]
struct Bitmaps {
    joined: Bits,
    gaps: Bits,
    needs_lookup: Bits,
}

impl Bitmaps {
    /// Notes what was `read` for the bytes from `at` on, and gives their codes.
    #[inline(always)]
    fn note<S: Simd>(
        &mut self,
        pretokenizer: &Pretokenizer<'_>,
        at: usize,
        read: [S::Vector; 3],
        simd: S,
    ) -> S::Vector {
        let [codes, lefts, rights] = read;
        let Pretokenizer { runs, joins, needs_lookup, .. } = *pretokenizer;
        let (pairs, zero) = (simd.and(lefts, rights), simd.splat(0));
        let no_run = simd.equal(simd.and(pairs, simd.splat(runs)), zero);
        let apart = simd.equal(simd.and(pairs, simd.splat(runs | joins)), zero);
        // Each of these masks lies within the one before, so a difference is a mask too.
        let is_join = simd.sub(no_run, apart);
        let is_unsure = simd.sub(apart, simd.equal(pairs, zero));
        let codes = simd.or(simd.saturating_sub(codes, is_join), is_unsure);

        let (word, bit) = (at / 64, at % 64);
        let is_plain = simd.equal_bits(simd.and(pairs, simd.splat(needs_lookup)), zero);
        self.joined[word] |= (simd.top_bits(apart) ^ S::FULL) << bit;
        self.gaps[word] |= simd.equal_bits(codes, simd.splat(GAP)) << bit;
        self.needs_lookup[word] |= (is_plain ^ S::FULL) << bit;
        codes
    }

    /// The first and the last bytes of the pieces in the first `known` bytes.
    #[inline(always)]
    fn bounds(&self, known: usize) -> (Bits, Bits) {
        let (mut starts, mut lasts, mut was_joined) = (Bits::default(), Bits::default(), 0);
        for (word, &joined) in self.joined.iter().enumerate() {
            let follows = joined << 1 | was_joined;
            starts[word] = !self.gaps[word] & !follows;
            lasts[word] = (!self.gaps[word] | follows) & !joined;
            was_joined = joined >> 63;
        }
        for word in known / 64..starts.len() {
            let kept = if word == known / 64 { (1 << (known % 64)) - 1 } else { 0 };
            (starts[word], lasts[word]) = (starts[word] & kept, lasts[word] & kept);
        }
        (starts, lasts)
    }
}

impl Split<'_> {
    /// Lists the pieces that `bitmaps` describe.
    #[inline(always)]
    fn finish(&mut self, bitmaps: &Bitmaps, positions: impl Fn(Bits, &mut Offsets)) {
        // A whole stretch gets a constant, which saves most of the masking.
        let (starts, lasts) = if self.length == STRETCH {
            bitmaps.bounds(STRETCH - 1)
        } else {
            bitmaps.bounds(self.length - 1)
        };
        let pieces = &mut *self.pieces;
        positions(starts, &mut pieces.starts);
        positions(lasts, &mut pieces.lasts);
        pieces.count = lasts.iter().map(|word| word.count_ones() as usize).sum();
        pieces.starts[pieces.count % STRETCH] = END;
        self.look_up(bitmaps, starts);
        self.pieces.codes[usize::from(END)] = UNKNOWN;
    }

    /// Gives keywords and operators their codes. Any other piece writes to the code at [`END`].
    #[inline(always)]
    fn look_up(&mut self, bitmaps: &Bitmaps, starts: Bits) {
        let (keywords, codes) = (self.pretokenizer.keywords, &mut self.pieces.codes);
        let (mut text, mut folded): (&Padded, Padded);
        text = self.text;
        if self.pretokenizer.folds_case {
            folded = *text;
            folded.make_ascii_lowercase();
            text = &folded;
        }
        for (word, starts) in starts.into_iter().enumerate() {
            let (apart, after) =
                (!bitmaps.joined[word], !bitmaps.joined.get(word + 1).unwrap_or(&0));
            let mut needs_lookup = starts & bitmaps.needs_lookup[word];
            while needs_lookup != 0 {
                let bit = needs_lookup.trailing_zeros() as usize;
                let (start, last) =
                    (64 * word + bit, (apart >> bit | after << 1 << (63 - bit)).trailing_zeros());
                let (code, is_found) = keywords.probe(padded_key(&text[start..], last as usize));
                // A choice of the value compiles to a branch, and a choice of the place does not.
                codes[select_unpredictable(is_found, start, END.into())] = code as u8;
                needs_lookup &= needs_lookup - 1;
            }
        }
    }
}

impl simd::Routine for &mut Split<'_> {
    type Output = ();

    #[inline(always)]
    fn vector<S: Shuffle>(self, simd: S) {
        const N: usize = 4;
        let (mut bitmaps, pretokenizer, text) = (Bitmaps::default(), *self.pretokenizer, self.text);
        for group in 0..STRETCH / (N * S::WIDTH) {
            let offset = |index: usize| (group * N + index) * S::WIDTH;
            let (mut bytes, mut next) = ([simd.splat(0); N], [simd.splat(0); N]);
            let mut all = simd.load(&text[offset(N - 1) + 1..]);
            for index in 0..N {
                bytes[index] = simd.load(&text[offset(index)..]);
                next[index] = simd.load(&text[offset(index) + 1..]);
                all = simd.or(all, bytes[index]);
            }
            let is_ascii = simd.top_bits(all) == 0;
            let lefts = simd.lookup(&pretokenizer.lefts.for_ascii(is_ascii), bytes);
            let rights = simd.lookup(&pretokenizer.rights.for_ascii(is_ascii), next);
            let codes = simd.lookup(&pretokenizer.codes.for_ascii(is_ascii), bytes);
            for index in 0..N {
                let read = [codes[index], lefts[index], rights[index]];
                let codes = bitmaps.note(&pretokenizer, offset(index), read, simd);
                simd.store(codes, &mut self.pieces.codes[offset(index)..]);
            }
        }
        self.finish(
            &bitmaps,
            #[inline(always)]
            |bits, offsets| simd.positions(bits, offsets),
        );
    }

    fn scalar(self) {
        let (mut bitmaps, pretokenizer) = (Bitmaps::default(), *self.pretokenizer);
        let [mut codes, mut lefts, mut rights] = [[0; STRETCH]; 3];
        for (at, pair) in self.text[..=STRETCH].windows(2).enumerate() {
            codes[at] = pretokenizer.codes.entries[usize::from(pair[0])];
            lefts[at] = pretokenizer.lefts.entries[usize::from(pair[0])];
            rights[at] = pretokenizer.rights.entries[usize::from(pair[1])];
        }
        for at in (0..STRETCH).step_by(Baseline::WIDTH) {
            let load = |table: &[u8; STRETCH]| Baseline.load(&table[at..]);
            let codes = bitmaps.note(
                &pretokenizer,
                at,
                [load(&codes), load(&lefts), load(&rights)],
                Baseline,
            );
            Baseline.store(codes, &mut self.pieces.codes[at..]);
        }
        self.finish(&bitmaps, simd::positions);
    }
}
