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

// Costs and earnings, in steps of a DFA.
const FIRST_CREDIT: isize = 256;
const MOST_CREDIT: isize = 4096;
const CANDIDATE_COST: isize = 8;
const ATTEMPT_COST: isize = 2;
/// What NFA simulation spends on a byte, roughly.
const SIMULATION_COST: isize = 32;

/// The bytes for which a prefilter steps aside.
const STRETCH: usize = 8192;

/// A search through one haystack, and what it has learnt about it.
#[derive(Clone, Debug)]
pub(super) struct Searcher<'h> {
    pub(super) program: &'static Program,
    pub(super) haystack: &'h [u8],
    /// Where the next search starts, and whether the last match ended there.
    at: usize,
    follows_match: bool,
    block: Block,
    credit: isize,
    aside_until: usize,
    allowance: isize,
    failed: Option<Failed>,
}

/// A match, and whether its groups were found on the way.
struct Found {
    span: Range<usize>,
    has_groups: bool,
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
            allowance: (haystack.len() as isize).saturating_add(MOST_CREDIT),
            failed: None,
        }
    }

    /// The end of some match, found as early as possible.
    pub(super) fn earliest(&mut self) -> Option<usize> {
        let Program { runs, symbols, .. } = self.program;
        let span = match runs {
            Some(runs) => runs.earliest().find(symbols, &mut self.block, self.haystack, self.at)?,
            None => self.search::<true>(self.at, &mut [])?.span,
        };
        Some(span.end)
    }

    /// The next match.
    #[inline]
    pub(super) fn next(&mut self) -> Option<Range<usize>> {
        match self.program.runs {
            Some(_) => self.next_run(),
            None => Some(self.advance(&mut [])?.span),
        }
    }

    /// Puts the next match and its groups in `slots`, and says whether there is one.
    pub(super) fn next_groups(&mut self, slots: &mut [usize]) -> bool {
        let program = self.program;
        let found = match program.runs {
            Some(_) => self.next_run().map(|span| Found { span, has_groups: false }),
            None => self.advance(slots),
        };
        let Some(Found { span, has_groups }) = found else { return false };
        (slots[0], slots[1]) = (span.start, span.end);
        match &program.tagged {
            _ if has_groups || slots.len() == 2 => {}
            // It reads as far past the match as the search did, or would have without `failed`.
            Some(tagged) if self.failed.is_none() => {
                tagged.run(&program.symbols, self.haystack, span.start, slots);
            }
            _ => simulation::capture(program, self.haystack, slots),
        }
        true
    }

    fn next_run(&mut self) -> Option<Range<usize>> {
        let Program { runs, symbols, .. } = self.program;
        let span = runs.as_ref()?.find(symbols, &mut self.block, self.haystack, self.at);
        self.at = span.as_ref().map_or(self.haystack.len(), |span| span.end);
        span
    }

    fn advance(&mut self, slots: &mut [usize]) -> Option<Found> {
        let mut from = self.at;
        loop {
            let found = match self.allowance < 0 || self.failed.is_some() {
                true => self.search_with_memory(from),
                false => self.search::<false>(from, slots),
            };
            let Some(found) = found else {
                self.at = self.haystack.len() + 1;
                return None;
            };
            // An empty match does not count where the last match ended.
            if self.follows_match && found.span.end == self.at {
                from = boundary(self.program, self.haystack, from + 1);
                continue;
            }
            self.allowance = self.allowance.saturating_add(2 * (found.span.end - self.at) as isize);
            (self.at, self.follows_match) = (found.span.end, true);
            return Some(found);
        }
    }

    /// The leftmost match from `at` on. With `EARLIEST`, only its end means anything.
    #[inline(always)]
    fn search<const EARLIEST: bool>(
        &mut self,
        mut at: usize,
        slots: &mut [usize],
    ) -> Option<Found> {
        let (program, haystack) = (self.program, self.haystack);
        if at > haystack.len() || (program.at_start && at > 0) {
            return None;
        }
        if let (true, Some(reverse)) = (program.at_end, &program.reverse) {
            let start = dfa::reverse(reverse, &program.symbols, haystack, at, haystack.len())?;
            return Some(Found { span: start..haystack.len(), has_groups: false });
        }
        // The first attempt usually succeeds, so it looks for the groups too.
        let mut tagged = program.tagged.as_ref().filter(|_| !slots.is_empty());
        let byte_cost = if program.unanchored.is_some() { 1 } else { SIMULATION_COST };
        while at <= haystack.len() && (at == 0 || !program.at_start) {
            let (mut start, last) = match &program.prefilter {
                Some(prefilter) if at >= self.aside_until => {
                    self.credit -= CANDIDATE_COST;
                    prefilter.window(&mut self.block, haystack, at)?
                }
                _ => (at, at),
            };
            while let Some(anchored) = &program.anchored
                && self.aside_until <= start
                && start <= last
            {
                start = boundary(program, haystack, start);
                let has_groups = tagged.is_some();
                let pass = match tagged.take() {
                    Some(tagged) => tagged.run(&program.symbols, haystack, start, slots),
                    None => self.attempt::<EARLIEST>(anchored, start),
                };
                if let Some(end) = pass.end {
                    self.earn(CANDIDATE_COST + ATTEMPT_COST, (end - at) as isize, byte_cost);
                    self.pay_for_overrun(end, pass.stop);
                    return Some(Found { span: start..end, has_groups });
                }
                self.earn(
                    -ATTEMPT_COST - (pass.stop - start) as isize,
                    (start + 1 - at) as isize,
                    byte_cost,
                );
                if self.credit < 0 {
                    (self.credit, self.aside_until) = (FIRST_CREDIT, pass.stop + STRETCH);
                }
                start += 1;
                at = start;
            }
            if start > last {
                at = at.max(last + 1);
                continue;
            }
            start = boundary(program, haystack, start);
            let (first, pass) = self.scan::<EARLIEST>(start, last.max(self.aside_until));
            if let Some(end) = pass.end {
                self.pay_for_overrun(end, pass.stop);
                return Some(Found { span: first..end, has_groups: false });
            }
            at = pass.stop;
        }
        None
    }

    #[inline(always)]
    fn attempt<const EARLIEST: bool>(&self, anchored: &Table, start: usize) -> Pass {
        match self.program.literal {
            [] => dfa::anchored::<EARLIEST>(anchored, &self.program.symbols, self.haystack, start),
            literal => {
                let stop = start + literal.len();
                Pass { end: self.haystack[start..].starts_with(literal).then_some(stop), stop }
            }
        }
    }

    /// One unanchored pass from `from`, at least up to `until`, and the start of its match.
    #[inline(never)]
    fn scan<const EARLIEST: bool>(&self, from: usize, until: usize) -> (usize, Pass) {
        let (program, haystack) = (self.program, self.haystack);
        let Some(unanchored) = &program.unanchored else {
            // Without a prefilter to go back to, there is no reason to stop.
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

    #[cold]
    fn search_with_memory(&mut self, from: usize) -> Option<Found> {
        if from > self.haystack.len() {
            return None;
        }
        if self.allowance >= 0 && self.failed.as_ref().is_some_and(Failed::is_empty) {
            self.failed = None;
            return self.search::<false>(from, &mut []);
        }
        let failed = self.failed.get_or_insert_with(|| Failed::none(&self.program.nfa, from));
        let query = Query { from, until: usize::MAX, earliest: false };
        let (start, pass) = simulation::find(self.program, self.haystack, query, Some(failed));
        Some(Found { span: start..pass.end?, has_groups: false })
    }

    /// Adds `steps` to the credit, and what a scan would have spent on `bytes`.
    #[inline(always)]
    fn earn(&mut self, steps: isize, bytes: isize, byte_cost: isize) {
        self.credit = (self.credit + steps + bytes.min(MOST_CREDIT) * byte_cost).min(MOST_CREDIT);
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
    while program.is_text && haystack.get(at).is_some_and(|&byte| is_continuation(byte)) {
        at += 1;
    }
    at
}
