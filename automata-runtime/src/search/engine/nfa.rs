//! The ε-NFA of a pattern, as the Pike VM and the lazy DFA read it.

use core::ops::Range;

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
    /// The match is complete.
    Accept,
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
    /// Where each state's edges start, and where the last one's end.
    entries: &'static [[u8; 4]],
    /// The label in three bits under its argument, and then the target.
    edges: &'static [[u8; 8]],
    /// For each set, a bit for each column.
    sets: &'static [u8],
    /// For each assertion and each side behind, a bit for each side ahead.
    looks: &'static [[u8; 8]],
    /// In an NFA over bytes, the characters that a Unicode `\b` looks at.
    pub(super) context: Option<Symbols>,
}

impl Nfa {
    pub(crate) const fn read(reader: &mut Reader) -> Self {
        Nfa {
            start: reader.number(),
            threads: reader.number(),
            depth: reader.number(),
            unbounded: reader.number(),
            entries: reader.records(),
            edges: reader.records(),
            sets: reader.bytes(),
            looks: reader.records(),
            context: if reader.flag() { Some(Symbols::read(reader)) } else { None },
        }
    }

    pub(crate) const fn needs_heap(&self) -> bool {
        pike_vm::scratch_bytes(self, 1) > MAX_ON_STACK
            || self.unbounded > INLINE_FAILED_WORDS * usize::BITS as usize
    }

    pub(crate) const fn states(&self) -> usize {
        self.entries.len().saturating_sub(1)
    }

    /// The numbers of the edges out of `state`, most preferred first.
    #[inline(always)]
    pub(super) fn edges(&self, state: usize) -> Range<usize> {
        let entry = |state: usize| u32::from_le_bytes(self.entries[state]) as usize;
        entry(state)..entry(state + 1)
    }

    #[inline(always)]
    pub(super) fn edge(&self, number: usize) -> (Label, usize) {
        let bits = u64::from_le_bytes(self.edges[number]);
        let argument = (bits as u32 >> 3) as usize;
        let label = match bits & 7 {
            0 => Label::Epsilon,
            1 => Label::Symbols(argument),
            2 => Label::Look(argument),
            3 => Label::Capture(argument),
            _ => Label::Accept,
        };
        (label, (bits >> 32) as usize)
    }

    #[inline(always)]
    pub(super) fn contains(&self, symbols: &Symbols, set: usize, column: usize) -> bool {
        let bit = set * symbols.sides.len() + column;
        self.sets[bit / 8] >> (bit % 8) & 1 == 1
    }

    #[inline(always)]
    pub(super) fn holds(&self, look: usize, symbols: &Symbols, haystack: &[u8], at: usize) -> bool {
        let symbols = self.context.as_ref().unwrap_or(symbols);
        let behind = symbols.sides[symbols.behind(haystack, at).0];
        let ahead = symbols.sides[symbols.ahead(haystack, at).0];
        self.holds_between(look, [behind, ahead])
    }

    #[inline(always)]
    pub(super) fn holds_between(&self, look: usize, [behind, ahead]: [u8; 2]) -> bool {
        self.looks[look][usize::from(behind)] >> ahead & 1 == 1
    }
}
