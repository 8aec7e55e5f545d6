//! The compiler of `regex_set!`: one search for all the rules, and the means to tell them apart.

mod factors;
mod filter;

use automata_format::search::meaning::{RuleParts, RulesParts};
use automata_format::search::set::{MAX_DFA_RULES, SetParts};

use super::plan::backtracker::Backtracker;
use super::plan::costs::{
    DFA_STATES, MAX_SET_DFA_BYTES, MAX_SET_DFA_CELLS, RULE_WORK, RULE_WORK_PER_NFA_STATE,
    SET_DFA_WORK,
};
use super::plan::packed_nfa::{Part, suits_a_dfa};
use super::plan::strategy::Finder;
use super::plan::structure::{Anchor, Facts, list_states};
use super::plan::table::Table;
use super::plan::{Strings, dfa};
use super::{Optimize, Options, Plan, nfa};
use crate::automaton::nfa::Nfa;
use crate::collections::lists::CollectVec;
use crate::error::{Error, Result};
use crate::limits::{Budget, Limit, Limits};
use crate::switch::{Accelerator, is_on};
use crate::tables::writer::{bounds, numbers};
use crate::tree::{Bodies, Kind, Tree};
use filter::FactorFilter;

/// A rule's number has to fit beside the flag in a transition.
const MAX_RULES: usize = 16_384;

pub struct SetPlan {
    pub union: Plan,
    pub patterns: Vec<String>,
    rules: Vec<Rule>,
    /// With the sets of rules that its transitions report.
    dfa: Option<(Table, Vec<u64>)>,
    /// Whether a lazy DFA stands in for that.
    is_lazy: bool,
    filter: Option<FactorFilter>,
}

struct Rule {
    facts: Facts,
    min_length: usize,
    /// Its part of the union's NFA.
    part: Part,
    backtracker: Option<Backtracker>,
}

/// Refuses a set with too many rules, before any is parsed.
pub fn check_size(rules: usize) -> Result<()> {
    match rules {
        ..=MAX_RULES => Ok(()),
        _ => {
            Err(Error::new(format!("the set has {rules} patterns, past the limit of {MAX_RULES}"))
                .help("split it into several sets"))
        }
    }
}

/// The driver, for `rules` that are each a pattern and its tree. `budget` is what parsing has left.
pub fn compile(
    rules: Vec<(String, Tree)>,
    is_text: bool,
    options: &Options,
    mut budget: Budget,
) -> Result<SetPlan> {
    budget.limits = options.required_limits();
    let (patterns, trees): (Vec<String>, Vec<Tree>) = rules.into_iter().unzip();
    let tree = &Tree::union(trees.clone());
    let trees = &trees.iter().collect_vec();

    let mut nfa = nfa::construct(tree, trees, is_text, &mut budget)?;
    nfa = nfa::over_bytes(tree, trees, &nfa, &mut budget.clone()).unwrap_or(nfa);
    budget.spend(RULE_WORK * trees.len() + RULE_WORK_PER_NFA_STATE * nfa.states.len())?;
    let facts = Facts {
        names: vec![String::new()],
        static_groups: Some(1),
        list_states: trees.iter().map(|rule| list_states_of(rule)).sum(),
        is_set: true,
        ..Facts::of(String::new(), is_text, tree)
    };
    let union = Plan::new(facts, tree, &nfa, options, budget)?;

    let is_small = trees.len() <= MAX_DFA_RULES && suits_a_dfa(&nfa);
    let wants_dfa = is_small && options.optimize != Optimize::Size && is_on(Accelerator::SetDfa);
    let dfa = wants_dfa.then(|| one_dfa(&union, &nfa, &options.limits)).flatten();
    let is_lazy = is_small && dfa.is_none() && is_on(Accelerator::LazySetDfa);
    let has_rules_in_cells = matches!(union.strategy.finder, Finder::Anchored(_));
    let wants_filter = (dfa.is_none() || !has_rules_in_cells) && is_on(Accelerator::FactorFilter);
    let filter = wants_filter.then(|| FactorFilter::choose(trees)).flatten();
    Ok(SetPlan { rules: plan_rules(&union, &nfa, trees), union, patterns, dfa, is_lazy, filter })
}

