//! Multiplying neighbours in the transition monoid, for automata with few kinds of input.
//!
//! A piece of input acts as a function from states to states. When bytes have at most sixteen
//! different effects, one vector look-up gives the effect of every two neighbours, and halves the
//! input. That repeats for as long as there are at most sixteen effects, and what remains is
//! applied in order. Nothing is guessed, so it suits automata that count and never converge.
//!
//! Holding a function on states in one vector, and composing by a shuffle, is from Mytkowicz,
//! Musuvathi and Schulte, "Data-Parallel Finite-State Machines" (2014).

use automata_format::recognizer::SHUFFLED_STATES;

use super::Kernel;
use super::vectors::{Aligned, load, store};
use crate::recognizer::api::recognizer::FromEveryState;
use crate::simd::{self, Baseline, Lookup, Shuffle, Simd};

/// Input bytes for each round. Half as much stack holds the effects.
const BLOCK: usize = 8192;

/// One halving.
pub struct Level<'a> {
    /// The number of different effects before it.
    pub count: u8,
    /// The effect of `x` and then `y`, at `x * count + y`.
    pub products: Lookup<'a>,
}

/// The tables of the monoid kernel.
pub struct Monoid<'a> {
    /// The effect of each byte.
    pub effects: Lookup<'a>,
    /// At most six.
    pub levels: &'a [Level<'a>],
    /// The length of a row of `actions`: the number of states, or 16 if that is more.
    pub width: usize,
    /// For each effect that the last level gives, the target of each state.
    pub actions: &'a [u8],
}

impl Kernel for Monoid<'_> {
    fn run(&self, state: usize, input: &[u8]) -> Option<(usize, usize)> {
        let (states, read) = self.reduce([state as u8; SHUFFLED_STATES], input)?;
        Some((states[0].into(), read))
    }
}

impl FromEveryState for Monoid<'_> {
    #[cfg(feature = "rayon")]
    fn run_all(&self, input: &[u8]) -> Option<([u8; SHUFFLED_STATES], usize)> {
        (self.width == SHUFFLED_STATES)
            .then(|| self.reduce(core::array::from_fn(|state| state as u8), input))?
    }
}

impl Monoid<'_> {
    fn reduce(
        &self,
        states: [u8; SHUFFLED_STATES],
        input: &[u8],
    ) -> Option<([u8; SHUFFLED_STATES], usize)> {
        let input = &input[..input.len() & !255];
        let states = (!input.is_empty())
            .then(|| simd::dispatch(Reduce { monoid: self, states, input }))??;
        Some((states, input.len()))
    }
}

struct Reduce<'a> {
    monoid: &'a Monoid<'a>,
    /// All are followed if the automaton has few states, and otherwise only the first.
    states: [u8; SHUFFLED_STATES],
    /// A multiple of 256 bytes.
    input: &'a [u8],
}

impl simd::Routine for Reduce<'_> {
    type Output = Option<[u8; SHUFFLED_STATES]>;

    #[inline(always)]
    fn vector<S: Shuffle>(mut self, simd: S) -> Self::Output {
        let Aligned(buffer) = &mut Aligned([0; BLOCK / 2]);
        let Some((first, later)) = self.monoid.levels.split_first() else {
            for block in self.input.chunks(buffer.len()) {
                for (bytes, effects) in
                    block.chunks_exact(4 * S::WIDTH).zip(buffer.chunks_exact_mut(4 * S::WIDTH))
                {
                    store(
                        simd,
                        simd.lookup(&self.monoid.effects, load::<S, 4>(simd, bytes)),
                        effects,
                    );
                }
                self.apply(simd, &buffer[..block.len()]);
            }
            return Some(self.states);
        };
        for block in self.input.chunks(BLOCK) {
            let (effects, first) = (self.monoid.effects, Level { ..*first });
            for (bytes, halved) in
                block.chunks_exact(4 * S::WIDTH).zip(buffer.chunks_exact_mut(2 * S::WIDTH))
            {
                store(simd, first.halve(simd, simd.lookup(&effects, load(simd, bytes))), halved);
            }
            let mut length = block.len() / 2;
            for level in later {
                // In place. The last vectors may reach past `length`, and what comes of those bytes
                // lies past the new length too.
                let level = Level { ..*level };
                for at in (0..length).step_by(4 * S::WIDTH) {
                    store(
                        simd,
                        level.halve(simd, load(simd, &buffer[at..])),
                        &mut buffer[at / 2..],
                    );
                }
                length /= 2;
            }
            self.apply(simd, &buffer[..length]);
        }
        Some(self.states)
    }

    fn scalar(self) -> Self::Output {
        None
    }
}

impl Reduce<'_> {
    /// The number of effects is a multiple of four.
    #[inline(always)]
    fn apply<S: Shuffle>(&mut self, simd: S, effects: &[u8]) {
        let Monoid { width, actions, .. } = *self.monoid;
        if width > SHUFFLED_STATES {
            let step = |state: u8, &effect: &u8| {
                actions[usize::from(effect) * width..][usize::from(state)]
            };
            self.states[0] = effects.iter().fold(self.states[0], step);
            return;
        }
        // Composition is associative, so only one shuffle in four has to wait for the last.
        let actions = actions.as_chunks::<SHUFFLED_STATES>().0;
        let mut states = Baseline.load(&self.states);
        for four in effects.as_chunks::<4>().0 {
            let [a, b, c, d] = four.map(|effect| Baseline.load(&actions[usize::from(effect)]));
            states = simd.compose(states, simd.compose(simd.compose(a, b), simd.compose(c, d)));
        }
        Baseline.store(states, &mut self.states);
    }
}

impl Level<'_> {
    #[inline(always)]
    pub(super) fn halve<S: Shuffle>(
        &self,
        simd: S,
        [a, b, c, d]: [S::Vector; 4],
    ) -> [S::Vector; 2] {
        let [x, y] = [simd.join_pairs(a, b, self.count), simd.join_pairs(c, d, self.count)];
        if self.count > 4 {
            return simd.lookup(&self.products, [x, y]);
        }
        let products = simd.repeat(&self.products.entries.as_chunks().0[0]);
        [simd.shuffle(products, x), simd.shuffle(products, y)]
    }
}
