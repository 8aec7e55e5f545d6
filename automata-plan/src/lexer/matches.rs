//! One DFA that tells, after any text, every rule that matches it.
//!
//! Ordinary rules share one NFA and one subset construction. A rule with a lazy repeat, look-around or
//! operators needs a DFA of its own first, and joins the others by the product construction.

use super::grammar::{Grammar, is_lazy};
use super::language::{Acceptance, Part, Rival};
use crate::automaton::StateId;
use crate::automaton::dfa::{DEAD, Dfa, Output};
use crate::automaton::look::{Side, SideId};
use crate::automaton::nfa::{Label, Nfa, RuleId};
use crate::automaton::product::product;
use crate::automaton::subset::{Accepted, Mode, determinize_from};
use crate::automaton::thompson::{self, Groups};
use crate::automaton::trailing_context::Context;
use crate::collections::interner::Interner;
use crate::collections::lists::{CollectVec, sort_by_number};
use crate::error::Result;
use crate::limits::Budget;

/// A part of the grammar, and terms on which it matches.
type Match = (usize, Acceptance);

pub(super) struct Matches {
    /// It has a start for each entry and each past. An output is an index into `lists`.
    /// After the entries of the grammar come those for the remainders of contexts, which rivals name.
    pub(super) dfa: Dfa,
    lists: Interner<Vec<Match>>,
}

impl Matches {
    pub(super) fn of(grammar: &Grammar, parts: &[usize], budget: &mut Budget) -> Result<Self> {
        let is_ordinary = |part: &usize| {
            grammar
                .language(*part)
                .as_pattern()
                .is_some_and(|tree| !is_lazy(tree) && !tree.has_look_around())
        };
        let (ordinary, special): (Vec<usize>, Vec<usize>) =
            parts.iter().copied().partition(is_ordinary);
        let mut matches = Self::of_ordinary(grammar, &ordinary, budget)?;
        for part in special {
            let special = Self::of_special(grammar, part, entries(grammar, &matches.dfa), budget)?;
            matches = matches.union(special, budget)?;
        }
        Ok(matches)
    }

    /// These matches and those of `parts`, which have no trailing context.
    pub(super) fn with(
        self,
        grammar: &Grammar,
        parts: &[usize],
        budget: &mut Budget,
    ) -> Result<Self> {
        match parts {
            [] => Ok(self),
            _ => self.union(Self::of(grammar, parts, budget)?, budget),
        }
    }

    /// The number of different outputs.
    pub(super) fn outputs(&self) -> usize {
        self.lists.len()
    }

    /// The parts that a state with `output` matches when `ahead` follows, in order.
    pub(super) fn parts(&self, output: Output, ahead: Side) -> impl Iterator<Item = usize> {
        let mut last = None;
        self.before(output, ahead)
            .map(|each| each.0)
            .filter(move |&part| last.replace(part) != Some(part))
    }

    /// The rivals of each acceptance by which `part` is among [`Self::parts`].
    pub(super) fn rivals(&self, output: Output, ahead: Side, part: usize) -> Vec<&[Rival]> {
        let acceptances = self.before(output, ahead).filter(|each| each.0 == part);
        acceptances.map(|(_, acceptance)| &acceptance.rivals[..]).collect_vec()
    }

    /// The rivals of each pair of acceptances by which both `parts` match at once.
    pub(super) fn rivals_of_both(
        &self,
        output: Output,
        ahead: Side,
        parts: [usize; 2],
    ) -> Vec<Vec<Rival>> {
        let [firsts, seconds] = parts.map(|part| self.rivals(output, ahead, part));
        firsts
            .iter()
            .flat_map(|&one| seconds.iter().map(move |&other| [one, other].concat()))
            .collect_vec()
    }

    fn before(&self, output: Output, ahead: Side) -> impl Iterator<Item = &Match> {
        let list = self.lists.values()[output as usize].iter();
        list.filter(move |(_, acceptance)| acceptance.sides >> ahead as u8 & 1 == 1)
    }

    /// The rules among [`Self::parts`], the strongest first.
    pub(super) fn ranked(&self, grammar: &Grammar, output: Output, ahead: Side) -> Vec<usize> {
        let mut rules: Vec<usize> =
            self.parts(output, ahead).filter(|&part| part < grammar.rules.len()).collect_vec();
        sort_by_number(&mut rules, |&rule| usize::from(!grammar.rules[rule].rank().1));
        sort_by_number(&mut rules, |&rule| usize::MAX - grammar.rules[rule].rank().0);
        rules
    }

