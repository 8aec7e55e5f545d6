//! State elimination, with each automaton on the way. After the states come the new start and the new end.

use super::Graph;
use crate::automaton::nfa::Nfa;
use crate::collections::lists::CollectVec;
use crate::error::{Error, Result};
use crate::limits::{Budget, Limits};
use crate::printing::term::{Algebra, Term};
use crate::syntax::Syntax;

const MAX_STATES: usize = 100;

/// Each edge of an automaton: its source, its target and its pattern.
pub type Edges = Vec<(usize, usize, String)>;

/// Every step from an automaton to its pattern.
pub struct Working {
    /// The automaton with its new start and end.
    pub first: Edges,
    /// A step for each state, in order of removal.
    pub steps: Vec<Step>,
    /// The result.
    pub pattern: String,
}

/// The removal of one state.
pub struct Step {
    /// The state that is removed.
    pub state: usize,
    /// The paths that went through that state.
    pub paths: Vec<Path>,
    /// The edges of the automaton that is left.
    pub edges: Edges,
}

/// A way through a state that is removed.
pub struct Path {
    /// The states before and after it.
    pub ends: [usize; 2],
    /// The patterns on the edge in, the loop, the edge out, the edge that joined the two already, and
    /// the edge that joins them now. Each may be missing.
    pub patterns: [Option<String>; 5],
}

/// Removes the states of `order`, which are all different, and then the others in a good order.
pub(crate) fn working(
    nfa: &Nfa,
    syntax: Syntax,
    order: &[usize],
    limits: &Limits,
) -> Result<Working> {
    if nfa.states.len() > MAX_STATES {
        let message = format!(
            "the working of state elimination takes at most {MAX_STATES} states, and the automaton has {}",
            nfa.states.len()
        );
        return Err(Error::new(message).help("ask for the pattern alone"));
    }
    let (algebra, budget) = (&Algebra::new(syntax, nfa.unit), &mut Budget::new(limits));
    let mut graph = Graph::new(nfa, algebra)?;
    let mut rest = graph.clone();
    order.iter().try_for_each(|&state| rest.remove(state, algebra, budget))?;
    let order = [order, &rest.finish(algebra, budget)?.1].concat();

    let text = |term: Option<&Term>| term.map(|term| algebra.pattern(Some(term)));
    let edges = |graph: &Graph| {
        let all = graph
            .edges
            .iter()
            .enumerate()
            .flat_map(|(from, out)| out.iter().map(move |it| (from, it)));
        all.map(|(from, (to, term))| (from, *to, algebra.pattern(Some(term)))).collect_vec()
    };
    let (first, mut steps) = (edges(&graph), Vec::new());
    for state in order {
        let (before, mut paths) = (graph.clone(), Vec::new());
        graph.remove(state, algebra, budget)?;
        budget.spend(8 * graph.length()).map_err(|_| Term::too_long())?;
        for &from in before.sources[state].iter().filter(|&&from| from != state) {
            for &(to, _) in before.edges[state].iter().filter(|edge| edge.0 != state) {
                let [inward, looping, outward, old] =
                    [[from, state], [state, state], [state, to], [from, to]]
                        .map(|[a, b]| before.term(a, b));
                paths.push(Path {
                    ends: [from, to],
                    patterns: [inward, looping, outward, old, graph.term(from, to)].map(text),
                });
            }
        }
        steps.push(Step { state, paths, edges: edges(&graph) });
    }
    Ok(Working { first, steps, pattern: algebra.pattern(graph.result()) })
}
