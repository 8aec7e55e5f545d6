//! The ε-NFA of a pattern, as the Pike VM and the lazy DFA read it.

use core::ops::Range;

use super::assertions::{Answers, Assertions};
use super::pike_vm::{self, INLINE_FAILED_WORDS};
use crate::search::scratch::MAX_ON_STACK;
use crate::search::symbols::Symbols;
use crate::tables::reader::Reader;

/// What it takes to follow an edge.
pub(super) enum Label {
    Epsilon,
    /// One symbol from the set with this number.
    Symbols(usize),
    /// The assertion with this number must hold.
    Look(usize),
    /// Notes the position in this slot.
    Capture(usize),
    /// A match of this rule is complete.
    #[cfg_attr(not(feature = "std"), expect(dead_code, reason = "only the lazy DFA asks which"))]
    Accept(usize),
}

/// What the engines that follow an NFA's paths need: that of a program, or of one rule of a set.
pub(crate) struct Machine<'a> {
    pub(crate) nfa: &'a Nfa,
    pub(crate) symbols: &'a Symbols,
    /// Whether every match starts where the haystack does.
    pub(crate) at_start: bool,
    pub(crate) answers: &'a mut Answers,
}

impl Machine<'_> {
    /// Whether the assertion with the number `look` holds at `at`.
    #[inline(always)]
    pub(super) fn holds(&mut self, look: usize, haystack: &[u8], at: usize) -> bool {
        // The byte after those of the seven sides says that the assertion has DFAs of its own.
        if self.nfa.looks[look][7] != 0 {
            return self.nfa.assertions.holds(look, self.symbols, haystack, at, self.answers);
        }
        let symbols = self.nfa.context.as_ref().unwrap_or(self.symbols);
        let behind = symbols.sides[symbols.behind(haystack, at).0];
        let ahead = symbols.sides[symbols.ahead(haystack, at).0];
        self.nfa.holds_between(look, [behind, ahead])
    }

    /// The same, for one call.
    #[inline(always)]
    pub(crate) fn again(&mut self) -> Machine<'_> {
        Machine { answers: self.answers, ..*self }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Nfa {
    pub(super) start: usize,
    /// The most threads that one step can leave.
    pub(super) threads: usize,
    /// The most choices that one ε-closure can have pending.
    pub(super) depth: usize,
    /// The states below this are those where a thread can wait with an unbounded future.
    pub(crate) unbounded: usize,
    /// How many states can be reached, and what to take off the number of one below `unbounded`, or of
    /// another, for its place among them. Only in one rule of a set is that not all of them.
    states: usize,
    shifts: [usize; 2],
    /// The list of edges that each state has, as those in a counted repeat have the same. If this is
    /// empty, each has its own.
    lists: &'static [[u8; 2]],
    /// Where each list starts, and where the last one ends.
    entries: &'static [[u8; 4]],
    /// The label in three bits under its argument, and then the target. If the top bit of that is set,
    /// the rest is a signed distance from the source.
    edges: &'static [[u8; 8]],
    /// For each set, a bit for each column.
    sets: &'static [u8],
    /// For each assertion and each side behind, a bit for each side ahead. If the last byte is not 0,
    /// `assertions` decides instead.
    looks: &'static [[u8; 8]],
    pub(crate) assertions: Assertions,
    /// In an NFA over bytes, the characters that a Unicode `\b` looks at.
    pub(super) context: Option<Symbols>,
}

impl Nfa {
    pub(crate) const fn read(reader: &mut Reader) -> Self {
        let nfa = Nfa {
            start: reader.number(),
            threads: reader.number(),
            depth: reader.number(),
            unbounded: reader.number(),
            states: 0,
            shifts: [0; 2],
            lists: &[],
            entries: reader.records(),
            edges: reader.records(),
            sets: reader.bytes(),
            looks: reader.records(),
            assertions: Assertions::NONE,
            context: if reader.flag() { Some(Symbols::read(reader)) } else { None },
        };
        Nfa { states: nfa.entries.len().saturating_sub(1), ..nfa }
    }

    /// The same, with the lists that its states share.
    pub(crate) const fn with_lists(self, reader: &mut Reader) -> Self {
        match reader.records() {
            [] => self,
            lists => Nfa { lists, states: lists.len(), ..self },
        }
    }

    /// The part that one rule of a set has: two ranges of states, of which the first is below `unbounded`.
    #[inline]
    pub(crate) fn part(
        &self,
        start: usize,
        threads: usize,
        [low, high]: [Range<usize>; 2],
    ) -> Self {
        let shifts = [low.start, high.start - low.len()];
        Nfa { start, threads, states: low.len() + high.len(), shifts, ..*self }
    }

    /// A number for `state` that is below [`states`](Self::states).
    #[inline(always)]
    pub(super) fn place(&self, state: usize) -> usize {
        state - self.shifts[usize::from(state >= self.unbounded)]
    }

    pub(crate) const fn needs_heap(&self) -> bool {
        pike_vm::scratch_bytes(self, 1) > MAX_ON_STACK
            || self.unbounded > INLINE_FAILED_WORDS * usize::BITS as usize
    }

    pub(crate) const fn states(&self) -> usize {
        self.states
    }

    /// The numbers of the edges out of `state`, most preferred first.
    #[inline(always)]
    pub(super) fn edges(&self, state: usize) -> Range<usize> {
        let list = self.lists.get(state).map_or(state, |&list| u16::from_le_bytes(list).into());
        let entry = |list: usize| u32::from_le_bytes(self.entries[list]) as usize;
        entry(list)..entry(list + 1)
    }

    #[inline(always)]
    pub(super) fn edge(&self, source: usize, number: usize) -> (Label, usize) {
        let bits = u64::from_le_bytes(self.edges[number]);
        let argument = (bits as u32 >> 3) as usize;
        let label = match bits & 7 {
            0 => Label::Epsilon,
            1 => Label::Symbols(argument),
            2 => Label::Look(argument),
            3 => Label::Capture(argument),
            _ => Label::Accept(argument),
        };
        let origin = if bits >> 63 == 1 { source } else { 0 };
        (label, origin.wrapping_add_signed(((bits << 1) as i64 >> 33) as isize))
    }

    #[inline(always)]
    pub(super) fn contains(&self, symbols: &Symbols, set: usize, column: usize) -> bool {
        let bit = set * symbols.sides.len() + column;
        self.sets[bit / 8] >> (bit % 8) & 1 == 1
    }

    #[inline(always)]
    pub(super) fn holds_between(&self, look: usize, [behind, ahead]: [u8; 2]) -> bool {
        self.looks[look][usize::from(behind)] >> ahead & 1 == 1
    }
}
