//! Bit-parallel matching, for a short input.
//!
//! A vector compare turns the input into one word for each set of bytes, a bit for each position.
//! Each part of the pattern then moves a *marker*: a word of the positions that are reached so far. A
//! byte is an AND and a shift, and a repeated class is an addition, whose carry runs along its bytes.
//! There is no loop over the input, and so no branch to mispredict.
//!
//! These are the marker streams and the MatchStar of Parabix: Cameron and others, "Bitwise Data
//! Parallelism in Regular Expression Matching" (2014).

mod positions;
mod sets;

use core::marker::PhantomData;

pub use positions::Positions;
pub use sets::Sets;

use crate::simd::{self, Shuffle};
use sets::{Halves, Vectors};

/// The generated half of the kernel.
pub trait BitParallel {
    /// What every accepted input starts and ends with. The other items are about what lies between.
    const AFFIXES: [&'static [u8]; 2];
    /// No shorter input is accepted, and no longer one suits this kernel. At most 127.
    const LENGTHS: [usize; 2];
    /// Whether a byte past ASCII rejects. If not, such input is left to `otherwise`.
    const IS_ASCII: bool;

    /// Where the matches end that start `at`. It must be inlined, as it works on vectors.
    fn ends<P: Positions>(input: &impl Sets<P>, at: P, end: P) -> P;

    /// Whether the whole `input` is accepted, by other means.
    fn otherwise(input: &[u8]) -> bool;
}

/// Whether the pattern accepts `input`.
#[inline(always)]
pub fn bit_parallel<M: BitParallel>(input: &[u8]) -> bool {
    let [prefix, suffix] = M::AFFIXES;
    match input.strip_prefix(prefix).and_then(|rest| rest.strip_suffix(suffix)) {
        None => false,
        Some(inside) if inside.len() < M::LENGTHS[0] => false,
        Some(inside) if inside.len() > M::LENGTHS[1] => M::otherwise(input),
        Some(_) => simd::dispatch(MarkPositions::<M>(input, PhantomData)),
    }
}

/// It holds the whole input, affixes and all.
struct MarkPositions<'a, M>(&'a [u8], PhantomData<M>);

impl<M: BitParallel> simd::Routine for MarkPositions<'_, M> {
    type Output = bool;

    /// The constant tests leave out the code for lengths that the pattern cannot have.
    #[inline(always)]
    fn vector<S: Shuffle>(self, simd: S) -> bool {
        let [prefix, suffix] = M::AFFIXES;
        let input = &self.0[prefix.len()..self.0.len() - suffix.len()];
        let is_below = |span: usize| M::LENGTHS[1] < span || input.len() < span;
        if const { S::WIDTH < 64 && M::LENGTHS[0] < 32 } && is_below(32) {
            let vectors = Vectors::<S, 32>::load::<false>(simd, input);
            self.decide(&vectors, vectors.is_ascii(), input.len() % 32)
        } else if const { M::LENGTHS[0] < 64 && (S::WIDTH == 64 || M::LENGTHS[1] >= 32) }
            && is_below(64)
        {
            let vectors = match const { S::WIDTH < 64 } {
                true => Vectors::<S, 64>::load::<true>(simd, input),
                false => Vectors::<S, 64>::load::<false>(simd, input),
            };
            self.decide(&vectors, vectors.is_ascii(), input.len() % 64)
        } else if const { M::LENGTHS[1] >= 64 } {
            let halves = Halves::load(simd, input);
            self.decide(&halves, halves.is_ascii(), input.len())
        } else {
            M::otherwise(self.0)
        }
    }

    #[inline(always)]
    fn scalar(self) -> bool {
        M::otherwise(self.0)
    }
}

impl<M: BitParallel> MarkPositions<'_, M> {
    #[inline(always)]
    fn decide<P: Positions>(&self, input: &impl Sets<P>, is_ascii: bool, length: usize) -> bool {
        if !M::IS_ASCII && !is_ascii {
            return M::otherwise(self.0);
        }
        let end = P::FIRST.forward(length);
        M::ends(input, P::FIRST, end) & end != P::NONE
    }
}
