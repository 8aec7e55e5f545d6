//! All that the compiler worked out about one pattern.

use super::api::captures::INLINE_SLOTS;
use super::api::regex::Regex;
use super::engine::margins::Margins;
use super::engine::nfa::Nfa;
use super::engine::prefilter::Prefilter;
use super::engine::runs::Runs;
use super::engine::sparse::Sparse;
use super::engine::table::Table;
use super::engine::tagged::Tagged;
use super::reader::Reader;
use super::searcher::Strategy;
use super::symbols::Symbols;

/// A compiled pattern: views into one byte string. It has only the engines that it needs.
#[derive(Debug)]
pub struct Program {
    pub(super) pattern: &'static str,
    /// The name of each group, or nothing, with a comma between.
    pub(super) names: &'static str,
    /// The number of groups, the whole match included.
    pub(super) groups: usize,
    /// How many take part in a match, if that never varies.
    pub(super) static_groups: Option<usize>,
    /// Whether haystacks are `str`.
    pub(super) is_text: bool,
    /// Whether every match starts where the haystack does, and whether every match ends there.
    pub(super) at_start: bool,
    pub(super) at_end: bool,
    /// The length of every match, if they have one.
    pub(super) length: Option<usize>,
    /// The only string that matches, or nothing.
    pub(super) literal: &'static [u8],
    /// If the pattern opens with an unbounded repeat of a class, whether each column is in it.
    pub(super) opening: &'static [u8],
    pub(super) symbols: Symbols,
    pub(super) nfa: Nfa,
    pub(super) runs: Option<Runs>,
    pub(super) prefilter: Option<Prefilter>,
    pub(super) anchored: Option<Table>,
    pub(super) unanchored: Option<Table>,
    pub(super) reverse: Option<Table>,
    pub(super) tagged: Option<Tagged>,
    /// In place of `anchored`.
    pub(super) sparse: Option<Sparse>,
    pub(super) margins: Margins,
    pub(super) strategy: Strategy,
}

impl Program {
    /// Reads what the compiler wrote. It panics on anything else, which in a `static` is a
    /// compile error.
    pub const fn read(bytes: &'static [u8]) -> Self {
        let reader = &mut Reader::new(bytes);
        let mut program = Program {
            pattern: reader.text(),
            names: reader.text(),
            groups: reader.number(),
            static_groups: reader.optional_number(),
            is_text: reader.flag(),
            at_start: reader.flag(),
            at_end: reader.flag(),
            length: reader.optional_number(),
            literal: reader.bytes(),
            opening: reader.bytes(),
            symbols: Symbols::read(reader),
            nfa: Nfa::read(reader),
            runs: if reader.flag() { Some(Runs::read(reader)) } else { None },
            prefilter: if reader.flag() { Some(Prefilter::read(reader)) } else { None },
            anchored: if reader.flag() { Some(Table::read(reader)) } else { None },
            unanchored: if reader.flag() { Some(Table::read(reader)) } else { None },
            reverse: if reader.flag() { Some(Table::read(reader)) } else { None },
            tagged: if reader.flag() { Some(Tagged::read(reader)) } else { None },
            sparse: if reader.flag() { Some(Sparse::read(reader)) } else { None },
            margins: Margins::read(reader),
            strategy: Strategy::SCANS,
        };
        reader.finish();
        program.strategy = Strategy::choose(&program);
        if !cfg!(feature = "alloc") {
            assert!(
                2 * program.groups <= INLINE_SLOTS,
                "a pattern with more than 16 groups needs the `alloc` feature; write `(?:...)` for those that need not capture"
            );
            assert!(
                !program.nfa.needs_heap(),
                "a pattern this large needs the `alloc` feature; without it, use smaller repeat counts"
            );
        }
        program
    }

    /// Whether it has a DFA for a match at a given position.
    pub(super) const fn can_attempt(&self) -> bool {
        self.anchored.is_some() || self.sparse.is_some()
    }

    /// The regex of a string pattern.
    pub const fn for_str(&'static self) -> Regex<str> {
        Regex::new(self)
    }

    /// The regex of a byte-string pattern.
    pub const fn for_bytes(&'static self) -> Regex<[u8]> {
        Regex::new(self)
    }
}
