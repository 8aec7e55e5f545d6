//! Text that is checked as UTF-8 first, for an automaton that treats all characters past ASCII alike,
//! as `.` and `[^"]` do. The first byte of such a character then stands for all of it, so the inner
//! kernels need no states inside characters.
//!
//! The check looks up three nibbles of each two neighbours, after Keiser and Lemire, "Validating UTF-8
//! In Less Than One Instruction Per Byte" (2021).

use super::{Kernel, first};
use crate::recognizer::costs::{MAX_VALIDATED_BYTES, MIN_VALIDATED_BYTES};
use crate::simd::{self, Shuffle};
use crate::tables::utf8::is_continuation;

/// The kernels of an automaton whose input is known to be UTF-8.
pub struct Validated<'a> {
    /// The states between characters, which come first.
    pub states: usize,
    /// In order of preference. They pass over continuation bytes.
    pub kernels: &'a [&'a dyn Kernel],
}

impl Kernel for Validated<'_> {
    fn run(&self, state: usize, input: &[u8]) -> Option<(usize, usize)> {
        if state >= self.states || input.len() < MIN_VALIDATED_BYTES {
            return None;
        }
        let length = simd::dispatch(ValidPrefix(&input[..input.len().min(MAX_VALIDATED_BYTES)]));
        let text = Some(&input[..length]).filter(|text| !text.is_empty())?;
        let (state, read) = first(self.kernels, state, text)?;
        Some((state, read + text[read..].iter().take_while(|&&it| is_continuation(it)).count()))
    }
}

/// The length of a prefix that is whole characters. It ends a little before an error or the end.
struct ValidPrefix<'a>(&'a [u8]);

impl simd::Routine for ValidPrefix<'_> {
    type Output = usize;

    #[inline(always)]
    fn vector<S: Shuffle>(self, simd: S) -> usize {
        let ValidPrefix(input) = self;
        // Vectors judge a byte by the three before it, so they cannot judge the first three.
        if core::str::from_utf8(&input[..8]).is_err_and(|error| error.valid_up_to() < 3) {
            return 0;
        }
        let mut at = 0;
        while let Some(bytes) = input.get(at..at + 2 * S::WIDTH + 3) {
            let (one, other) = (bytes, &bytes[S::WIDTH..]);
            let ends = simd.or(simd.load(one), simd.load(&other[3..]));
            if simd.top_bits(simd.or(ends, simd.load(&one[3..]))) != 0 {
                let errors = simd.or(errors(simd, one), errors(simd, other));
                if simd.equal_bits(errors, simd.splat(0)) != S::FULL {
                    break;
                }
            }
            at += 2 * S::WIDTH;
        }
        input[..at].iter().rposition(|&byte| !is_continuation(byte)).unwrap_or(0)
    }

    fn scalar(self) -> usize {
        0
    }
}

/// Not 0 for each byte, from the fourth on, that cannot follow those before it.
#[inline(always)]
fn errors<S: Shuffle>(simd: S, bytes: &[u8]) -> S::Vector {
    // A bit for each kind of bad pair: C0 or C1 and any byte, E0 and 80..A0, ED and A0..C0, F0 and
    // 80..90, F4 and 90..C0, and F5 or more and any byte.
    const FIRST_HIGH: [u8; 16] = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 6, 56];
    const FIRST_LOW: [u8; 16] = [11, 1, 0, 0, 16, 32, 32, 32, 32, 32, 32, 32, 32, 36, 32, 32];
    const SECOND_HIGH: [u8; 16] = [0, 0, 0, 0, 0, 0, 0, 0, 43, 51, 53, 53, 0, 0, 0, 0];
    let (own, last, zero) = (simd.load(&bytes[3..]), simd.load(&bytes[2..]), simd.splat(0));
    let first = simd.and(
        simd.shuffle(simd.repeat(&FIRST_HIGH), simd.high_nibbles(last)),
        simd.shuffle(simd.repeat(&FIRST_LOW), simd.and(last, simd.splat(15))),
    );
    let pairs = simd.and(first, simd.shuffle(simd.repeat(&SECOND_HIGH), simd.high_nibbles(own)));
    let longer = simd.or(
        simd.saturating_sub(simd.load(&bytes[1..]), simd.splat(0xDF)),
        simd.saturating_sub(simd.load(bytes), simd.splat(0xEF)),
    );
    let is_free = simd.equal(simd.or(longer, simd.saturating_sub(last, simd.splat(0xBF))), zero);
    let continues = simd.equal(simd.and(own, simd.splat(0xC0)), simd.splat(0x80));
    simd.or(pairs, simd.equal(is_free, continues))
}

#[test]
fn a_valid_prefix_is_utf_8_and_nearly_the_longest() {
    const BYTES: [u8; 20] =
        *b"a\x80\x8F\x90\x9F\xA0\xBF\xC0\xC1\xC2\xDF\xE0\xE1\xED\xEF\xF0\xF1\xF4\xF5\xFF";
    let check = |number: usize| {
        let mut input = [b'a'; 400];
        let at = [0, 1, 61, 62, 63, 64, 126, 127, 128, 129, 130][number % 11];
        for (index, byte) in input[at..at + 4].iter_mut().enumerate() {
            *byte = BYTES[number / 20usize.pow(index as u32) % 20];
        }
        let longest = core::str::from_utf8(&input).map_or_else(|it| it.valid_up_to(), str::len);
        let length = simd::dispatch(ValidPrefix(&input));
        let is_near = if simd::has_shuffle() { length + 135 >= longest } else { length == 0 };
        assert!(core::str::from_utf8(&input[..length]).is_ok() && is_near, "{input:x?}");
    };
    simd::on_each_instruction_set(|| (0..20usize.pow(4)).for_each(check));
}
