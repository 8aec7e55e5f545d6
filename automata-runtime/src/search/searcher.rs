//! Decides which engine reads which part of a haystack, and keeps the total linear.
//!
//! The fast way is to *attempt* an anchored match wherever the prefilter says one may start. Failed
//! attempts read the same bytes again and again, so they are paid for from a `credit` that grows
//! with progress. When it runs out, the prefilter steps aside, and one unanchored pass *scans* the
//! next stretch.
//!
//! A search may also read past the end of its match, which the next search reads again. If that
//! `overrun` adds up to more than a few times the haystack, NFA simulation takes over, since it can
//! remember what has failed.

use core::ops::Range;

use super::engine::block::Block;
use super::engine::runs::Runs;
use super::engine::simulation::{self, Failed, Query};
use super::engine::table::Table;
use super::engine::{Pass, UNSET, dfa};
use super::program::Program;
use super::symbols::{Symbols, is_continuation};

// Credit is counted in steps of a DFA.
const FIRST_CREDIT: isize = 256;
const MOST_CREDIT: isize = 2048;
/// What an attempt costs besides its steps. One that succeeds saves a scan as much.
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
    /// No match that is still wanted starts before this.
    at: usize,
    /// Where the last match ended.
    last_end: usize,
    /// The prefilter has already passed the positions below this.
    window_end: usize,
    block: Block,
    credit: isize,
    /// Below this there are no attempts, only scans.
    aside_until: usize,
    overrun: usize,
    failed: Option<Failed>,
}

impl<'h> Searcher<'h> {
    #[inline(always)]
    pub(super) fn new(program: &'static Program, haystack: &'h [u8], at: usize) -> Self {
        Searcher {
            program,
            haystack,
            at,
            last_end: UNSET,
            window_end: 0,
            block: Block::default(),
            credit: FIRST_CREDIT,
            aside_until: 0,
            overrun: 0,
            failed: None,
        }
    }

    /// The first match from `at` on. With `EARLIEST`, only its end means anything, and that of any
    /// match will do.
    #[inline]
    pub(super) fn first<const EARLIEST: bool>(
        program: &'static Program,
        haystack: &'h [u8],
        at: usize,
    ) -> Option<Range<usize>> {
        match &program.anchored {
            Some(table) if program.at_start && at == 0 => {
                Some(0..prefix::<EARLIEST>(table, &program.symbols, haystack)?)
            }
            _ => Self::first_anywhere::<EARLIEST>(program, haystack, at),
        }
    }

    /// Most short haystacks are settled by the prefilter and one comparison.
    #[inline(never)]
    fn first_anywhere<const EARLIEST: bool>(
        program: &'static Program,
        haystack: &'h [u8],
        at: usize,
    ) -> Option<Range<usize>> {
        let mut this = Self::new(program, haystack, at);
        if let Some(prefilter) = &program.prefilter
            && !prefilter.is_weak
        {
            let window = prefilter.window(&mut this.block, haystack, at)?;
            let literal = program.literal;
            if !literal.is_empty() && starts_with(&haystack[window.start..], literal) {
                return Some(window.start..window.start + literal.len());
            }
            (this.at, this.window_end) = (window.start, window.end);
        }
        if EARLIEST { this.earliest() } else { this.next() }
    }

    #[inline(always)]
    fn earliest(&mut self) -> Option<Range<usize>> {
        // What attempts save is the pass back to the start of a match, which is not needed here.
        let Program { prefilter, unanchored, .. } = self.program;
        if unanchored.is_some() && prefilter.as_ref().is_none_or(|prefilter| prefilter.is_weak) {
            self.aside_until = usize::MAX;
        }
        match &self.program.runs {
            Some(runs) => self.next_run(&runs.earliest()),
            None => self.search(Self::step_to_any_end),
        }
    }

    /// The next match.
    #[inline]
    pub(super) fn next(&mut self) -> Option<Range<usize>> {
        match &self.program.runs {
            Some(runs) => self.next_run(runs),
            None => self.search(Self::step_to_span),
        }
    }

    /// Says whether there is a next match, and puts its groups in `slots`, two or more for each.
    #[inline]
    pub(super) fn next_groups(&mut self, slots: &mut [usize]) -> bool {
        let span = match &self.program.runs {
            Some(runs) => self.next_run(runs).inspect(|span| self.capture(span, slots)),
            None => self.search(|this| this.step_to_groups(slots)),
        };
        span.is_some()
    }

    /// [`next_groups`](Self::next_groups) of a new search. A pattern that parses a line or a record
    /// from its start needs nothing but the tagged DFA.
    #[inline]
    pub(super) fn first_groups(
        program: &'static Program,
        haystack: &'h [u8],
        at: usize,
        slots: &mut [usize],
    ) -> bool {
        match &program.tagged {
            Some(tagged) if program.at_start && at == 0 => {
                tagged.run(&program.symbols, haystack, 0, slots).end.is_some()
            }
            _ => Self::new(program, haystack, at).next_groups(slots),
        }
    }

    fn next_run(&mut self, runs: &Runs) -> Option<Range<usize>> {
        let at = boundary(self.program, self.haystack, self.at);
        let span = runs.find(&self.program.symbols, &mut self.block, self.haystack, at);
        self.at = span.as_ref().map_or(self.haystack.len(), |span| span.end);
        span
    }

