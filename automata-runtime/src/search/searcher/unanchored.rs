//! Unanchored passes, for when attempts do not pay or the program has no engine for them.
//!
//! A search may read past the end of its match, which the next search reads again. If that
//! `overrun` adds up to more than a few times the haystack, the Pike VM takes over, since it can
//! remember what has failed.

use core::ops::Range;

use super::Searcher;
use crate::search::costs::{FREE_OVERRUN_BYTES, SPARE_OVERRUN_BYTES};
use crate::search::engine::dense::{Dense, TwoByteText};
use crate::search::engine::pike_vm::{self, Failed};
use crate::search::engine::{Pass, Query, dfa};
use crate::search::program::Program;
use crate::search::strategy::Unanchored;

impl Searcher<'_> {
    /// Looks for the leftmost match from `at` on, in one pass, for as long as nothing faster can.
    #[inline(never)]
    pub(super) fn unanchored(&mut self) -> Option<Range<usize>> {
        let (program, haystack, from) = (self.program, self.haystack, self.boundary());
        if self.failed.is_some() {
            return self.remembering_failures(from);
        }
        let (strategy, symbols) = (&program.strategy, &program.symbols);
        // With nothing faster to go back to, there is no reason to stop.
        let is_alone = strategy.prefilter.is_none()
            && strategy.backtracker.is_none()
            && !strategy.finder.makes_attempts()
            && !program.facts.at_start;
        let until = if is_alone { usize::MAX } else { self.window_end.max(self.aside_until) };
        let query = Query { from, until, earliest: self.is_earliest };
        let (start, pass) = match strategy.unanchored.forward() {
            Some(table) => {
                let pass = dense_pass(program, table, haystack, query);
                let start = match (pass.end, &strategy.unanchored) {
                    (Some(end), Unanchored::FixedLength(_, length)) => Some(end - length),
                    (Some(end), Unanchored::ForwardAndReverse(_, reverse)) if !query.earliest => {
                        dfa::reverse::<false>(reverse, symbols, haystack, from, end)
                    }
                    _ => None,
                };
                (start.unwrap_or(from), pass)
            }
            None => (program.loops.pass)(self, query),
        };
        self.at = pass.stop;
        self.pay_for_overrun(pass.end?, pass.stop);
        Some(start..pass.end?)
    }

    #[cold]
    fn remembering_failures(&mut self, from: usize) -> Option<Range<usize>> {
        let query = Query { from, until: usize::MAX, earliest: false };
        let (start, pass) = pike_vm::find(
            self.program.machine(&mut self.answers),
            self.haystack,
            query,
            self.failed.as_mut(),
        );
        let Some(end) = pass.end else { return self.finish() };
        if !self.is_overdrawn(end) && self.failed.take_if(|failed| failed.is_empty()).is_some() {
            self.aside_until = 0;
        }
        Some(start..end)
    }

    /// Counts what a search read past its match. A bounded pattern cannot read far.
    #[inline]
    pub(super) fn pay_for_overrun(&mut self, end: usize, stop: usize) {
        if stop - end > FREE_OVERRUN_BYTES && self.program.strategy.nfa.unbounded > 0 {
            self.add_overrun(end, stop);
        }
    }

    #[inline(never)]
    fn add_overrun(&mut self, end: usize, stop: usize) {
        self.overrun = self.overrun.saturating_add(stop - end);
        if self.is_overdrawn(end) {
            self.failed = Some(Failed::none(&self.program.strategy.nfa, end));
            self.aside_until = usize::MAX;
        }
    }

    /// Whether the overrun is more than the whole haystack and twice the part before `at`.
    fn is_overdrawn(&self, at: usize) -> bool {
        self.overrun.saturating_sub(self.haystack.len() + SPARE_OVERRUN_BYTES) / 2 > at
    }
}

/// Finds the end of the leftmost match, with the loop that suits `table` and the text.
#[inline(always)]
pub(super) fn dense_pass(program: &Program, table: &Dense, haystack: &[u8], query: Query) -> Pass {
    let symbols = &program.symbols;
    match &table.shift {
        Some(shift) => dfa::unanchored(shift, symbols, haystack, query),
        None if program.facts.is_text && symbols.is_mostly_two_byte(haystack, query.from) => {
            dfa::unanchored(&TwoByteText(table), symbols, haystack, query)
        }
        None => dfa::unanchored(table, symbols, haystack, query),
    }
}

pub(super) fn by_pike_vm(searcher: &mut Searcher<'_>, query: Query) -> (usize, Pass) {
    pike_vm::find(searcher.program.machine(&mut searcher.answers), searcher.haystack, query, None)
}

/// The lazy DFA finds the end of a match, and the backtracker its start. The Pike VM stands in for either.
#[cfg(feature = "std")]
pub(super) fn by_lazy_dfa(searcher: &mut Searcher<'_>, query: Query) -> (usize, Pass) {
    let Searcher { program, haystack, .. } = *searcher;
    let found = crate::search::engine::lazy_dfa::find(&program.for_lazy_dfa(), haystack, query);
    let Some((from, pass)) = found else {
        return by_pike_vm(searcher, query);
    };
    let Some(end) = pass.end.filter(|_| !query.earliest && !program.facts.at_start) else {
        return (from, pass);
    };
    let backtracker = program.strategy.backtracker.as_ref();
    match backtracker.and_then(|it| {
        it.find(program.machine(&mut searcher.answers), haystack, [from, end, end], &mut []).start
    }) {
        Some(start) => (start, pass),
        None => by_pike_vm(searcher, Query { from, ..query }),
    }
}
