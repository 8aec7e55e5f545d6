//! The run-time half of `regex_set!`.
//!
//! The *union* is an ordinary program for the alternation of all the rules, and finds their matches in
//! linear time. To tell *which* rules match, a small set has one DFA, perhaps a lazy one. In a large set, a
//! `filter` finds the few rules that may match, and each such `rule` then runs by itself.

mod filter;
mod load;
mod rule;
pub(super) mod rule_bits;

use core::ops::Range;

use automata_format::search::program::Dfa;

use super::block::{Block, low_bits};
use super::engine::dense::with_dense;
use super::engine::dfa;
use super::facts::Layout;
use super::searcher::{Program, Searcher};
use super::strategy::Finder;
use crate::tables::assertions::Answers;
use crate::tables::utf8::is_continuation;
use filter::{FactorFilter, Seen};
use rule_bits::RuleBits;

/// A compiled set: views into one byte string, as a [`Program`] is.
#[derive(Debug)]
pub struct SetProgram<'a> {
    pub(crate) union: Program<'a>,
    pub(super) patterns: &'a [&'a str],
    /// The most groups that a rule has.
    pub(super) groups: usize,
    /// A record for each rule, which `loops` read.
    pub(crate) rules: &'a [u8],
    /// The names of the groups of each rule in turn.
    pub(crate) names: &'a str,
    pub(super) loops: RuleLoops,
    backtracker_bounds: &'a [[u8; 4]],
    backtrackers: &'a [u8],
    /// The DFA that tells which rules match, and the sets of rules that its transitions report.
    dfa: Option<(Dfa<'a>, &'a [[u8; 8]])>,
    /// Whether a lazy DFA stands in for that one.
    is_lazy: bool,
    filter: Option<FactorFilter<'a>>,
}

/// The functions that run one rule by itself, given its number.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RuleLoops {
    pub(crate) layout: for<'a> fn(&SetProgram<'a>, usize) -> Layout<'a>,
    /// Whether the rule matches anywhere in a haystack. If so, as much of its leftmost match as fits is
    /// in the slots.
    pub(crate) find: fn(&SetProgram<'_>, usize, &[u8], &mut [usize]) -> bool,
    pub(crate) fits: Fits,
}

/// Whether a rule has the union's match at a span, given that no earlier rule has. If so, its groups are
/// in the slots, of which there are at least three. It reads no further than the span.
type Fits = fn(&SetProgram<'_>, usize, &[u8], Range<usize>, &mut [usize], &mut Answers) -> bool;

impl SetProgram<'_> {
    pub(super) fn is_match(&self, haystack: &[u8]) -> bool {
        match self.union.strategy.finder {
            Finder::NoDfa => self.first(haystack, &mut []).is_some(),
            _ => Searcher::first::<true>(&self.union, haystack, 0).is_some(),
        }
    }

    /// Adds each rule that matches to `found`.
    pub(super) fn matches(&self, haystack: &[u8], found: &mut RuleBits) {
        let Some(from) = self.earliest_start(haystack) else { return };
        if let Some(rules) = self.by_dfa(haystack, from, low_bits(found.len.clamp(1, 64))) {
            return found.set(&rules.to_le_bytes());
        }
        let (mut seen, mut next) = (Seen::NONE, 0);
        self.candidates(&haystack[from..], found, &mut seen);
        while let Some(rule) = found.next(next) {
            if !(self.has_witnesses(rule, &seen)
                && (self.loops.find)(self, rule, haystack, &mut []))
            {
                found.remove(rule);
            }
            next = rule + 1;
        }
    }

    /// The first rule that matches. As much of its leftmost match as fits is in `slots`.
    pub(super) fn first(&self, haystack: &[u8], slots: &mut [usize]) -> Option<usize> {
        let from = self.earliest_start(haystack)?;
        let mut is_match = |rule: usize| (self.loops.find)(self, rule, haystack, slots);
        match self.by_dfa(haystack, from, 1) {
            Some(0) => None,
            Some(rules) => Some(rules.trailing_zeros() as usize).filter(|&rule| is_match(rule)),
            None => self.first_candidate(&haystack[from..], is_match),
        }
    }

    /// The rule of the union's match at `span`.
    pub(super) fn identify(
        &self,
        haystack: &[u8],
        span: Range<usize>,
        answers: &mut Answers,
    ) -> usize {
        let fits =
            |rule| (self.loops.fits)(self, rule, haystack, span.clone(), &mut [0; 3], answers);
        match self.patterns.len() {
            1 => 0,
            _ => self
                .first_candidate(&haystack[span.clone()], fits)
                .expect("some rule has the match"),
        }
    }

    /// No match starts before this.
    #[inline(always)]
    fn earliest_start(&self, haystack: &[u8]) -> Option<usize> {
        let strategy = &self.union.strategy;
        strategy.screen.admits(haystack, 0).then_some(())?;
        let Some(prefilter) = strategy.prefilter.as_ref().filter(|it| it.is_swift()) else {
            return Some(0);
        };
        let start = prefilter.window_apart(&mut Block::default(), haystack, 0)?.start;
        // Reading from inside a character would take its last bytes for a fault.
        let is_inside = |&at: &usize| haystack.get(at).is_some_and(|&byte| is_continuation(byte));
        Some((start.saturating_sub(3)..=start).rev().find(|at| !is_inside(at)).unwrap_or(start))
    }

    /// A bit for each rule that matches, if there is a DFA. It stops when it has all that are `wanted`.
    #[inline]
    fn by_dfa(&self, haystack: &[u8], from: usize, wanted: u64) -> Option<u64> {
        if self.is_lazy {
            #[cfg(feature = "std")]
            return super::engine::lazy_dfa::rules(
                &self.union.for_lazy_dfa(),
                haystack,
                from,
                wanted,
            );
        }
        let ((table, sets), union) = (self.dfa?, &self.union);
        let enough = |found: u64| found & wanted == wanted;
        let (symbols, at_start) = (&union.symbols, union.facts.at_start);
        Some(with_dense!(table, |it| dfa::rules(
            (it, sets),
            symbols,
            haystack,
            from,
            enough,
            at_start
        )))
    }

    /// The first rule that may have a match inside `text`, and passes `test`.
    #[inline(always)]
    fn first_candidate(&self, text: &[u8], mut test: impl FnMut(usize) -> bool) -> Option<usize> {
        let (mut rules, mut seen) = (RuleBits::none(self.patterns.len()), Seen::NONE);
        self.candidates(text, &mut rules, &mut seen);
        core::iter::successors(rules.next(0), |rule| rules.next(rule + 1))
            .find(|&rule| self.has_witnesses(rule, &seen) && test(rule))
    }

    fn candidates(&self, text: &[u8], rules: &mut RuleBits, seen: &mut Seen) {
        match &self.filter {
            Some(filter) => filter.scan(text, rules, seen),
            None => (0..rules.len).for_each(|rule| rules.insert(rule)),
        }
    }

    #[inline(always)]
    fn has_witnesses(&self, rule: usize, seen: &Seen) -> bool {
        self.filter.as_ref().is_none_or(|filter| filter.has_witnesses(rule, seen))
    }
}
