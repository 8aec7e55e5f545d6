//! The loop over the places where a match may start.
//!
//! Failed attempts read the same bytes again and again. So their cost is counted, and once it is
//! more than an unanchored pass would have cost, such a pass takes over for a stretch.
//!
//! Costs are in *steps*, each as dear as one transition of a DFA. `spent` is a balance, which is compared
//! with the steps that a pass would have taken to reach `at`: failures raise it, and matches lower it.

use super::{Searcher, Span};
use crate::search::costs::{
    CANDIDATE_STEPS, LAZY_DFA_STEPS, MAX_CREDIT_STEPS, MAX_DEBT_STEPS, MAX_UNANCHORED_BYTES,
    MIN_UNANCHORED_BYTES, PIKE_VM_STEPS, RELAPSE_BYTES,
};
use crate::search::engine::Pass;
use crate::search::engine::backtracker::{self, Bounds};
use crate::search::memo::Memo;
use crate::search::strategy::Unanchored;

impl Searcher<'_, '_> {
    /// The next match, or `None` at the end of the haystack. `try_next` either finds a match at `at`, or
    /// moves `at` on and gives `None`.
    #[inline(always)]
    pub(super) fn search(&mut self, mut try_next: impl FnMut(&mut Self) -> Span) -> Span {
        while self.at <= if self.program.facts.at_start { 0 } else { self.haystack.len() } {
            let span = if self.at < self.aside_until {
                self.unanchored()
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

    /// The next match of a *foreign* program: one that an earlier release wrote, and that `compat` runs.
    /// `find` gives the leftmost one from a position on.
    pub(crate) fn search_foreign(
        &mut self,
        find: &mut dyn FnMut(&[u8], usize, &mut Memo) -> Span,
    ) -> Span {
        self.search(|it| find(it.haystack, it.next_start(), &mut it.memo).or_else(|| it.finish()))
    }

    /// Moves `at` to the *window* of the prefilter's next candidate: the positions where a match with that
    /// candidate may start. An empty window rules the candidate out, and leaves `at` past it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter_window(&mut self) -> bool {
        let Some(prefilter) = &self.program.strategy.prefilter else { return true };
        let Some(window) = prefilter.window(&mut self.block, self.haystack, self.at) else {
            self.finish();
            return false;
        };
        (self.at, self.window_end) = (window.start, window.end);
        if window.is_empty() {
            self.pay_for_failure(self.at, self.at);
        }
        !window.is_empty()
    }

    /// Looks for a match that starts exactly at `at`, by calling `engine` with that position.
    #[inline(always)]
    pub(super) fn attempt(&mut self, engine: impl FnOnce(usize) -> Pass) -> Span {
        let start = self.next_start();
        let pass = engine(start);
        let Some(end) = pass.end else {
            self.at = start + 1;
            self.pay_for_failure(start, pass.stop);
            return None;
        };
        // A match earns credit: an unanchored pass would have stopped here too, and then read the match
        // again to find its start.
        self.spent -= CANDIDATE_STEPS + (end - start) as i64;
        // The next search reads the bytes from `end` to `stop` again. If those add up, the Pike VM takes over.
        self.pay_for_overrun(end, pass.stop);
        Some(start..end)
    }

    /// An [`attempt`](Self::attempt) by the backtracker, which leaves the groups in `slots`.
    #[inline(always)]
    pub(super) fn backtrack(&mut self, slots: &mut [usize]) -> Span {
        let (program, haystack) = (self.program, self.haystack);
        let Some(code) = program.strategy.backtracker else {
            unreachable!("only a program with a backtracker has this loop")
        };
        let until = match program.strategy.prefilter {
            Some(_) => self.window_end.min(haystack.len()),
            None if program.facts.at_start => 0,
            None => haystack.len(),
        };
        let start = self.next_start();
        // Positions whose symbol starts no match are passed over, which may use up the window.
        self.at = backtracker::skip(code, &program.symbols, haystack, start, until);
        if self.at > start && self.at >= until {
            return None;
        }
        let outcome = backtracker::find(
            code,
            program.machine(&mut self.memo.answers),
            haystack,
            Bounds { first: self.at, last: self.at, limit: haystack.len() },
            slots,
        );
        if outcome.has_given_up() {
            self.step_aside(outcome.pass.stop);
            return None;
        }
        self.spent += outcome.steps as i64;
        self.attempt(|_| outcome.pass)
    }

    /// Counts an attempt that read from `start` to `stop` and failed.
    #[inline]
    fn pay_for_failure(&mut self, start: usize, stop: usize) {
        let byte_cost = match self.program.strategy.unanchored {
            Unanchored::Dfas(..) => 1,
            Unanchored::LazyDfa => LAZY_DFA_STEPS,
            Unanchored::PikeVm => PIKE_VM_STEPS,
            Unanchored::NotNeeded => return,
        };
        let pass_cost = self.at as i64 * byte_cost;
        self.spent =
            self.spent.max(pass_cost - MAX_CREDIT_STEPS) + CANDIDATE_STEPS + (stop - start) as i64;
        if self.spent > pass_cost + MAX_DEBT_STEPS {
            self.step_aside(stop);
            self.spent = self.aside_until as i64 * byte_cost;
        }
    }

    /// Leaves a stretch past `stop` to unanchored passes: twice the last stretch, if that has only just ended.
    #[cold]
    fn step_aside(&mut self, stop: usize) {
        let is_again = self.at.saturating_sub(self.aside_until) < RELAPSE_BYTES;
        self.aside_length = (if is_again { 2 * self.aside_length } else { 0 })
            .clamp(MIN_UNANCHORED_BYTES, MAX_UNANCHORED_BYTES);
        self.aside_until = stop + self.aside_length;
    }
}
