//! NFA simulation: linear time and fixed memory for any pattern, however large its DFA.
//!
//! A *thread* is a state and some slots. All threads advance together, most preferred first, and
//! one that reaches a state that another has reached at this position is dropped.
//!
//! A search may read far past its match before the threads that it prefers have failed, and the
//! next search would do the same again. [`Failed`] remembers those threads. They run on as
//! *ghosts*, ahead of all others, so a thread that is bound to fail in the same way is dropped at once.

use super::nfa::{Label, Nfa};
use super::{Pass, Query, UNSET};
use crate::search::buffer::{Buffer, with_scratch};
use crate::search::program::Program;

const BITS: usize = usize::BITS as usize;
pub(super) const INLINE_FAILED_WORDS: usize = 2048 / BITS;

/// Past this much scratch space, groups are found a few at a time.
const PREFERRED_WORDS: usize = 8192;

/// States from which no match can be reached, once the symbol at `at` has been read.
#[derive(Clone, Debug)]
pub(in crate::search) struct Failed {
    at: usize,
    states: Buffer<INLINE_FAILED_WORDS>,
}

impl Failed {
    pub(in crate::search) fn none(nfa: &Nfa, at: usize) -> Self {
        Failed { at, states: Buffer::zeroed(nfa.unbounded.div_ceil(BITS)) }
    }

    pub(in crate::search) fn is_empty(&self) -> bool {
        self.states.iter().all(|&word| word == 0)
    }

    fn haunt(&self, nfa: &Nfa, threads: &mut Threads<'_>) {
        for (index, &word) in self.states[..nfa.unbounded.div_ceil(BITS)].iter().enumerate() {
            let mut word = word;
            while word != 0 {
                threads.push(index * BITS + word.trailing_zeros() as usize, &[UNSET]);
                word &= word - 1;
            }
        }
    }

    fn replace(&mut self, nfa: &Nfa, at: usize, threads: &mut Threads<'_>) {
        self.at = at;
        self.states[..nfa.unbounded.div_ceil(BITS)].fill(0);
        for thread in threads.iter_mut().filter(|thread| thread[0] < nfa.unbounded) {
            self.states[thread[0] / BITS] |= 1 << (thread[0] % BITS);
        }
    }
}

/// The start of the leftmost match, if the pass has an end. `failed` is used, and brought up to date.
pub(in crate::search) fn find(
    program: &Program,
    haystack: &[u8],
    query: Query,
    mut failed: Option<&mut Failed>,
) -> (usize, Pass) {
    let nfa = &program.nfa;
    let (mut start, mut end) = (0, None);
    // Going on for a little is cheaper than clearing the scratch space for another call.
    let until = query.until.saturating_add(scratch_words(nfa, 1) / 256);
    let mut at = failed.as_ref().map_or(query.from, |failed| failed.at);
    with_scratch(scratch_words(nfa, 1), &mut |scratch| {
        let (mut walk, mut threads) = Walk::new(program, haystack, 0, 1, scratch);
        if let Some(failed) = &failed {
            failed.haunt(nfa, &mut walk.next);
        }
        loop {
            let next = walk.move_to(at);
            let may_start = end.is_none() && at >= query.from && (at == 0 || !program.at_start);
            let matched = match walk.step(&mut threads) {
                Some(slots) => Some(slots[0]),
                None => (may_start && walk.follow(nfa.start, &mut [at])).then_some(at),
            };
            if let Some(matched) = matched {
                (start, end) = (matched, Some(at));
                if let Some(failed) = &mut failed {
                    failed.replace(nfa, at, &mut walk.next);
                }
            }
            walk.swap(&mut threads);
            at = next;
            // A ghost has no start, and comes before every other thread.
            let is_done = match (end, threads.iter_mut().next_back()) {
                (Some(_), last) => query.earliest || last.is_none_or(|thread| thread[1] == UNSET),
                (None, last) => last.is_none() && at > until,
            };
            if is_done || at > haystack.len() {
                break;
            }
        }
    });
    (start, Pass { end, stop: at })
}

/// Fills in the groups of the match whose span is in the first two of `slots`.
pub(in crate::search) fn capture(program: &Program, haystack: &[u8], slots: &mut [usize]) {
    let nfa = &program.nfa;
    let (start, end) = (slots[0], slots[1]);
    let spare = PREFERRED_WORDS.saturating_sub(scratch_words(nfa, 0));
    let most = (spare / (2 * capacity(nfa))).max(1);
    for (index, window) in slots[2..].chunks_mut(most).enumerate() {
        let (first, width) = (2 + index * most, window.len());
        with_scratch(scratch_words(nfa, width), &mut |scratch| {
            let (mut walk, mut threads) = Walk::new(program, haystack, first, width, scratch);
            window.fill(UNSET);
            threads.push(nfa.start, window);
            let mut at = start;
            while at < end {
                at = walk.move_to(at);
                walk.step(&mut threads);
                walk.swap(&mut threads);
            }
            walk.move_to(end);
            if let Some(slots) = walk.step(&mut threads) {
                window.copy_from_slice(slots);
            }
        });
    }
}

