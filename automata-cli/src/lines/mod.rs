//! Selects the lines of a stream that an automaton accepts, in constant memory.
//!
//! The stream is read a block at a time. `scanner` finds the accepted lines of a block, and a line
//! that is longer than a block waits in a temporary file until its verdict is known.

mod blocks;
mod doubts;
mod endings;
mod literal;
mod scanner;
mod sink;

use std::fs::File;
use std::io::{self, Read, Seek, Write};

use anyhow::Result;
use automata_compiler::Dfa;
use automata_runtime::State;
use memchr::{memchr, memchr_iter, memrchr};

use blocks::Blocks;
use doubts::Doubts;
use scanner::{Scanner, is_dead};
pub(crate) use sink::Sink;

/// Which side an error came from: one file that cannot be read does not stop the others.
pub(crate) enum Failure {
    Read(io::Error),
    Write(io::Error),
}

/// What was found in one stream.
pub(crate) struct Tally {
    pub(crate) selected: u64,
    /// Why the answer may not be the one that the user expects.
    pub(crate) warning: Option<&'static str>,
}

pub(crate) struct Filter {
    scanner: Scanner,
    is_inverted: bool,
    /// Whether one selected line is enough.
    stops_early: bool,
    doubts: Doubts,
}

impl Filter {
    pub(crate) fn new(dfa: &Dfa, is_inverted: bool, stops_early: bool) -> Result<Self> {
        Ok(Filter {
            scanner: Scanner::new(dfa)?,
            is_inverted,
            stops_early,
            doubts: Doubts::new(dfa),
        })
    }

    /// Counts the selected lines of `input`, and writes them to `sink` if there is one.
    pub(crate) fn run(
        &mut self,
        input: impl Read,
        mut sink: Option<Sink<'_>>,
    ) -> Result<Tally, Failure> {
        let mut input = Blocks::new(input).map_err(Failure::Read)?;
        let (mut selected, mut long_line, mut doubts) = (0, None, self.doubts);
        while let Some(mut block) = input.next().map_err(Failure::Read)? {
            doubts.see(block);
            if long_line.is_some() || !block.ends_with(b"\n") {
                let piece;
                (piece, block) =
                    block.split_at(memchr(b'\n', block).map_or(block.len(), |end| end + 1));
                selected += self.piece(piece, &mut long_line, &mut sink).map_err(Failure::Write)?;
            }
            selected += self.block(block, &mut sink).map_err(Failure::Write)?;
            if self.stops_early && selected > 0 {
                break;
            }
        }
        Ok(Tally { selected, warning: doubts.warning(input.has_newline) })
    }

    /// Selects from whole lines.
    fn block(&mut self, block: &[u8], sink: &mut Option<Sink<'_>>) -> io::Result<u64> {
        let ends = self.scanner.accepted(block);
        if let Some(sink) = sink {
            let mut done = 0;
            for &end in ends {
                let start = memrchr(b'\n', &block[done..end]).map_or(done, |at| done + at + 1);
                sink.take(&block[done..start], self.is_inverted)?;
                sink.take(&block[start..=end], !self.is_inverted)?;
                done = end + 1;
            }
            sink.take(&block[done..], self.is_inverted)?;
            // Whoever is at the other end of a pipe should not have to wait for more input.
            sink.output.flush()?;
        }
        let count = if self.is_inverted {
            memchr_iter(b'\n', block).count() - ends.len()
        } else {
            ends.len()
        };
        Ok(count as u64)
    }

    /// Takes the next piece of a long line, and returns 1 if it ends a line that is selected.
    fn piece(
        &mut self,
        piece: &[u8],
        line: &mut Option<LongLine>,
        sink: &mut Option<Sink<'_>>,
    ) -> io::Result<u64> {
        let LongLine { state, mut held } =
            line.take().unwrap_or(LongLine { state: self.scanner.start(), held: None });
        let state = self.scanner.run(state, piece);
        if sink.is_some() && (!is_dead(state) || self.is_inverted) {
            let mut file = held.map_or_else(tempfile::tempfile, Ok)?;
            file.write_all(piece)?;
            held = Some(file);
        }
        if !piece.ends_with(b"\n") {
            *line = Some(LongLine { state, held });
            return Ok(0);
        }
        let is_selected = self.scanner.is_accepting(state) != self.is_inverted;
        match (sink, held.filter(|_| is_selected)) {
            (Some(sink), Some(mut file)) => {
                sink.begin_line()?;
                file.rewind()?;
                io::copy(&mut file, sink.output)?;
            }
            (Some(sink), None) => sink.take(b"\n", false)?,
            (None, _) => {}
        }
        Ok(is_selected.into())
    }
}

struct LongLine {
    state: State,
    held: Option<File>,
}
