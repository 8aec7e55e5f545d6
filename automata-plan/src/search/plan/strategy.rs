//! The engines of one search. `choose.rs` picks them, and the runtime's `search/strategy.rs` has the same shape.

use super::backtracker::Backtracker;
use super::class_runs::ClassRuns;
use super::comb::Comb;
use super::fixed_tags::FixedTags;
use super::prefilter::Prefilter;
use super::table::Table;
use super::tagged::Tagged;
use crate::tables::byte_set::ByteSet;

pub struct Strategy {
    pub(super) screen: Screen,
    /// Whether the macro's whole test goes before the finder.
    pub has_whole_test: bool,
    pub prefilter: Option<Prefilter>,
    pub finder: Finder,
    pub groups: GroupFinder,
    pub unanchored: Unanchored,
    /// What is tried before the Pike VM, as a finder or for groups.
    pub backtracker: Option<Backtracker>,
    /// Whether some haystack can need the NFA. If not, the program leaves it out.
    pub runs_nfa: bool,
}

/// The lengths and first bytes that a haystack with a match can have.
pub(super) struct Screen {
    pub(super) min_length: usize,
    pub(super) max_length: usize,
    pub(super) first_bytes: Option<ByteSet>,
}

/// What finds the span of a match.
pub enum Finder {
    /// Each of the first three makes an *attempt*: it looks for a match at one position.
    Literal(Vec<u8>),
    Anchored(Table),
    Comb(Comb),
    ClassRuns(Box<ClassRuns>),
    /// A reverse DFA reads from the end of the haystack, where every match ends.
    Backward(Table),
    /// The backtracker if there is one, and else an unanchored pass.
    NoDfa(Cause),
}

/// Why a pattern has no DFA.
#[derive(Clone, Copy)]
pub enum Cause {
    TooLarge,
    /// The user asked for `optimize = size`.
    NotWanted,
    /// An assertion looks at characters, and the NFA reads bytes.
    NeedsContext,
    /// A look-around needs more than the two sides of a position.
    LookAround,
}

/// What finds the groups inside a match.
pub enum GroupFinder {
    /// Also for a pattern with no groups.
    FixedTags(FixedTags),
    Tagged(Box<Tagged>),
    /// The backtracker, or else the Pike VM.
    NoDfa,
}

/// What looks for a match at every position in one pass, where attempts keep failing.
pub enum Unanchored {
    /// Attempts cannot cost more than a bounded number of steps for each byte.
    NotNeeded,
    PikeVm,
    /// Without `std`, the runtime takes the Pike VM.
    LazyDfa,
    /// The first DFA finds the end of a match, and the second reads back to its start. There is no
    /// second if all matches have one length.
    Dfas(Table, Option<Box<Table>>),
}

impl Finder {
    pub fn makes_attempts(&self) -> bool {
        matches!(self, Finder::Literal(_) | Finder::Anchored(_) | Finder::Comb(_))
    }

    /// Whether it runs an automaton from left to right.
    pub(super) fn reads_forwards(&self) -> bool {
        !matches!(self, Finder::ClassRuns(_) | Finder::Backward(_))
    }
}

impl Strategy {
    /// Every full table of transitions.
    #[cfg(feature = "explain")]
    pub fn tables(&self) -> Vec<&Table> {
        let mut tables = Vec::new();
        if let Finder::Anchored(table) | Finder::Backward(table) = &self.finder {
            tables.push(table);
        }
        if let GroupFinder::Tagged(tagged) = &self.groups {
            tables.push(&tagged.table);
        }
        if let Unanchored::Dfas(forward, reverse) = &self.unanchored {
            tables.push(forward);
            tables.extend(reverse.as_deref());
        }
        tables
    }
}
