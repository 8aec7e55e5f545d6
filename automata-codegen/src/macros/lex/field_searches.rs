//! Plans the searches that find the groups of tokens with named fields.
//!
//! A search for each rule is the fastest to run, but each takes rustc tens of milliseconds. So in a large
//! lexer the rules share sets. No text matches two rules of one set, so the set picks the rule that the
//! lexer did, whatever their priorities, modes and contexts.

use super::definition::Definition;
use crate::automaton::symbols::Unit;
use crate::automaton::thompson::{self, Groups};
use crate::collections::lists::CollectVec;
use crate::limits::{Budget, Limits};
use crate::macros::at;
use crate::macros::fields::{Overlaps, Search};
use crate::macros::report::Report;
use crate::tree::Tree;

/// Up to this many rules get a search each.
const MAX_SEPARATE_RULES: usize = 64;
/// One DFA tells this many rules of a set apart. With no more NFA states than this, a set needs no heap.
const MAX_SET_RULES: usize = 64;
const MAX_SET_NFA_STATES: usize = 2000;
/// In work: what finding the overlaps among the rules of one set may take.
const OVERLAP_WORK: usize = 2_000_000;

pub(super) struct FieldSearch {
    /// The index in the definition of each rule of the search.
    pub(super) rules: Vec<usize>,
    pub(super) search: Search,
}

/// A rule's index, and its pattern with a group for each field.
type Rule<'a> = (usize, &'a Tree);

/// `None` if a pattern is too large, which is reported.
pub(super) fn plan(
    definition: &Definition,
    is_text: bool,
    report: &mut Report,
) -> Option<Vec<FieldSearch>> {
    let limits = definition.settings.limits.unwrap_or_default();
    let rules = definition.rules.iter().enumerate();
    let rules =
        rules.filter_map(|(index, rule)| Some((index, rule.field_pattern.as_ref()?))).collect_vec();
    let sets =
        if rules.len() <= MAX_SEPARATE_RULES { each_alone(&rules) } else { share(&rules, &limits) };
    let (options, mut searches) =
        (crate::search::Options { limits, ..Default::default() }, Vec::new());
    for set in sets {
        let search =
            Search::compile(set.iter().map(|rule| rule.1.clone()).collect_vec(), is_text, &options);
        let search = report.take(search.map_err(at(definition.rules[set[0].0].span())));
        let rules = set.iter().map(|rule| rule.0).collect_vec();
        searches.extend(search.map(|search| FieldSearch { rules, search }));
    }
    report.is_clean().then_some(searches)
}

fn each_alone<'a>(rules: &[Rule<'a>]) -> Vec<Vec<Rule<'a>>> {
    rules.iter().map(|&rule| vec![rule]).collect_vec()
}

/// Deals `rules` into small sets. Those that read bytes stay apart, or they would make the others do so.
fn share<'a>(rules: &[Rule<'a>], limits: &Limits) -> Vec<Vec<Rule<'a>>> {
    let mut sets = Vec::new();
    for unit in [Unit::Char, Unit::Byte] {
        let (mut batch, mut states) = (Vec::new(), 0);
        for &rule in rules.iter().filter(|rule| thompson::unit_of(rule.1) == unit) {
            let nfa = thompson::construct(rule.1, unit, Groups::Ignore, &mut Budget::new(limits));
            let Some(nfa) = nfa.ok().filter(|_| Overlaps::can_take(rule.1, unit)) else {
                sets.push(vec![rule]);
                continue;
            };
            if batch.len() == MAX_SET_RULES || states + nfa.states.len() > MAX_SET_NFA_STATES {
                sets.extend(disjoint_sets(&std::mem::take(&mut batch), unit, limits));
                states = 0;
            }
            batch.push(rule);
            states += nfa.states.len();
        }
        sets.extend(disjoint_sets(&batch, unit, limits));
    }
    sets
}

/// Puts each of `rules` into the first set that has no rule with which it overlaps.
fn disjoint_sets<'a>(rules: &[Rule<'a>], unit: Unit, limits: &Limits) -> Vec<Vec<Rule<'a>>> {
    let trees = rules.iter().map(|rule| rule.1).collect_vec();
    let budget = Budget::with_work(limits, OVERLAP_WORK);
    let Some(overlaps) = (rules.len() > 1).then(|| Overlaps::of(&trees, unit, budget)).flatten()
    else {
        return each_alone(rules);
    };
    // Sets of up to 64 rules, as bits.
    let (mut overlapping, mut members) = (vec![0_u64; rules.len()], Vec::<u64>::new());
    for overlap in &overlaps.all {
        let bits = overlap.patterns.iter().fold(0, |bits, pattern| bits | 1 << pattern);
        overlap.patterns.iter().for_each(|&pattern| overlapping[pattern] |= bits);
    }
    let mut sets = Vec::new();
    for (index, &rule) in rules.iter().enumerate() {
        let set =
            members.iter().position(|bits| bits & overlapping[index] == 0).unwrap_or(sets.len());
        if set == sets.len() {
            sets.push(Vec::new());
            members.push(0);
        }
        sets[set].push(rule);
        members[set] |= 1 << index;
    }
    sets
}
