//! Splitting a stretch of input into pieces, most of which are tokens, with no branch on its bytes.
//!
//! A scanner guesses wrong at most tokens of a program: is a space next, a name or a comma? But
//! where such tokens end can be told from two neighbouring bytes, so vectors can cut a whole
//! stretch at once. Each piece is judged alone, as *the token that starts here, if one does*. The
//! inside of a comment is cut up too, and the lexer steps over those pieces.

use core::hint::select_unpredictable;

use super::literals::Literals;
use crate::simd::{self, Baseline, Lookup, Offsets, Shuffle, Simd};
use crate::steps;
use crate::tables::cells::Cells;

/// The bytes in a stretch, so that an offset is one byte.
pub(super) const STRETCH: usize = 256;

/// The offset at which no piece ends, as its next byte is outside the stretch.
pub(super) const END: u8 = (STRETCH - 1) as u8;

/// A stretch, and as much more as a look-up of its last piece loads.
type Padded = [u8; STRETCH + 16];

/// The code at the start of a piece that is no token.
pub(super) const UNKNOWN: u8 = 0;
/// The code of a byte that is skipped.
const GAP: u8 = 254;
/// The code at the last byte of a piece after which the token may go on.
pub(super) const UNSURE: u8 = 255;

/// What a lexer's bytes and pairs of bytes say about its tokens, in the mode `main`.
///
/// The bits of a pair are those of its first byte in `lefts` and of its second in `rights`. With
/// none, a token ends between the two. With one of `runs` or `joins` they are in one piece. With
/// any other, the scanner must decide.
#[derive(Clone, Copy, Debug)]
pub struct Splitter<'a> {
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
    /// A piece that starts with one of these pairs is looked up in `literals`.
    pub spelled: u8,
    /// The codes of keywords and operators.
    pub literals: Literals<'a>,
    /// Whether a piece is put in lower case before it is looked up.
    pub folds_case: bool,
    /// For each code, its rule. Empty if they are equal.
    pub rules: Cells<'a>,
}

/// The pieces of a stretch, in order. After them comes one that starts at [`END`] and is unknown.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pieces {
    pub(super) count: usize,
    pub(super) starts: Offsets,
    pub(super) lasts: Offsets,
    /// By offset, not by piece.
    pub(super) codes: [u8; STRETCH],
}

/// A bit for each byte of a stretch.
type Bits = [u64; STRETCH / 64];

impl Splitter<'_> {
    /// Cuts up the start of `bytes`, whose last byte serves only as look-ahead.
    pub(super) fn split(&self, bytes: &[u8], pieces: &mut Pieces) {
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
            splitter: self,
            text,
            length: bytes.len().min(STRETCH),
            pieces,
        });
    }

    #[inline(always)]
    pub(super) fn rule(&self, code: u8) -> usize {
        if self.rules.bytes.is_empty() { code.into() } else { self.rules.get(code.into()) }
    }
}

struct Split<'a> {
    splitter: &'a Splitter<'a>,
    text: &'a Padded,
    length: usize,
    pieces: &'a mut Pieces,
}

/// Which bytes are in one piece with the next, are skipped, and start a pair of `spelled`.
#[derive(Default)]
struct Marks {
    joined: Bits,
    gaps: Bits,
    spelled: Bits,
}

