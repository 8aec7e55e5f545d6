//! Decides which engine reads which part of a haystack, and keeps the total linear.
//!
//! The fast way is to *attempt* an anchored match wherever the prefilter says one may start. Failed
//! attempts read the same bytes again and again, so they are paid for from a `credit` that grows
//! with progress. When it runs out, the prefilter steps aside, and one unanchored pass *scans* the
//! next stretch.
//!
//! A search may also read past the end of its match, which the next search reads again. That is paid
//! for from an `allowance`. When it runs out, NFA simulation takes over, since it can remember
//! what has failed.

use core::ops::Range;

use super::engine::block::Block;
use super::engine::simulation::{self, Failed, Query};
use super::engine::table::Table;
use super::engine::{Pass, dfa};
use super::program::Program;
use super::symbols::is_continuation;

// Credit is counted in steps of a DFA.
const FIRST_CREDIT: isize = 256;
const MOST_CREDIT: isize = 2048;
/// What an attempt costs besides its steps, and so does a search that is not an attempt.
const ATTEMPT_COST: isize = 6;
/// What NFA simulation spends on a byte, roughly.
const SIMULATION_COST: isize = 32;

/// The bytes for which a prefilter steps aside.
const STRETCH: usize = 8192;

/// A search through one haystack, and what it has learnt about it.
#[derive(Clone, Debug)]
pub(super) struct Searcher<'h> {
    pub(super) program: &'static Program,
    haystack: &'h [u8],
    /// Where the next search starts, and whether the last match ended there.
    at: usize,
    follows_match: bool,
    block: Block,
    credit: isize,
    aside_until: usize,
    allowance: isize,
    failed: Option<Failed>,
}

impl<'h> Searcher<'h> {
    #[inline(always)]
    pub(super) fn new(program: &'static Program, haystack: &'h [u8], at: usize) -> Self {
        Searcher {
            program,
            haystack,
            at: boundary(program, haystack, at),
            follows_match: false,
            block: Block::default(),
            credit: FIRST_CREDIT,
            aside_until: 0,
            allowance: (haystack.len() as isize).saturating_add(1024),
            failed: None,
        }
    }

    /// The end of some match, found as early as possible.
    pub(super) fn earliest(&mut self) -> Option<usize> {
        let Program { runs, symbols, .. } = self.program;
        let span = match runs {
            Some(runs) => runs.earliest().find(symbols, &mut self.block, self.haystack, self.at),
            None => self.search::<true>(self.at, None),
        };
        Some(span?.end)
    }

    /// The next match.
    #[inline(always)]
    pub(super) fn next(&mut self) -> Option<Range<usize>> {
        if self.program.runs.is_some() { self.next_run() } else { self.next_span() }
    }

    fn next_span(&mut self) -> Option<Range<usize>> {
        self.advance(None)
    }

    /// Says whether there is a next match, and puts its groups in `slots`, two or more for each.
    pub(super) fn next_groups(&mut self, slots: &mut [usize]) -> bool {
        match self.program.runs {
            Some(_) => self.next_run().map(|span| self.capture(&span, Some(slots))).is_some(),
            None => self.advance(Some(slots)).is_some(),
        }
    }

    fn next_run(&mut self) -> Option<Range<usize>> {
        let Program { runs, symbols, .. } = self.program;
        let span = runs.as_ref()?.find(symbols, &mut self.block, self.haystack, self.at);
        self.at = span.as_ref().map_or(self.haystack.len(), |span| span.end);
        span
    }

    #[inline(always)]
    fn advance(&mut self, mut slots: Option<&mut [usize]>) -> Option<Range<usize>> {
        let mut from = self.at;
        loop {
            let span = match self.must_remember() {
                true => self.search_with_memory(from, slots.as_deref_mut()),
                false => self.search::<false>(from, slots.as_deref_mut()),
            };
            let Some(span) = span else {
                self.at = self.haystack.len() + 1;
                return None;
            };
            // An empty match does not count where the last match ended.
            if self.follows_match && span.end == self.at {
                from = boundary(self.program, self.haystack, from + 1);
                continue;
            }
            self.allowance = self.allowance.saturating_add_unsigned(2 * (span.end - self.at));
            (self.at, self.follows_match) = (span.end, true);
            return Some(span);
        }
    }

    /// The leftmost match from `at` on. With `EARLIEST`, only its end means anything.
    #[inline(always)]
    fn search<const EARLIEST: bool>(
        &mut self,
        mut at: usize,
        mut slots: Option<&mut [usize]>,
    ) -> Option<Range<usize>> {
        let (program, haystack) = (self.program, self.haystack);
        if let (true, Some(reverse)) = (program.at_end && at <= haystack.len(), &program.reverse) {
            let span = dfa::reverse(reverse, &program.symbols, haystack, at, haystack.len())?
                ..haystack.len();
            self.capture(&span, slots);
            return Some(span);
        }
        // `at` is in a window of the prefilter as long as it is below this.
        let mut window_end = 0;
        while at <= if program.at_start { 0 } else { haystack.len() } {
            let from = at;
            if let Some(prefilter) = &program.prefilter
                && at >= window_end.max(self.aside_until)
            {
                let window = prefilter.window(&mut self.block, haystack, at)?;
                (at, window_end) = (window.start, window.end);
            }
            at = boundary(program, haystack, at);
            let Some(anchored) = program.anchored.as_ref().filter(|_| at >= self.aside_until)
            else {
                let (start, pass) = self.scan::<EARLIEST>(at, window_end.max(self.aside_until));
                let Some(end) = pass.end else {
                    at = pass.stop;
                    continue;
                };
                self.pay_for_overrun(end, pass.stop);
                self.capture(&(start..end), slots);
                return Some(start..end);
            };
            let pass = self.attempt::<EARLIEST>(anchored, at, slots.as_deref_mut());
            if let Some(end) = pass.end {
                self.earn(ATTEMPT_COST, end - from);
                self.pay_for_overrun(end, pass.stop);
                return Some(at..end);
            }
            let cost = ATTEMPT_COST + (pass.stop - at) as isize;
            at = self.past_opening(at, pass.stop);
            self.earn(-cost, at - from);
            if self.credit < 0 {
                (self.credit, self.aside_until) = (FIRST_CREDIT, pass.stop + STRETCH);
            }
        }
        None
    }

