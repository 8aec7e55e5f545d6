//! Hopcroft's minimisation, in O(m log n) for m transitions between n live states.
//!
//! States start in one block for each output. A block `B` *splits* another when, on some class,
//! only part of it moves into `B`. After a split only the smaller half has to be tried again, so a
//! state is in a splitter O(log n) times. Transitions to the dead state are never looked at.

use std::ops::Deref;

use super::StateId;
use super::alphabet::ClassId;
use super::dfa::{DEAD, Dfa, REJECT};
use crate::collections::graph;
use crate::collections::interner::Interner;
use crate::collections::lists::{CollectVec, sort_by_number};

/// A DFA with the fewest states and classes, numbered breadth-first, of which all but [`DEAD`] can
/// reach an output. It is canonical: recognisers of one language over one unit come out equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MinimalDfa(Dfa);

impl MinimalDfa {
    /// The automaton, to be changed.
    pub fn into_dfa(self) -> Dfa {
        self.0
    }
}

impl Deref for MinimalDfa {
    type Target = Dfa;

    fn deref(&self) -> &Dfa {
        &self.0
    }
}

pub fn minimize(dfa: &Dfa) -> MinimalDfa {
    minimize_with_map(dfa).0
}

/// The minimal DFA, and the state of it that each state of `dfa` became.
pub fn minimize_with_map(dfa: &Dfa) -> (MinimalDfa, Vec<StateId>) {
    let incoming = incoming_edges(dfa);
    let mut partition = Partition::by_output(dfa, &live_states(dfa, &incoming));
    let mut sources: Vec<Vec<usize>> = vec![Vec::new(); dfa.alphabet.len()];
    // A split appends the smaller half, so the blocks still to be tried are those not yet passed.
    let mut splitter = 0;
    while splitter < partition.blocks.len() {
        let mut classes = Vec::new();
        for &state in partition.members(splitter) {
            for &(class, source) in &incoming[state] {
                if sources[class.0].is_empty() {
                    classes.push(class);
                }
                sources[class.0].push(source);
            }
        }
        for class in classes {
            partition.split(&sources[class.0]);
            sources[class.0].clear();
        }
        splitter += 1;
    }
    let (quotient, map) = quotient(dfa, &partition.block_of);
    (MinimalDfa(merge_classes(quotient)), map)
}

fn incoming_edges(dfa: &Dfa) -> Vec<Vec<(ClassId, usize)>> {
    let mut incoming = vec![Vec::new(); dfa.len()];
    for state in dfa.ids() {
        for (class, target) in dfa.row(state).iter().enumerate() {
            if target.0 != DEAD.0 {
                incoming[target.index()].push((ClassId(class), state.index()));
            }
        }
    }
    incoming
}

/// The states from which an output can be reached.
fn live_states(dfa: &Dfa, incoming: &[Vec<(ClassId, usize)>]) -> Vec<usize> {
    let accepting = (0..dfa.len()).filter(|&state| dfa.outputs[state] != REJECT).collect_vec();
    let is_live = graph::reachable(dfa.len(), &accepting, &|state, visit| {
        for &(_, source) in &incoming[state] {
            visit(source);
        }
    });
    (0..dfa.len()).filter(|&state| is_live[state]).collect_vec()
}

/// A block owns `states[start..end]`, of which the first `marked` are about to be split off.
struct Block {
    start: usize,
    end: usize,
    marked: usize,
}

struct Partition {
    states: Vec<usize>,
    place_of: Vec<usize>,
    /// `None` for a state that is as good as dead.
    block_of: Vec<Option<usize>>,
    blocks: Vec<Block>,
}

impl Partition {
    fn by_output(dfa: &Dfa, live: &[usize]) -> Self {
        let mut states = live.to_vec();
        sort_by_number(&mut states, |&state| dfa.outputs[state] as usize);
        let (mut place_of, mut block_of) = (vec![0; dfa.len()], vec![None; dfa.len()]);
        let (mut blocks, mut start) = (Vec::new(), 0);
        for members in states.chunk_by(|&a, &b| dfa.outputs[a] == dfa.outputs[b]) {
            for (offset, &state) in members.iter().enumerate() {
                (place_of[state], block_of[state]) = (start + offset, Some(blocks.len()));
            }
            blocks.push(Block { start, end: start + members.len(), marked: 0 });
            start += members.len();
        }
        Partition { states, place_of, block_of, blocks }
    }

    fn members(&self, block: usize) -> &[usize] {
        &self.states[self.blocks[block].start..self.blocks[block].end]
    }

    /// Separates `chosen`, which has no repeats, from the other members of their blocks.
    fn split(&mut self, chosen: &[usize]) {
        let (states, place_of) = (&mut self.states[..], &mut self.place_of[..]);
        let mut touched = Vec::new();
        for &state in chosen {
            let Some(index) = self.block_of[state] else { continue };
            let block = &mut self.blocks[index];
            if block.marked == 0 {
                touched.push(index);
            }
            let (old, new) = (place_of[state], block.start + block.marked);
            let displaced = states[new];
            (states[old], place_of[displaced]) = (displaced, old);
            (states[new], place_of[state]) = (state, new);
            block.marked += 1;
        }
        for index in touched {
            let block = &mut self.blocks[index];
            let middle = block.start + std::mem::take(&mut block.marked);
            let (start, end) = match middle {
                _ if middle == block.end => continue,
                _ if middle - block.start <= block.end - middle => {
                    (std::mem::replace(&mut block.start, middle), middle)
                }
                _ => (middle, std::mem::replace(&mut block.end, middle)),
            };
            for &state in &states[start..end] {
                self.block_of[state] = Some(self.blocks.len());
            }
            self.blocks.push(Block { start, end, marked: 0 });
        }
    }
}

/// One state for each reachable block.
fn quotient(dfa: &Dfa, block_of: &[Option<usize>]) -> (Dfa, Vec<StateId>) {
    let mut numbers = vec![DEAD; dfa.len()];
    let mut number = |state: StateId, found: &mut Vec<StateId>| {
        let Some(block) = block_of[state.index()] else { return DEAD };
        if numbers[block].0 == DEAD.0 {
            numbers[block] = StateId::new(found.len());
            found.push(state);
        }
        numbers[block]
    };
    let mut result = Dfa::empty(dfa.alphabet.clone());
    let mut found = vec![DEAD];
    result.starts = dfa.starts.iter().map(|&start| number(start, &mut found)).collect_vec();
    while let Some(&state) = found.get(result.len()) {
        result.outputs.push(dfa.outputs[state.index()]);
        for &target in dfa.row(state) {
            result.next.push(number(target, &mut found));
        }
    }
    (result, block_of.iter().map(|block| block.map_or(DEAD, |block| numbers[block])).collect_vec())
}

/// Joins classes whose columns are equal.
pub fn merge_classes(dfa: Dfa) -> Dfa {
    let width = dfa.alphabet.len();
    let mut columns = Interner::default();
    let keys: Vec<usize> =
        dfa.alphabet.classes().map(|class| columns.intern(&dfa.column(class))).collect_vec();
    let alphabet = dfa.alphabet.merge(&keys);
    if alphabet.len() == width {
        return dfa;
    }
    let old = |class: ClassId| dfa.alphabet.class_of(alphabet.representative(class));
    let kept: Vec<ClassId> = alphabet.classes().map(old).collect_vec();
    let mut next = Vec::with_capacity(dfa.len() * kept.len());
    for row in dfa.next.chunks(width) {
        for &class in &kept {
            next.push(row[class.0]);
        }
    }
    Dfa { alphabet, next, ..dfa }
}
