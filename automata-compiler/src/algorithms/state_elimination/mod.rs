//! State elimination: from an automaton back to a pattern.
//!
//! Add a new start and a new end, and remove the other states one at a time. A path through a
//! removed state, with `e1` in, `e3` looping and `e2` out, becomes `e1 e3* e2`, united with any
//! edge already there. The order decides the length. Each step removes the state that adds least
//! text (the weight of Delgado and Morais), and the last few are tried in every order.

pub mod working;

use crate::automaton::StateId;
use crate::automaton::dfa::Dfa;
use crate::automaton::minimize::minimize;
use crate::automaton::nfa::Nfa;
use crate::automaton::product::{Operator, combine};
use crate::automaton::subset::{Mode, determinize};
use crate::automaton::symbols::SymbolSet;
use crate::automaton::words::shortest_word;
use crate::collections::interner::Map;
use crate::collections::lists::CollectVec;
use crate::diagram::{arrows, of_dfa, push_arrow, reachable, reached, restrict};
use crate::error::{Error, Result};
use crate::limits::{Budget, Limits};
use crate::printing::term::{Algebra, Term};
use crate::syntax::Syntax;

const MAX_STATES: usize = 2_000;

/// When this many states are left, every order is tried, unless their edges are already long.
const EXHAUSTIVE_STATES: usize = 5;
const EXHAUSTIVE_LENGTH: usize = 400;

/// A pattern for the language of `nfa`.
pub(crate) fn eliminate(nfa: &Nfa, syntax: Syntax, limits: &Limits) -> Result<String> {
    let nfa = &useful_part(nfa);
    let count = nfa.states.len();
    if count > MAX_STATES {
        return Err(Error::new(format!(
            "state elimination takes at most {MAX_STATES} states, and the automaton has {count}"
        ))
        .help("keep it as an automaton: no one could read the pattern"));
    }
    let algebra = Algebra::new(syntax, nfa.unit);
    let (term, _) = Graph::new(nfa, &algebra)?.finish(&algebra, &mut Budget::new(limits))?;
    Ok(algebra.pattern(term.as_ref()))
}

/// The shortest of the patterns from three automata for the language of `dfa`: the minimal DFA, that
/// of the reversed language, which suits one about how words end, and its [`core`].
pub(crate) fn eliminate_dfa(dfa: &Dfa, syntax: Syntax, limits: &Limits) -> Result<String> {
    let dfa = minimize(dfa);
    let forwards = of_dfa(&dfa);
    // The reversed DFA and the core are worth trying only while they are small.
    let budget = || Budget::new(&Limits::with_max_states(4 * dfa.len().min(500)));
    let backwards = minimal(&forwards.reversed(), &mut budget()).map(|dfa| of_dfa(&dfa).reversed());
    let others = [backwards.ok(), core(&dfa, &mut budget()).unwrap_or(None)];
    let others = others.iter().filter_map(|nfa| eliminate(nfa.as_ref()?, syntax, limits).ok());
    // A group is harder to read than its two characters.
    let cost = |pattern: &String| pattern.len() + pattern.matches('(').count();
    match (eliminate(&forwards, syntax, limits), others.min_by_key(cost)) {
        (Ok(long), Some(short)) if cost(&short) < cost(&long) => Ok(short),
        (Err(_), Some(only)) => Ok(only),
        (first, _) => first,
    }
}

fn minimal(nfa: &Nfa, budget: &mut Budget) -> Result<Dfa> {
    Ok(minimize(&determinize(nfa, Mode::Language, budget)?.dfa).into_dfa())
}

/// If a word of L stays in L whatever is put before it, L is Σ* C, where C is the words that cannot
/// lose their first symbol; and likewise at the other end. This is how "contains 010" comes back as
/// a person would write it.
fn core(dfa: &Dfa, budget: &mut Budget) -> Result<Option<Nfa>> {
    let forwards = of_dfa(dfa);
    let sigma = SymbolSet::new(forwards.sets().iter().flat_map(|set| set.ranges()).copied());
    let after_sigma = |nfa: &Nfa, is_starred: bool| {
        let mut result = nfa.clone();
        let start = result.push_state();
        push_arrow(&mut result, start, Some(&sigma), if is_starred { start } else { nfa.start });
        if is_starred {
            push_arrow(&mut result, start, None, nfa.start);
        }
        result.start = start;
        result
    };
    let before_sigma = |nfa: &Nfa, is_starred| after_sigma(&nfa.reversed(), is_starred).reversed();
    let (mut core, mut is_open) = (dfa.clone(), Vec::new());
    for longer in [after_sigma(&forwards, false), before_sigma(&forwards, false)] {
        let longer = minimal(&longer, budget)?;
        let stays = shortest_word(&combine(&longer, Operator::Difference, dfa, budget)?).is_none();
        if stays {
            core = minimize(&combine(&core, Operator::Difference, &longer, budget)?).into_dfa();
        }
        is_open.push(stays);
    }
    let nfa = if is_open[0] { after_sigma(&of_dfa(&core), true) } else { of_dfa(&core) };
    let nfa = if is_open[1] { before_sigma(&nfa, true) } else { nfa };
    Ok(is_open.contains(&true).then_some(nfa))
}

/// The start, and the states on a path from it to acceptance.
fn useful_part(nfa: &Nfa) -> Nfa {
    let is_live = reached(&nfa.reversed());
    let mut kept = reachable(nfa);
    kept.retain(|state| is_live[state.index()] || *state == nfa.start);
    restrict(nfa, &kept)
}

/// An automaton with a pattern on each edge. Its last two states are the new start and end.
#[derive(Clone)]
struct Graph {
    /// The edges out of each state, in order of target.
    edges: Vec<Vec<(usize, Term)>>,
    /// The states with an edge to each, in order.
    sources: Vec<Vec<usize>>,
    /// The states still to be removed, in order.
    left: Vec<usize>,
}