impl Marks {
    /// Notes what was `read` for the bytes from `at` on, and gives their codes.
    #[inline(always)]
    fn note<S: Simd>(
        &mut self,
        splitter: &Splitter<'_>,
        at: usize,
        read: [S::Vector; 3],
        simd: S,
    ) -> S::Vector {
        let [codes, lefts, rights] = read;
        let Splitter { runs, joins, spelled, .. } = *splitter;
        let (pairs, zero) = (simd.and(lefts, rights), simd.splat(0));
        let no_run = simd.equal(simd.and(pairs, simd.splat(runs)), zero);
        let apart = simd.equal(simd.and(pairs, simd.splat(runs | joins)), zero);
        // Each of these masks lies within the one before, so a difference is a mask too.
        let is_join = simd.sub(no_run, apart);
        let is_unsure = simd.sub(apart, simd.equal(pairs, zero));
        let codes = simd.or(simd.saturating_sub(codes, is_join), is_unsure);

        let (word, bit) = (at / 64, at % 64);
        let is_plain = simd.equal_bits(simd.and(pairs, simd.splat(spelled)), zero);
        self.joined[word] |= (simd.top_bits(apart) ^ S::FULL) << bit;
        self.gaps[word] |= simd.equal_bits(codes, simd.splat(GAP)) << bit;
        self.spelled[word] |= (is_plain ^ S::FULL) << bit;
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
    /// Lists the pieces that `marks` describe.
    #[inline(always)]
    fn finish(&mut self, marks: &Marks, positions: impl Fn(Bits, &mut Offsets)) {
        // A whole stretch gets a constant, which saves most of the masking.
        let (starts, lasts) = if self.length == STRETCH {
            marks.bounds(STRETCH - 1)
        } else {
            marks.bounds(self.length - 1)
        };
        let pieces = &mut *self.pieces;
        positions(starts, &mut pieces.starts);
        positions(lasts, &mut pieces.lasts);
        pieces.count = lasts.iter().map(|word| word.count_ones() as usize).sum();
        pieces.starts[pieces.count % STRETCH] = END;
        self.look_up(marks, starts);
        self.pieces.codes[usize::from(END)] = UNKNOWN;
    }

    /// Gives keywords and operators their codes. Any other piece writes to the code at [`END`].
    #[inline(always)]
    fn look_up(&mut self, marks: &Marks, starts: Bits) {
        let (literals, codes) = (self.splitter.literals, &mut self.pieces.codes);
        let (mut text, mut folded): (&Padded, Padded);
        text = self.text;
        if self.splitter.folds_case {
            folded = *text;
            folded.make_ascii_lowercase();
            text = &folded;
        }
        for (word, starts) in starts.into_iter().enumerate() {
            let (apart, after) = (!marks.joined[word], !marks.joined.get(word + 1).unwrap_or(&0));
            let mut spelled = starts & marks.spelled[word];
            while spelled != 0 {
                let bit = spelled.trailing_zeros() as usize;
                let (start, last) =
                    (64 * word + bit, (apart >> bit | after << 1 << (63 - bit)).trailing_zeros());
                let (code, is_found) = literals.probe(&text[start..], last as usize);
                // A choice of the value compiles to a branch, and a choice of the place does not.
                codes[select_unpredictable(is_found, start, END.into())] = code;
                spelled &= spelled - 1;
            }
        }
    }
}

impl simd::Routine for &mut Split<'_> {
    type Output = ();

    #[inline(always)]
    fn vector<S: Shuffle>(self, simd: S) {
        const N: usize = 4;
        let (mut marks, splitter, text) = (Marks::default(), *self.splitter, self.text);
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
            let lefts = simd.lookup(&splitter.lefts.for_ascii(is_ascii), bytes);
            let rights = simd.lookup(&splitter.rights.for_ascii(is_ascii), next);
            let codes = simd.lookup(&splitter.codes.for_ascii(is_ascii), bytes);
            for index in 0..N {
                let read = [codes[index], lefts[index], rights[index]];
                let codes = marks.note(&splitter, offset(index), read, simd);
                simd.store(codes, &mut self.pieces.codes[offset(index)..]);
            }
        }
        self.finish(
            &marks,
            #[inline(always)]
            |bits, offsets| simd.positions(bits, offsets),
        );
    }

    fn scalar(self) {
        let (mut marks, splitter) = (Marks::default(), *self.splitter);
        let [mut codes, mut lefts, mut rights] = [[0; STRETCH]; 3];
        for (at, pair) in self.text[..=STRETCH].windows(2).enumerate() {
            codes[at] = splitter.codes.entries[usize::from(pair[0])];
            lefts[at] = splitter.lefts.entries[usize::from(pair[0])];
            rights[at] = splitter.rights.entries[usize::from(pair[1])];
        }
        for at in (0..STRETCH).step_by(Baseline::WIDTH) {
            let load = |table: &[u8; STRETCH]| Baseline.load(&table[at..]);
            let codes =
                marks.note(&splitter, at, [load(&codes), load(&lefts), load(&rights)], Baseline);
            Baseline.store(codes, &mut self.pieces.codes[at..]);
        }
        self.finish(&marks, simd::positions);
    }
}
