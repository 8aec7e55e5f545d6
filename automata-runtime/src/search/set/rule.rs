//! One rule of a set, which runs by itself on its part of the set's NFA.

use core::ops::Range;

use super::SetProgram;
use crate::search::engine::assertions::Answers;
use crate::search::engine::backtracker::Backtracker;
use crate::search::engine::nfa::{Machine, Nfa};
use crate::search::engine::{Query, pike_vm};
use crate::search::groups::Layout;
use crate::tables::reader::{Reader, number};

/// The stable record of a rule: three groups of numbers, which start at the offsets below.
pub(super) type Record = [[u8; 4]; 12];

/// Its groups, how many take part in a match, and the span of their names.
const LAYOUT: usize = 0;
/// The fewest bytes of a match, and whether it starts where the haystack does.
const SCREEN: usize = 4;
/// The start of its NFA, the most threads of that, and two ranges of states.
const NFA: usize = 6;

#[derive(Clone, Copy)]
pub(crate) struct Rule {
    set: &'static SetProgram,
    index: usize,
    record: &'static Record,
}

impl Rule {
    #[inline(always)]
    pub(super) fn new(set: &'static SetProgram, index: usize) -> Self {
        Rule { set, index, record: &set.records[index] }
    }

    #[inline(always)]
    fn numbers<const N: usize>(self, first: usize) -> [usize; N] {
        core::array::from_fn(|index| number(self.record[first + index]))
    }

    #[inline(always)]
    pub(super) fn groups(self) -> usize {
        number(self.record[LAYOUT])
    }

    #[inline]
    pub(crate) fn layout(self) -> Layout {
        let [groups, static_groups, start, end] = self.numbers(LAYOUT);
        let static_groups = Some(static_groups).filter(|&it| it != usize::MAX);
        Layout { names: &self.set.names[start..end], groups, static_groups }
    }

    #[inline(always)]
    fn nfa(self) -> Nfa {
        let [start, threads, a, b, c, d] = self.numbers(NFA);
        self.set.union.strategy.nfa.part(start, threads, [a..b, c..d])
    }

    #[inline(always)]
    fn backtracker(self) -> Option<Backtracker> {
        let offset = number(*self.set.offsets.get(self.index)?);
        Some(Backtracker::read(&mut Reader::new(self.set.backtrackers.get(offset..)?)))
    }

    /// Whether it matches anywhere. If so, as much of its leftmost match as fits is in `slots`.
    pub(crate) fn find(self, haystack: &[u8], slots: &mut [usize]) -> bool {
        let ([min_length, at_start], symbols) = (self.numbers(SCREEN), &self.set.union.symbols);
        if haystack.len() < min_length {
            return false;
        }
        let (backtracker, last) =
            (self.backtracker(), if at_start == 1 { 0 } else { haystack.len() });
        let first = backtracker.as_ref().map_or(0, |it| it.skip(symbols, haystack, 0, last + 1));
        if first > last {
            return false;
        }
        let answers = &mut Answers::default();
        let mut machine = Machine { nfa: &self.nfa(), symbols, at_start: at_start == 1, answers };
        let tried = backtracker
            .map(|it| it.find(machine.again(), haystack, [first, last, haystack.len()], slots));
        let (start, pass, has_groups) = match tried.and_then(|it| Some((it.start?, it.pass))) {
            Some((start, pass)) => (start, pass, true),
            None => {
                let query = Query { from: first, until: last, earliest: slots.is_empty() };
                let (start, pass) = pike_vm::find(machine.again(), haystack, query, None);
                (start, pass, false)
            }
        };
        if let (Some(end), [own_start, own_end, ..]) = (pass.end, &mut *slots) {
            (*own_start, *own_end) = (start, end);
            if !has_groups {
                pike_vm::capture(machine, haystack, slots);
            }
        }
        pass.end.is_some()
    }

    /// Whether it is the rule of the set's match at `span`, given that no earlier one is. If so, its
    /// groups are in `slots`, of which there are at least three. It reads no further than the span.
    pub(crate) fn fits(
        self,
        haystack: &[u8],
        span: Range<usize>,
        slots: &mut [usize],
        answers: &mut Answers,
    ) -> bool {
        let mut machine = Machine {
            nfa: &self.nfa(),
            symbols: &self.set.union.symbols,
            at_start: false,
            answers,
        };
        (slots[0], slots[1]) = (span.start, span.end);
        let places = [span.start, span.start, span.end];
        match self.backtracker().map(|it| it.find(machine.again(), haystack, places, slots)) {
            Some(outcome) if outcome.start.is_some() => outcome.pass.end.is_some(),
            _ => pike_vm::capture(machine, haystack, slots),
        }
    }
}