    /// Takes steps until one finds a match. Each moves `at` on.
    #[inline(always)]
    fn search(
        &mut self,
        mut step: impl FnMut(&mut Self) -> Option<Range<usize>>,
    ) -> Option<Range<usize>> {
        while self.at <= if self.program.at_start { 0 } else { self.haystack.len() } {
            let Some(span) = step(self) else { continue };
            self.at = span.end + usize::from(span.is_empty());
            // An empty match does not count where the last match ended.
            if core::mem::replace(&mut self.last_end, span.end) != span.end {
                return Some(span);
            }
        }
        None
    }

    // `step` is compiled once for each of these, and apart from the loop in `search`. Inside it,
    // every search would begin by loading all that any engine needs.

    #[inline(never)]
    fn step_to_any_end(&mut self) -> Option<Range<usize>> {
        self.step::<true>(None)
    }

    #[inline(never)]
    fn step_to_span(&mut self) -> Option<Range<usize>> {
        self.step::<false>(None)
    }

    #[inline(never)]
    fn step_to_groups(&mut self, slots: &mut [usize]) -> Option<Range<usize>> {
        self.step::<false>(Some(slots))
    }

    /// Makes one attempt or one scan. With `EARLIEST`, only the end of a match means anything.
    #[inline(always)]
    fn step<const EARLIEST: bool>(&mut self, slots: Option<&mut [usize]>) -> Option<Range<usize>> {
        let (program, from) = (self.program, self.at);
        let is_aside = from < self.aside_until;
        if let Some(prefilter) = &program.prefilter
            && from >= self.window_end
            && !is_aside
        {
            let window = prefilter.window(&mut self.block, self.haystack, from);
            let Some(window) = window else { return self.finish() };
            (self.at, self.window_end) = (window.start, window.end);
        }
        let start = boundary(program, self.haystack, self.at);
        let Some(anchored) = program.anchored.as_ref().filter(|_| !is_aside) else {
            let span = self.scan::<EARLIEST>(start)?;
            if let Some(slots) = slots {
                self.capture(&span, slots);
            }
            return Some(span);
        };
        let pass = self.attempt::<EARLIEST>(anchored, start, slots);
        if let Some(end) = pass.end {
            self.earn(ATTEMPT_COST, end - from);
            self.pay_for_overrun(end, pass.stop);
            return Some(start..end);
        }
        self.at = self.past_opening(start, pass.stop);
        self.earn(-ATTEMPT_COST - (pass.stop - start) as isize, self.at - from);
        if self.credit < 0 {
            (self.credit, self.aside_until) = (FIRST_CREDIT, pass.stop + STRETCH);
        }
        None
    }

    /// Notes that there are no more matches.
    fn finish(&mut self) -> Option<Range<usize>> {
        self.at = usize::MAX;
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
            length if starts_with(&haystack[start..], literal) => {
                Pass { end: Some(start + length), stop: start + length }
            }
            // A comparison takes many bytes at a step.
            length => Pass { end: None, stop: start + 1 + length / 16 },
        };
        if let (Some(end), Some(slots)) = (pass.end, slots) {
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

    /// Looks for the leftmost match from `from` on, in one pass, for as long as nothing faster can.
    #[inline(never)]
    fn scan<const EARLIEST: bool>(&mut self, from: usize) -> Option<Range<usize>> {
        let (program, haystack) = (self.program, self.haystack);
        if self.failed.is_some() {
            return self.scan_with_memory(from);
        }
        if program.at_end && program.reverse.is_some() {
            let start = self.start_of_match(from, haystack.len());
            return start.map(|start| start..haystack.len()).or_else(|| self.finish());
        }
        // With nothing faster to go back to, there is no reason to stop.
        let is_alone =
            program.prefilter.is_none() && program.anchored.is_none() && !program.at_start;
        let until = if is_alone { usize::MAX } else { self.window_end.max(self.aside_until) };
        let (start, pass) = match &program.unanchored {
            Some(table) => {
                let pass =
                    dfa::unanchored::<EARLIEST>(table, &program.symbols, haystack, from, until);
                let start = pass.end.filter(|_| !EARLIEST).and_then(|end| match program.length {
                    Some(length) => Some(end - length),
                    None => self.start_of_match(from, end),
                });
                (start.unwrap_or(from), pass)
            }
            None => {
                simulation::find(program, haystack, Query { from, until, earliest: EARLIEST }, None)
            }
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

    /// Finds the groups of a known match.
    fn capture(&self, span: &Range<usize>, slots: &mut [usize]) {
        let program = self.program;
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
            self.overrun = self.overrun.saturating_add(stop - end);
            if self.is_overdrawn(end) {
                self.start_remembering(end);
            }
        }
    }

    /// Whether the overrun is more than the whole haystack and twice the part before `at`.
    fn is_overdrawn(&self, at: usize) -> bool {
        self.overrun.saturating_sub(self.haystack.len() + 1024) / 2 > at
    }

    #[cold]
    fn start_remembering(&mut self, at: usize) {
        (self.failed, self.aside_until) = (Some(Failed::none(&self.program.nfa, at)), usize::MAX);
    }
}

/// The end of a match at the start of `haystack`.
#[inline(never)]
fn prefix<const EARLIEST: bool>(
    table: &Table,
    symbols: &Symbols,
    haystack: &[u8],
) -> Option<usize> {
    dfa::anchored::<EARLIEST>(table, symbols, haystack, 0).end
}

/// For a few bytes, a loop is faster than the call to `memcmp` in `<[u8]>::starts_with`.
#[inline(always)]
fn starts_with(bytes: &[u8], literal: &[u8]) -> bool {
    match literal.len() {
        length @ ..8 => bytes.len() >= length && literal.iter().zip(bytes).all(|(a, b)| a == b),
        _ => bytes.starts_with(literal),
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