/// The extra states that `rule` gives the union's DFA: those of a word, or of a long list. Other rules
/// give none, since many of them with repeats seldom have a DFA, and failing to build one takes seconds.
fn list_states_of(rule: &Tree) -> usize {
    let states = list_states(rule);
    let is_hard = |node: &Tree| matches!(node.kind(), Kind::Repeat(_) | Kind::Around(_));
    if rule.nodes(Bodies::Skip).into_iter().any(is_hard) && states < DFA_STATES {
        0
    } else {
        states
    }
}

fn plan_rules(union: &Plan, nfa: &Nfa, trees: &[&Tree]) -> Vec<Rule> {
    let starts = &nfa.states[nfa.start.index()].edges;
    let start = |rule: usize| starts.get(rule).map_or(nfa.states.len(), |edge| edge.target.index());
    let rule = |(index, tree): (usize, &&Tree)| Rule {
        facts: Facts::of(String::new(), union.facts.is_text, tree),
        min_length: tree.min_len().unwrap_or(0),
        part: union.nfa.part(nfa, start(index)..start(index + 1)),
        backtracker: Backtracker::new(tree, nfa, &union.columns),
    };
    trees.iter().enumerate().map(rule).collect_vec()
}

/// The DFA that tells which rules match, if it is small.
fn one_dfa(union: &Plan, nfa: &Nfa, limits: &Limits) -> Option<(Table, Vec<u64>)> {
    let limits = Limits::with_max_states(
        limits.get(Limit::DfaStates).min(MAX_SET_DFA_CELLS / union.columns.len()),
    );
    let budget = Budget::with_work(&limits, SET_DFA_WORK);
    dfa::rules(nfa, union.facts.anchor == Anchor::Start, &union.columns, budget)
        .filter(|it| it.0.bytes.len() <= MAX_SET_DFA_BYTES)
}

impl SetPlan {
    pub fn to_bytes(&self) -> Strings {
        let rules = &self.rules_to_bytes();
        let Strings { meaning, program: union } = self.union.with_rules(rules);
        let code =
            |rule: &Rule| rule.backtracker.as_ref().map_or(Vec::new(), Backtracker::to_bytes);
        let backtrackers = self.rules.iter().map(code).collect_vec();
        let rule_sets =
            self.dfa.iter().flat_map(|dfa| &dfa.1).map(|set| set.to_le_bytes()).collect_vec();
        let parts = SetParts {
            is_lazy: self.is_lazy,
            union: &union,
            rules,
            backtracker_bounds: &bounds(&backtrackers),
            backtrackers: &backtrackers.concat(),
            dfa: &self.dfa.as_ref().map_or(Vec::new(), |dfa| dfa.0.bytes.clone()),
            rule_sets: rule_sets.as_flattened(),
            filter: &self.filter.as_ref().map_or(Vec::new(), FactorFilter::to_bytes),
        };
        Strings { meaning, program: parts.to_bytes() }
    }

    fn rules_to_bytes(&self) -> Vec<u8> {
        let (mut rules, mut names) = (Vec::new(), String::new());
        for Rule { facts, min_length, part, .. } in &self.rules {
            let names_start = names.len();
            names += &facts.names.join(",");
            let ranges =
                numbers(&part.ranges.as_flattened().iter().map(|&it| it as u32).collect_vec());
            let rule = RuleParts {
                groups: facts.names.len(),
                static_groups: facts.static_groups.unwrap_or(usize::MAX),
                at_start: facts.anchor == Anchor::Start,
                names_start,
                names_end: names.len(),
                min_length: *min_length,
                start: part.start,
                threads: part.threads,
                ranges: ranges.first_chunk().expect("there are four bounds"),
            };
            rules.append(&mut rule.to_bytes());
        }
        let groups = self.rules.iter().fold(1, |max, rule| rule.facts.names.len().max(max));
        RulesParts { groups, rules: &rules, names: names.as_bytes() }.to_bytes()
    }

    /// What tells the rules apart, and then the parts of the union.
    #[cfg(feature = "explain")]
    pub fn engines(&self) -> Vec<super::Engine> {
        use super::Engine;
        let own = [
            self.dfa.as_ref().map(|_| Engine::SetDfa),
            self.is_lazy.then_some(Engine::LazySetDfa),
            self.filter.as_ref().map(|_| Engine::FactorFilter),
        ];
        own.into_iter().flatten().chain(self.union.engines()).collect()
    }
}
