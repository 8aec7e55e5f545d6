//! Unanchored passes, for when attempts do not pay or the program has no engine for them.
//!
//! A search may read past the end of its match, which the next search reads again. If that
//! `overrun` adds up to more than a few times the haystack, NFA simulation takes over, since it can
//! remember what has failed.

use core::ops::Range;

use super::Searcher;
use crate::search::engine::simulation::{self, Failed};
use crate::search::engine::table::InScript;
use crate::search::engine::{Query, dfa};
use crate::search::program::Program;

impl Searcher<'_> {
    /// Looks for the leftmost match from `at` on, in one pass, for as long as nothing faster can.
    #[inline(never)]
    pub(super) fn scan(&mut self) -> Option<Range<usize>> {
        let (program, haystack, from) = (self.program, self.haystack, self.boundary());
        if self.failed.is_some() {
            return self.scan_with_memory(from);
        }
        if program.at_end && program.reverse.is_some() {
            let start = self.start_of_match(from, haystack.len());
            return start.map(|start| start..haystack.len()).or_else(|| self.finish());
        }
        // With nothing faster to go back to, there is no reason to stop.
        let is_alone = program.prefilter.is_none() && !program.can_attempt() && !program.at_start;
        let until = if is_alone { usize::MAX } else { self.window_end.max(self.aside_until) };
        let query = Query { from, until, earliest: self.is_earliest };
        let (start, pass) = match &program.unanchored {
            Some(table) => {
                let pass = match &table.shift {
                    Some(shift) => dfa::unanchored(shift, &program.symbols, haystack, query),
                    None if program.is_text && program.symbols.is_script(haystack, from) => {
                        dfa::unanchored(&InScript(table), &program.symbols, haystack, query)
                    }
                    None => dfa::unanchored(table, &program.symbols, haystack, query),
                };
                let start = match (pass.end, program.length) {
                    (Some(end), Some(length)) => Some(end - length),
                    (Some(end), None) if !query.earliest => self.start_of_match(from, end),
                    _ => None,
                };
                (start.unwrap_or(from), pass)
            }
            None => simulation::find(program, haystack, query, None),
        };
        self.at = pass.stop;
        self.pay_for_overrun(pass.end?, pass.stop);
        Some(start..pass.end?)
    }

    fn start_of_match(&self, floor: usize, end: usize) -> Option<usize> {
        let Program { reverse, symbols, .. } = self.program;
        dfa::reverse(reverse.as_ref()?, symbols, self.haystack, floor, end)
    }

    #[cold]
    fn scan_with_memory(&mut self, from: usize) -> Option<Range<usize>> {
        let query = Query { from, until: usize::MAX, earliest: false };
        let (start, pass) =
            simulation::find(self.program, self.haystack, query, self.failed.as_mut());
        let Some(end) = pass.end else { return self.finish() };
        if !self.is_overdrawn(end) && self.failed.take_if(|failed| failed.is_empty()).is_some() {
            self.aside_until = 0;
        }
        Some(start..end)
    }

    /// Every search reads a symbol or two past its match, and a bounded pattern little more.
    #[inline]
    pub(super) fn pay_for_overrun(&mut self, end: usize, stop: usize) {
        if stop - end > 16 && self.program.nfa.unbounded > 0 {
            self.add_overrun(end, stop);
        }
    }

    #[inline(never)]
    fn add_overrun(&mut self, end: usize, stop: usize) {
        self.overrun = self.overrun.saturating_add(stop - end);
        if self.is_overdrawn(end) {
            self.failed = Some(Failed::none(&self.program.nfa, end));
            self.aside_until = usize::MAX;
        }
    }

    /// Whether the overrun is more than the whole haystack and twice the part before `at`.
    fn is_overdrawn(&self, at: usize) -> bool {
        self.overrun.saturating_sub(self.haystack.len() + 1024) / 2 > at
    }
}