const fn capacity(nfa: &Nfa) -> usize {
    nfa.threads + nfa.unbounded + 1
}

/// The memory for a simulation whose threads have `width` slots.
pub(super) const fn scratch_words(nfa: &Nfa, width: usize) -> usize {
    nfa.states() + 2 * nfa.depth + 2 * capacity(nfa) * (1 + width)
}

/// Threads in order of preference, each a state followed by its slots.
struct Threads<'a> {
    words: &'a mut [usize],
    used: usize,
    stride: usize,
}

impl Threads<'_> {
    #[inline(always)]
    fn push(&mut self, state: usize, slots: &[usize]) {
        let thread = &mut self.words[self.used..][..=slots.len()];
        thread[0] = state;
        thread[1..].copy_from_slice(slots);
        self.used += self.stride;
    }

    #[inline(always)]
    fn iter_mut(&mut self) -> core::slice::ChunksMut<'_, usize> {
        self.words[..self.used].chunks_mut(self.stride)
    }
}

/// Takes threads through their ε-closures and over one symbol.
struct Walk<'a> {
    program: &'a Program,
    haystack: &'a [u8],
    at: usize,
    column: usize,
    /// The slot that a thread's slots start with.
    first_slot: usize,
    /// For each state, one more than the last position at which it was reached.
    visits: &'a mut [usize],
    /// Edges still to try, as a range, or the complement of a slot and the value to put back in it.
    stack: &'a mut [[usize; 2]],
    next: Threads<'a>,
}

impl<'a> Walk<'a> {
    fn new(
        program: &'a Program,
        haystack: &'a [u8],
        first_slot: usize,
        width: usize,
        scratch: &'a mut [usize],
    ) -> (Self, Threads<'a>) {
        let (visits, rest) = scratch.split_at_mut(program.nfa.states());
        let (stack, rest) = rest.split_at_mut(2 * program.nfa.depth);
        let (one, other) = rest.split_at_mut(rest.len() / 2);
        let threads = |words| Threads { words, used: 0, stride: 1 + width };
        let (stack, next) = (stack.as_chunks_mut().0, threads(one));
        let walk = Walk { program, haystack, at: 0, column: 0, first_slot, visits, stack, next };
        (walk, threads(other))
    }

    /// Returns the end of the symbol at `at`.
    #[inline(always)]
    fn move_to(&mut self, at: usize) -> usize {
        let (column, end) = self.program.symbols.ahead(self.haystack, at);
        (self.at, self.column) = (at, column);
        end
    }

    /// Follows `threads` up to the first that accepts, and returns its slots.
    #[inline(always)]
    fn step<'t>(&mut self, threads: &'t mut Threads<'_>) -> Option<&'t [usize]> {
        for thread in threads.iter_mut() {
            if self.follow(thread[0], &mut thread[1..]) {
                return Some(&thread[1..]);
            }
        }
        None
    }

    #[inline(always)]
    fn swap(&mut self, threads: &mut Threads<'a>) {
        core::mem::swap(threads, &mut self.next);
        self.next.used = 0;
    }

    #[inline(always)]
    fn enter(&mut self, state: usize) -> core::ops::Range<usize> {
        let is_new = core::mem::replace(&mut self.visits[state], self.at + 1) != self.at + 1;
        if is_new { self.program.nfa.edges(state) } else { 0..0 }
    }

    /// Walks depth-first from `state`, and says whether it accepts. If so, `slots` are the match's.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn follow(&mut self, state: usize, slots: &mut [usize]) -> bool {
        let Program { nfa, symbols, .. } = self.program;
        let (mut edges, mut depth) = (self.enter(state), 0);
        loop {
            while let Some(edge) = edges.next() {
                let (label, target) = nfa.edge(edge);
                let slot = match label {
                    Label::Accept => return true,
                    Label::Symbols(set) => {
                        if nfa.contains(symbols, set, self.column) {
                            self.next.push(target, slots);
                        }
                        continue;
                    }
                    Label::Look(look) if !nfa.holds(look, symbols, self.haystack, self.at) => {
                        continue;
                    }
                    Label::Capture(slot) => slot.wrapping_sub(self.first_slot),
                    Label::Look(_) | Label::Epsilon => usize::MAX,
                };
                if !edges.is_empty() {
                    self.stack[depth] = [edges.start, edges.end];
                    depth += 1;
                }
                if let Some(value) = slots.get_mut(slot) {
                    self.stack[depth] = [!slot, core::mem::replace(value, self.at)];
                    depth += 1;
                }
                edges = self.enter(target);
            }
            let Some(top) = depth.checked_sub(1) else { return false };
            depth = top;
            let [first, second] = self.stack[top];
            match slots.get_mut(!first) {
                Some(value) => *value = second,
                None => edges = first..second,
            }
        }
    }
}
