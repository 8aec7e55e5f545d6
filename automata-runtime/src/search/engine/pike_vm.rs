//! The Pike VM: NFA simulation with groups, in linear time and fixed memory however large the DFA.
//! Russ Cox describes and names it in "Regular Expression Matching: the Virtual Machine Approach".
//!
//! A *thread* is a state and some slots. All threads advance together, most preferred first, and
//! one that reaches a state that another has reached at this position is dropped.
//!
//! A search may read far past its match before the threads that it prefers have failed, and the next
//! search would do the same again. As in Reps's "Maximal-munch" tokenization, [`Failed`] remembers
//! them. Those *doomed* threads run again ahead of all others, so that a new thread which would fail
//! in the same way is dropped at once.

use automata_format::search::meaning::{Edge, Label, NO_EDGE};
use automata_format::search::memory::STATE_BYTES;

use super::nfa::{Graph, Machine};
use super::{Pass, Query};
use crate::search::facts::UNSET;
use crate::search::memo::Failed;
use crate::search::scratch::with_bytes;
use crate::steps;

// Scratch space is bytes, so that a state need not take a whole word.
type StateBytes = [u8; STATE_BYTES];
type Slot = [u8; size_of::<usize>()];
const NO_START: Slot = UNSET.to_ne_bytes();

/// An entry of a walk's stack: the next edge to try and its state, or the complement of a slot and the
/// value to put back in it.
type Pending = [u8; size_of::<StateBytes>() + size_of::<Slot>()];

/// The start of the leftmost match, if the pass has an end. `failed` is used, and brought up to date.
pub(crate) fn find(
    mut machine: Machine<'_>,
    haystack: &[u8],
    query: Query,
    mut failed: Option<&mut Failed>,
) -> (usize, Pass) {
    let (nfa, at_start) = (&machine.graph(), machine.at_start);
    let (mut start, mut end) = (0, None);
    // Going on for a little is cheaper than clearing the scratch space for another call.
    let until = query.until.saturating_add(nfa.size.bytes(1) / 1024);
    let mut at = failed.as_ref().map_or(query.from, |failed| failed.at);
    with_bytes(nfa.size.bytes(1), &mut |scratch| {
        let (mut walk, mut threads) = Walk::new(machine.reborrow(), nfa, haystack, 0, 1, scratch);
        if let Some(failed) = &failed {
            failed.for_each(|state| walk.next.push(state, &[NO_START]));
        }
        let first = at;
        loop {
            let next = walk.move_to(at);
            let may_start = end.is_none() && at >= query.from && (at == 0 || !at_start);
            // The doomed threads have read the first symbol already. A thread that would join one is left
            // out, so that the list needs no room for both.
            let is_doomed =
                |state| at == first && failed.as_ref().is_some_and(|it| it.contains(state));
            let matched = match walk.step(&mut threads) {
                Some(slots) => Some(usize::from_ne_bytes(slots[0])),
                None => (may_start && walk.follow(nfa.start, &mut [at.to_ne_bytes()], is_doomed))
                    .then_some(at),
            };
            if let Some(matched) = matched {
                (start, end) = (matched, Some(at));
                if let Some(failed) = &mut failed {
                    failed.replace(at, walk.next.iter_mut().map(|(state, _)| state));
                }
            }
            walk.swap(&mut threads);
            at = next;
            // A doomed thread has no start, and comes before every other thread.
            let is_done = match (end, threads.iter_mut().next_back()) {
                (Some(_), last) => {
                    query.earliest || last.is_none_or(|(_, slots)| slots[0] == NO_START)
                }
                (None, last) => last.is_none() && at > until,
            };
            if is_done || at > haystack.len() {
                break;
            }
        }
    });
    (start, Pass { end, stop: at })
}

/// Fills in the groups of the match whose span is in the first two of `slots`, and says whether
/// there is such a match. There must be a third slot.
pub(crate) fn capture(mut machine: Machine<'_>, haystack: &[u8], slots: &mut [usize]) -> bool {
    let nfa = &machine.graph();
    let (start, end, mut is_match) = (slots[0], slots[1], false);
    let max_width = nfa.size.width(slots.len());
    for (index, window) in slots[2..].chunks_mut(max_width).enumerate() {
        let (first, width) = (2 + index * max_width, window.len());
        with_bytes(nfa.size.bytes(width), &mut |scratch| {
            let (mut walk, mut threads) =
                Walk::new(machine.reborrow(), nfa, haystack, first, width, scratch);
            window.fill(UNSET);
            threads.add(nfa.start).fill(UNSET.to_ne_bytes());
            let mut at = start;
            while at < end {
                at = walk.move_to(at);
                walk.step(&mut threads);
                walk.swap(&mut threads);
            }
            walk.move_to(end);
            if let Some(slots) = walk.step(&mut threads) {
                is_match = true;
                for (slot, &value) in window.iter_mut().zip(slots) {
                    *slot = usize::from_ne_bytes(value);
                }
            }
        });
    }
    is_match
}

const fn thread_bytes(width: usize) -> usize {
    size_of::<StateBytes>() + width * size_of::<Slot>()
}

/// The number at the start of a thread or a [`Pending`], and the slots after it.
#[inline(always)]
fn fields(record: &mut [u8]) -> (&mut StateBytes, &mut [Slot]) {
    let (number, slots) = record.split_first_chunk_mut().expect("a record starts with a number");
    (number, slots.as_chunks_mut().0)
}

/// Threads in order of preference, each a state followed by its slots.
struct Threads<'a> {
    bytes: &'a mut [u8],
    used: usize,
    stride: usize,
}

