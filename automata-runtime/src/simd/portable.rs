//! Any other processor, and `forbid_unsafe`: arrays, which the optimiser may vectorise.

use super::{InstructionSet, Routine, Simd};

pub(crate) const HAS_VECTORS: bool = false;

pub(super) fn is_available(set: InstructionSet) -> bool {
    set == InstructionSet::Scalar
}

pub(super) fn force(set: InstructionSet) -> bool {
    is_available(set)
}

#[inline(always)]
pub(crate) fn dispatch<K: Routine>(routine: K) -> K::Output {
    routine.scalar()
}

#[derive(Clone, Copy)]
pub(crate) struct Baseline;

type Vector = [u8; 16];

macro_rules! operations {
    ($($name:ident = $operation:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, a: Vector, b: Vector) -> Vector {
            let operation: fn(u8, u8) -> u8 = $operation;
            core::array::from_fn(|index| operation(a[index], b[index]))
        }
    )*};
}

impl Simd for Baseline {
    type Vector = Vector;
    const WIDTH: usize = 16;

    operations! {
        and = |a, b| a & b;
        or = |a, b| a | b;
        add = u8::wrapping_add;
        sub = u8::wrapping_sub;
        saturating_sub = u8::saturating_sub;
        min = Ord::min;
        equal = |a, b| if a == b { 0xFF } else { 0 };
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Vector {
        [byte; 16]
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> Vector {
        bytes.as_chunks().0[0]
    }

    #[inline(always)]
    fn store(self, vector: Vector, bytes: &mut [u8]) {
        bytes.as_chunks_mut().0[0] = vector;
    }

    #[inline(always)]
    fn top_bits(self, vector: Vector) -> u64 {
        // The product gathers the top bits of eight bytes in its last byte.
        let gather =
            |half: u64| (half & 0x8080_8080_8080_8080).wrapping_mul(0x0002_0408_1020_4081) >> 56;
        let both = u128::from_le_bytes(vector);
        gather(both as u64) | gather((both >> 64) as u64) << 8
    }
}
