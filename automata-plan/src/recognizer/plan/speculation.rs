//! Whether guessing the state in the middle of an input is likely to work, and how to guess.

use super::bytes::{ByteTable, Column};
use crate::collections::lists::CollectVec;

/// For each column, the live state that most often follows it: the one to try when a guessed run
/// dies there. A run is taken to spend longer in a state the more bytes that state loops on.
pub fn restarts(table: &ByteTable) -> Vec<u32> {
    restarts_after(table, &table.columns)
}

/// [`restarts`] for other `effects` on the states of `table`.
pub fn restarts_after(table: &ByteTable, effects: &[Column]) -> Vec<u32> {
    let (mut sizes, mut weights) = (vec![0; table.columns.len()], vec![1usize; table.states()]);
    for &column in &table.column_of {
        sizes[column] += 1;
    }
    for (column, size) in table.columns.iter().zip(sizes) {
        for (state, &target) in column.iter().enumerate() {
            weights[state] += if target as usize == state { size } else { 0 };
        }
    }
    let likeliest = |column: &Column| {
        let mut counts = vec![0; table.states()];
        for (&target, weight) in column.iter().zip(&weights) {
            counts[target as usize] += weight;
        }
        (1..counts.len()).rev().max_by_key(|&state| counts[state]).unwrap_or(0) as u32
    };
    effects.iter().map(likeliest).collect_vec()
}

/// Whether runs from different states tend to meet. This only chooses between exact kernels, so a
/// few seeded random walks are evidence enough: each makes a live input, and on its second half
/// tries the runtime's guess, the state from an earlier point.
pub fn converges(table: &ByteTable, start: usize) -> bool {
    const WALKS: usize = 12;
    const HALF: usize = 96;
    let restarts = restarts(table);
    let sink = (1..table.states().min(256)).find(|&state| table.is_absorbing(state));
    let mut seed: u64 = 1;
    let mut next_column = |state: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        let count = table.columns.len();
        let mut candidates = (0..count).map(|offset| ((seed >> 33) as usize + offset) % count);
        candidates.find(|&column| match table.columns[column][state] as usize {
            0 => false,
            target => Some(target) != sink,
        })
    };
    let mut meets = || {
        let (mut state, mut guess) = (start, start);
        for step in 0..2 * HALF {
            // An automaton that cannot go on never sees a long input.
            let Some(column) = next_column(state) else { return false };
            state = table.columns[column][state] as usize;
            guess = match table.columns[column][guess] {
                _ if step <= HALF / 3 => state,
                _ if step <= HALF / 3 + 64 => guess,
                0 => restarts[column] as usize,
                target => target as usize,
            };
        }
        state == guess
    };
    (0..WALKS).filter(|_| meets()).count() >= WALKS * 3 / 4
}
