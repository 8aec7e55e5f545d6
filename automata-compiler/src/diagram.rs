//! An NFA as a state diagram: the arrows between its states, and the states that they reach.
//!
//! Here, and in the other textbook algorithms, an NFA has no assertions or captures.

use crate::automaton::StateId;
use crate::automaton::dfa::Dfa;
use crate::automaton::nfa::{Label, Nfa, RuleId};
use crate::automaton::set_algebra::intersection;
use crate::automaton::symbols::SymbolSet;
use crate::collections::graph;
use crate::collections::lists::{CollectVec, sort_by_number};

/// The symbols that lead to a state, or `None` for ε.
pub(crate) type Arrow = (Option<SymbolSet>, StateId);

/// The edges out of `state`, joined by target and in order of least symbol. ε comes last.
pub(crate) fn arrows(nfa: &Nfa, state: StateId) -> Vec<Arrow> {
    let mut edges = nfa.states[state.index()].edges.clone();
    sort_by_number(&mut edges, |edge| edge.target.index());
    let mut arrows: Vec<Arrow> = Vec::new();
    for parallel in edges.chunk_by(|a, b| a.target == b.target) {
        let (mut sets, target) = (Vec::new(), parallel[0].target);
        for edge in parallel {
            if let Label::Symbols(set) = edge.label {
                sets.push(nfa.sets()[set.0 as usize].ranges());
            }
        }
        let symbols = intersection(&SymbolSet::from_ranges(sets.concat()), &nfa.unit.all());
        if !symbols.ranges().is_empty() {
            arrows.push((Some(symbols), target));
        }
        if sets.len() < parallel.len() {
            arrows.push((None, target));
        }
    }
    sort_by_number(&mut arrows, |arrow| match &arrow.0 {
        Some(set) => set.ranges()[0].0 as usize,
        None => usize::MAX,
    });
    arrows
}

pub(crate) fn push_arrow(nfa: &mut Nfa, from: StateId, set: Option<&SymbolSet>, target: StateId) {
    let label = set.map_or(Label::Epsilon, |set| nfa.label(set));
    nfa.push_edge(from, label, target);
}

/// The states that the start can reach, breadth-first.
pub(crate) fn reachable(nfa: &Nfa) -> Vec<StateId> {
    let found = graph::breadth_first(nfa.states.len(), &[nfa.start.index()], &|state, visit| {
        for edge in &nfa.states[state].edges {
            if !matches!(edge.label, Label::Symbols(set) if nfa.sets()[set.0 as usize].ranges().is_empty())
            {
                visit(edge.target.index());
            }
        }
    });
    found.into_iter().map(StateId::new).collect_vec()
}

/// For each state, whether the start can reach it.
pub(crate) fn reached(nfa: &Nfa) -> Vec<bool> {
    let mut is_reached = vec![false; nfa.states.len()];
    for state in reachable(nfa) {
        is_reached[state.index()] = true;
    }
    is_reached
}

/// The states `kept`, which include the start, numbered in that order.
pub(crate) fn restrict(nfa: &Nfa, kept: &[StateId]) -> Nfa {
    let mut numbers = vec![None; nfa.states.len()];
    for (number, state) in kept.iter().enumerate() {
        numbers[state.index()] = Some(StateId::new(number));
    }
    let mut result = nfa.clone();
    result.start = numbers[nfa.start.index()].expect("the start is kept");
    result.states = kept.iter().map(|state| nfa.states[state.index()].clone()).collect_vec();
    for state in &mut result.states {
        state.chain = None;
        state.edges.retain_mut(|edge| {
            numbers[edge.target.index()].map(|target| edge.target = target).is_some()
        });
    }
    result
}

/// `dfa` without its dead state, unless it starts there.
pub(crate) fn of_dfa(dfa: &Dfa) -> Nfa {
    let mut nfa = Nfa::empty(dfa.unit());
    let copies = dfa.copy_into(&mut nfa, RuleId::ONLY);
    nfa.start = copies[dfa.starts[0].index()].unwrap_or_else(|| nfa.push_state());
    nfa
}
