//! Finds the accepted lines of a block, in one of two ways.
//!
//! *Skipping* visits only lines that hold a required literal, and leaves each as soon as it cannot
//! be accepted. That wins when it avoids most bytes. *Interleaving* runs every byte, but several
//! parts of the block at once, so that no table load waits for the one before it.

use anyhow::Result;
use automata_compiler::Dfa;
use memchr::{memchr, memmem, memrchr};

use super::literal;
use super::table::{DEAD, MATCHED, START, Table};

const LANES: usize = 6;

/// What skipping costs, counted in the bytes that interleaving would run in the same time.
const COST_OF_BYTE: usize = 4;
const COST_OF_LINE: usize = 24;
/// How far skipping may fall behind before it gives up the rest of a block.
const PATIENCE: usize = 4096;

pub(super) struct Scanner {
    pub(super) table: Table,
    literal: Option<memmem::Finder<'static>>,
    /// Where the accepted lines end, and the same for each lane.
    ends: Vec<usize>,
    lane_ends: [Vec<usize>; LANES],
}

impl Scanner {
    pub(super) fn new(dfa: &Dfa) -> Result<Self> {
        let dfa = dfa.to_bytes()?;
        let literal = literal::required(&dfa).map(|bytes| memmem::Finder::new(&bytes).into_owned());
        Ok(Scanner {
            table: Table::new(&dfa),
            literal,
            ends: Vec::new(),
            lane_ends: Default::default(),
        })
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
        let together = cuts.windows(2).map(|pair| pair[1] - pair[0]).min().unwrap_or(0);
        let lanes: [&[u8]; LANES] = std::array::from_fn(|lane| &block[cuts[lane]..][..together]);
        let step = self.table.stepper();
        let mut states = [START; LANES];
        for offset in 0..together {
            for ((state, bytes), ends) in states.iter_mut().zip(lanes).zip(&mut self.lane_ends) {
                *state = step(*state, bytes[offset]);
                if *state == MATCHED {
                    note(ends, offset);
                }
            }
        }
        for (lane, mut state) in states.into_iter().enumerate() {
            self.ends.extend(self.lane_ends[lane].drain(..).map(|offset| cuts[lane] + offset));
            for (at, &byte) in
                block.iter().enumerate().take(cuts[lane + 1]).skip(cuts[lane] + together)
            {
                state = step(state, byte);
                if state == MATCHED {
                    self.ends.push(at);
                }
            }
        }
    }
}

/// Out of line, which leaves the registers to the lanes.
#[cold]
#[inline(never)]
fn note(ends: &mut Vec<usize>, offset: usize) {
    ends.push(offset);
}

fn end_of_line(block: &[u8], from: usize) -> usize {
    from + memchr(b'\n', &block[from..]).expect("a block ends with LF")
}
