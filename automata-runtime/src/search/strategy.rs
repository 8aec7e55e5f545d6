//! Which engines a program has. The planner's `search/plan/choose.rs` decides that, and `automata explain`
//! puts it into words.

use automata_format::search::meaning::Nfa;
use automata_format::search::program::{self, Dfa};

use super::engine::class_runs::ClassRuns;
use super::engine::fixed_tags::FixedTags;
use super::prefilter::Prefilter;
use super::screen::Screen;

/// Each engine is a view of its section of the program's string.
#[derive(Clone, Copy, Debug)]
pub(super) struct Strategy<'a> {
    pub(super) screen: Screen<'a>,
    pub(super) prefilter: Option<Prefilter<'a>>,
    pub(super) finder: Finder<'a>,
    /// Whether the finder is a DFA with a match at every position, so that each starts where the last one ended.
    pub(super) tiles: bool,
    pub(super) groups: GroupFinder<'a>,
    pub(super) unanchored: Unanchored<'a>,
    /// What is tried before the Pike VM, as a finder or for groups.
    pub(super) backtracker: Option<program::Backtracker<'a>>,
    /// Empty if no haystack can need the Pike VM.
    pub(super) nfa: Nfa<'a>,
    /// Whether a search can read any distance past its match, so that an iterator has to keep count.
    pub(super) may_overrun: bool,
}

/// What finds the span of a match.
#[derive(Clone, Copy, Debug)]
pub(super) enum Finder<'a> {
    /// Each of the first three makes an *attempt*: it looks for a match at one position.
    Literal(&'a [u8]),
    Anchored(Dfa<'a>),
    Comb(program::Comb<'a>),
    /// The pattern is one class, repeated or not.
    ClassRuns(ClassRuns<'a>),
    /// A reverse DFA reads from the end of the haystack, where every match ends.
    Backward(Dfa<'a>),
    /// The backtracker if there is one, and else an unanchored pass.
    NoDfa,
    /// A string in the format of an earlier release, which only the program's loops can read.
    Foreign(&'a [u8]),
}

/// What finds the groups inside a match.
#[derive(Clone, Copy, Debug)]
pub(super) enum GroupFinder<'a> {
    /// Also for a pattern with no groups.
    FixedTags(FixedTags<'a>),
    Tagged(program::Tagged<'a>),
    /// The backtracker, or else the Pike VM.
    NoDfa,
}

/// What looks for a match at every position in one pass, where attempts keep failing.
#[derive(Clone, Copy, Debug)]
pub(super) enum Unanchored<'a> {
    /// Attempts cannot cost more than a bounded number of steps for each byte.
    NotNeeded,
    PikeVm,
    /// Only with `std`.
    LazyDfa,
    /// The first DFA finds the end of a match, and the second reads back to its start. There is no
    /// second if all matches have one length.
    Dfas(Dfa<'a>, Option<Dfa<'a>>),
}

impl Strategy<'_> {
    /// No engines at all.
    pub(super) const NONE: Self = Strategy {
        screen: Screen::OPEN,
        prefilter: None,
        finder: Finder::NoDfa,
        tiles: false,
        groups: GroupFinder::NoDfa,
        unanchored: Unanchored::NotNeeded,
        backtracker: None,
        nfa: Nfa(&[]),
        may_overrun: false,
    };
}

impl Finder<'_> {
    pub(super) const fn makes_attempts(&self) -> bool {
        matches!(self, Finder::Literal(_) | Finder::Anchored(_) | Finder::Comb(_))
    }
}

impl Unanchored<'_> {
    /// The lazy DFA, or without `std` the Pike VM.
    pub(super) const LAZY: Self = if cfg!(feature = "std") { Self::LazyDfa } else { Self::PikeVm };

    pub(super) fn is_dfa(&self) -> bool {
        matches!(self, Unanchored::LazyDfa | Unanchored::Dfas(..))
    }
}
