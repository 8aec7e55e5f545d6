//! Bit-parallel matching, for a short input and an automaton whose only cycles are self-loops.
//!
//! A vector compare turns the input into one word for each set of bytes, a bit for each position.
//! Then each state, in order, gets a *marker*: a word of the positions at which the run is in it. An
//! edge is an AND and a shift, and a self-loop is an addition, whose carry runs along the bytes that
//! loop. There is no loop over the input, and so no branch to mispredict.
//!
//! These are the marker streams and the MatchStar of Parabix: Cameron and others, "Bitwise Data
//! Parallelism in Regular Expression Matching" (2014).

use core::marker::PhantomData;
use core::ops::{BitAnd, BitOr, BitXor, Not, Shl, Shr};

use crate::simd::byte_set::high_nibble_bits;
use crate::simd::{self, Shuffle};

/// A set of ASCII bytes.
#[derive(Clone, Copy)]
pub enum Set {
    /// A single byte.
    Byte(u8),
    /// For each low nibble, a bit for each high nibble.
    Nibbles(&'static [u8; 16]),
}

/// The generated half of the kernel, for an automaton with `N` sets of bytes.
pub trait BitParallel<const N: usize> {
    /// What the edges read.
    const SETS: [Set; N];
    /// No longer input is accepted, or suits this kernel. At most 127.
    const MAX_INPUT: usize;
    /// Whether a byte past ASCII rejects. If not, such input is left to `otherwise`.
    const IS_ASCII: bool;

    /// The lengths of the accepted prefixes, given the positions of each set.
    fn ends<P: Positions>(sets: [P; N]) -> P;

    /// Whether `input` is accepted, by other means.
    fn otherwise(input: &[u8]) -> bool;
}

/// Whether the automaton accepts `input`.
#[inline(always)]
pub fn bit_parallel<M: BitParallel<N>, const N: usize>(input: &[u8]) -> bool {
    match input.len() <= M::MAX_INPUT {
        true => simd::dispatch(MarkPositions::<M, N>(input, PhantomData)),
        false => M::otherwise(input),
    }
}

/// A set of positions in the input, as the bits of a word.
pub trait Positions:
    Copy
    + Eq
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Not<Output = Self>
    + Shl<usize, Output = Self>
    + Shr<usize, Output = Self>
{
    /// The positions of `bits` that fit.
    fn of(bits: u128) -> Self;

    /// Wraps.
    fn plus(self, other: Self) -> Self;

    /// Those of the positions that are in `bits`.
    #[inline(always)]
    fn only(self, bits: u128) -> Self {
        self & Self::of(bits)
    }

    /// The positions one byte of `set` further on.
    #[inline(always)]
    fn then(self, set: Self) -> Self {
        (self & set) << 1
    }

    /// The positions any number of bytes of `set` further on.
    #[inline(always)]
    fn repeat(self, set: Self) -> Self {
        ((self & set).plus(set) ^ set) | self
    }

    /// Every position up to and including the first of these.
    #[inline(always)]
    fn up_to_first(self) -> Self {
        self ^ self.plus(Self::of(u128::MAX))
    }
}

macro_rules! positions {
    ($($word:ty),*) => {$(
        impl Positions for $word {
            #[inline(always)]
            fn of(bits: u128) -> Self {
                bits as $word
            }

            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                self.wrapping_add(other)
            }
        }
    )*};
}

positions!(u64, u128);

struct MarkPositions<'a, M, const N: usize>(&'a [u8], PhantomData<M>);

impl<M: BitParallel<N>, const N: usize> simd::Routine for MarkPositions<'_, M, N> {
    type Output = bool;

    #[inline(always)]
    fn vector<S: Shuffle>(self, simd: S) -> bool {
        let length = self.0.len();
        if const { M::MAX_INPUT < S::WIDTH } || length < S::WIDTH {
            self.run::<S, u64>(simd, S::WIDTH)
        } else if const { S::WIDTH < 64 } && (const { M::MAX_INPUT < 64 } || length < 64) {
            self.run::<S, u64>(simd, 64)
        } else if const { M::MAX_INPUT >= 64 } {
            self.run::<S, u128>(simd, 128)
        } else {
            M::otherwise(self.0)
        }
    }

    #[inline(always)]
    fn scalar(self) -> bool {
        M::otherwise(self.0)
    }
}

impl<M: BitParallel<N>, const N: usize> MarkPositions<'_, M, N> {
    /// The input is shorter than `span`. What lies past its end only marks later positions.
    #[inline(always)]
    fn run<S: Shuffle, P: Positions>(self, simd: S, span: usize) -> bool {
        let MarkPositions(input, _) = self;
        let mut sets = [P::of(0); N];
        let mut at = 0;
        while at < span {
            let bytes = simd.load_partial(&input[at.min(input.len())..]);
            if !M::IS_ASCII && simd.top_bits(bytes) != 0 {
                return M::otherwise(input);
            }
            let high = high_nibble_bits(simd, bytes);
            let mut index = 0;
            while index < N {
                let bits = match M::SETS[index] {
                    Set::Byte(byte) => simd.equal_bits(bytes, simd.splat(byte)),
                    Set::Nibbles(low) => {
                        simd.overlap_bits(simd.shuffle(simd.repeat(low), bytes), high)
                    }
                };
                sets[index] = sets[index] | P::of(bits.into()) << at;
                index += 1;
            }
            at += S::WIDTH;
        }
        (M::ends(sets) >> input.len()) & P::of(1) == P::of(1)
    }
}
