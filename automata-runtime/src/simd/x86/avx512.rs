//! AVX-512 with VBMI: 64 bytes a vector, and tables of 128 entries.

use core::arch::x86_64::*;

use super::Baseline;
use crate::simd::intrinsics::{memory, operations};
use crate::simd::{Kernel, Shuffle, Simd};

/// Only `run` makes one.
#[derive(Clone, Copy)]
struct Avx512(());

#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx2,bmi1,bmi2,popcnt")]
pub(super) fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.vector(Avx512(()))
}

impl Simd for Avx512 {
    type Vector = __m512i;
    const WIDTH: usize = 64;

    memory!(_mm512_loadu_si512, _mm512_storeu_si512);
    operations! {
        fn splat(byte: u8) -> __m512i = _mm512_set1_epi8(byte as i8);
        fn and(a: __m512i, b: __m512i) -> __m512i = _mm512_and_si512(a, b);
        fn or(a: __m512i, b: __m512i) -> __m512i = _mm512_or_si512(a, b);
        fn add(a: __m512i, b: __m512i) -> __m512i = _mm512_add_epi8(a, b);
        fn sub(a: __m512i, b: __m512i) -> __m512i = _mm512_sub_epi8(a, b);
        fn saturating_sub(a: __m512i, b: __m512i) -> __m512i = _mm512_subs_epu8(a, b);
        fn min(a: __m512i, b: __m512i) -> __m512i = _mm512_min_epu8(a, b);
        fn equal(a: __m512i, b: __m512i) -> __m512i = _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(a, b));
        fn top_bits(vector: __m512i) -> u64 = _mm512_movepi8_mask(vector);
        fn equal_bits(a: __m512i, b: __m512i) -> u64 = _mm512_cmpeq_epi8_mask(a, b);
    }
}

impl Shuffle for Avx512 {
    operations! {
        fn repeat(row: &[u8; 16]) -> __m512i = _mm512_broadcast_i32x4(Baseline.load(row));
        fn shuffle(row: __m512i, index: __m512i) -> __m512i = _mm512_shuffle_epi8(row, index);
        fn high_nibbles(vector: __m512i) -> __m512i =
            _mm512_and_si512(_mm512_srli_epi16::<4>(vector), _mm512_set1_epi8(15));
    }
}
