//! Vectors of bytes behind safe traits. All of the project's `unsafe` is in this folder.
//!
//! A value of a type that implements [`Simd`] is proof that the processor has its instructions, so
//! its methods are safe. A routine is written once against the traits, and [`dispatch`] compiles it
//! for each instruction set and runs the best. Everything that a routine calls with vectors must be
//! `#[inline(always)]`, closures included, or it is compiled without those instructions.

#![cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]

pub(crate) mod byte_set;
pub(crate) mod per_thread;
pub(crate) mod short;

cfg_if::cfg_if! {
    // Miri lacks some of the intrinsics, such as NEON's `tbx`.
    if #[cfg(any(feature = "forbid_unsafe", miri))] {
        mod portable;
        use portable as arch;
    } else if #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))] {
        mod intrinsics;
        mod x86;
        use x86 as arch;
    } else if #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))] {
        mod intrinsics;
        mod neon;
        use neon as arch;
    } else {
        mod portable;
        use portable as arch;
    }
}

/// 16-byte vectors that need no detection, so they can be inlined anywhere: SSE2, NEON, or arrays.
pub(crate) use arch::Baseline;
/// Runs a [`Routine`] with the best instruction set that the processor has.
pub(crate) use arch::dispatch;

/// Whether this build has vector code at all.
pub(crate) use arch::HAS_VECTORS;

/// Sixteen bytes, whatever the instruction set.
pub(crate) type Row = <Baseline as Simd>::Vector;

/// The instruction sets that routines are compiled for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InstructionSet {
    /// Only what every processor of the target has.
    Scalar = 1,
    /// AVX2, with BMI1 and BMI2.
    Avx2,
    /// AVX-512 with BW, VL, VBMI and VBMI2.
    Avx512,
    /// The vectors of AArch64.
    Neon,
}

impl InstructionSet {
    /// Every one, the best of an architecture last.
    pub const ALL: &[Self] = &[Self::Scalar, Self::Avx2, Self::Avx512, Self::Neon];
}

/// For benchmarks: makes all threads use `set` from now on. If this processor or this
/// build lacks it, returns false and changes nothing.
pub fn force_instruction_set(set: InstructionSet) -> bool {
    arch::force(set)
}

/// Whether [`dispatch`] would run the vector form of a routine.
#[inline]
pub(crate) fn has_shuffle() -> bool {
    struct Probe;
    impl Routine for Probe {
        type Output = bool;

        #[inline(always)]
        fn vector<S: Shuffle>(self, _: S) -> bool {
            true
        }

        fn scalar(self) -> bool {
            false
        }
    }
    dispatch(Probe)
}

/// Operations that every instruction set has. All work on each byte by itself.
pub(crate) trait Simd: Copy {
    type Vector: Copy;
    /// The bytes in a vector: 16, 32 or 64.
    const WIDTH: usize;
    /// A mask with the bit of every byte set.
    const FULL: u64 = u64::MAX >> (64 - Self::WIDTH);

