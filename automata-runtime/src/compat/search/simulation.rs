//! Runs the NFA of the released formats: a Pike VM whose threads each carry one number, their *mark*. To
//! find a span, the mark is where the thread started. To find groups, it is one slot at a time.

use core::ops::{Range, RangeInclusive};

use automata_format::search::meaning::{HAS_AUTOMATA, Look};

use super::columns::Symbols;
use crate::search::facts::UNSET;
use crate::search::memo::Failed;
use crate::search::scratch::with_bytes;
use crate::steps;
use crate::tables::assertions::{Answers, Assertions, Columns};
use crate::tables::reader::number;

pub(super) struct Nfa<'a> {
    pub(super) start: usize,
    /// The most threads that one step can leave, and the most choices and groups that a closure can have pending.
    pub(super) threads: usize,
    pub(super) depth: usize,
    /// The states below this are those where a thread can wait with an unbounded future.
    pub(super) unbounded: usize,
    /// Subtracting one of `shifts`, by whether a state is below `unbounded`, maps it into `0..states`.
    pub(super) states: usize,
    pub(super) shifts: [usize; 2],
    /// The list of edges that each state has. If this is empty, each has its own.
    pub(super) lists: &'a [[u8; 2]],
    pub(super) bounds: &'a [[u8; 4]],
    /// The kind of label in three bits under its argument, and then the target. If the top bit of the
    /// target is set, the rest is a signed distance from the source.
    pub(super) edges: &'a [[u8; 8]],
    pub(super) sets: &'a [u8],
    pub(super) looks: &'a [Look],
    /// In an NFA over bytes, the characters that a Unicode `\b` looks at.
    pub(super) context: Option<Symbols<'a>>,
    pub(super) assertions: Assertions<'a>,
}

/// A number of four bytes and one of a word, in scratch space that has no alignment.
type Pair = [u8; 4 + size_of::<usize>()];

/// Threads, each a state and its mark, or a stack of what a closure has pending.
struct Pairs<'a> {
    pairs: &'a mut [Pair],
    len: usize,
}

impl Pairs<'_> {
    fn push(&mut self, small: usize, large: usize) {
        let (head, tail) = self.pairs[self.len].split_at_mut(4);
        head.copy_from_slice(&(small as u32).to_le_bytes());
        tail.copy_from_slice(&large.to_le_bytes());
        self.len += 1;
    }

    fn get(&self, index: usize) -> (usize, usize) {
        let [a, b, c, d, large @ ..] = self.pairs[index];
        (number([a, b, c, d]), usize::from_le_bytes(large))
    }
}

/// The memory of one run.
struct Scratch<'a> {
    /// For each state, the stamp of the last position at which it was reached.
    visits: &'a mut [u8],
    stamp: u8,
    /// The next edge to try and its state, or [`UNSET`] and a mark to put back.
    pending: Pairs<'a>,
    /// The threads for the next position, most preferred first.
    next: Pairs<'a>,
}

pub(super) struct Simulation<'a> {
    pub(super) nfa: &'a Nfa<'a>,
    pub(super) columns: &'a Symbols<'a>,
    pub(super) haystack: &'a [u8],
    pub(super) answers: &'a mut Answers,
}