impl Threads<'_> {
    /// Adds a thread, and gives its slots to be filled.
    #[inline(always)]
    fn add(&mut self, state: usize) -> &mut [Slot] {
        self.used += self.stride;
        let (number, slots) = fields(&mut self.bytes[self.used - self.stride..self.used]);
        *number = (state as u32).to_ne_bytes();
        slots
    }

    #[inline(always)]
    fn push(&mut self, state: usize, slots: &[Slot]) {
        match (self.add(state), slots) {
            // A search has one slot, which is not worth a call to `memcpy`.
            ([slot], [value]) => *slot = *value,
            (own, _) => own.copy_from_slice(slots),
        }
    }

    #[inline(always)]
    fn iter_mut(&mut self) -> impl DoubleEndedIterator<Item = (usize, &mut [Slot])> {
        let threads = self.bytes[..self.used].chunks_mut(self.stride).map(fields);
        threads.map(|(state, slots)| (u32::from_ne_bytes(*state) as usize, slots))
    }
}

/// Takes threads through their ε-closures and over one symbol.
struct Walk<'a> {
    machine: Machine<'a>,
    nfa: &'a Graph<'a>,
    haystack: &'a [u8],
    at: usize,
    column: usize,
    /// The slot that a thread's slots start with.
    first_slot: usize,
    /// Counts positions, from 1 to 255 and round again.
    stamp: u8,
    /// For each state, the stamp of the last position at which it was reached.
    visits: &'a mut [u8],
    stack: &'a mut [Pending],
    next: Threads<'a>,
}

impl<'a> Walk<'a> {
    fn new(
        machine: Machine<'a>,
        nfa: &'a Graph<'a>,
        haystack: &'a [u8],
        first_slot: usize,
        width: usize,
        scratch: &'a mut [u8],
    ) -> (Self, Threads<'a>) {
        let (visits, rest) = scratch.split_at_mut(nfa.size.states);
        let (stack, rest) = rest.split_at_mut(nfa.size.depth * size_of::<Pending>());
        let (one, other) = rest.split_at_mut(rest.len() / 2);
        let threads = |bytes| Threads { bytes, used: 0, stride: thread_bytes(width) };
        let (stack, next) = (stack.as_chunks_mut().0, threads(one));
        let walk = Walk {
            machine,
            nfa,
            haystack,
            at: 0,
            column: 0,
            first_slot,
            stamp: 0,
            visits,
            stack,
            next,
        };
        (walk, threads(other))
    }

    /// Returns the end of the symbol at `at`.
    #[inline(always)]
    fn move_to(&mut self, at: usize) -> usize {
        let (column, end) = self.machine.symbols.ahead(self.haystack, at);
        (self.at, self.column) = (at, column);
        self.stamp = self.stamp.checked_add(1).unwrap_or_else(|| {
            self.visits.fill(0);
            1
        });
        steps::count(1);
        end
    }

    /// Follows `threads` up to the first that accepts, and returns its slots.
    #[inline(always)]
    fn step<'t>(&mut self, threads: &'t mut Threads<'_>) -> Option<&'t [Slot]> {
        for (state, slots) in threads.iter_mut() {
            if self.follow(state, slots, |_| false) {
                return Some(slots);
            }
        }
        None
    }

    #[inline(always)]
    fn swap(&mut self, threads: &mut Threads<'a>) {
        core::mem::swap(threads, &mut self.next);
        self.next.used = 0;
    }

    /// The first edge out of `state`, unless it has been reached before at this position.
    #[inline(always)]
    fn enter(&mut self, state: usize) -> usize {
        let is_new =
            core::mem::replace(&mut self.visits[self.nfa.place(state)], self.stamp) != self.stamp;
        if is_new { self.nfa.first_edge(state) } else { NO_EDGE }
    }

    /// Walks depth-first from `state`, and says whether it accepts. If so, `slots` are the match's.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn follow(
        &mut self,
        mut state: usize,
        slots: &mut [Slot],
        is_doomed: impl Fn(usize) -> bool,
    ) -> bool {
        let (nfa, symbols) = (self.nfa, self.machine.symbols);
        let (mut edge, mut depth) = (self.enter(state), 0);
        loop {
            while let Some(Edge { label, target, is_last }) = nfa.next_edge(state, &mut edge) {
                let slot = match label {
                    Label::Accept(_) => return true,
                    Label::Symbols(set) => {
                        if nfa.contains(symbols, set, self.column) && !is_doomed(target) {
                            self.next.push(target, slots);
                        }
                        continue;
                    }
                    Label::Look(look) if !self.machine.holds(look, self.haystack, self.at) => {
                        continue;
                    }
                    Label::Capture(slot) => slot.wrapping_sub(self.first_slot),
                    Label::Look(_) | Label::Epsilon => usize::MAX,
                };
                if !is_last {
                    self.defer(&mut depth, edge as u32, state.to_ne_bytes());
                }
                if let Some(value) = slots.get_mut(slot) {
                    let before = core::mem::replace(value, self.at.to_ne_bytes());
                    self.defer(&mut depth, !(slot as u32), before);
                }
                (state, edge) = (target, self.enter(target));
            }
            let Some(top) = depth.checked_sub(1) else { return false };
            depth = top;
            let (first, second) = fields(&mut self.stack[top]);
            let (first, second) = (u32::from_ne_bytes(*first), second[0]);
            match slots.get_mut(!first as usize) {
                Some(value) => *value = second,
                None => (state, edge) = (usize::from_ne_bytes(second), first as usize),
            }
        }
    }

    /// Puts a [`Pending`] on the stack, which has `depth` of them.
    #[inline(always)]
    fn defer(&mut self, depth: &mut usize, first: u32, second: Slot) {
        let (number, slots) = fields(&mut self.stack[*depth]);
        (*number, slots[0]) = (first.to_ne_bytes(), second);
        *depth += 1;
    }
}
