//! The ε-NFA of a pattern, as the Pike VM and the lazy DFA read it.

use automata_format::record::number;
use automata_format::search::meaning::{self, Edge, HAS_AUTOMATA, Look, NO_EDGE, Packed};
use automata_format::search::memory::PikeVmSize;

use crate::search::symbols::Symbols;
use crate::tables::assertions::{Answers, Assertions, Columns};

/// Whether the two symbols beside a position decide every assertion, as a DFA needs them to.
pub(crate) const fn suits_a_dfa(nfa: meaning::Nfa<'_>) -> bool {
    nfa.assertions().is_empty() && nfa.context().is_empty()
}

pub(crate) const fn size(nfa: meaning::Nfa<'_>) -> PikeVmSize {
    let (states, threads, depth) = (nfa.states(), nfa.threads(), nfa.depth());
    PikeVmSize { states, threads, depth, slot_bytes: size_of::<usize>() }
}

/// What an engine needs to follow the paths of a pattern, or of one rule of a set.
pub(crate) struct Machine<'a> {
    pub(crate) nfa: meaning::Nfa<'a>,
    /// The rule whose part of the NFA runs, or `None` for all of it.
    pub(crate) rule: Option<meaning::Rule<'a>>,
    pub(crate) symbols: &'a Symbols<'a>,
    /// Whether every match starts where the haystack does.
    pub(crate) at_start: bool,
    pub(crate) answers: &'a mut Answers,
}

impl<'a> Machine<'a> {
    /// Lends the machine to one call.
    #[inline(always)]
    pub(crate) fn reborrow(&mut self) -> Machine<'_> {
        Machine { answers: self.answers, ..*self }
    }

    /// The states and edges that can be reached.
    #[inline(always)]
    pub(super) fn graph(&self) -> Graph<'a> {
        let whole = Graph::new(self.nfa);
        let Some(rule) = self.rule else { return whole };
        let bound = |index: usize| number::read(rule.ranges().as_chunks().0[index]);
        let (low, high) = (bound(0)..bound(1), bound(2)..bound(3));
        Graph {
            start: rule.start(),
            size: PikeVmSize {
                states: low.len() + high.len(),
                threads: rule.threads(),
                ..whole.size
            },
            shifts: [low.start, high.start - low.len()],
            ..whole
        }
    }

    /// Whether the assertion with the number `look` holds at `at`.
    #[inline(always)]
    pub(super) fn holds(&mut self, look: usize, haystack: &[u8], at: usize) -> bool {
        let table: &Look = &self.nfa.looks().as_chunks().0[look];
        match table[HAS_AUTOMATA] == 0 && self.nfa.context().is_empty() {
            true => self.symbols.satisfy(table, haystack, at),
            false => self.holds_from_afar(look, haystack, at),
        }
    }

    /// [`holds`](Self::holds), for an assertion that needs more than the pattern's own two symbols.
    #[inline(never)]
    fn holds_from_afar(&mut self, look: usize, haystack: &[u8], at: usize) -> bool {
        let (nfa, table) = (self.nfa, &self.nfa.looks().as_chunks().0[look]);
        if table[HAS_AUTOMATA] == 0 {
            return Symbols::of_ranges(meaning::Classes(nfa.context()))
                .satisfy(table, haystack, at);
        }
        let assertions = Assertions { records: nfa.assertions(), cells: nfa.assertion_cells() };
        assertions.holds(look, self.symbols, haystack, at, self.answers)
    }
}

/// The states and edges of an NFA, unpacked for a loop over them.
pub(super) struct Graph<'a> {
    pub(super) start: usize,
    pub(super) size: PikeVmSize,
    unbounded: usize,
    /// A rule of a set owns two ranges of the set's states, one below `unbounded` and one above.
    /// Subtracting `shifts[i]` maps range `i` into `0..size.states`.
    shifts: [usize; 2],
    lists: Packed<'a>,
    edges: Packed<'a>,
    argument_bits: u8,
    sets: &'a [u8],
}

impl<'a> Graph<'a> {
    #[inline(always)]
    pub(super) fn new(nfa: meaning::Nfa<'a>) -> Self {
        Graph {
            start: nfa.start(),
            size: size(nfa),
            unbounded: nfa.unbounded(),
            shifts: [0; 2],
            lists: Packed::new(nfa.lists(), nfa.list_width()),
            edges: Packed::new(nfa.edges(), nfa.edge_width()),
            argument_bits: nfa.argument_bits(),
            sets: nfa.sets(),
        }
    }

    /// A number for `state` that is below `size.states`.
    #[inline(always)]
    pub(super) fn place(&self, state: usize) -> usize {
        state - self.shifts[usize::from(state >= self.unbounded)]
    }

    /// The number of the most preferred edge out of `state`, or [`NO_EDGE`].
    #[inline(always)]
    pub(super) fn first_edge(&self, state: usize) -> usize {
        self.lists.get(state) as usize
    }

    /// The edge out of `source` with this `number`, if any. It moves `number` on to the next.
    #[inline(always)]
    pub(super) fn next_edge(&self, source: usize, number: &mut usize) -> Option<Edge> {
        if *number == NO_EDGE {
            return None;
        }
        let edge = Edge::read(self.edges.get(*number), self.argument_bits, source);
        *number = if edge.is_last { NO_EDGE } else { *number + 1 };
        Some(edge)
    }

    #[inline(always)]
    pub(super) fn contains(&self, symbols: &Symbols<'_>, set: usize, column: usize) -> bool {
        let bit = set * symbols.sides.len() + column;
        self.sets[bit / 8] >> (bit % 8) & 1 == 1
    }
}
