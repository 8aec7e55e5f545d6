//! Chooses the engines of a search. [`Planner::choose`] is the only place that does.

use std::cell::LazyCell;

use super::allowance::{Allowance, TableSize};
use super::backtracker::Backtracker;
use super::class_runs::ClassRuns;
use super::columns::Columns;
use super::comb::Comb;
use super::costs::{
    ATTEMPT_CYCLES, BACKTRACKER_ATTEMPT_CYCLES, MAX_SMALL_NFA_STATES, MAX_TAGGED_BYTES,
    PIKE_VM_ATTEMPT_CYCLES, SHORT_BACKTRACKER_INSTRUCTIONS,
};
use super::dfa;
use super::fixed_tags::FixedTags;
use super::packed_nfa::{needs_context, suits_a_dfa};
use super::prefilter::{Prefilter, first_bytes};
use super::strategy::{Cause, Finder, GroupFinder, Screen, Strategy, Unanchored};
use super::structure::{Anchor, Facts};
use super::tagged::Tagged;
use crate::automaton::nfa::Nfa;
use crate::search::options::{Optimize, Options};
use crate::switch::{Accelerator, is_on};
use crate::tree::{Look, Tree};

/// What a strategy is chosen from.
pub(super) struct Planner<'a> {
    pub(super) tree: &'a Tree,
    pub(super) facts: &'a Facts,
    pub(super) nfa: &'a Nfa,
    /// Whether there is a limit to the length of a match.
    pub(super) is_bounded: bool,
    pub(super) columns: &'a Columns,
    pub(super) options: &'a Options,
}