impl Simulation<'_> {
    /// The leftmost match that has one of these `starts`. The threads in `failed` run ahead of all others,
    /// so that none repeats their work, and it is brought up to date.
    pub(super) fn find(
        &mut self,
        starts: RangeInclusive<usize>,
        mut failed: Option<&mut Failed>,
    ) -> Option<Range<usize>> {
        let (mut found, first) = (None, failed.as_ref().map_or(*starts.start(), |it| it.at));
        self.with_scratch(|this, scratch, threads| {
            failed.iter().for_each(|it| it.for_each(|state| scratch.next.push(state, UNSET)));
            let mut at = first;
            while at <= this.haystack.len() {
                let mut start = this.step(scratch, threads, at, None);
                if start.is_none() && found.is_none() && starts.contains(&at) {
                    let doomed = failed.as_deref().filter(|_| at == first);
                    start = this.follow(scratch, (this.nfa.start, at), at, None, doomed);
                }
                if let Some(start) = start {
                    found = Some(start..at);
                    let states = (0..scratch.next.len).map(|index| scratch.next.get(index).0);
                    if let Some(failed) = &mut failed {
                        failed.replace(at, states);
                    }
                }
                at = this.advance(scratch, threads, at);
                let is_live = threads.len > 0 && threads.get(threads.len - 1).1 != UNSET;
                if !is_live && (found.is_some() || at > *starts.end()) {
                    break;
                }
            }
        });
        found
    }

    /// Whether there is a match at `span`. If so, it fills in `slots`.
    pub(super) fn capture(&mut self, span: Range<usize>, slots: &mut [usize]) -> bool {
        (slots[0], slots[1]) = (span.start, span.end);
        slots.iter_mut().enumerate().skip(2).all(|(slot, value)| {
            let mut mark = None;
            self.with_scratch(|this, scratch, threads| {
                threads.push(this.nfa.start, UNSET);
                let mut at = span.start;
                while at < span.end {
                    this.step(scratch, threads, at, Some(slot));
                    at = this.advance(scratch, threads, at);
                }
                mark = this.step(scratch, threads, at, Some(slot));
            });
            mark.inspect(|&mark| *value = mark).is_some()
        })
    }

    /// Runs `work` with an empty list of threads.
    fn with_scratch(
        &mut self,
        mut work: impl for<'s> FnMut(&mut Self, &mut Scratch<'s>, &mut Pairs<'s>),
    ) {
        let Nfa { states, depth, threads, .. } = *self.nfa;
        with_bytes(states + size_of::<Pair>() * (depth + 2 * (threads + 1)), &mut |bytes| {
            let (visits, rest) = bytes.split_at_mut(states);
            let (pending, rest) = rest.as_chunks_mut().0.split_at_mut(depth);
            let (one, other) = rest.split_at_mut(threads + 1);
            let [pending, next, mut threads] =
                [pending, one, other].map(|pairs| Pairs { pairs, len: 0 });
            work(self, &mut Scratch { visits, stamp: 1, pending, next }, &mut threads);
        });
    }

    /// Follows `threads` up to the first that accepts, and gives its mark.
    fn step(
        &mut self,
        scratch: &mut Scratch<'_>,
        threads: &Pairs<'_>,
        at: usize,
        slot: Option<usize>,
    ) -> Option<usize> {
        (0..threads.len).find_map(|index| self.follow(scratch, threads.get(index), at, slot, None))
    }

    /// Makes the next threads the current ones, and returns the end of the symbol at `at`.
    fn advance<'s>(&self, scratch: &mut Scratch<'s>, threads: &mut Pairs<'s>, at: usize) -> usize {
        steps::count(1);
        core::mem::swap(threads, &mut scratch.next);
        (scratch.next.len, scratch.stamp) = (0, scratch.stamp.wrapping_add(1).max(1));
        if scratch.stamp == 1 {
            scratch.visits.fill(0);
        }
        self.columns.ahead(self.haystack, at).1
    }

    /// Takes one thread through its ε-closure and over the symbol at `at`. Gives its mark if it accepts.
    fn follow(
        &mut self,
        scratch: &mut Scratch<'_>,
        (mut state, mut mark): (usize, usize),
        at: usize,
        slot: Option<usize>,
        doomed: Option<&Failed>,
    ) -> Option<usize> {
        let (nfa, column) = (self.nfa, self.columns.ahead(self.haystack, at).0);
        let edges_of = |state: usize| {
            let list = nfa.lists.get(state).map_or(state, |&list| u16::from_le_bytes(list).into());
            number(nfa.bounds[list])..number(nfa.bounds[list + 1])
        };
        let Scratch { visits, stamp, pending, next } = scratch;
        let mut enter = |state: usize| {
            let visit = &mut visits[state - nfa.shifts[usize::from(state >= nfa.unbounded)]];
            if core::mem::replace(visit, *stamp) == *stamp { 0..0 } else { edges_of(state) }
        };
        let mut edges = enter(state);
        pending.len = 0;
        loop {
            let Some(edge) = edges.next() else {
                pending.len = pending.len.checked_sub(1)?;
                match pending.get(pending.len) {
                    (UNSET, before) => mark = before,
                    (edge, source) => (state, edges) = (source, edge..edges_of(source).end),
                }
                continue;
            };
            let bits = u64::from_le_bytes(nfa.edges[edge]);
            let (kind, argument) = (bits & 7, (bits as u32 >> 3) as usize);
            let origin = if bits >> 63 == 1 { state } else { 0 };
            let target = origin.wrapping_add_signed(((bits << 1) as i64 >> 33) as isize);
            match kind {
                1 => {
                    let bit = argument * self.columns.sides.len() + column;
                    let is_member = nfa.sets[bit / 8] >> (bit % 8) & 1 == 1;
                    if is_member && !doomed.is_some_and(|it| it.contains(target)) {
                        next.push(target, mark);
                    }
                }
                2 if !self.holds(argument, at) => {}
                4.. => return Some(mark),
                _ => {
                    if !edges.is_empty() {
                        pending.push(edges.start, state);
                    }
                    if kind == 3 && slot == Some(argument) {
                        pending.push(UNSET, core::mem::replace(&mut mark, at));
                    }
                    (state, edges) = (target, enter(target));
                }
            }
        }
    }

    fn holds(&mut self, look: usize, at: usize) -> bool {
        let (nfa, table) = (self.nfa, &self.nfa.looks[look]);
        match table[HAS_AUTOMATA] {
            0 => nfa.context.as_ref().unwrap_or(self.columns).satisfy(table, self.haystack, at),
            _ => nfa.assertions.holds(look, self.columns, self.haystack, at, self.answers),
        }
    }
}