    fn splat(self, byte: u8) -> Self::Vector;
    /// The first `WIDTH` bytes. Panics if there are fewer.
    fn load(self, bytes: &[u8]) -> Self::Vector;
    /// Overwrites the first `WIDTH` bytes. Panics if there are fewer.
    fn store(self, vector: Self::Vector, bytes: &mut [u8]);
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Wraps.
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Wraps.
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn saturating_sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn min(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `0xFF` where the bytes are equal, and 0 elsewhere.
    fn equal(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Bit `i` is the top bit of byte `i`.
    fn top_bits(self, vector: Self::Vector) -> u64;

    /// Bit `i` says whether the bytes at `i` are equal.
    #[inline(always)]
    fn equal_bits(self, a: Self::Vector, b: Self::Vector) -> u64 {
        self.top_bits(self.equal(a, b))
    }

    /// 0 exactly where a byte is in `first..=first + span`.
    #[inline(always)]
    fn outside(
        self,
        vector: Self::Vector,
        first: Self::Vector,
        span: Self::Vector,
    ) -> Self::Vector {
        self.saturating_sub(self.sub(vector, first), span)
    }
}

/// Operations of the instruction sets that can look bytes up in a table.
pub(crate) trait Shuffle: Simd {
    /// `row` in each 16 bytes of a vector.
    fn repeat(self, row: &[u8; 16]) -> Self::Vector;
    /// `row[index & 15]`, or 0 where `index` is 128 or more. `row` comes from [`Self::repeat`].
    fn shuffle(self, row: Self::Vector, index: Self::Vector) -> Self::Vector;
    /// Each byte shifted right by four.
    fn high_nibbles(self, vector: Self::Vector) -> Self::Vector;
    /// Up to `WIDTH` bytes, and then zeros. It touches no page that `bytes` is not in.
    fn load_partial(self, bytes: &[u8]) -> Self::Vector;
    /// Vector `i` has 16 bytes of each of the chunks `i`, `i + 16`, ..., where chunk `n` starts at
    /// `n * stride`. Panics unless `bytes` holds `WIDTH` chunks.
    fn gather(self, bytes: &[u8], stride: usize) -> [Self::Vector; 16];
    /// The function that applies `first` and then `second`. Both map `0..16` into `0..16`.
    fn compose(self, first: Row, second: Row) -> Row;
    /// Within each 16 bytes, `a0 b0 a1 b1 ...`: the first halves, and the second halves.
    fn zip(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    /// `x * base + y` for each two neighbours `x y` of `a`, then of `b`. `base` is at most 16, and
    /// the bytes are below it.
    fn join_pairs(self, a: Self::Vector, b: Self::Vector, base: u8) -> Self::Vector;
    /// Asks for the cache line of `bytes[at]`. `at` may be out of range.
    fn prefetch(self, bytes: &[u8], at: usize);
    /// `table[index]` for each byte of each vector.
    fn lookup<const N: usize>(
        self,
        table: &Lookup<'_>,
        indices: [Self::Vector; N],
    ) -> [Self::Vector; N];
    /// Roughly the instructions that [`Self::lookup`] takes for each 64 bytes.
    fn lookup_cost(table: &Lookup<'_>) -> usize;

    /// Bit `i` says whether the bytes at `i` have a set bit in common.
    #[inline(always)]
    fn overlap_bits(self, a: Self::Vector, b: Self::Vector) -> u64 {
        self.equal_bits(self.and(a, b), self.splat(0)) ^ Self::FULL
    }
}

/// A function from bytes to bytes, in the forms that the instruction sets need.
#[derive(Clone, Copy, Debug)]
pub struct Lookup<'a> {
    /// Its values.
    pub entries: &'a [u8; 256],
    /// For the entries below 128, and for the others: each row of 16 that differs from the row
    /// before it, as 16 copies of its start in that half and then the XOR of the two rows.
    pub changes: [&'a [u8]; 2],
}

/// A computation with a vector form and a scalar form, which give the same result.
pub(crate) trait Routine {
    type Output;
    /// Must be `#[inline(always)]`.
    fn vector<S: Shuffle>(self, simd: S) -> Self::Output;
    fn scalar(self) -> Self::Output;
}

#[test]
fn a_partial_load_is_right_on_each_side_of_a_page_boundary() {
    struct Check<'a>(&'a [u8]);
    impl Routine for Check<'_> {
        type Output = ();

        #[inline(always)]
        fn vector<S: Shuffle>(self, simd: S) {
            let (mut found, mut expected, length) = ([0; 64], [0; 64], self.0.len().min(S::WIDTH));
            expected[..length].copy_from_slice(&self.0[..length]);
            simd.store(simd.load_partial(self.0), &mut found);
            assert_eq!(found, expected, "at {:p}", self.0);
        }

        fn scalar(self) {}
    }
    let bytes: std::vec::Vec<u8> = (1..=u8::MAX).cycle().take(3 * 4096).collect();
    let boundary = 2 * 4096 - bytes.as_ptr().addr() % 4096;
    on_each_instruction_set(|| {
        for start in boundary - 70..=boundary {
            (0..=70).for_each(|length| dispatch(Check(&bytes[start..][..length])));
        }
    });
}

#[cfg(test)]
pub(crate) fn on_each_instruction_set(test: impl Fn()) {
    InstructionSet::ALL.iter().for_each(|&set| _ = per_thread::with_instruction_set(set, &test));
}
