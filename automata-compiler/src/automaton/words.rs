//! The shortest words that a DFA accepts.

use std::collections::{BTreeSet, VecDeque};

use super::StateId;
use super::alphabet::{ClassId, INVALID};
use super::dfa::{DEAD, Dfa};
use super::minimize::minimize;
use super::set_algebra::members;
use super::symbols::{SymbolSet, Unit};

fn encode(symbols: impl Iterator<Item = u32>, unit: Unit) -> Vec<u8> {
    match unit {
        Unit::Byte => symbols.map(|symbol| symbol as u8).collect(),
        Unit::Char => symbols.filter_map(char::from_u32).collect::<String>().into_bytes(),
    }
}

/// A shortest accepted word, by breadth-first search. Given the choice, it is easy to type.
pub(crate) fn shortest_word(dfa: &Dfa) -> Option<Vec<u8>> {
    let examples: Vec<u32> = dfa.alphabet.sets().iter().map(example).collect();
    let mut classes: Vec<ClassId> = (INVALID + 1..examples.len()).collect();
    classes.sort_by_key(|&class| (awkwardness(examples[class]), class));

    let start = dfa.starts[0];
    let mut came_from: Vec<Option<(StateId, ClassId)>> = vec![None; dfa.len()];
    let mut queue = VecDeque::from([start]);
    while let Some(state) = queue.pop_front() {
        if dfa.has_output(state) {
            let steps =
                std::iter::successors(came_from[state.index()], |step| came_from[step.0.index()]);
            let backwards: Vec<u32> = steps.map(|(_, class)| examples[class]).collect();
            return Some(encode(backwards.into_iter().rev(), dfa.unit()));
        }
        for &class in &classes {
            let target = dfa.target(state, class);
            if target != start && came_from[target.index()].is_none() {
                came_from[target.index()] = Some((state, class));
                queue.push_back(target);
            }
        }
    }
    None
}

fn example(set: &SymbolSet) -> u32 {
    members(set).take(256).min_by_key(|&symbol| awkwardness(symbol)).unwrap_or_default()
}

fn awkwardness(symbol: u32) -> u8 {
    match char::from_u32(symbol) {
        Some('a'..='z' | '0'..='9') => u8::from(symbol < u32::from('a')),
        Some('A'..='Z') => 2,
        Some('!'..='~') => 3,
        Some(c) if c.is_alphanumeric() => 4,
        _ => 5,
    }
}

/// Every accepted word: shorter ones first, and those of one length in order of their symbols.
///
/// It never backs out of a dead end, because it knows from which states a word can be finished in
/// exactly k symbols. That is worked out backwards from acceptance, and only for the pairs of state
/// and k that a word of the current length can use, so each length adds at most a pair a state.
pub(crate) struct Words {
    dfa: Dfa,
    classes: Vec<SymbolSet>,
    /// For each state, its distance from the start, and the states that lead to it.
    depths: Vec<usize>,
    sources: Vec<Vec<StateId>>,
    /// `(q, k)`: state q accepts some word of exactly k symbols.
    finishes: BTreeSet<(StateId, usize)>,
    /// Such pairs that are not needed yet, as `(depth of q + k, q)`.
    pending: BTreeSet<(usize, StateId)>,
    length: usize,
    /// The last word given: each symbol, and the state that read it.
    path: Vec<(StateId, u32)>,
}

impl Words {
    pub(crate) fn new(dfa: &Dfa) -> Self {
        let dfa = minimize(dfa);
        let (mut depths, mut sources) = (vec![usize::MAX; dfa.len()], vec![Vec::new(); dfa.len()]);
        depths[dfa.starts[0].index()] = 0;
        // The states of a minimal DFA are in breadth-first order.
        for state in dfa.ids() {
            for (target, _) in dfa.edges(state) {
                depths[target.index()] = depths[target.index()].min(depths[state.index()] + 1);
                sources[target.index()].push(state);
            }
        }
        let accepting = dfa.ids().filter(|&state| dfa.has_output(state));
        let pending = accepting.map(|state| (depths[state.index()], state)).collect();
        Words {
            classes: dfa.alphabet.sets(),
            dfa,
            depths,
            sources,
            finishes: BTreeSet::new(),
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
            self.finishes.contains(&(target, left)).then_some((range.0.max(symbol), target))
        };
        let live = self.dfa.row(state).iter().zip(&self.classes).filter(|edge| *edge.0 != DEAD);
        let (symbol, target) = live.filter_map(least).min()?;
        self.path.push((state, symbol));
        Some(target)
    }

    /// Moves on to the next length that has a word, if there is one.
    fn lengthen(&mut self) -> Option<StateId> {
        self.length = self.pending.first()?.0;
        while let Some(&(length, state)) = self.pending.first()
            && length == self.length
        {
            self.pending.pop_first();
            let left = length - self.depths[state.index()];
            if self.finishes.insert((state, left)) {
                let earlier = |&source: &StateId| (self.depths[source.index()] + left + 1, source);
                self.pending.extend(self.sources[state.index()].iter().map(earlier));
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
        Some(encode(self.path.iter().map(|step| step.1), self.dfa.unit()))
    }
}
