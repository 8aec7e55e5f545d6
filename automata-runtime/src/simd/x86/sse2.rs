//! SSE2, which every x86-64 processor has.

use core::arch::x86_64::*;

use crate::simd::Simd;
use crate::simd::intrinsics::{memory, operations};

#[derive(Clone, Copy)]
pub(crate) struct Baseline;

impl Simd for Baseline {
    type Vector = __m128i;
    const WIDTH: usize = 16;

    memory!(_mm_loadu_si128, _mm_storeu_si128);
    operations! {
        fn splat(byte: u8) -> __m128i = _mm_set1_epi8(byte as i8);
        fn and(a: __m128i, b: __m128i) -> __m128i = _mm_and_si128(a, b);
        fn or(a: __m128i, b: __m128i) -> __m128i = _mm_or_si128(a, b);
        fn add(a: __m128i, b: __m128i) -> __m128i = _mm_add_epi8(a, b);
        fn sub(a: __m128i, b: __m128i) -> __m128i = _mm_sub_epi8(a, b);
        fn saturating_sub(a: __m128i, b: __m128i) -> __m128i = _mm_subs_epu8(a, b);
        fn min(a: __m128i, b: __m128i) -> __m128i = _mm_min_epu8(a, b);
        fn equal(a: __m128i, b: __m128i) -> __m128i = _mm_cmpeq_epi8(a, b);
        fn top_bits(vector: __m128i) -> u64 = u64::from(_mm_movemask_epi8(vector) as u16);
    }
}

impl Baseline {
    #[inline(always)]
    pub(super) fn prefetch(self, bytes: &[u8], at: usize) {
        // SAFETY: a prefetch is a hint, which reads nothing and cannot fault at any address.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(bytes.as_ptr().wrapping_add(at).cast()) }
    }
}
