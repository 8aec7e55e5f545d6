//! The fixed-length kernel applies when the automaton is one straight line with only its end accepting.

use super::costs::{FIXED_LENGTHS, MAX_FIXED_LENGTH_RANGES};
use super::lengths::Lengths;
use crate::automaton::dfa::Dfa;
use crate::automaton::symbols::{SymbolSet, Unit};

pub struct FixedLength {
    pub length: usize,
    pub ranges: usize,
    pub bounds: Vec<u8>,
}

impl FixedLength {
    /// `dfa` is the automaton that runs, which has no dead ends.
    pub fn plan(dfa: &Dfa, lengths: Lengths) -> Option<Self> {
        let length = lengths.min;
        if dfa.unit() != Unit::Byte
            || lengths.max != Some(length)
            || !FIXED_LENGTHS.contains(&length)
        {
            return None;
        }
        let (classes, mut state, mut sets) = (dfa.alphabet.sets(), dfa.starts[0], Vec::new());
        for _ in 0..length {
            let [(target, members)] = &dfa.edges(state)[..] else { return None };
            sets.push(SymbolSet::union_of(&classes, members));
            state = *target;
        }
        let ranges = sets
            .iter()
            .map(|set| set.ranges().len())
            .max()
            .filter(|&max| max <= MAX_FIXED_LENGTH_RANGES)?;

        let mut bounds = vec![0; 32 * ranges * length.div_ceil(16)];
        for (number, row) in bounds.chunks_mut(32).enumerate() {
            for lane in 0..16 {
                let set = sets[position(length, number / ranges, lane)].ranges();
                let (first, last) = set[(number % ranges).min(set.len() - 1)];
                (row[lane], row[16 + lane]) = (first as u8, (last - first) as u8);
            }
        }
        Some(FixedLength { length, ranges, bounds })
    }
}

/// The position of the input that the runtime puts in one lane of a vector.
fn position(length: usize, vector: usize, lane: usize) -> usize {
    let width = match length {
        16.. => return (16 * vector).min(length - 16) + lane,
        8.. => 8,
        _ => 4,
    };
    lane % width + if (lane / width).is_multiple_of(2) { 0 } else { length - width }
}
