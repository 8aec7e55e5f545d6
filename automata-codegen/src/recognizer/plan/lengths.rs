//! The least and the greatest length in bytes of an accepted input.

use crate::automaton::dfa::{DEAD, Dfa};
use crate::automaton::symbols::Unit;
use crate::collections::lists::CollectVec;

/// Bounds that hold for every accepted input. They are exact where all symbols are one byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Lengths {
    pub(crate) min: usize,
    /// `None` if the automaton has a cycle.
    pub(crate) max: Option<usize>,
}

impl Lengths {
    /// `dfa` must be minimal, so that its states are live and in breadth-first order.
    pub(crate) fn of(dfa: &Dfa) -> Self {
        let mut depths = vec![None; dfa.len()];
        let mut waiting = vec![0usize; dfa.len()];
        depths[dfa.starts[0].index()] = Some(0);
        for state in dfa.ids().skip(1) {
            for target in dfa.row(state).iter().filter(|target| target.0 != DEAD.0) {
                waiting[target.index()] += 1;
                depths[target.index()] =
                    depths[target.index()].or(depths[state.index()].map(|depth| depth + 1));
            }
        }
        let min =
            dfa.ids().find(|&state| dfa.has_output(state)).and_then(|state| depths[state.index()]);

        // Longest paths, in topological order. A cycle leaves its states waiting.
        let width = |last: u32| match dfa.unit() {
            Unit::Byte => 1,
            Unit::Char => char::from_u32(last).map_or(4, char::len_utf8),
        };
        let widths: Vec<usize> = dfa
            .alphabet
            .sets()
            .iter()
            .map(|set| set.ranges().last().map_or(0, |range| width(range.1)))
            .collect_vec();
        let mut longest = vec![0; dfa.len()];
        let mut ready =
            dfa.starts.iter().copied().filter(|start| waiting[start.index()] == 0).collect_vec();
        while let Some(state) = ready.pop() {
            for (&target, width) in
                dfa.row(state).iter().zip(&widths).filter(|edge| edge.0.0 != DEAD.0)
            {
                longest[target.index()] =
                    longest[target.index()].max(longest[state.index()] + width);
                waiting[target.index()] -= 1;
                if waiting[target.index()] == 0 {
                    ready.push(target);
                }
            }
        }
        let is_finite = waiting.iter().all(|&edges| edges == 0);
        Lengths { min: min.unwrap_or(0), max: longest.into_iter().max().filter(|_| is_finite) }
    }
}
