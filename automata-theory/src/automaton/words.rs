//! The search for a shortest word, and how to spell it.

use std::hash::Hash;

use super::alphabet::{Alphabet, ClassId, INVALID};
use super::dfa::{DEAD, Dfa};
use super::set_algebra::members;
use super::symbols::{SymbolSet, Unit};
use crate::collections::interner::Interner;
use crate::collections::lists::{CollectVec, sort_by_number};

pub fn encode(symbols: &[u32], unit: Unit) -> Vec<u8> {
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
pub fn shortest_word(dfa: &Dfa) -> Option<Vec<u8>> {
    let examples: Vec<u32> = dfa.alphabet.sets().iter().map(example).collect_vec();
    let mut classes: Vec<ClassId> = (INVALID.0 + 1..examples.len()).map(ClassId).collect_vec();
    sort_by_number(&mut classes, |&class| awkwardness(examples[class.0]).into());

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
pub struct BreadthFirst<T> {
    found: Interner<T>,
    /// For each node but the starts, the place of the one before it, and the class between them.
    parents: Vec<Option<(usize, ClassId)>>,
    visited: usize,
}

impl<T: Clone + Eq + Hash> BreadthFirst<T> {
    pub fn new(starts: impl IntoIterator<Item = T>) -> Self {
        let mut found = Interner::default();
        starts.into_iter().for_each(|start| _ = found.intern(&start));
        BreadthFirst { parents: vec![None; found.len()], found, visited: 0 }
    }

    /// The nearest node not yet visited, and its place in the order.
    pub fn visit(&mut self) -> Option<(usize, T)> {
        let node = self.found.values().get(self.visited)?.clone();
        self.visited += 1;
        Some((self.visited - 1, node))
    }

    /// Notes an edge out of the node that was visited last.
    pub fn reach(&mut self, class: ClassId, target: &T) {
        if self.found.intern(target) == self.parents.len() {
            self.parents.push(Some((self.visited - 1, class)));
        }
    }

    pub fn is_start(&self, place: usize) -> bool {
        self.parents[place].is_none()
    }

    /// A shortest way from a start to the node at `place`.
    pub fn path_to(&self, place: usize) -> Vec<ClassId> {
        let steps = std::iter::successors(self.parents[place], |step| self.parents[step.0]);
        let mut classes: Vec<ClassId> = steps.map(|(_, class)| class).collect_vec();
        classes.reverse();
        classes
    }
}

/// A word with a symbol of each of `classes` in turn: the one that is easiest to type.
pub fn spell(alphabet: &Alphabet, classes: &[ClassId]) -> Vec<u8> {
    let (sets, mut examples) = (alphabet.sets(), vec![None; alphabet.len()]);
    let symbol =
        |&class: &ClassId| *examples[class.0].get_or_insert_with(|| example(&sets[class.0]));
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
