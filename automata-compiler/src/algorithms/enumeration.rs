//! Every accepted word: shorter ones first, and those of one length in order of their symbols.
//!
//! It never backs out of a dead end, because it knows from which states a word can be finished in
//! exactly k symbols. That is worked out backwards from acceptance, and only for the pairs of state
//! and k that a word of the current length can use, so each length adds at most a pair a state.

use crate::automaton::StateId;
use crate::automaton::dfa::{DEAD, Dfa};
use crate::automaton::minimize::minimize;
use crate::automaton::symbols::SymbolSet;
use crate::automaton::words::encode;
use crate::collections::interner::Map;
use crate::collections::lists::CollectVec;

pub(crate) struct Words {
    dfa: Dfa,
    classes: Vec<SymbolSet>,
    /// For each state, its distance from the start, and the states that lead to it.
    depths: Vec<usize>,
    sources: Vec<Vec<StateId>>,
    /// `(q, k)`: state q accepts some word of exactly k symbols.
    finishes: Map<(StateId, usize), ()>,
    /// The pairs `(q, k)` that only a longer word can use, as a list of q for each `depth of q + k`.
    pending: Vec<Vec<StateId>>,
    length: usize,
    /// The last word given: each symbol, and the state that read it.
    path: Vec<(StateId, u32)>,
}

impl Words {
    pub(crate) fn new(dfa: &Dfa) -> Self {
        let dfa = minimize(dfa).into_dfa();
        let (mut depths, mut sources) = (vec![usize::MAX; dfa.len()], vec![Vec::new(); dfa.len()]);
        depths[dfa.starts[0].index()] = 0;
        // The states of a minimal DFA are in breadth-first order.
        for state in dfa.ids() {
            for (target, _) in dfa.edges(state) {
                depths[target.index()] = depths[target.index()].min(depths[state.index()] + 1);
                sources[target.index()].push(state);
            }
        }
        let mut pending = vec![Vec::new(); dfa.len()];
        for state in dfa.ids().filter(|&state| dfa.has_output(state)) {
            pending[depths[state.index()]].push(state);
        }
        Words {
            classes: dfa.alphabet.sets(),
            dfa,
            depths,
            sources,
            finishes: Map::default(),
            pending,
            length: 0,
            path: Vec::new(),
        }
    }

    /// Extends the path from `state` by the least symbol from `symbol` on that can be completed.
    fn extend(&mut self, state: StateId, symbol: u32) -> Option<StateId> {
        let left = self.length - self.path.len() - 1;
        let least = |(&target, class): (&StateId, &SymbolSet)| {
            let ranges = class.ranges();
            let range = ranges.get(ranges.partition_point(|range| range.1 < symbol))?;
            self.finishes.get(&(target, left)).and(Some((range.0.max(symbol), target)))
        };
        let live = self.dfa.row(state).iter().zip(&self.classes).filter(|edge| *edge.0 != DEAD);
        let (symbol, target) = live.filter_map(least).min()?;
        self.path.push((state, symbol));
        Some(target)
    }

    /// Moves on to the next length that has a word, if there is one.
    fn lengthen(&mut self) -> Option<StateId> {
        while self.pending.get(self.length)?.is_empty() {
            self.length += 1;
        }
        while let Some(state) = self.pending[self.length].pop() {
            let left = self.length - self.depths[state.index()];
            if self.finishes.insert((state, left), ()).is_none() {
                for &source in &self.sources[state.index()] {
                    let length = self.depths[source.index()] + left + 1;
                    self.pending.resize(self.pending.len().max(length + 1), Vec::new());
                    self.pending[length].push(source);
                }
            }
        }
        Some(self.dfa.starts[0])
    }
}

impl Iterator for Words {
    type Item = Vec<u8>;

    fn next(&mut self) -> Option<Vec<u8>> {
        let mut state = loop {
            let Some((state, symbol)) = self.path.pop() else { break self.lengthen()? };
            if let Some(target) = self.extend(state, symbol + 1) {
                break target;
            }
        };
        while self.path.len() < self.length {
            state = self.extend(state, 0)?;
        }
        Some(encode(&self.path.iter().map(|step| step.1).collect_vec(), self.dfa.unit()))
    }
}
