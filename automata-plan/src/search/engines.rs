//! The parts of a plan by name. `explain` describes each, and tests check that they reach each.

use automata_format::search::program::form;

use super::Plan;
use super::plan::prefilter::probes::Test;
use super::plan::prefilter::{Behind, Filter};
use super::plan::strategy::{Finder, GroupFinder, Unanchored};
use super::plan::structure::Anchor;

/// Declares the enum and its list together, so that a test cannot miss a variant.
macro_rules! engines {
    ($($name:ident,)*) => {
        /// An engine, a prefilter, or another part that only some searches have.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Engine {
            $($name,)*
        }

        impl Engine {
            /// In the order in which a search comes to them.
            pub const ALL: &[Self] = &[$(Self::$name,)*];
        }
    };
}

engines! {
    // What tells the rules of a set apart.
    SetDfa,
    LazySetDfa,
    FactorFilter,
    // What finds the places to try.
    WholeTest,
    RareBytes,
    Teddy,
    QGrams,
    LineStarts,
    LiteralBehind,
    InnerLiteral,
    // What finds the span of a match.
    Literal,
    AnchoredDfa,
    Comb,
    ClassRuns,
    Backward,
    Backtracker,
    PikeVm,
    Tiling,
    // What takes over where attempts keep failing.
    AttemptsAlone,
    UnanchoredDfa,
    ReverseDfa,
    LazyDfa,
    // What finds groups.
    FixedTags,
    OnePassDfa,
    TaggedDfa,
    BacktrackerForGroups,
    PikeVmForGroups,
    // How the DFAs are stored, and what keeps an iterator linear.
    AcceleratedStates,
    ShiftDfa,
    WideDfa,
    PikeVmForOverruns,
}

impl Plan {
    /// The parts that it has, in the order of [`Engine::ALL`].
    pub fn engines(&self) -> Vec<Engine> {
        Engine::ALL.iter().copied().filter(|&engine| self.has(engine)).collect()
    }

    fn has(&self, engine: Engine) -> bool {
        let (strategy, prefilter) = (&self.strategy, self.strategy.prefilter.as_ref());
        let (finder, groups, unanchored) =
            (&strategy.finder, &strategy.groups, &strategy.unanchored);
        let (filter, behind) = (prefilter.map(|it| &it.filter), prefilter.map(|it| it.behind));
        let test =
            if let Some(Filter::Probes(probes, ..)) = filter { Some(probes.test) } else { None };
        let attempts_repeat = finder.makes_attempts() && self.facts.anchor != Anchor::Start;
        let (can_backtrack, tables) = (strategy.backtracker.is_some(), strategy.tables());
        match engine {
            Engine::SetDfa | Engine::LazySetDfa | Engine::FactorFilter => false,
            Engine::WholeTest => strategy.has_whole_test,
            Engine::RareBytes => test == Some(Test::Compare),
            Engine::Teddy => test.is_some_and(|test| test != Test::Compare),
            Engine::QGrams => matches!(filter, Some(Filter::QGrams(_))),
            Engine::LineStarts => matches!(behind, Some(Behind::LineBreak)),
            Engine::LiteralBehind => matches!(behind, Some(Behind::Bytes(..))),
            Engine::InnerLiteral => prefilter.is_some_and(|it| !it.head.is_empty()),
            Engine::Literal => matches!(finder, Finder::Literal(_)),
            Engine::AnchoredDfa => matches!(finder, Finder::Anchored(_)),
            Engine::Comb => matches!(finder, Finder::Comb(_)),
            Engine::ClassRuns => matches!(finder, Finder::ClassRuns(_)),
            Engine::Backward => matches!(finder, Finder::Backward(_)),
            Engine::Backtracker => matches!(finder, Finder::NoDfa(_)) && can_backtrack,
            Engine::PikeVm => matches!(finder, Finder::NoDfa(_)) && !can_backtrack,
            Engine::Tiling => matches!(finder, Finder::Anchored(table) if table.tiles),
            Engine::AttemptsAlone => attempts_repeat && matches!(unanchored, Unanchored::NotNeeded),
            Engine::UnanchoredDfa => matches!(unanchored, Unanchored::Dfas(..)),
            Engine::ReverseDfa => matches!(unanchored, Unanchored::Dfas(_, Some(_))),
            Engine::LazyDfa => matches!(unanchored, Unanchored::LazyDfa),
            Engine::FixedTags => matches!(groups, GroupFinder::FixedTags(tags) if !tags.is_empty()),
            Engine::OnePassDfa => matches!(groups, GroupFinder::Tagged(dfa) if dfa.is_one_pass()),
            Engine::TaggedDfa => matches!(groups, GroupFinder::Tagged(dfa) if !dfa.is_one_pass()),
            Engine::BacktrackerForGroups => matches!(groups, GroupFinder::NoDfa) && can_backtrack,
            Engine::PikeVmForGroups => matches!(groups, GroupFinder::NoDfa) && !can_backtrack,
            Engine::AcceleratedStates => tables.iter().any(|it| it.has_accelerated_states),
            Engine::ShiftDfa => tables.iter().any(|it| it.form() == form::SHIFT),
            Engine::WideDfa => tables.iter().any(|it| it.form() == form::WIDE),
            Engine::PikeVmForOverruns => {
                attempts_repeat && strategy.runs_nfa && self.nfa.unbounded > 0
            }
        }
    }
}
