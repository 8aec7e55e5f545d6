//! NEON, which this target is built to assume: 16 bytes a vector, and tables of 64 entries.

use core::arch::aarch64::*;
use core::sync::atomic::{AtomicBool, Ordering};

use super::intrinsics::{gather, memory, operations};
use super::short::load_short;
use super::{InstructionSet, Lookup, Routine, Shuffle, Simd, per_thread};

static FORCED_SCALAR: AtomicBool = AtomicBool::new(false);

pub(crate) const HAS_VECTORS: bool = true;

pub(super) fn is_available(set: InstructionSet) -> bool {
    matches!(set, InstructionSet::Scalar | InstructionSet::Neon)
}

pub(super) fn force(set: InstructionSet) -> bool {
    let available = is_available(set);
    if available {
        FORCED_SCALAR.store(set == InstructionSet::Scalar, Ordering::Relaxed);
    }
    available
}

#[inline(always)]
pub(crate) fn dispatch<K: Routine>(routine: K) -> K::Output {
    let is_scalar = match per_thread::chosen() {
        Some(set) => set == InstructionSet::Scalar,
        None => FORCED_SCALAR.load(Ordering::Relaxed),
    };
    if is_scalar { routine.scalar() } else { routine.vector(Baseline) }
}

#[derive(Clone, Copy)]
pub(crate) struct Baseline;

type Vector = uint8x16_t;

impl Simd for Baseline {
    type Vector = Vector;
    const WIDTH: usize = 16;

    memory!(vld1q_u8, vst1q_u8);
    operations! {
        fn splat(byte: u8) -> Vector = vdupq_n_u8(byte);
        fn and(a: Vector, b: Vector) -> Vector = vandq_u8(a, b);
        fn or(a: Vector, b: Vector) -> Vector = vorrq_u8(a, b);
        fn add(a: Vector, b: Vector) -> Vector = vaddq_u8(a, b);
        fn sub(a: Vector, b: Vector) -> Vector = vsubq_u8(a, b);
        fn saturating_sub(a: Vector, b: Vector) -> Vector = vqsubq_u8(a, b);
        fn min(a: Vector, b: Vector) -> Vector = vminq_u8(a, b);
        fn equal(a: Vector, b: Vector) -> Vector = vceqq_u8(a, b);
        fn top_bits(vector: Vector) -> u64 = {
            let weights = vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201));
            let bits = vandq_u8(vcltzq_s8(vreinterpretq_s8_u8(vector)), weights);
            let halves = vzip1q_u8(bits, vextq_u8::<8>(bits, bits));
            u64::from(vaddvq_u16(vreinterpretq_u16_u8(halves)))
        };
    }
}

impl Shuffle for Baseline {
    gather!(vld1q_u8, |piece| piece(0));

    #[inline(always)]
    fn repeat(self, row: &[u8; 16]) -> Vector {
        self.load(row)
    }

    operations! {
        fn shuffle(row: Vector, index: Vector) -> Vector = vqtbl1q_u8(row, vandq_u8(index, vdupq_n_u8(0x8F)));
        fn high_nibbles(vector: Vector) -> Vector = vshrq_n_u8::<4>(vector);
        fn compose(first: Vector, second: Vector) -> Vector = vqtbl1q_u8(second, first);
        fn zip(a: Vector, b: Vector) -> [Vector; 2] = [vzip1q_u8(a, b), vzip2q_u8(a, b)];
        fn join_pairs(a: Vector, b: Vector, base: u8) -> Vector =
            vmlaq_u8(vuzp2q_u8(a, b), vuzp1q_u8(a, b), vdupq_n_u8(base));
    }

    /// Two loads that overlap cover any length without a loop.
    #[inline(always)]
    fn load_partial(self, bytes: &[u8]) -> Vector {
        match bytes.len() {
            16.. => self.load(bytes),
            _ => self.load(&load_short(bytes).to_le_bytes()),
        }
    }

    /// Stable Rust has no intrinsic for it.
    #[inline(always)]
    fn prefetch(self, _: &[u8], _: usize) {}

    #[inline(always)]
    fn lookup<const N: usize>(self, table: &Lookup<'_>, indices: [Vector; N]) -> [Vector; N] {
        let mut values = [self.splat(0); N];
        let used = if table.changes[1].is_empty() { 128 } else { 256 };
        for (start, quarter) in
            (0..=u8::MAX).step_by(64).zip(table.entries[..used].chunks_exact(64))
        {
            let [a, b, c, d] = [0, 16, 32, 48].map(|at| self.load(&quarter[at..]));
            for (value, index) in values.iter_mut().zip(indices) {
                *value = self.extend(
                    *value,
                    uint8x16x4_t(a, b, c, d),
                    self.sub(index, self.splat(start)),
                );
            }
        }
        values
    }

    fn lookup_cost(table: &Lookup<'_>) -> usize {
        if table.changes[1].is_empty() { 32 } else { 64 }
    }
}

impl Baseline {
    operations! {
        fn extend(value: Vector, quarter: uint8x16x4_t, index: Vector) -> Vector =
            vqtbx4q_u8(value, quarter, index);
    }
}