    fn of_ordinary(grammar: &Grammar, parts: &[usize], budget: &mut Budget) -> Result<Self> {
        let mut nfa = Nfa::empty(grammar.unit);
        let entries: Vec<StateId> = (0..grammar.entries()).map(|_| nfa.push_state()).collect_vec();
        for &part in parts {
            let ends = (nfa.push_state(), nfa.push_state());
            nfa.states[ends.1.index()].accepts = Some(RuleId(part as u32));
            for tree in grammar.language(part).patterns() {
                thompson::connect(&mut nfa, tree, ends, Groups::Ignore, budget)?;
            }
            for &entry in entries.iter().filter(|entry| grammar.is_active(part, entry.index())) {
                nfa.push_edge(entry, Label::Epsilon, ends.0);
            }
        }
        let starts = entries
            .iter()
            .flat_map(|&entry| {
                grammar.pasts.all.iter().map(move |past| (entry, SideId::of(past.0)))
            })
            .collect_vec();
        let mut lists = no_lists();
        let output = |accepted: &Accepted<'_>| {
            let mut rules = accepted.concat();
            sort_by_number(&mut rules, |&rule| rule.0 as usize);
            rules.dedup();
            let entry = |&rule: &RuleId| (rule.0 as usize, Acceptance::of_rule(accepted, rule));
            lists.intern(&rules.iter().map(entry).collect_vec()) as Output
        };
        let dfa = determinize_from(&nfa, &starts, Mode::Language, output, budget)?.dfa;
        Ok(Matches { dfa, lists })
    }

    /// The matches of a `part` with a DFA of its own. Its remainders get the entries from `entries` on.
    fn of_special(
        grammar: &Grammar,
        part: usize,
        entries: usize,
        budget: &mut Budget,
    ) -> Result<Self> {
        let Part { mut dfa, acceptances, contexts, common, remainders } =
            Part::of(grammar, part, entries - grammar.modes.len(), budget)?;
        let starts = |entry: usize| {
            let is_active = grammar.is_active(part, entry);
            dfa.starts.iter().map(move |&start| if is_active { start } else { DEAD })
        };
        dfa.starts = (0..grammar.entries()).flat_map(starts).collect_vec();
        let mut matches = Self::of_one(part, dfa, &|output| acceptances[output as usize].clone());

        for (number, Context { mut dfa, .. }) in contexts.into_iter().enumerate() {
            dfa.starts = vec![DEAD; entries * grammar.pasts.len()];
            for &(context, state) in &remainders {
                dfa.starts.extend(vec![
                    if context == number { state } else { DEAD };
                    grammar.pasts.len()
                ]);
            }
            let part = match grammar.rules[part].conditions.get(number) {
                Some(condition) if number < common => grammar.rules.len() + condition.context,
                _ => grammar.look_around_of(part),
            };
            let context =
                Self::of_one(part, dfa, &|sides| vec![Acceptance { sides, rivals: Vec::new() }]);
            matches = matches.union(context, budget)?;
        }
        Ok(matches)
    }

    /// The matches of `part`, given the acceptances that each output of its `dfa` stands for.
    fn of_one(part: usize, mut dfa: Dfa, acceptances: &dyn Fn(Output) -> Vec<Acceptance>) -> Self {
        let mut lists = no_lists();
        for output in dfa.outputs.iter_mut().filter(|output| **output != 0) {
            let list =
                acceptances(*output).into_iter().map(|acceptance| (part, acceptance)).collect_vec();
            *output = lists.intern(&list) as Output;
        }
        Matches { dfa, lists }
    }

    fn union(mut self, mut other: Self, budget: &mut Budget) -> Result<Self> {
        let starts = self.dfa.starts.len().max(other.dfa.starts.len());
        self.dfa.starts.resize(starts, DEAD);
        other.dfa.starts.resize(starts, DEAD);
        let mut lists = no_lists();
        let output = |left: Output, right: Output| {
            let (left, right) = (left as usize, right as usize);
            let mut list = [&self.lists.values()[left][..], &other.lists.values()[right]].concat();
            sort_by_number(&mut list, |entry| entry.0);
            lists.intern(&list) as Output
        };
        let dfa = product(&self.dfa, &other.dfa, output, budget)?;
        Ok(Matches { dfa, lists })
    }
}

/// The starts of a lexer's DFA for `entry`, one for each past that can occur.
pub(super) fn starts(grammar: &Grammar, dfa: &Dfa, entry: usize) -> Vec<StateId> {
    grammar
        .pasts
        .possible
        .iter()
        .map(|past| dfa.starts[entry * grammar.pasts.len() + past])
        .collect_vec()
}

/// The starts of a lexer's DFA for all of `modes`.
pub(super) fn starts_of_all(grammar: &Grammar, dfa: &Dfa, modes: &[usize]) -> Vec<StateId> {
    modes.iter().flat_map(|&mode| starts(grammar, dfa, mode)).collect_vec()
}

/// The number of entries of a lexer's DFA.
pub(super) fn entries(grammar: &Grammar, dfa: &Dfa) -> usize {
    dfa.starts.len() / grammar.pasts.len()
}

/// Output 0 must mean that nothing matches.
fn no_lists() -> Interner<Vec<Match>> {
    let mut lists = Interner::default();
    lists.intern(&Vec::new());
    lists
}
