//! The compiler of `regex_set!`: one search for all the rules, and the means to tell them apart.

mod factors;
mod filter;

use super::plan::backtracker::Backtracker;
use super::plan::costs::{
    DFA_STATES, MAX_SET_DFA_CELLS, RULE_WORK, RULE_WORK_PER_NFA_STATE, SET_DFA_WORK,
};
use super::plan::dense::Dense;
use super::plan::strategy::Finder;
use super::plan::structure::{Anchor, Facts, list_states};
use super::plan::{dfa, pike_vm};
use super::{Plan, nfa};
use crate::automaton::nfa::Nfa;
use crate::collections::lists::CollectVec;
use crate::error::{Error, Result};
use crate::limits::{Budget, Limit, Limits};
use crate::tables::writer::Writer;
use crate::tree::{Bodies, Kind, Tree};
use filter::FactorFilter;

/// A rule's number has to fit beside the flag in a transition.
const MAX_RULES: usize = 16_384;
/// One DFA reports the rules as the bits of a word.
const MAX_DFA_RULES: usize = 64;
/// The first byte of the stable string of the rules, which the runtime checks.
const FORMAT: u8 = 1;

pub struct SetPlan {
    pub union: Plan,
    pub patterns: Vec<String>,
    rules: Vec<Rule>,
    /// With the sets of rules that its transitions report.
    dfa: Option<(Dense, Vec<u64>)>,
    /// Whether a lazy DFA stands in for that.
    is_lazy: bool,
    filter: Option<FactorFilter>,
}

struct Rule {
    facts: Facts,
    min_length: usize,
    /// Its part of the union's NFA.
    part: [usize; 6],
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
pub fn compile(rules: Vec<(String, Tree)>, is_text: bool, mut budget: Budget) -> Result<SetPlan> {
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
    let limits = budget.limits;
    let union = Plan::choose(facts, tree, &nfa, budget)?;

    let suits_a_dfa = trees.len() <= MAX_DFA_RULES && pike_vm::suits_a_dfa(&nfa);
    let dfa = suits_a_dfa.then(|| one_dfa(&union, &nfa, &limits)).flatten();
    let is_lazy = suits_a_dfa && dfa.is_none();
    let has_rules_in_cells = matches!(union.strategy.finder, Finder::Dense(_));
    let filter =
        (dfa.is_none() || !has_rules_in_cells).then(|| FactorFilter::choose(trees)).flatten();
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
    let pike_vm = union.strategy.pike_vm.as_ref().expect("a set keeps its NFA");
    let starts = &nfa.states[nfa.start.index()].edges;
    let start = |rule: usize| starts.get(rule).map_or(nfa.states.len(), |edge| edge.target.index());
    let rule = |(index, tree): (usize, &&Tree)| Rule {
        facts: Facts::of(String::new(), union.facts.is_text, tree),
        min_length: tree.min_len().unwrap_or(0),
        part: pike_vm.part(nfa, start(index)..start(index + 1)),
        backtracker: Backtracker::new(tree, nfa, &union.columns),
    };
    trees.iter().enumerate().map(rule).collect_vec()
}

/// The DFA that tells which rules match, if it is small.
fn one_dfa(union: &Plan, nfa: &Nfa, limits: &Limits) -> Option<(Dense, Vec<u64>)> {
    let limits = Limits::with_max_states(
        limits.get(Limit::DfaStates).min(MAX_SET_DFA_CELLS / union.columns.len()),
    );
    let budget = Budget::with_work(&limits, SET_DFA_WORK);
    dfa::rules(nfa, union.facts.anchor == Anchor::Start, &union.columns, budget).ok()
}

impl SetPlan {
    /// What the runtime's `SetProgram` reads besides the union: the stable string, and the accelerators.
    pub fn to_bytes(&self) -> [Vec<u8>; 2] {
        let (mut records, mut names) = (Writer::default(), String::new());
        let (mut offsets, mut backtrackers) = (Writer::default(), Writer::default());
        for Rule { facts, min_length, part, backtracker } in &self.rules {
            let start = names.len();
            names += &facts.names.join(",");
            let groups =
                [facts.names.len(), facts.static_groups.unwrap_or(usize::MAX), start, names.len()];
            let screen = [*min_length, (facts.anchor == Anchor::Start).into()];
            groups.iter().chain(&screen).chain(part).for_each(|&number| records.number(number));
            offsets.number(backtracker.as_ref().map_or(usize::MAX, |_| backtrackers.0.len()));
            backtracker.iter().for_each(|it| it.write(&mut backtrackers));
        }
        let (mut stable, mut accelerators) = (Writer::default(), Writer::default());
        stable.byte(FORMAT);
        stable.number(self.rules.iter().fold(1, |max, rule| rule.facts.names.len().max(max)));
        stable.bytes(&records.0);
        stable.bytes(names.as_bytes());
        accelerators.bytes(&offsets.0);
        accelerators.bytes(&backtrackers.0);
        accelerators.optional(self.dfa.as_ref(), |(table, sets), writer| {
            table.write(writer);
            writer.section(|writer| sets.iter().for_each(|set| writer.array(&set.to_le_bytes())));
        });
        accelerators.flag(self.is_lazy);
        accelerators.optional(self.filter.as_ref(), FactorFilter::write);
        [stable.0, accelerators.0]
    }

    /// The names of what tells the rules apart, and then the union's engines with their reasons.
    #[cfg(feature = "explain")]
    pub fn engines(&self) -> Vec<String> {
        let own = [
            self.dfa.as_ref().map(|_| "set DFA"),
            self.is_lazy.then_some("lazy set DFA"),
            self.filter.as_ref().map(|_| "factor filter"),
        ];
        own.into_iter().flatten().map(String::from).chain(self.union.reasons()).collect()
    }
}
