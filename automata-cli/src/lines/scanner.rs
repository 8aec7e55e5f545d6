//! Finds the accepted lines of a block with the runtime's engines, in one of two ways.
//!
//! *Skipping* searches for a literal that every line needs, and runs the recogniser on each line that has
//! it. That wins when it avoids most bytes. Otherwise the interleaved kernel reads many lines at once.

use anyhow::{Result, anyhow};
use automata_compiler::{Dfa, Limits, macros, programs};
use automata_plan::recognizer::loaded;
use automata_runtime::__private::accelerators::{Interleaved, Scheduler};
use automata_runtime::__private::stable::{Search, State};
use automata_runtime::bytes::Regex;
use memchr::{memchr, memrchr};

use super::endings::{MATCHED, REJECTING, START, with_endings};
use super::literal;

/// An automaton that needs more than this to read bytes is run a line at a time.
const MAX_BYTE_STATES: usize = 20_000;
const MAX_CELLS: usize = 1 << 22;

/// What skipping costs, counted in the bytes that interleaving would run in the same time.
const COST_OF_BYTE: usize = 5;
const COST_OF_LINE: usize = 32;
/// How far skipping may fall behind before it gives up the rest of a block.
const PATIENCE: usize = 4096;
/// A line that is rejected within this many bytes costs little.
const HEAD_BYTES: usize = 8;

pub(super) struct Scanner {
    recognizer: Scheduler<'static>,
    interleaved: Option<Interleaved<'static>>,
    literal: Option<Regex>,
    /// Where the accepted lines end: as a list, and as a bit for each of those bytes.
    ends: Vec<usize>,
    marks: Vec<u64>,
}

impl Scanner {
    pub(super) fn new(dfa: &Dfa) -> Result<Self> {
        let bytes =
            dfa.clone().with_limits(Limits::with_max_states(MAX_BYTE_STATES)).to_bytes().ok();
        let lines = bytes.as_ref().map(|bytes| with_endings(programs::inner(bytes)));
        Ok(Scanner {
            recognizer: loaded::scheduler(programs::inner(dfa))?,
            interleaved: lines.and_then(|lines| loaded::interleaved(&lines, MAX_CELLS)),
            literal: bytes
                .and_then(|bytes| literal::required(&bytes))
                .map(|it| search_for(&it))
                .transpose()?,
            ends: Vec::new(),
            marks: Vec::new(),
        })
    }

    pub(super) fn start(&self) -> State {
        self.recognizer.table.start()
    }

    /// The state after `piece`, which is part of one line and may have its ending.
    #[inline(always)]
    pub(super) fn run(&self, state: State, piece: &[u8]) -> State {
        let text =
            piece.strip_suffix(b"\n").map_or(piece, |it| it.strip_suffix(b"\r").unwrap_or(it));
        match text.len() < Scheduler::MIN_INPUT {
            true => self.recognizer.table.run(state, text),
            false => self.recognizer.run(state, text),
        }
    }

    pub(super) fn is_accepting(&self, state: State) -> bool {
        self.recognizer.table.is_accepting(state)
    }

    /// The position of the LF of each accepted line. `block` is whole lines.
    pub(super) fn accepted(&mut self, block: &[u8]) -> &[usize] {
        self.ends.clear();
        let from = self.skip(block);
        if let Some(kernel) = &self.interleaved {
            // Marking every byte is cheaper than a branch that is mispredicted once a line.
            self.marks.clear();
            self.marks.resize((block.len() - from).div_ceil(64), 0);
            kernel.mark([START, REJECTING, MATCHED], &block[from..], &mut self.marks);
            for (index, mut bits) in self.marks.iter().copied().enumerate() {
                while bits != 0 {
                    self.ends.push(from + 64 * index + bits.trailing_zeros() as usize);
                    bits &= bits - 1;
                }
            }
        }
        &self.ends
    }

    /// Finds accepted lines by skipping, for as long as that pays. Returns how many bytes of `block` are
    /// done.
    fn skip(&mut self, block: &[u8]) -> usize {
        let (mut at, mut cost) = (0, 0);
        while at < block.len() && (cost < at + PATIENCE || self.interleaved.is_none()) {
            // The literal may start with the LF before its line, which the first line lacks.
            if let Some(literal) = self.literal.as_ref().filter(|_| at > 0) {
                let Some(found) = literal.find_at(block, at - 1) else { return block.len() };
                let before = &block[at..at.max(found.end() - 1)];
                at += memrchr(b'\n', before).map_or(0, |newline| newline + 1);
                cost += COST_OF_LINE;
            }
            let end = at + memchr(b'\n', &block[at..]).expect("a block ends with LF");
            let (head, rest) =
                block[at..=end].split_at(if end - at > HEAD_BYTES { HEAD_BYTES } else { 0 });
            let state = self.recognizer.table.run(self.start(), head);
            cost += COST_OF_LINE;
            if !is_dead(state) {
                cost += COST_OF_BYTE * (end - at);
                if self.is_accepting(self.run(state, rest)) {
                    self.ends.push(end);
                }
            }
            at = end + 1;
        }
        at
    }
}

pub(super) fn is_dead(state: State) -> bool {
    state.number() == 0
}

/// What `regex!` gives for `literal`.
fn search_for(literal: &[u8]) -> Result<Regex> {
    let pattern: String = literal.iter().map(|byte| format!(r"\x{byte:02X}")).collect();
    let tokens = format!("br\"{pattern}\"").parse().map_err(|error| anyhow!("{error}"))?;
    let program = macros::regex::tables(tokens)?.0.program.leak();
    Ok(Box::leak(Box::new(Search::accelerated(program))).for_bytes())
}
