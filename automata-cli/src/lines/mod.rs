//! Selects the lines of a stream that an automaton accepts, in constant memory.
//!
//! The stream is read a block at a time. `scanner` finds the accepted lines of a block, and a line
//! that is longer than a block waits in a temporary file until its verdict is known.

mod blocks;
mod doubts;
mod literal;
mod recode;
mod scanner;
mod table;

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::ops::Range;

use anyhow::Result;
use automata_compiler::{Dfa, Limits, Unit};
use memchr::{memchr, memchr_iter, memrchr};

use crate::output::Output;
use blocks::Blocks;
use doubts::Doubts;
use recode::Recoder;
use scanner::Scanner;
use table::{DEAD, MATCHED, START};

/// An automaton that needs more states than this to read bytes has its input recoded instead.
const MAX_BYTE_STATES: usize = 20_000;

/// Which side an error came from: one file that cannot be read does not stop the others.
pub(crate) enum Failure {
    Read(io::Error),
    Write(io::Error),
}

/// Where selected lines go, and what to put before each.
type Sink<'a> = (&'a mut Output, &'a [u8]);

/// What was found in one stream.
pub(crate) struct Tally {
    pub(crate) selected: u64,
    /// Why the answer may not be the one that the user expects.
    pub(crate) warning: Option<&'static str>,
}

pub(crate) struct Filter {
    scanner: Scanner,
    recoder: Option<Recoder>,
    is_inverted: bool,
    doubts: Doubts,
}

impl Filter {
    pub(crate) fn new(dfa: &Dfa, is_inverted: bool) -> Result<Self> {
        let (scanner, recoder) =
            match dfa.clone().with_limits(Limits::with_max_states(MAX_BYTE_STATES)).to_bytes() {
                Ok(bytes) => (Scanner::new(&bytes, literal::required(&bytes)), None),
                Err(_) => match (dfa.unit() == Unit::Char).then(|| Recoder::new(dfa)).flatten() {
                    Some((recoder, recoded)) => (Scanner::new(&recoded, None), Some(recoder)),
                    None => (Scanner::new(&dfa.to_bytes()?, None), None),
                },
            };
        Ok(Filter { scanner, recoder, is_inverted, doubts: Doubts::new(dfa) })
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
        }
        Ok(Tally { selected, warning: doubts.warning(input.has_newline) })
    }

    /// Selects from whole lines.
    fn block(&mut self, block: &[u8], sink: &mut Option<Sink<'_>>) -> io::Result<u64> {
        let ends = self.scanner.accepted(recoded(&mut self.recoder, block));
        if let Some((output, prefix)) = sink {
            let mut write = |lines: Range<usize>| match prefix {
                [] => output.write_all(&block[lines]),
                _ => (block[lines].split_inclusive(|&byte| byte == b'\n')).try_for_each(|line| {
                    output.write_all(prefix).and_then(|()| output.write_all(line))
                }),
            };
            let mut done = 0;
            for &end in ends {
                let start = memrchr(b'\n', &block[done..end]).map_or(done, |at| done + at + 1);
                write(if self.is_inverted { done..start } else { start..end + 1 })?;
                done = end + 1;
            }
            if self.is_inverted {
                write(done..block.len())?;
            }
            // Whoever is at the other end of a pipe should not have to wait for more input.
            output.flush()?;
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
            line.take().unwrap_or(LongLine { state: START, held: None });
        let state = self.scanner.table.run(state, recoded(&mut self.recoder, piece));
        if sink.is_some() && (state != DEAD || self.is_inverted) {
            let mut file = held.map_or_else(tempfile::tempfile, Ok)?;
            file.write_all(piece)?;
            held = Some(file);
        }
        if !piece.ends_with(b"\n") {
            *line = Some(LongLine { state, held });
            return Ok(0);
        }
        let is_selected = (state == MATCHED) != self.is_inverted;
        if let (true, Some((output, prefix)), Some(mut file)) = (is_selected, sink, held) {
            output.write_all(prefix)?;
            file.rewind()?;
            io::copy(&mut file, output)?;
        }
        Ok(is_selected.into())
    }
}

fn recoded<'a>(recoder: &'a mut Option<Recoder>, bytes: &'a [u8]) -> &'a [u8] {
    recoder.as_mut().map_or(bytes, |recoder| recoder.recode(bytes))
}

struct LongLine {
    state: u32,
    held: Option<File>,
}
