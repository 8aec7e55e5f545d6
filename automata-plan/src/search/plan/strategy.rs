//! The strategy of a search, and how it is chosen. The runtime's `search/strategy.rs` reads the same
//! value back, and `explain` puts it into words.

use std::cell::LazyCell;

use super::backtracker::Backtracker;
use super::class_runs::ClassRuns;
use super::columns::Columns;
use super::comb::Comb;
use super::costs::{
    ATTEMPT_CYCLES, BACKTRACKER_ATTEMPT_CYCLES, MAX_DFA_CELLS, MAX_FILTERED_DFA_CELLS,
    MAX_FILTERED_NFA_STATES, PIKE_VM_ATTEMPT_CYCLES, TRANSITION_WORK,
};
use super::dense::Dense;
use super::dfa;
use super::fixed_tags::FixedTags;
use super::pike_vm::{self, PikeVm};
use super::prefilter::Prefilter;
use super::screen::Screen;
use super::structure::{Anchor, Facts, opening};
use super::tagged::Tagged;
use crate::automaton::nfa::Nfa;
use crate::limits::{Limit, Limits};
use crate::tables::writer::Writer;
use crate::tree::{Kind, Tree};

pub struct Strategy {
    screen: Screen,
    pub finder: Finder,
    /// Whether the finder is a full table with a match at every position, so that each starts where the last one ended.
    pub tiles: bool,
    pub groups: GroupFinder,
    pub unanchored: Unanchored,
    pub prefilter: Option<Prefilter>,
    /// If the pattern opens with an unbounded repeat of a class, whether each column is in it.
    opening: Vec<u8>,
    /// `None` if no haystack can need it.
    pub pike_vm: Option<PikeVm>,
    /// What is tried before the Pike VM, as a finder or for groups.
    pub backtracker: Option<Backtracker>,
}

/// What finds the span of a match.
pub enum Finder {
    /// Each of these three makes an *attempt*: it looks for a match at one position.
    Literal(Vec<u8>),
    Dense(Dense),
    Comb(Comb),
    ClassRuns(Box<ClassRuns>),
    /// A reverse DFA reads from the end of the haystack, where every match ends.
    Backward(Dense),
    /// The backtracker goes first if there is one, and else the Pike VM.
    NoDfa(Cause),
}

/// Why a pattern has no DFA.
#[derive(Clone, Copy)]
pub enum Cause {
    TooLarge,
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
    /// A DFA finds the end of a match, and all matches have this length.
    FixedLength(Dense, usize),
    /// The first DFA finds the end of a match, and the second reads back to its start.
    ForwardAndReverse(Dense, Box<Dense>),
}

impl Finder {
    pub fn makes_attempts(&self) -> bool {
        matches!(self, Finder::Literal(_) | Finder::Dense(_) | Finder::Comb(_))
    }

    /// Whether it runs an automaton from left to right.
    fn reads_forwards(&self) -> bool {
        !matches!(self, Finder::ClassRuns(_) | Finder::Backward(_))
    }
}

/// What a strategy is chosen from.
#[derive(Clone, Copy)]
pub(super) struct Planner<'a> {
    pub(super) tree: &'a Tree,
    pub(super) facts: &'a Facts,
    pub(super) nfa: &'a Nfa,
    pub(super) columns: &'a Columns,
    pub(super) limits: &'a Limits,
    /// The most that a DFA's table may have.
    pub(super) max_cells: usize,
}

