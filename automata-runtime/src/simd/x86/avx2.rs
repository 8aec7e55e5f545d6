//! AVX2: 32 bytes a vector, and tables of 16 entries.

use core::arch::x86_64::*;

use super::{Baseline, crosses_page};
use crate::hint::cold_path;
use crate::simd::intrinsics::{gather, memory, operations};
use crate::simd::{Lookup, Routine, Row, Shuffle, Simd};

/// Only `run` makes one.
#[derive(Clone, Copy)]
struct Avx2(());

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
pub(super) fn run<K: Routine>(routine: K) -> K::Output {
    routine.vector(Avx2(()))
}

impl Simd for Avx2 {
    type Vector = __m256i;
    const WIDTH: usize = 32;

    memory!(_mm256_loadu_si256, _mm256_storeu_si256);
    operations! {
        fn splat(byte: u8) -> __m256i = _mm256_set1_epi8(byte as i8);
        fn and(a: __m256i, b: __m256i) -> __m256i = _mm256_and_si256(a, b);
        fn or(a: __m256i, b: __m256i) -> __m256i = _mm256_or_si256(a, b);
        fn add(a: __m256i, b: __m256i) -> __m256i = _mm256_add_epi8(a, b);
        fn sub(a: __m256i, b: __m256i) -> __m256i = _mm256_sub_epi8(a, b);
        fn saturating_sub(a: __m256i, b: __m256i) -> __m256i = _mm256_subs_epu8(a, b);
        fn min(a: __m256i, b: __m256i) -> __m256i = _mm256_min_epu8(a, b);
        fn equal(a: __m256i, b: __m256i) -> __m256i = _mm256_cmpeq_epi8(a, b);
        fn top_bits(vector: __m256i) -> u64 = u64::from(_mm256_movemask_epi8(vector) as u32);
    }
}

impl Shuffle for Avx2 {
    gather!(_mm_loadu_si128, |piece| _mm256_set_m128i(piece(1), piece(0)));

    operations! {
        fn repeat(row: &[u8; 16]) -> __m256i = _mm256_broadcastsi128_si256(Baseline.load(row));
        fn shuffle(row: __m256i, index: __m256i) -> __m256i = _mm256_shuffle_epi8(row, index);
        fn high_nibbles(vector: __m256i) -> __m256i =
            _mm256_and_si256(_mm256_srli_epi16::<4>(vector), _mm256_set1_epi8(15));
        fn compose(first: Row, second: Row) -> Row = _mm_shuffle_epi8(second, first);
        fn zip(a: __m256i, b: __m256i) -> [__m256i; 2] =
            [_mm256_unpacklo_epi8(a, b), _mm256_unpackhi_epi8(a, b)];
        fn join_pairs(a: __m256i, b: __m256i, base: u8) -> __m256i = {
            let weights = _mm256_set1_epi16(0x100 | i16::from(base));
            let (a, b) = (_mm256_maddubs_epi16(a, weights), _mm256_maddubs_epi16(b, weights));
            _mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_packus_epi16(a, b))
        };
    }

    /// The masked load takes whole words of four bytes, so the last few come by themselves.
    #[inline(always)]
    fn load_partial(self, bytes: &[u8]) -> __m256i {
        let bytes = &bytes[..bytes.len().min(32)];
        let Some(last) = bytes.len().checked_sub(1) else { return self.splat(0) };
        let byte = |back: usize| u32::from(bytes[last.saturating_sub(back)]);
        let tail = (byte(2) | byte(1) << 8 | byte(0) << 16) >> (24 - 8 * (bytes.len() % 4));
        // SAFETY: `self` proves the instructions. Each mask covers only words inside `bytes`, and
        // each vector lies in pages that `bytes` is in.
        unsafe {
            let (words, order) = (
                _mm256_set1_epi32(bytes.len() as i32 / 4),
                _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7),
            );
            let whole = if crosses_page(bytes, 32) {
                cold_path();
                let from = bytes.as_ptr().add(bytes.len() / 4 * 4).wrapping_sub(32);
                let mask = _mm256_cmpgt_epi32(_mm256_add_epi32(order, words), _mm256_set1_epi32(7));
                // A permutation takes its indices modulo 8, so this one rotates the words down.
                let rotation = _mm256_sub_epi32(order, words);
                _mm256_permutevar8x32_epi32(_mm256_maskload_epi32(from.cast(), mask), rotation)
            } else {
                _mm256_maskload_epi32(bytes.as_ptr().cast(), _mm256_cmpgt_epi32(words, order))
            };
            self.or(
                whole,
                self.and(_mm256_cmpeq_epi32(words, order), _mm256_set1_epi32(tail as i32)),
            )
        }
    }

    #[inline(always)]
    fn prefetch(self, bytes: &[u8], at: usize) {
        Baseline.prefetch(bytes, at);
    }

    /// A shuffle gives zero for a negative index. So with its start taken off the index, each row
    /// reaches the indices from there on, and the changes of the rows up to an index add up to it.
    #[inline(always)]
    fn lookup<const N: usize>(self, table: &Lookup<'_>, mut indices: [__m256i; N]) -> [__m256i; N] {
        let mut values = [self.splat(0); N];
        for half in table.changes {
            for row in half.as_chunks::<16>().0.as_chunks().0 {
                let [start, changes] = row;
                let (start, changes) = (self.repeat(start), self.repeat(changes));
                for (value, index) in values.iter_mut().zip(&indices) {
                    *value =
                        self.xor(*value, self.shuffle(changes, self.signed_sub(*index, start)));
                }
            }
            for index in &mut indices {
                *index = self.xor(*index, self.splat(0x80));
            }
        }
        values
    }

    fn lookup_cost(table: &Lookup<'_>) -> usize {
        6 * (table.changes[0].len() + table.changes[1].len()) / 32
    }
}

impl Avx2 {
    operations! {
        fn xor(a: __m256i, b: __m256i) -> __m256i = _mm256_xor_si256(a, b);
        fn signed_sub(a: __m256i, b: __m256i) -> __m256i = _mm256_subs_epi8(a, b);
    }
}
