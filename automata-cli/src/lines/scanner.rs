//! Finds the accepted lines of a block, in one of two ways.
//!
//! *Skipping* visits only lines that hold a required literal, and leaves each as soon as it cannot
//! be accepted. That wins when it avoids most bytes. *Interleaving* runs every byte, but several
//! parts of the block at once, so that no table load waits for the one before it.

use automata_compiler::Dfa;
use memchr::{memchr, memchr_iter, memmem, memrchr};

use super::table::{DEAD, MATCHED, START, Table};

const LANES: usize = 8;
/// The lanes are copied to one array this many bytes at a time, where they need no pointer each.
const TILE: usize = 64;

/// What skipping costs, counted in the bytes that interleaving would run in the same time.
const COST_OF_BYTE: usize = 4;
const COST_OF_LINE: usize = 24;
/// How far skipping may fall behind before it gives up the rest of a block.
const PATIENCE: usize = 4096;

pub(super) struct Scanner {
    pub(super) table: Table,
    literal: Option<memmem::Finder<'static>>,
    /// Where the accepted lines end: as a list, and as a 1 for each of those bytes.
    ends: Vec<usize>,
    marks: Vec<u8>,
}

impl Scanner {
    /// `dfa` must read bytes, and each word that it accepts must contain `literal`.
    pub(super) fn new(dfa: &Dfa, literal: Option<Vec<u8>>) -> Self {
        let literal = literal.map(|bytes| memmem::Finder::new(&bytes).into_owned());
        Scanner { table: Table::new(dfa), literal, ends: Vec::new(), marks: Vec::new() }
    }

    /// The position of the LF of each accepted line. `block` is whole lines.
    pub(super) fn accepted(&mut self, block: &[u8]) -> &[usize] {
        self.ends.clear();
        let done = self.skip(block);
        self.interleave(block, done);
        &self.ends
    }

    /// Returns how much of the block it has done.
    fn skip(&mut self, block: &[u8]) -> usize {
        let step = self.table.stepper();
        let (mut at, mut cost) = (0, 0);
        while at < block.len() && cost < at + PATIENCE {
            if let Some(literal) = &self.literal {
                let Some(found) = literal.find(&block[at..]) else { return block.len() };
                at += memrchr(b'\n', &block[at..at + found]).map_or(0, |newline| newline + 1);
                cost += COST_OF_LINE;
            }
            let (start, mut state) = (at, step(START, block[at]));
            while state > DEAD {
                at += 1;
                state = step(state, block[at]);
            }
            cost += COST_OF_LINE + COST_OF_BYTE * (at - start);
            match state {
                MATCHED => self.ends.push(at),
                DEAD => at = end_of_line(block, at),
                _ => {}
            }
            at += 1;
        }
        at
    }

    fn interleave(&mut self, block: &[u8], from: usize) {
        let cuts: [usize; LANES + 1] = std::array::from_fn(|lane| {
            let share = from + (block.len() - from) * lane / LANES;
            if lane > 0 && share < block.len() { end_of_line(block, share) + 1 } else { share }
        });
        let shortest = cuts.windows(2).map(|pair| pair[1] - pair[0]).min().unwrap_or(0);
        let together = shortest - shortest % TILE;
        // Marking every byte is cheaper than a branch that is mispredicted once a line.
        self.marks.resize(self.marks.len().max(block.len()), 0);
        let step = self.table.stepper();
        let mut states = [START; LANES];
        let mut tile = [[0; TILE]; LANES];
        for offset in (0..together).step_by(TILE) {
            for (row, cut) in tile.iter_mut().zip(cuts) {
                row.copy_from_slice(&block[cut + offset..][..TILE]);
            }
            for column in 0..TILE {
                for (state, row) in states.iter_mut().zip(&mut tile) {
                    *state = step(*state, row[column]);
                    row[column] = u8::from(*state == MATCHED);
                }
            }
            for (row, cut) in tile.iter().zip(cuts) {
                self.marks[cut + offset..][..TILE].copy_from_slice(row);
            }
        }
        for (lane, mut state) in cuts.windows(2).zip(states) {
            let rest = lane[0] + together..lane[1];
            for (mark, &byte) in self.marks[rest.clone()].iter_mut().zip(&block[rest]) {
                state = step(state, byte);
                *mark = u8::from(state == MATCHED);
            }
        }
        self.ends.extend(memchr_iter(1, &self.marks[from..block.len()]).map(|at| from + at));
    }
}

fn end_of_line(block: &[u8], from: usize) -> usize {
    from + memchr(b'\n', &block[from..]).expect("a block ends with LF")
}
