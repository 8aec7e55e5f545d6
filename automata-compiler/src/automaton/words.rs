//! The shortest words that a DFA accepts.

use std::collections::VecDeque;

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
pub(crate) struct Words {
    dfa: Dfa,
    /// Element k: whether each state accepts some word of exactly k symbols.
    finishes_in: Vec<Vec<bool>>,
    /// The last word given: each symbol, and the state that read it.
    path: Vec<(StateId, u32)>,
}

impl Words {
    pub(crate) fn new(dfa: &Dfa) -> Self {
        Words { dfa: minimize(dfa), finishes_in: Vec::new(), path: Vec::new() }
    }

    /// Extends the path from `state` by the least symbol from `symbol` on that can be completed.
    fn extend(&mut self, state: StateId, mut symbol: u32) -> Option<StateId> {
        let finishes = &self.finishes_in[self.finishes_in.len() - self.path.len() - 2];
        loop {
            let (class, last) = self.dfa.alphabet.run_from(symbol);
            let target = self.dfa.target(state, class);
            if finishes[target.index()] {
                self.path.push((state, symbol));
                return Some(target);
            }
            symbol = last.checked_add(1)?;
        }
    }

    /// Moves on to the next length that has a word, if there is one.
    fn lengthen(&mut self) -> Option<StateId> {
        let (dfa, start) = (&self.dfa, self.dfa.starts[0]);
        loop {
            let finishes = |state: StateId| match self.finishes_in.last() {
                None => dfa.has_output(state),
                Some(shorter) => dfa.row(state).iter().any(|next| shorter[next.index()]),
            };
            let finishes: Vec<bool> = dfa.ids().map(finishes).collect();
            if start == DEAD || !finishes.contains(&true) {
                return None;
            }
            let has_word = finishes[start.index()];
            self.finishes_in.push(finishes);
            if has_word {
                return Some(start);
            }
        }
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
        while self.path.len() + 1 < self.finishes_in.len() {
            state = self.extend(state, 0)?;
        }
        Some(encode(self.path.iter().map(|step| step.1), self.dfa.unit()))
    }
}