impl Planner<'_> {
    pub(super) fn strategy(self, pike_vm: PikeVm) -> Strategy {
        let parts = self.tree.parts();
        let prefilter = (self.facts.anchor != Anchor::Start)
            .then(|| Prefilter::choose(&parts, ATTEMPT_CYCLES))
            .flatten();
        let is_filtered = self.facts.anchor == Anchor::Anywhere
            && prefilter.as_ref().is_some_and(|it| !it.is_weak())
            && self.nfa.states.len() <= MAX_FILTERED_NFA_STATES
            && *self.limits == Limits::default();
        let backtracker = LazyCell::new(|| Backtracker::new(self.tree, self.nfa, self.columns));
        let frugal = Planner { max_cells: MAX_FILTERED_DFA_CELLS, ..self };
        let mut strategy = match is_filtered.then(|| frugal.engines(&parts, pike_vm.unbounded)) {
            Some(small) if !small.wants_a_backtracker() || backtracker.is_some() => small,
            _ => self.engines(&parts, pike_vm.unbounded),
        };
        if strategy.wants_a_backtracker() {
            strategy.backtracker = Option::clone(&backtracker);
        }
        strategy.pike_vm = (strategy.pike_vm.is_some() || self.facts.is_set).then_some(pike_vm);
        strategy.prefilter = match (&strategy.finder, &strategy.backtracker) {
            (finder, _) if !finder.reads_forwards() || self.facts.anchor == Anchor::Start => None,
            (Finder::NoDfa(_), Some(_)) => Prefilter::choose(&parts, BACKTRACKER_ATTEMPT_CYCLES),
            (Finder::NoDfa(_), None) => Prefilter::choose(&parts, PIKE_VM_ATTEMPT_CYCLES),
            _ => prefilter,
        };
        strategy
    }

    /// A strategy with no prefilter or backtracker yet, and an empty Pike VM if it needs one.
    fn engines(&self, parts: &[&Tree], unbounded_states: usize) -> Strategy {
        let at_start = self.facts.anchor == Anchor::Start;
        let (finder, unanchored_may_fit) = self.finder(parts);
        let groups = self.groups(&finder);
        // If the length of a match is bounded, an attempt at every position costs no more than the
        // Pike VM would.
        let attempts_will_do = finder.makes_attempts() && (unbounded_states == 0 || at_start);
        let has_pike_vm =
            (finder.reads_forwards() && !attempts_will_do) || matches!(groups, GroupFinder::NoDfa);
        let starts_anywhere = finder.reads_forwards() && !at_start;
        let has_no_dfa = matches!(finder, Finder::NoDfa(_));
        let unanchored = match unanchored_may_fit.then(|| self.unanchored()).flatten() {
            Some(dfas) => dfas,
            None if !(has_pike_vm && starts_anywhere || has_no_dfa) => Unanchored::NotNeeded,
            None if !pike_vm::suits_a_dfa(self.nfa) => Unanchored::PikeVm,
            None => Unanchored::LazyDfa,
        };
        Strategy {
            prefilter: None,
            opening: opening(parts[0], self.columns).unwrap_or_default(),
            pike_vm: has_pike_vm.then(PikeVm::default),
            screen: Screen::new(self.tree, self.facts.anchor),
            backtracker: None,
            tiles: matches!(&finder, Finder::Dense(table) if table.tiles(self.columns)),
            finder,
            groups,
            unanchored,
        }
    }

    /// The finder, and whether an unanchored DFA is worth trying beside it.
    fn finder(&self, parts: &[&Tree]) -> (Finder, bool) {
        let Planner { nfa, columns, facts, .. } = *self;
        if let Some(runs) = ClassRuns::choose(parts, columns) {
            return (Finder::ClassRuns(Box::new(runs)), false);
        }
        if pike_vm::needs_context(nfa) {
            return (Finder::NoDfa(Cause::NeedsContext), false);
        } else if !pike_vm::suits_a_dfa(nfa) {
            return (Finder::NoDfa(Cause::LookAround), false);
        }
        if facts.anchor == Anchor::End
            && let Ok(reverse) = dfa::reverse(nfa, columns, self.allowance(0))
        {
            return (Finder::Backward(reverse), false);
        }
        let Ok(reporting) = dfa::forwards(nfa, self.allowance(facts.list_states)) else {
            return (Finder::NoDfa(Cause::TooLarge), false);
        };
        let (dfa, mut allowance) = (&reporting.dfa, self.allowance(0));
        let has_full_table = allowance.limits.check(Limit::DfaStates, dfa.len() - 1).is_ok();
        let finder = match self.tree.kind() {
            Kind::Literal(literal) => Finder::Literal(literal.to_vec()),
            _ if has_full_table && !Comb::suits(dfa) => {
                Finder::Dense(dfa::anchored(&reporting, columns))
            }
            _ if self.max_cells < MAX_DFA_CELLS && !Comb::is_sparse(dfa) => {
                Finder::NoDfa(Cause::TooLarge)
            }
            _ => {
                Comb::new(&reporting, columns).map_or(Finder::NoDfa(Cause::TooLarge), Finder::Comb)
            }
        };
        // The unanchored DFA has at least as many states, and a transition in every cell.
        let may_fit = has_full_table && allowance.spend(TRANSITION_WORK * dfa.next.len()).is_ok();
        (finder, may_fit && facts.anchor == Anchor::Anywhere)
    }

    fn unanchored(&self) -> Option<Unanchored> {
        let forward = dfa::unanchored(self.nfa, self.columns, self.allowance(0)).ok()?;
        if let Some(length) = self.tree.fixed_len() {
            return Some(Unanchored::FixedLength(forward, length));
        }
        let reverse = dfa::reverse(self.nfa, self.columns, self.allowance(0)).ok()?;
        Some(Unanchored::ForwardAndReverse(forward, Box::new(reverse)))
    }

    fn groups(&self, finder: &Finder) -> GroupFinder {
        let count = self.facts.names.len();
        if let Some(tags) = FixedTags::of(self.tree, count) {
            return GroupFinder::FixedTags(tags);
        }
        // A tagged DFA is at least as large as the anchored one.
        if matches!(finder, Finder::NoDfa(_)) || !pike_vm::suits_a_dfa(self.nfa) {
            return GroupFinder::NoDfa;
        }
        Tagged::new(self.nfa, self.columns, count, self.allowance(0))
            .map_or(GroupFinder::NoDfa, |tagged| GroupFinder::Tagged(Box::new(tagged)))
    }
}

