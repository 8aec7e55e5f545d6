//! The least and the greatest length in bytes of an accepted input.

use crate::automaton::StateId;
use crate::automaton::dfa::DEAD;
use crate::automaton::minimize::MinimalDfa;
use crate::automaton::symbols::{SymbolSet, Unit};
use crate::collections::graph;
use crate::collections::lists::CollectVec;

/// Bounds that hold for every accepted input. They are exact where all symbols are one byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lengths {
    pub min: usize,
    /// `None` if the automaton has a cycle.
    pub max: Option<usize>,
}

impl Lengths {
    pub fn of(dfa: &MinimalDfa) -> Self {
        let live = |state: usize| {
            let row = dfa.row(StateId::new(state)).iter().map(|target| target.index());
            row.enumerate().filter(|edge| edge.1 != DEAD.index())
        };
        // The states are in breadth-first order, so the first path to each is a shortest.
        let mut depths = vec![None; dfa.len()];
        depths[dfa.starts[0].index()] = Some(0);
        for state in 1..dfa.len() {
            for (_, target) in live(state) {
                depths[target] = depths[target].or(depths[state].map(|depth| depth + 1));
            }
        }
        let min =
            dfa.ids().find(|&state| dfa.has_output(state)).and_then(|state| depths[state.index()]);

        let width = |set: &SymbolSet| match (dfa.unit(), set.ranges().last()) {
            (_, None) => 0,
            (Unit::Byte, _) => 1,
            (Unit::Char, Some(range)) => char::from_u32(range.1).map_or(4, char::len_utf8),
        };
        let widths = dfa.alphabet.sets().iter().map(width).collect_vec();
        let order = graph::topological(dfa.len(), &|state, visit| {
            live(state).for_each(|edge| visit(edge.1))
        });
        let mut longest = vec![0; dfa.len()];
        for &state in &order {
            for (class, target) in live(state) {
                longest[target] = longest[target].max(longest[state] + widths[class]);
            }
        }
        let is_finite = order.len() == dfa.len();
        Lengths { min: min.unwrap_or(0), max: longest.into_iter().max().filter(|_| is_finite) }
    }
}
