//! Shortest words: the search for one, and the list of all that a DFA accepts.

use std::hash::Hash;

use super::StateId;
use super::alphabet::{Alphabet, ClassId, INVALID};
use super::dfa::{DEAD, Dfa};
use super::interner::{Interner, Map};
use super::minimize::minimize;
use super::set_algebra::members;
use super::symbols::{SymbolSet, Unit};
use crate::lists::{CollectVec, sort_by_number};

fn encode(symbols: &[u32], unit: Unit) -> Vec<u8> {
    let mut bytes = Vec::new();
    for &symbol in symbols {
        match (unit, char::from_u32(symbol)) {
            (Unit::Char, Some(c)) => bytes.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
            _ => bytes.push(symbol as u8),
        }
    }
    bytes
}

/// A shortest accepted word. Given the choice, it is easy to type.
pub(crate) fn shortest_word(dfa: &Dfa) -> Option<Vec<u8>> {
    let examples: Vec<u32> = dfa.alphabet.sets().iter().map(example).collect_vec();
    let mut classes: Vec<ClassId> = (INVALID + 1..examples.len()).collect_vec();
    sort_by_number(&mut classes, |&class| awkwardness(examples[class]).into());

    let mut search = BreadthFirst::new([dfa.starts[0]]);
    while let Some((place, state)) = search.visit() {
        if dfa.has_output(state) {
            return Some(spell(&dfa.alphabet, &search.path_to(place)));
        }
        for &class in classes.iter().filter(|&&class| dfa.target(state, class) != DEAD) {
            search.reach(class, &dfa.target(state, class));
        }
    }
    None
}

/// A breadth-first search that remembers the way to each node.
pub(crate) struct BreadthFirst<T> {
    found: Interner<T>,
    /// For each node but the starts, the place of the one before it, and the class between them.
    parents: Vec<Option<(usize, ClassId)>>,
    visited: usize,
}

impl<T: Clone + Eq + Hash> BreadthFirst<T> {
    pub(crate) fn new(starts: impl IntoIterator<Item = T>) -> Self {
        let mut found = Interner::default();
        starts.into_iter().for_each(|start| _ = found.intern(&start));
        BreadthFirst { parents: vec![None; found.len()], found, visited: 0 }
    }

    /// The nearest node not yet visited, and its place in the order.
    pub(crate) fn visit(&mut self) -> Option<(usize, T)> {
        let node = self.found.values().get(self.visited)?.clone();
        self.visited += 1;
        Some((self.visited - 1, node))
    }

    /// Notes an edge out of the node that was visited last.
    pub(crate) fn reach(&mut self, class: ClassId, target: &T) {
        if self.found.intern(target) == self.parents.len() {
            self.parents.push(Some((self.visited - 1, class)));
        }
    }

    pub(crate) fn is_start(&self, place: usize) -> bool {
        self.parents[place].is_none()
    }

    /// A shortest way from a start to the node at `place`.
    pub(crate) fn path_to(&self, place: usize) -> Vec<ClassId> {
        let steps = std::iter::successors(self.parents[place], |step| self.parents[step.0]);
        let mut classes: Vec<ClassId> = steps.map(|(_, class)| class).collect_vec();
        classes.reverse();
        classes
    }
}

/// A word with a symbol of each of `classes` in turn: the one that is easiest to type.
pub(crate) fn spell(alphabet: &Alphabet, classes: &[ClassId]) -> Vec<u8> {
    let (sets, mut examples) = (alphabet.sets(), vec![None; alphabet.len()]);
    let symbol = |&class: &ClassId| *examples[class].get_or_insert_with(|| example(&sets[class]));
    encode(&classes.iter().map(symbol).collect_vec(), alphabet.unit())
}

fn example(set: &SymbolSet) -> u32 {
    members(set, 256).into_iter().min_by_key(|&symbol| awkwardness(symbol)).unwrap_or_default()
}

fn awkwardness(symbol: u32) -> u8 {
    match char::from_u32(symbol) {
        Some('a'..='z' | '0'..='9') => u8::from(symbol < u32::from('a')),
        Some('A'..='Z') => 2,
        Some('!'..='~') => 3,
        Some(c) if c.is_alphanumeric() => 4,
        Some(' ') => 5,
        _ => 6,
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
    finishes: Map<(StateId, usize), ()>,
    /// Such pairs that are not needed yet, as a list of q for each `depth of q + k`.
    pending: Vec<Vec<StateId>>,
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
