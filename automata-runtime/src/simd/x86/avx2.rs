//! AVX2: 32 bytes a vector, and tables of 16 entries.

use core::arch::x86_64::*;

use super::Baseline;
use crate::simd::intrinsics::{memory, operations};
use crate::simd::{Kernel, Shuffle, Simd};

/// Only `run` makes one.
#[derive(Clone, Copy)]
struct Avx2(());

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
pub(super) fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.vector(Avx2(()))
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
    operations! {
        fn repeat(row: &[u8; 16]) -> __m256i = _mm256_broadcastsi128_si256(Baseline.load(row));
        fn shuffle(row: __m256i, index: __m256i) -> __m256i = _mm256_shuffle_epi8(row, index);
        fn high_nibbles(vector: __m256i) -> __m256i =
            _mm256_and_si256(_mm256_srli_epi16::<4>(vector), _mm256_set1_epi8(15));
    }
}
