//! All that the compiler worked out about one pattern.
//!
//! It comes as two byte strings. The first is *stable*: the groups, the classes of symbols, and plain
//! automata that find every match in linear time. Users commit it, so its format never changes. The
//! second has the accelerators, and is read only by a runtime with the ABI number that it was written for.

use super::engine::assertions::{Answers, Assertions};
#[cfg(feature = "std")]
use super::engine::lazy_dfa;
use super::engine::nfa::Machine;
use super::groups::{Layout, check_inline_groups};
use super::searcher::{Loops, Searcher};
use super::strategy::Strategy;
use super::symbols::Symbols;
use super::unicode::LongCharacters;
use crate::tables::reader::Reader;

/// A compiled pattern: views into its byte strings. It has only the engines that it needs.
#[derive(Debug)]
pub struct Program {
    pub(super) facts: Facts,
    pub(super) symbols: Symbols,
    pub(super) strategy: Strategy,
    pub(super) loops: Loops,
    /// For a pattern such as `^...$`, a faster way to tell whether a haystack is a match.
    pub(super) whole_test: Option<fn(&[u8]) -> bool>,
}

/// What is true of a pattern, whichever engines run it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Facts {
    pub(super) pattern: &'static str,
    /// The name of each group, or nothing, with a comma between.
    pub(super) names: &'static str,
    /// The number of groups, the whole match included.
    pub(crate) groups: usize,
    /// How many take part in a match, if that never varies.
    pub(super) static_groups: Option<usize>,
    /// Whether haystacks are `str`.
    pub(super) is_text: bool,
    /// Whether every match starts where the haystack does.
    pub(super) at_start: bool,
}

impl Facts {
    #[inline(always)]
    pub(super) fn layout(&self) -> Layout {
        Layout { names: self.names, groups: self.groups, static_groups: self.static_groups }
    }

    pub(crate) const fn read(reader: &mut Reader) -> Self {
        Facts {
            pattern: reader.text(),
            names: reader.text(),
            groups: reader.number(),
            static_groups: reader.optional_number(),
            is_text: reader.flag(),
            at_start: reader.flag(),
        }
    }
}

impl Program {
    /// Reads the stable string. It panics on anything else, which in a `static` is a compile error.
    pub const fn plain(automata: &'static [u8]) -> Self {
        let reader = &mut Reader::new(automata);
        let format = reader.byte();
        assert!(matches!(format, 3..=8), "this pattern needs a newer `automata-runtime`");
        let (has_atoms, has_lists) = (matches!(format, 4 | 6 | 8), format >= 5);
        let (facts, mut symbols) = (Facts::read(reader), Symbols::read(reader));
        if has_atoms {
            symbols.long = Some(LongCharacters::read(reader));
        }
        let mut strategy = Strategy::read(reader);
        if has_lists {
            strategy.nfa = strategy.nfa.with_lists(reader);
        }
        if format >= 7 {
            strategy.nfa.assertions = Assertions::read(reader);
        }
        reader.finish();
        Self::new(facts, symbols, strategy)
    }

    /// The same with `accelerators`, which must be for this runtime's ABI.
    pub const fn accelerated(automata: &'static [u8], accelerators: &'static [u8]) -> Self {
        let Program { facts, symbols, mut strategy, .. } = Self::plain(automata);
        let reader = &mut Reader::new(accelerators);
        strategy.accelerate(reader);
        reader.finish();
        Self::new(facts, symbols, strategy)
    }

    /// The same with a `test` of whole haystacks. It belongs inside the gate.
    #[must_use]
    pub const fn with_whole_test(self, test: fn(&[u8]) -> bool) -> Self {
        Program { whole_test: Some(test), ..self }
    }

    /// What such a test falls back on.
    pub fn matches_by_engines(&'static self, haystack: &[u8]) -> bool {
        Searcher::first_by_engines::<true>(self, haystack, 0).is_some()
    }

    pub(crate) const fn new(facts: Facts, symbols: Symbols, strategy: Strategy) -> Self {
        if !cfg!(feature = "alloc") {
            check_inline_groups(facts.groups);
            assert!(
                !strategy.nfa.assertions.is_unbounded,
                "look-around of any length needs the `alloc` feature; without it, bound the repeats inside, as in `(?=.{{0,80}}x)`"
            );
            assert!(
                !strategy.nfa.needs_heap(),
                "a pattern this large needs the `alloc` feature; without it, use smaller repeat counts"
            );
        }
        Program { facts, symbols, loops: Loops::of(&strategy), strategy, whole_test: None }
    }

    #[cfg(feature = "std")]
    #[inline(always)]
    pub(super) fn for_lazy_dfa(&'static self) -> lazy_dfa::Pattern {
        lazy_dfa::Pattern {
            nfa: &self.strategy.nfa,
            symbols: &self.symbols,
            at_start: self.facts.at_start,
        }
    }

    #[inline(always)]
    pub(super) fn machine<'a>(&'a self, answers: &'a mut Answers) -> Machine<'a> {
        Machine {
            nfa: &self.strategy.nfa,
            symbols: &self.symbols,
            at_start: self.facts.at_start,
            answers,
        }
    }
}