impl Graph {
    fn new(nfa: &Nfa, algebra: &Algebra) -> Result<Self> {
        let count = nfa.states.len();
        let mut graph = Graph {
            edges: vec![Vec::new(); count + 2],
            sources: vec![Vec::new(); count + 2],
            left: (0..count).collect_vec(),
        };
        // Naming a large class takes a while, so each is named once.
        let mut terms = Map::default();
        graph.unite(count, algebra.epsilon(), nfa.start.index(), algebra)?;
        for (from, state) in nfa.states.iter().enumerate() {
            if state.accepts.is_some() {
                graph.unite(from, algebra.epsilon(), count + 1, algebra)?;
            }
            for (set, target) in arrows(nfa, StateId::new(from)) {
                let term = match set {
                    Some(set) => {
                        terms.get_or_insert_with(set.clone(), || algebra.symbols(set)).clone()?
                    }
                    None => algebra.epsilon(),
                };
                graph.unite(from, term, target.index(), algebra)?;
            }
        }
        Ok(graph)
    }

    /// Adds `term` to the edge between two states, and returns the new length of that edge.
    fn unite(&mut self, from: usize, term: Term, to: usize, algebra: &Algebra) -> Result<usize> {
        let term = match self.take(from, to) {
            Some(existing) => algebra.union(&[existing, term]),
            None => term,
        };
        let length = term.checked_length()?;
        let (Ok(at) | Err(at)) = self.find(from, to);
        self.edges[from].insert(at, (to, term));
        let (Ok(at) | Err(at)) = self.sources[to].binary_search(&from);
        self.sources[to].insert(at, from);
        Ok(length)
    }

    /// Where an edge is among those out of `from`, or else where it would go.
    fn find(&self, from: usize, to: usize) -> Result<usize, usize> {
        self.edges[from].binary_search_by(|edge| edge.0.cmp(&to))
    }

    fn term(&self, from: usize, to: usize) -> Option<&Term> {
        Some(&self.edges[from][self.find(from, to).ok()?].1)
    }

    /// Removes an edge.
    fn take(&mut self, from: usize, to: usize) -> Option<Term> {
        let (edge, source) =
            (self.find(from, to).ok()?, self.sources[to].binary_search(&from).ok()?);
        self.sources[to].remove(source);
        Some(self.edges[from].remove(edge).1)
    }

    fn length(&self) -> usize {
        self.edges.iter().map(|out| out.iter().map(|edge| edge.1.length()).sum::<usize>()).sum()
    }

    /// The text that removing `state` would add, and then the text that it would copy.
    fn weight(&self, state: usize) -> (i64, i64) {
        let total = |(count, length), term: &Term| (count + 1, length + term.length() as i64);
        let sources = self.sources[state].iter().filter(|&&source| source != state);
        let (ins, before) =
            sources.filter_map(|&source| self.term(source, state)).fold((0, 0), total);
        let targets = self.edges[state].iter().filter(|edge| edge.0 != state);
        let (outs, after) = targets.map(|edge| &edge.1).fold((0, 0), total);
        let looping = self.term(state, state).map_or(0, Term::length) as i64;
        (before * (outs - 1) + after * (ins - 1) + looping * (ins * outs - 1), ins * outs)
    }

    fn remove(&mut self, state: usize, algebra: &Algebra, budget: &mut Budget) -> Result<()> {
        self.left.retain(|&other| other != state);
        let looping = self.take(state, state).map_or(algebra.epsilon(), |term| algebra.star(term));
        let targets = self.edges[state].clone();
        for edge in &targets {
            self.take(state, edge.0);
        }
        for source in self.sources[state].clone() {
            let Some(before) = self.take(source, state) else { continue };
            for &(target, ref after) in &targets {
                let path = algebra.concat(&[before.clone(), looping.clone(), after.clone()]);
                let length = self.unite(source, path, target, algebra)?;
                budget.spend(200 + 2 * length).map_err(|_| Term::too_long())?;
            }
        }
        Ok(())
    }

    /// Removes all the states that are left. Gives the pattern, unless there is no path, and their order.
    fn finish(
        mut self,
        algebra: &Algebra,
        budget: &mut Budget,
    ) -> Result<(Option<Term>, Vec<usize>)> {
        let mut order = Vec::new();
        while self.left.len() > EXHAUSTIVE_STATES || self.length() > EXHAUSTIVE_LENGTH {
            let lightest = self.left.iter().min_by_key(|&&state| self.weight(state));
            let Some(&state) = lightest else { break };
            self.remove(state, algebra, budget)?;
            order.push(state);
        }
        let (term, last) = self.best_order(algebra, budget)?;
        order.extend(last.into_iter().rev());
        Ok((term, order))
    }

    /// The shortest pattern from any order of the states that are left, and that order from its end.
    fn best_order(
        &self,
        algebra: &Algebra,
        budget: &mut Budget,
    ) -> Result<(Option<Term>, Vec<usize>)> {
        let mut results = Vec::new();
        for &state in self.left.iter().rev() {
            let mut rest = self.clone();
            rest.remove(state, algebra, budget)?;
            let (term, mut order) = rest.best_order(algebra, budget)?;
            order.push(state);
            results.push((term, order));
        }
        let best = results.into_iter().min_by_key(|result| result.0.as_ref().map(Term::length));
        Ok(best.unwrap_or_else(|| (self.result().cloned(), Vec::new())))
    }

    /// The edge from the new start to the new end.
    fn result(&self) -> Option<&Term> {
        self.term(self.edges.len() - 2, self.edges.len() - 1)
    }
}
