//! The loop over the places where a match may start.
//!
//! Failed attempts read the same bytes again and again. So their cost is counted, and once it is
//! more than a scan's would have been, a scan takes over for a stretch.

use core::ops::Range;

use super::Searcher;
use crate::search::engine::Pass;
use crate::search::program::Program;
use crate::steps;

// Costs are counted in steps of a DFA.
/// How far attempts may fall behind a scan, and how much of a lead over one they can save up.
const MOST_DEBT: i64 = 256;
const MOST_CREDIT: i64 = 2048;
/// What a candidate costs besides the steps of its attempt: mostly mispredicted branches.
const CANDIDATE_COST: i64 = 10;
/// What NFA simulation spends on a byte, roughly.
const SIMULATION_COST: i64 = 32;

/// The bytes for which a prefilter steps aside.
const STRETCH: usize = 8192;

impl Searcher<'_> {
    /// The next match. `try_next` looks for one at `at`, or moves `at` on.
    #[inline(always)]
    pub(super) fn search(
        &mut self,
        mut try_next: impl FnMut(&mut Self) -> Option<Range<usize>>,
    ) -> Option<Range<usize>> {
        while self.at <= if self.program.at_start { 0 } else { self.haystack.len() } {
            let span = if self.at < self.aside_until {
                self.scan()
            } else if self.at < self.window_end || self.enter_window() {
                try_next(self)
            } else {
                None
            };
            let Some(span) = span else { continue };
            self.at = span.end + usize::from(span.is_empty());
            // An empty match does not count where the last match ended.
            if core::mem::replace(&mut self.last_end, span.end) != span.end {
                return Some(span);
            }
        }
        None
    }

    /// Moves on to the prefilter's next candidate, and says whether a match may start there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter_window(&mut self) -> bool {
        let Some(prefilter) = &self.program.prefilter else { return true };
        let Some(window) = prefilter.window(&mut self.block, self.haystack, self.at) else {
            return self.finish().is_some();
        };
        (self.at, self.window_end) = (window.start, window.end);
        if window.is_empty() {
            self.pay_for_failure(self.at, self.at);
        }
        !window.is_empty()
    }

    /// Looks for a match that starts exactly at `at`, with an `engine` that takes that position.
    #[inline(always)]
    pub(super) fn attempt(&mut self, engine: impl FnOnce(usize) -> Pass) -> Option<Range<usize>> {
        let start = self.boundary();
        let pass = engine(start);
        let Some(end) = pass.end else {
            self.at = self.past_opening(start, pass.stop);
            self.pay_for_failure(start, pass.stop);
            return None;
        };
        // A scan would have stopped here too, and then read the match again to find its start.
        self.spent -= CANDIDATE_COST + (end - start) as i64;
        self.pay_for_overrun(end, pass.stop);
        Some(start..end)
    }

    /// The next start worth trying, after an attempt has read from `start` to `stop` and failed.
    /// If the pattern opens with `\w+`, say, the rest of that word would fail in the same way.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn past_opening(&self, start: usize, stop: usize) -> usize {
        let (Program { symbols, opening, .. }, mut at) = (self.program, start);
        while !opening.is_empty() && at < stop {
            steps::count(1);
            match symbols.ahead(self.haystack, at) {
                (column, next) if opening[column] != 0 => at = next,
                _ => break,
            }
        }
        at.max(start + 1)
    }

    /// With nothing to scan with, matches are bounded in length, and so is the cost of a failure.
    #[inline]
    fn pay_for_failure(&mut self, start: usize, stop: usize) {
        let byte_cost = match &self.program.unanchored {
            Some(_) => 1,
            None if self.program.nfa.states() > 0 => SIMULATION_COST,
            None => return,
        };
        let scan_cost = self.at as i64 * byte_cost;
        self.spent =
            self.spent.max(scan_cost - MOST_CREDIT) + CANDIDATE_COST + (stop - start) as i64;
        if self.spent > scan_cost + MOST_DEBT {
            self.aside_until = stop + STRETCH;
            self.spent = self.aside_until as i64 * byte_cost;
        }
    }
}
