//! The run-time half of `regex_set!`.
//!
//! The *union* is an ordinary program for the alternation of all the rules, and finds their matches in
//! linear time. To tell *which* rules match, a small set has one DFA, perhaps a lazy one. In a large one, a `filter` finds
//! the few that may, and each such `rule` then runs by itself.

mod filter;
mod rule;
pub(super) mod rule_bits;

use core::ops::Range;

use super::block::{Block, low_bits};
use super::engine::assertions::Answers;
use super::engine::dense::Dense;
use super::engine::dfa;
use super::groups::check_inline_groups;
use super::program::Program;
use super::searcher::Searcher;
use super::strategy::Finder;
use crate::tables::reader::Reader;
use crate::tables::utf8::is_continuation;
use filter::{FactorFilter, Seen};
use rule::{Record, Rule};
use rule_bits::{INLINE_RULES, RuleBits};

/// The first byte of the stable string of the rules.
const FORMAT: u8 = 1;

/// A compiled set. Like a [`Program`], it has a stable part and accelerators.
#[derive(Debug)]
pub struct SetProgram {
    pub(super) union: Program,
    pub(super) patterns: &'static [&'static str],
    /// The most groups that a rule has.
    pub(super) groups: usize,
    records: &'static [Record],
    /// The names of the groups of each rule in turn.
    names: &'static str,
    /// Where each rule's backtracker starts. It is past their end for a rule with none.
    offsets: &'static [[u8; 4]],
    backtrackers: &'static [u8],
    /// With the sets of rules that its transitions report.
    dfa: Option<(Dense, &'static [[u8; 8]])>,
    /// Whether a lazy DFA stands in for that.
    is_lazy: bool,
    filter: Option<FactorFilter>,
}

impl SetProgram {
    /// Reads the stable string of the `rules`. It panics on anything else.
    pub const fn plain(
        union: Program,
        patterns: &'static [&'static str],
        rules: &'static [u8],
    ) -> Self {
        let reader = &mut Reader::new(rules);
        assert!(reader.byte() == FORMAT, "this set needs a newer `automata-runtime`");
        let (groups, records, names) =
            (reader.number(), reader.records().as_chunks().0, reader.text());
        reader.finish();
        if !cfg!(feature = "alloc") {
            check_inline_groups(groups);
            assert!(
                records.len() <= INLINE_RULES,
                "a set of over 2,048 patterns needs the `alloc` feature"
            );
        }
        SetProgram {
            union,
            patterns,
            groups,
            records,
            names,
            offsets: &[],
            backtrackers: &[],
            dfa: None,
            is_lazy: false,
            filter: None,
        }
    }

    /// The same with `accelerators`, which must be for this runtime's ABI.
    #[must_use]
    pub const fn accelerated(self, accelerators: &'static [u8]) -> Self {
        let reader = &mut Reader::new(accelerators);
        let set = SetProgram {
            offsets: reader.records(),
            backtrackers: reader.bytes(),
            dfa: if reader.flag() { Some((Dense::read(reader), reader.records())) } else { None },
            is_lazy: reader.flag(),
            filter: if reader.flag() { Some(FactorFilter::read(reader)) } else { None },
            ..self
        };
        reader.finish();
        set
    }

    #[inline(always)]
    pub(super) fn rule(&'static self, index: usize) -> Rule {
        Rule::new(self, index)
    }

    pub(super) fn is_match(&'static self, haystack: &[u8]) -> bool {
        match self.union.strategy.finder {
            Finder::NoDfa => self.first(haystack, &mut []).is_some(),
            _ => Searcher::first::<true>(&self.union, haystack, 0).is_some(),
        }
    }

    /// Adds each rule that matches to `found`.
    pub(super) fn matches(&'static self, haystack: &[u8], found: &mut RuleBits) {
        let Some(from) = self.earliest_start(haystack) else { return };
        if let Some(rules) = self.by_dfa(haystack, from, low_bits(found.len.clamp(1, 64))) {
            return found.set(&rules.to_le_bytes());
        }
        let (mut seen, mut next) = (Seen::NONE, 0);
        self.candidates(&haystack[from..], found, &mut seen);
        while let Some(rule) = found.next(next) {
            if !(self.has_witnesses(rule, &seen) && self.rule(rule).find(haystack, &mut [])) {
                found.remove(rule);
            }
            next = rule + 1;
        }
    }

    /// The first rule that matches. As much of its leftmost match as fits is in `slots`.
    pub(super) fn first(&'static self, haystack: &[u8], slots: &mut [usize]) -> Option<usize> {
        let from = self.earliest_start(haystack)?;
        let mut is_match = |index: usize| {
            let rule = self.rule(index);
            let wanted = slots.len().min(2 * rule.groups());
            rule.find(haystack, &mut slots[..wanted])
        };
        match self.by_dfa(haystack, from, 1) {
            Some(0) => None,
            Some(rules) => Some(rules.trailing_zeros() as usize).filter(|&rule| is_match(rule)),
            None => self.first_candidate(&haystack[from..], is_match),
        }
    }

    /// The rule of the union's match at `span`.
    pub(super) fn identify(
        &'static self,
        haystack: &[u8],
        span: Range<usize>,
        answers: &mut Answers,
    ) -> usize {
        let fits = |rule| self.rule(rule).fits(haystack, span.clone(), &mut [0; 3], answers);
        match self.records.len() {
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
    fn by_dfa(&'static self, haystack: &[u8], from: usize, wanted: u64) -> Option<u64> {
        if self.is_lazy {
            #[cfg(feature = "std")]
            return super::engine::lazy_dfa::rules(
                &self.union.for_lazy_dfa(),
                haystack,
                from,
                wanted,
            );
        }
        let ((table, sets), union) = (self.dfa.as_ref()?, &self.union);
        let enough = |found: u64| found & wanted == wanted;
        Some(dfa::rules(
            (table, sets),
            &union.symbols,
            haystack,
            from,
            enough,
            union.facts.at_start,
        ))
    }

    /// The first rule that may have a match inside `text`, and passes `test`.
    #[inline(always)]
    fn first_candidate(&self, text: &[u8], mut test: impl FnMut(usize) -> bool) -> Option<usize> {
        let (mut rules, mut seen) = (RuleBits::none(self.records.len()), Seen::NONE);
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