impl Strategy {
    /// Whether some usual work falls to the backtracker, or else to the Pike VM.
    pub fn lacks_a_dfa(&self) -> bool {
        matches!(self.finder, Finder::NoDfa(_)) || matches!(self.groups, GroupFinder::NoDfa)
    }

    /// Whether a DFA is missing, or only the lazy one is there, which cannot find the start of a match.
    fn wants_a_backtracker(&self) -> bool {
        self.lacks_a_dfa() || matches!(self.unanchored, Unanchored::LazyDfa)
    }

    /// The stable part, which is enough to find every match in linear time.
    pub(super) fn write(&self, writer: &mut Writer) {
        self.pike_vm.as_ref().unwrap_or(&PikeVm::default()).write(writer);
        match &self.finder {
            Finder::Literal(literal) => writer.variant(0).bytes(literal),
            Finder::Dense(table) => table.write(writer.variant(1)),
            Finder::Comb(comb) => comb.write(writer.variant(2)),
            Finder::ClassRuns(runs) => runs.write(writer.variant(3)),
            Finder::Backward(table) => table.write(writer.variant(4)),
            Finder::NoDfa(_) => writer.byte(5),
        }
        match &self.groups {
            GroupFinder::FixedTags(tags) => tags.write(writer.variant(0)),
            GroupFinder::Tagged(tagged) => tagged.write(writer.variant(1)),
            GroupFinder::NoDfa => writer.byte(2),
        }
        writer.bytes(self.pike_vm.as_ref().map_or(&[], |nfa| &nfa.lists));
    }

    pub(super) fn write_accelerators(&self, writer: &mut Writer) {
        match &self.finder {
            Finder::Dense(table) => table.write_accelerators(writer),
            Finder::ClassRuns(runs) => runs.write_accelerators(writer),
            _ => {}
        }
        writer.flag(self.tiles);
        if let GroupFinder::Tagged(tagged) = &self.groups {
            tagged.table.write_accelerators(writer);
        }
        match &self.unanchored {
            Unanchored::NotNeeded => writer.byte(0),
            Unanchored::PikeVm => writer.byte(1),
            Unanchored::LazyDfa => writer.byte(4),
            Unanchored::FixedLength(forward, length) => {
                forward.write(writer.variant(2));
                forward.write_accelerators(writer);
                writer.number(*length);
            }
            Unanchored::ForwardAndReverse(forward, reverse) => {
                forward.write(writer.variant(3));
                forward.write_accelerators(writer);
                reverse.write(writer);
            }
        }
        writer.optional(self.prefilter.as_ref(), Prefilter::write);
        writer.bytes(&self.opening);
        self.screen.write(writer);
        writer.optional(self.backtracker.as_ref(), Backtracker::write);
    }
}
