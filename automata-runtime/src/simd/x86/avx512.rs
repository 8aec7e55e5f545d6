//! AVX-512 with VBMI: 64 bytes a vector, and tables of 128 entries.

use core::arch::x86_64::*;

use super::{Baseline, crosses_page};
use crate::hint::cold_path;
use crate::simd::intrinsics::{gather, memory, operations};
use crate::simd::{Lookup, Routine, Row, Shuffle, Simd};

/// Only `run` makes one.
#[derive(Clone, Copy)]
struct Avx512(());

#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512vbmi2,avx2,bmi1,bmi2,popcnt")]
pub(super) fn run<K: Routine>(routine: K) -> K::Output {
    routine.vector(Avx512(()))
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
    gather!(_mm_loadu_si128, |piece| {
        let half = _mm512_inserti32x4::<1>(_mm512_castsi128_si512(piece(0)), piece(1));
        _mm512_inserti32x4::<3>(_mm512_inserti32x4::<2>(half, piece(2)), piece(3))
    });

    operations! {
        fn repeat(row: &[u8; 16]) -> __m512i = _mm512_broadcast_i32x4(Baseline.load(row));
        fn shuffle(row: __m512i, index: __m512i) -> __m512i = _mm512_shuffle_epi8(row, index);
        fn high_nibbles(vector: __m512i) -> __m512i =
            _mm512_and_si512(_mm512_srli_epi16::<4>(vector), _mm512_set1_epi8(15));
        fn overlap_bits(a: __m512i, b: __m512i) -> u64 = _mm512_test_epi8_mask(a, b);
        fn compose(first: Row, second: Row) -> Row = _mm_shuffle_epi8(second, first);
        fn zip(a: __m512i, b: __m512i) -> [__m512i; 2] =
            [_mm512_unpacklo_epi8(a, b), _mm512_unpackhi_epi8(a, b)];
        fn join_pairs(a: __m512i, b: __m512i, base: u8) -> __m512i = {
            let weights = _mm512_set1_epi16(0x100 | i16::from(base));
            let (a, b) = (_mm512_maddubs_epi16(a, weights), _mm512_maddubs_epi16(b, weights));
            _mm512_permutexvar_epi64(_mm512_setr_epi64(0, 2, 4, 6, 1, 3, 5, 7), _mm512_packus_epi16(a, b))
        };
    }

    #[inline(always)]
    fn load_partial(self, bytes: &[u8]) -> __m512i {
        let length = bytes.len().min(64);
        if length == 0 {
            return self.splat(0);
        }
        // SAFETY: `self` proves the instructions. Each mask covers only bytes inside `bytes`, and
        // each vector lies in pages that `bytes` is in.
        unsafe {
            if crosses_page(bytes, 64) {
                cold_path();
                let (from, mask) =
                    (bytes.as_ptr().add(length).wrapping_sub(64), u64::MAX << (64 - length));
                return _mm512_maskz_compress_epi8(
                    mask,
                    _mm512_maskz_loadu_epi8(mask, from.cast()),
                );
            }
            _mm512_maskz_loadu_epi8(_bzhi_u64(u64::MAX, length as u32), bytes.as_ptr().cast())
        }
    }

    #[inline(always)]
    fn prefetch(self, bytes: &[u8], at: usize) {
        Baseline.prefetch(bytes, at);
    }

    #[inline(always)]
    fn lookup<const N: usize>(self, table: &Lookup<'_>, mut indices: [__m512i; N]) -> [__m512i; N] {
        let low = [self.load(table.entries), self.load(&table.entries[64..])];
        let high = [self.load(&table.entries[128..]), self.load(&table.entries[192..])];
        for index in &mut indices {
            let above =
                if table.changes[1].is_empty() { self.splat(0) } else { self.half(high, *index) };
            *index = self.by_top_bit(*index, self.half(low, *index), above);
        }
        indices
    }

    fn lookup_cost(table: &Lookup<'_>) -> usize {
        if table.changes[1].is_empty() { 6 } else { 8 }
    }
}

impl Avx512 {
    operations! {
        fn half(entries: [__m512i; 2], index: __m512i) -> __m512i =
            _mm512_permutex2var_epi8(entries[0], index, entries[1]);
        fn by_top_bit(index: __m512i, clear: __m512i, set: __m512i) -> __m512i =
            _mm512_mask_blend_epi8(_mm512_movepi8_mask(index), clear, set);
    }
}
