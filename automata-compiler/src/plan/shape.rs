//! The shape kernel applies when the automaton is one straight line with only its end accepting.

use std::ops::{Range, RangeInclusive};

use super::lengths::Lengths;
use crate::automaton::dfa::Dfa;
use crate::automaton::symbols::{SymbolSet, Unit};

/// Shorter is as fast with a table, and longer is no longer worth inlining.
const LENGTHS: RangeInclusive<usize> = 4..=128;

/// Every position pays for the one with the most.
const MOST_RANGES: usize = 5;

#[derive(Clone, Debug)]
pub(crate) struct Shape {
    pub(crate) length: usize,
    pub(crate) ranges: usize,
    pub(crate) bounds: Vec<u8>,
}

impl Shape {
    /// `dfa` is the automaton that runs, which has no dead ends.
    pub(crate) fn plan(dfa: &Dfa, lengths: Lengths) -> Option<Self> {
        let length = lengths.least;
        if dfa.unit() != Unit::Byte || lengths.most != Some(length) || !LENGTHS.contains(&length) {
            return None;
        }
        let (classes, mut state, mut sets) = (dfa.alphabet.sets(), dfa.starts[0], Vec::new());
        for _ in 0..length {
            let [(target, members)] = &dfa.edges(state)[..] else { return None };
            sets.push(SymbolSet::new(
                members.iter().flat_map(|&class| classes[class].ranges()).copied(),
            ));
            state = *target;
        }
        let ranges =
            sets.iter().map(|set| set.ranges().len()).max().filter(|&most| most <= MOST_RANGES)?;

        let mut bounds = Vec::new();
        for vector in 0..length.div_ceil(16) {
            for index in 0..ranges {
                let positions = positions(length, vector).into_iter().flatten();
                let row =
                    positions.map(|at| sets[at].ranges()).map(|set| set[index.min(set.len() - 1)]);
                bounds.extend(row.clone().map(|(first, _)| first as u8));
                bounds.extend(row.map(|(first, last)| (last - first) as u8));
            }
        }
        Some(Shape { length, ranges, bounds })
    }
}

/// The positions of the input that the runtime puts in one vector.
fn positions(length: usize, vector: usize) -> [Range<usize>; 4] {
    let starts = match length {
        16.. => [0, 4, 8, 12].map(|offset| (16 * vector).min(length - 16) + offset),
        8.. => [0, 4, length - 8, length - 4],
        _ => [0, length - 4, 0, length - 4],
    };
    starts.map(|start| start..start + 4)
}