impl Planner<'_> {
    pub(super) fn choose(&self) -> Strategy {
        let (Planner { tree, facts, nfa, columns, options, .. }, parts) = (self, self.tree.parts());
        let at_start = facts.anchor == Anchor::Start;
        let prefilter_for = |attempt_cycles: f64| {
            (!at_start)
                .then(|| Prefilter::choose(&parts, attempt_cycles, options.optimize))
                .flatten()
        };
        let backtracker = LazyCell::new(|| Backtracker::new(tree, nfa, columns));

        // 1. How much room may a DFA take? Behind a good prefilter it reads little, and a backtracker
        //    does as well as a large one. A large NFA is worth its own room only if step 3 keeps it anyway.
        let prefilter = prefilter_for(ATTEMPT_CYCLES);
        let is_filtered = prefilter.as_ref().is_some_and(|it| !it.is_weak());
        let can_spare_dfas = is_filtered
            && facts.anchor == Anchor::Anywhere
            && (nfa.states.len() <= MAX_SMALL_NFA_STATES || !self.is_bounded);
        let size = match options.optimize {
            Optimize::Size => TableSize::None,
            Optimize::Balanced if can_spare_dfas && backtracker.is_some() => TableSize::Small,
            Optimize::Balanced | Optimize::Speed => TableSize::Any,
        };
        let allowance = Allowance::new(nfa, facts, columns, &options.limits, size);

        // 2. What finds the span of a match, and what its groups?
        let (finder, dfa_states) = self.finder(&parts, is_filtered, &allowance);
        let groups = self.groups(&finder, &allowance);
        let lacks_a_dfa =
            matches!(finder, Finder::NoDfa(_)) || matches!(groups, GroupFinder::NoDfa);

        // 3. Is the NFA needed? If matches are bounded in length, or start at one place, attempts alone
        //    take linear time. Otherwise only the Pike VM keeps an iterator linear.
        let starts_anywhere = finder.reads_forwards() && !at_start;
        let runs_nfa = lacks_a_dfa || starts_anywhere && !self.is_bounded;

        // 4. What takes over where attempts keep failing?
        let may_fit = facts.anchor == Anchor::Anywhere
            && dfa_states.is_some_and(|it| allowance.may_fit_unanchored(it));
        let unanchored = match may_fit.then(|| self.unanchored_dfas(&allowance)).flatten() {
            Some(dfas) => dfas,
            None if !(runs_nfa && starts_anywhere || matches!(finder, Finder::NoDfa(_))) => {
                Unanchored::NotNeeded
            }
            None if suits_a_dfa(nfa) && is_on(Accelerator::LazyDfa) => Unanchored::LazyDfa,
            None => Unanchored::PikeVm,
        };

        // 5. The backtracker stands in for a missing DFA, and finds the start of the lazy DFA's match.
        //    The Pike VM can do both, so a plan for size does without a long one.
        let wants_backtracker = lacks_a_dfa || matches!(unanchored, Unanchored::LazyDfa);
        let may_be_long = options.optimize != Optimize::Size;
        let backtracker = (wants_backtracker.then(|| Option::clone(&backtracker)).flatten())
            .filter(|it| may_be_long || it.len() <= SHORT_BACKTRACKER_INSTRUCTIONS);

        // 6. The dearer an attempt is, the more a prefilter may spend to save one.
        let prefilter = match (&finder, &backtracker) {
            (Finder::ClassRuns(_) | Finder::Backward(_), _) => None,
            (Finder::NoDfa(_), Some(_)) => prefilter_for(BACKTRACKER_ATTEMPT_CYCLES),
            (Finder::NoDfa(_), None) => prefilter_for(PIKE_VM_ATTEMPT_CYCLES),
            _ => prefilter,
        };
        Strategy {
            screen: self.screen(),
            has_whole_test: options.has_whole_test
                && size != TableSize::None
                && is_on(Accelerator::WholeTest),
            prefilter,
            finder,
            groups,
            unanchored,
            backtracker,
            // Each rule of a set runs on its part of the NFA.
            runs_nfa: runs_nfa || facts.is_set,
        }
    }

    /// The first finder that applies, and the states of the anchored DFA if that is known to be small.
    fn finder(
        &self,
        parts: &[&Tree],
        is_filtered: bool,
        allowance: &Allowance,
    ) -> (Finder, Option<usize>) {
        let Planner { tree, nfa, columns, facts, .. } = *self;
        let no_dfa = |cause: Cause| (Finder::NoDfa(cause), None);
        if let Some(runs) = ClassRuns::choose(parts, columns, is_filtered) {
            return (Finder::ClassRuns(Box::new(runs)), None);
        } else if let Some(literal) = tree.as_literal().filter(|_| is_on(Accelerator::Literal)) {
            return (Finder::Literal(literal.to_vec()), Some(nfa.states.len()));
        } else if needs_context(nfa) {
            return no_dfa(Cause::NeedsContext);
        } else if !suits_a_dfa(nfa) {
            return no_dfa(Cause::LookAround);
        } else if allowance.size == TableSize::None || !is_on(Accelerator::AnchoredDfa) {
            return no_dfa(Cause::NotWanted);
        } else if facts.anchor == Anchor::End
            && is_on(Accelerator::Backward)
            && let Some(reverse) = dfa::reverse(nfa, columns, allowance.budget(0))
        {
            return (Finder::Backward(reverse), None);
        }
        let Ok(reporting) = dfa::forwards(nfa, allowance.budget(facts.list_states)) else {
            return no_dfa(Cause::TooLarge);
        };
        let states = Some(reporting.dfa.len() - 1).filter(|&states| allowance.fits(states));
        if states.is_some()
            && !Comb::suits(&reporting.dfa)
            && let Some(table) = dfa::anchored(&reporting, columns, facts.is_set)
        {
            return (Finder::Anchored(table), states);
        }
        let is_worth_a_comb = allowance.size == TableSize::Any || Comb::is_sparse(&reporting.dfa);
        match is_worth_a_comb.then(|| Comb::new(&reporting, columns)).flatten() {
            Some(comb) => (Finder::Comb(comb), states),
            None => no_dfa(Cause::TooLarge),
        }
    }

    fn groups(&self, finder: &Finder, allowance: &Allowance) -> GroupFinder {
        let count = self.facts.names.len();
        if let Some(tags) = FixedTags::of(self.tree, count) {
            return GroupFinder::FixedTags(tags);
        }
        // A tagged DFA is at least as large as the anchored one.
        let may_fit = !matches!(finder, Finder::NoDfa(_)) && allowance.size != TableSize::None;
        let can_spare_it = self.options.optimize == Optimize::Balanced
            && self.nfa.states.len() <= MAX_SMALL_NFA_STATES;
        (may_fit && suits_a_dfa(self.nfa) && is_on(Accelerator::TaggedDfa))
            .then(|| Tagged::new(self.nfa, self.columns, count, allowance.budget(0)))
            .flatten()
            .filter(|tagged| !can_spare_it || tagged.table.bytes.len() <= MAX_TAGGED_BYTES)
            .map_or(GroupFinder::NoDfa, |tagged| GroupFinder::Tagged(Box::new(tagged)))
    }

    fn unanchored_dfas(&self, allowance: &Allowance) -> Option<Unanchored> {
        is_on(Accelerator::UnanchoredDfa).then_some(())?;
        let forward = dfa::unanchored(self.nfa, self.columns, allowance.budget(0))?;
        let reverse = match self.tree.fixed_len() {
            Some(_) => None,
            None => Some(Box::new(dfa::reverse(self.nfa, self.columns, allowance.budget(0))?)),
        };
        Some(Unanchored::Dfas(forward, reverse))
    }

    fn screen(&self) -> Screen {
        let (tree, at_start) =
            (self.tree, self.facts.anchor == Anchor::Start && is_on(Accelerator::Screen));
        let is_whole = at_start && tree.looks_at_end().contains(Look::End);
        Screen {
            min_length: tree.min_len().unwrap_or(0),
            max_length: tree.max_len().filter(|_| is_whole).unwrap_or(usize::MAX),
            first_bytes: (at_start && self.options.optimize != Optimize::Size)
                .then(|| first_bytes(tree))
                .flatten(),
        }
    }
}
