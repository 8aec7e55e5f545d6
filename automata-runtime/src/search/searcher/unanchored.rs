//! Unanchored passes, for when attempts do not pay or the program has no engine for them.
//!
//! A search may read past the end of its match, and the next search reads those bytes again. If that
//! *overrun* adds up to more than a few times the haystack, the Pike VM takes over, since it can
//! remember what has failed.

use automata_format::search::program::{Dfa, form};

use super::{Program, Searcher, Span};
use crate::search::costs::{FREE_OVERRUN_BYTES, SPARE_OVERRUN_BYTES};
use crate::search::engine::dense::{TwoByteText, with_dense};
use crate::search::engine::shift::Shift;
use crate::search::engine::{Pass, Query, dfa, pike_vm};
use crate::search::memo::{Failed, Memo};
use crate::search::strategy::Unanchored;

impl Searcher<'_, '_> {
    /// Looks for the leftmost match from `at` on, in one pass, for as long as nothing faster can.
    #[inline(never)]
    pub(super) fn unanchored(&mut self) -> Span {
        let (program, haystack, from) = (self.program, self.haystack, self.next_start());
        if self.memo.failed.is_some() {
            return self.remembering_failures(from);
        }
        let Program { strategy, symbols, .. } = program;
        // With nothing faster to go back to, there is no reason to stop.
        let is_alone = strategy.prefilter.is_none()
            && strategy.backtracker.is_none()
            && !strategy.finder.makes_attempts()
            && !program.facts.at_start;
        let until = if is_alone { usize::MAX } else { self.window_end.max(self.aside_until) };
        let query = Query { from, until, earliest: self.is_earliest };
        let (start, pass) = match strategy.unanchored {
            Unanchored::Dfas(forward, reverse) => {
                let pass = forward_pass(program, forward, haystack, query);
                let start = pass.end.filter(|_| !query.earliest).and_then(|end| match reverse {
                    Some(dfa) => dfa::reverse(dfa, symbols, haystack, from, end, false),
                    None => Some(end - strategy.screen.min_length),
                });
                (start.unwrap_or(from), pass)
            }
            _ => self.nfa_pass(query),
        };
        self.at = pass.stop;
        self.pay_for_overrun(pass.end?, pass.stop);
        Some(start..pass.end?)
    }

    fn nfa_pass(&mut self, query: Query) -> (usize, Pass) {
        self.program.loops.pass.expect("a program that needs a pass has an NFA")(self, query)
    }

    #[cold]
    fn remembering_failures(&mut self, from: usize) -> Span {
        let (start, pass) = self.nfa_pass(Query { from, until: usize::MAX, earliest: false });
        let Some(end) = pass.end else { return self.finish() };
        if !self.is_overdrawn(end) && self.memo.failed.take_if(|it| it.is_empty()).is_some() {
            self.aside_until = 0;
        }
        Some(start..end)
    }

    /// Counts what a search read past the `end` of its match.
    #[inline]
    pub(super) fn pay_for_overrun(&mut self, end: usize, stop: usize) {
        if stop - end > FREE_OVERRUN_BYTES && self.program.strategy.may_overrun {
            self.add_overrun(end, stop);
        }
    }

    #[inline(never)]
    fn add_overrun(&mut self, end: usize, stop: usize) {
        self.memo.overrun = self.memo.overrun.saturating_add(stop - end);
        if self.is_overdrawn(end) {
            self.memo.failed = Some(Failed::none(self.program.strategy.nfa.unbounded(), end));
            self.aside_until = usize::MAX;
        }
    }

    /// Whether the overrun is more than the whole haystack and twice the part before `at`.
    fn is_overdrawn(&self, at: usize) -> bool {
        self.memo.overrun.saturating_sub(self.haystack.len() + SPARE_OVERRUN_BYTES) / 2 > at
    }
}

/// Finds the end of the leftmost match, with the loop that suits the `forward` DFA and the text.
#[inline(always)]
pub(super) fn forward_pass(
    program: &Program<'_>,
    forward: Dfa<'_>,
    haystack: &[u8],
    query: Query,
) -> Pass {
    let symbols = &program.symbols;
    if forward.form() == form::SHIFT {
        dfa::unanchored(Shift(forward), symbols, haystack, query)
    } else if program.facts.is_text && symbols.has_two_byte_text(haystack, query.from) {
        with_dense!(forward, |table| dfa::unanchored(TwoByteText(table), symbols, haystack, query))
    } else {
        with_dense!(forward, |table| dfa::unanchored(table, symbols, haystack, query))
    }
}

pub(super) fn by_pike_vm(searcher: &mut Searcher<'_, '_>, query: Query) -> (usize, Pass) {
    let Memo { answers, failed, .. } = &mut searcher.memo;
    pike_vm::find(searcher.program.machine(answers), searcher.haystack, query, failed.as_mut())
}

/// The lazy DFA finds the end of a match, and the backtracker its start. The Pike VM stands in for either.
#[cfg(feature = "std")]
pub(super) fn by_lazy_dfa(searcher: &mut Searcher<'_, '_>, query: Query) -> (usize, Pass) {
    use crate::search::engine::backtracker::{self, Bounds};
    use crate::search::engine::lazy_dfa;

    let Searcher { program, haystack, .. } = *searcher;
    let find = || lazy_dfa::find(&program.for_lazy_dfa(), haystack, query);
    let Some((from, pass)) = searcher.memo.failed.is_none().then(find).flatten() else {
        return by_pike_vm(searcher, query);
    };
    let Some(end) = pass.end.filter(|_| !query.earliest && !program.facts.at_start) else {
        return (from, pass);
    };
    let (machine, bounds) = (
        program.machine(&mut searcher.memo.answers),
        Bounds { first: from, last: end, limit: end },
    );
    let find_start = |code| backtracker::find(code, machine, haystack, bounds, &mut []).start;
    match program.strategy.backtracker.and_then(find_start) {
        Some(start) => (start, pass),
        None => by_pike_vm(searcher, Query { from, ..query }),
    }
}