    /// Looks for a match that starts exactly at `start`, and for its groups.
    #[inline(always)]
    fn attempt<const EARLIEST: bool>(
        &self,
        anchored: &Table,
        start: usize,
        slots: Option<&mut [usize]>,
    ) -> Pass {
        let (Program { symbols, literal, tagged, .. }, haystack) = (self.program, self.haystack);
        let slots = match (tagged, slots) {
            (Some(tagged), Some(slots)) => return tagged.run(symbols, haystack, start, slots),
            (_, slots) => slots,
        };
        let pass = match literal.len() {
            0 => dfa::anchored::<EARLIEST>(anchored, symbols, haystack, start),
            length if haystack[start..].starts_with(literal) => {
                Pass { end: Some(start + length), stop: start + length }
            }
            // A comparison takes many bytes at a step.
            length => Pass { end: None, stop: start + 1 + length / 16 },
        };
        if let Some(end) = pass.end {
            self.capture(&(start..end), slots);
        }
        pass
    }

    /// The next start worth trying, after an attempt has read from `start` to `stop` and failed.
    /// If the pattern opens with `\w+`, say, the rest of that word would fail in the same way.
    #[inline(always)]
    fn past_opening(&self, start: usize, stop: usize) -> usize {
        let (Program { symbols, opening, .. }, mut at) = (self.program, start);
        while !opening.is_empty() && at < stop {
            match symbols.ahead(self.haystack, at) {
                (column, next) if opening[column] != 0 => at = next,
                _ => break,
            }
        }
        at.max(start + 1)
    }

    /// One unanchored pass from `from`, at least up to `until`, and the start of its match.
    #[inline(never)]
    fn scan<const EARLIEST: bool>(&self, from: usize, until: usize) -> (usize, Pass) {
        let (program, haystack) = (self.program, self.haystack);
        let Some(unanchored) = &program.unanchored else {
            // With nothing faster to go back to, there is no reason to stop.
            let is_alone = program.prefilter.is_none() && program.anchored.is_none();
            let until = if is_alone && !program.at_start { usize::MAX } else { until };
            return simulation::find(
                program,
                haystack,
                Query { from, until, earliest: EARLIEST },
                None,
            );
        };
        let pass = dfa::unanchored::<EARLIEST>(unanchored, &program.symbols, haystack, from, until);
        let start = pass.end.filter(|_| !EARLIEST).and_then(|end| match program.length {
            Some(length) => Some(end - length),
            None => dfa::reverse(program.reverse.as_ref()?, &program.symbols, haystack, from, end),
        });
        (start.unwrap_or(from), pass)
    }

    /// Finds the groups of a known match, if there are `slots` for them.
    #[inline(always)]
    fn capture(&self, span: &Range<usize>, slots: Option<&mut [usize]>) {
        let (program, Some(slots)) = (self.program, slots) else { return };
        match &program.tagged {
            // It reads as far past the match as a search without a memory of failure does.
            Some(tagged) if self.failed.is_none() => {
                tagged.run(&program.symbols, self.haystack, span.start, slots);
            }
            _ => {
                (slots[0], slots[1]) = (span.start, span.end);
                if program.groups > 1 {
                    simulation::capture(program, self.haystack, &mut slots[..2 * program.groups]);
                }
            }
        }
    }

    #[inline(always)]
    fn must_remember(&mut self) -> bool {
        if self.allowance >= 0 && self.failed.as_ref().is_some_and(Failed::is_empty) {
            self.failed = None;
        }
        self.allowance < 0 || self.failed.is_some()
    }

    #[cold]
    fn search_with_memory(
        &mut self,
        from: usize,
        slots: Option<&mut [usize]>,
    ) -> Option<Range<usize>> {
        if from > self.haystack.len() {
            return None;
        }
        let failed = self.failed.get_or_insert_with(|| Failed::none(&self.program.nfa, from));
        let query = Query { from, until: usize::MAX, earliest: false };
        let (start, pass) = simulation::find(self.program, self.haystack, query, Some(failed));
        Some(start..pass.end?).inspect(|span| self.capture(span, slots))
    }

    /// Adds `steps` to the credit, and what a scan would have spent on `bytes`.
    #[inline(always)]
    fn earn(&mut self, steps: isize, bytes: usize) {
        let byte_cost = if self.program.unanchored.is_some() { 1 } else { SIMULATION_COST };
        let saved = (bytes as isize).min(MOST_CREDIT) * byte_cost;
        self.credit = (self.credit + steps + saved).min(MOST_CREDIT);
    }

    /// Every search reads a symbol or two past its match, and a bounded pattern little more.
    #[inline(always)]
    fn pay_for_overrun(&mut self, end: usize, stop: usize) {
        if stop - end > 16 && self.program.nfa.unbounded > 0 {
            self.allowance -= (stop - end) as isize;
        }
    }
}

/// The first position from `at` on that does not split a character of a `str`.
#[inline(always)]
fn boundary(program: &Program, haystack: &[u8], mut at: usize) -> usize {
    while haystack.get(at).is_some_and(|&byte| is_continuation(byte)) && program.is_text {
        at += 1;
    }
    at
}
