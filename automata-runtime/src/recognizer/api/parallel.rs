//! Recognising one long input on several threads.
//!
//! A piece of the input cannot know its start state until the pieces before it are done. So it is
//! run from every state at once where a kernel can do that, and otherwise from a guess, which is
//! checked afterwards. A wrong guess costs one more pass over that piece.

use alloc::vec::Vec;
use core::sync::atomic::{AtomicUsize, Ordering};
use std::sync::OnceLock;

use super::dfa::Dfa;
use crate::recognizer::costs::{THREAD_PIECE_BYTES, THREAD_WARM_UP_BYTES};
use crate::recognizer::table::State;
use crate::tables::utf8::is_continuation;

/// What a piece does to the state.
enum Effect {
    /// The target of each state, over the first `usize` bytes.
    Table([u8; 16], usize),
    /// The target of one state.
    Guess(State, State),
}

impl Dfa {
    /// [`accepts`](Self::accepts) on Rayon's threads. Input under a few megabytes stays on this one.
    #[must_use]
    pub fn par_accepts(&self, input: impl AsRef<[u8]>) -> bool {
        let input = input.as_ref();
        if input.len() < 4 * THREAD_PIECE_BYTES {
            self.accepts(input)
        } else {
            self.is_accepting(self.par_run(input))
        }
    }

    fn par_run(&self, input: &[u8]) -> State {
        let (run, table) = (self.0.run, &self.0.table);
        let (mut state, mut at) =
            (run(self.start(), &input[..THREAD_WARM_UP_BYTES]), THREAD_WARM_UP_BYTES);
        // In rounds, so that an early verdict ends the work and guesses start from a recent state.
        let mut pieces = 4 * rayon::current_num_threads();
        while at < input.len() && !table.is_absorbing(state.number() as usize) {
            let starts: Vec<usize> =
                (at..input.len()).step_by(THREAD_PIECE_BYTES).take(pieces).collect();
            let piece = |start: usize| &input[start..input.len().min(start + THREAD_PIECE_BYTES)];
            let effect = |start: usize| {
                if let Some((targets, read)) =
                    self.0.pairs.and_then(|kernel| kernel.run_all(piece(start)))
                {
                    return Effect::Table(targets, read);
                }
                let guess = if start == at {
                    state
                } else {
                    self.guess(state, &input[start - THREAD_WARM_UP_BYTES..start])
                };
                Effect::Guess(guess, run(guess, piece(start)))
            };
            for (&start, effect) in starts.iter().zip(effects(&starts, &effect)) {
                state = match effect {
                    Effect::Table(targets, read) => run(
                        State::new(targets[state.number() as usize].into()),
                        &piece(start)[read..],
                    ),
                    Effect::Guess(guess, end) if guess == state => end,
                    Effect::Guess(..) => run(state, piece(start)),
                };
            }
            at += pieces * THREAD_PIECE_BYTES;
            pieces *= 8;
        }
        state
    }

    /// Where the first state that survives `before` ends up, trying the `recent` one first.
    fn guess(&self, recent: State, before: &[u8]) -> State {
        const MAX_TRIES: u32 = 1024;
        let table = &self.0.table;
        let boundary = before.iter().take(3).take_while(|&&byte| is_continuation(byte)).count();
        let before = if table.classes.nodes.is_empty() { before } else { &before[boundary..] };
        let tries = core::iter::once(recent.number()).chain(1..MAX_TRIES.min(table.states as u32));
        let mut ends = tries.map(|state| table.run(State::new(state), before));
        ends.find(|end| !table.is_absorbing(end.number() as usize)).unwrap_or(State::DEAD)
    }
}

/// The effect of the piece at each of `starts`. This thread takes pieces too: a parallel iterator
/// would put it to sleep, and waking threads costs as much as reading a piece.
fn effects(
    starts: &[usize],
    effect: &(dyn Fn(usize) -> Effect + Sync),
) -> impl Iterator<Item = Effect> + use<> {
    let effects: Vec<OnceLock<Effect>> = starts.iter().map(|_| OnceLock::new()).collect();
    let taken = AtomicUsize::new(0);
    let work = || {
        while let index = taken.fetch_add(1, Ordering::Relaxed)
            && let Some(&start) = starts.get(index)
        {
            effects[index].get_or_init(|| effect(start));
        }
    };
    rayon::in_place_scope(|scope| {
        (1..rayon::current_num_threads().min(starts.len())).for_each(|_| scope.spawn(|_| work()));
        work();
    });
    effects.into_iter().map(|effect| effect.into_inner().expect("each piece was taken"))
}
