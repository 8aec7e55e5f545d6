//! Which engines a program has. The compiler's `search/plan/strategy.rs` chooses the same value, and
//! `automata explain` puts it into words.

use super::engine::backtracker::Backtracker;
use super::engine::class_masks::ClassMasks;
use super::engine::class_runs::ClassRuns;
use super::engine::comb::Comb;
use super::engine::dense::Dense;
use super::engine::fixed_tags::FixedTags;
use super::engine::nfa::Nfa;
use super::engine::tagged::Tagged;
use super::prefilter::Prefilter;
use super::screen::Screen;
use crate::tables::reader::Reader;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Strategy {
    pub(super) screen: Screen,
    pub(super) finder: Finder,
    /// Whether the finder is a full table with a match at every position, so that each starts where the last one ended.
    pub(super) tiles: bool,
    pub(super) groups: GroupFinder,
    pub(super) unanchored: Unanchored,
    pub(super) prefilter: Option<Prefilter>,
    /// If the pattern opens with an unbounded repeat of a class, whether each column is in it.
    pub(super) opening: &'static [u8],
    /// The NFA, or an empty one if no haystack can need the Pike VM.
    pub(super) nfa: Nfa,
    /// What is tried before the Pike VM, as a finder or for groups.
    pub(super) backtracker: Option<Backtracker>,
}

/// What finds the span of a match.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Finder {
    /// Each of these three makes an *attempt*: it looks for a match at one position.
    Literal(&'static [u8]),
    Dense(Dense),
    Comb(Comb),
    /// The pattern is one class, repeated or not.
    ClassRuns(ClassRuns),
    /// The same, accelerated.
    ClassMasks(ClassMasks),
    /// A reverse DFA reads from the end of the haystack, where every match ends.
    Backward(Dense),
    /// The backtracker goes first if there is one, and else the Pike VM.
    NoDfa,
}

/// What finds the groups inside a match.
#[derive(Clone, Copy, Debug)]
pub(crate) enum GroupFinder {
    /// Also for a pattern with no groups.
    FixedTags(FixedTags),
    Tagged(Tagged),
    /// The backtracker, or else the Pike VM.
    NoDfa,
}

/// What looks for a match at every position in one pass, where attempts keep failing.
#[derive(Clone, Copy, Debug)]
pub(super) enum Unanchored {
    /// Attempts cannot cost more than a bounded number of steps for each byte.
    NotNeeded,
    PikeVm,
    /// Only with `std`.
    LazyDfa,
    /// A DFA finds the end of a match, and all matches have this length.
    FixedLength(Dense, usize),
    /// The first DFA finds the end of a match, and the second reads back to its start.
    ForwardAndReverse(Dense, Dense),
}

impl Strategy {
    /// With no accelerators.
    pub(crate) const fn plain(nfa: Nfa, finder: Finder, groups: GroupFinder) -> Self {
        let unanchored = if nfa.states() > 0 { Unanchored::PikeVm } else { Unanchored::NotNeeded };
        Strategy {
            screen: Screen::OPEN,
            finder,
            tiles: false,
            groups,
            unanchored,
            prefilter: None,
            opening: &[],
            nfa,
            backtracker: None,
        }
    }

    /// Reads the stable part.
    pub(super) const fn read(reader: &mut Reader) -> Self {
        let nfa = Nfa::read(reader);
        let finder = match reader.byte() {
            0 => Finder::Literal(reader.bytes()),
            1 => Finder::Dense(Dense::read(reader)),
            2 => Finder::Comb(Comb::read(reader)),
            3 => Finder::ClassRuns(ClassRuns::read(reader)),
            4 => Finder::Backward(Dense::read(reader)),
            _ => Finder::NoDfa,
        };
        let groups = match reader.byte() {
            0 => GroupFinder::FixedTags(FixedTags::read(reader)),
            1 => GroupFinder::Tagged(Tagged::read(reader)),
            _ => GroupFinder::NoDfa,
        };
        Self::plain(nfa, finder, groups)
    }

    /// Reads the part behind the gate.
    pub(super) const fn accelerate(&mut self, reader: &mut Reader) {
        match self.finder {
            Finder::Dense(table) => self.finder = Finder::Dense(table.accelerated(reader)),
            Finder::ClassRuns(runs) => {
                self.finder = Finder::ClassMasks(ClassMasks::read(runs, reader))
            }
            _ => {}
        }
        self.tiles = reader.flag();
        if let GroupFinder::Tagged(tagged) = &mut self.groups {
            tagged.table = tagged.table.accelerated(reader);
        }
        self.unanchored = match reader.byte() {
            0 => Unanchored::NotNeeded,
            1 => Unanchored::PikeVm,
            2 => Unanchored::FixedLength(Dense::read(reader).accelerated(reader), reader.number()),
            3 => Unanchored::ForwardAndReverse(
                Dense::read(reader).accelerated(reader),
                Dense::read(reader),
            ),
            _ if cfg!(feature = "std") => Unanchored::LazyDfa,
            _ => Unanchored::PikeVm,
        };
        self.prefilter = if reader.flag() { Some(Prefilter::read(reader)) } else { None };
        self.opening = reader.bytes();
        self.screen = Screen::read(reader);
        self.backtracker = if reader.flag() { Some(Backtracker::read(reader)) } else { None };
    }
}

impl Finder {
    pub(super) const fn makes_attempts(&self) -> bool {
        matches!(self, Finder::Literal(_) | Finder::Dense(_) | Finder::Comb(_))
    }
}

impl Unanchored {
    pub(super) fn is_dfa(&self) -> bool {
        !matches!(self, Unanchored::NotNeeded | Unanchored::PikeVm)
    }

    /// The DFA that finds the end of a match.
    #[inline(always)]
    pub(super) fn forward(&self) -> Option<&Dense> {
        match self {
            Unanchored::FixedLength(table, _) | Unanchored::ForwardAndReverse(table, _) => {
                Some(table)
            }
            Unanchored::NotNeeded | Unanchored::PikeVm | Unanchored::LazyDfa => None,
        }
    }
}
