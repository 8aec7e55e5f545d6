//! Selects the lines of a stream that an automaton accepts, in constant memory.
//!
//! The stream is read a block at a time. `scanner` finds the accepted lines of a block, and a line
//! that is longer than a block waits in a temporary file until its verdict is known.

mod literal;
mod scanner;
mod table;

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::ops::Range;

use anyhow::Result;
use automata_compiler::Dfa;
use encoding_rs_io::DecodeReaderBytesBuilder;
use memchr::{memchr, memchr_iter, memrchr};

use crate::output::Output;
use scanner::Scanner;
use table::{DEAD, MATCHED, START};

/// Small enough to stay in the processor's cache between the read and the scan.
const BLOCK: usize = 1 << 17;

/// Which side an error came from: one file that cannot be read does not stop the others.
pub(crate) enum Failure {
    Read(io::Error),
    Write(io::Error),
}

/// Where selected lines go, and what to put before each.
type Sink<'a> = (&'a mut Output, &'a [u8]);

pub(crate) struct Filter {
    scanner: Scanner,
    is_inverted: bool,
}

impl Filter {
    pub(crate) fn new(dfa: &Dfa, is_inverted: bool) -> Result<Self> {
        Ok(Filter { scanner: Scanner::new(dfa)?, is_inverted })
    }

    /// Counts the selected lines of `input`, and writes them to `sink` if there is one.
    pub(crate) fn run(
        &mut self,
        input: impl Read,
        mut sink: Option<Sink<'_>>,
    ) -> Result<u64, Failure> {
        let mut input = Blocks::new(input).map_err(Failure::Read)?;
        let (mut count, mut long_line) = (0, None);
        while let Some(mut block) = input.next().map_err(Failure::Read)? {
            if long_line.is_some() || !block.ends_with(b"\n") {
                let piece;
                (piece, block) =
                    block.split_at(memchr(b'\n', block).map_or(block.len(), |end| end + 1));
                count += self.piece(piece, &mut long_line, &mut sink).map_err(Failure::Write)?;
            }
            count += self.block(block, &mut sink).map_err(Failure::Write)?;
        }
        Ok(count)
    }

    /// Selects from whole lines.
    fn block(&mut self, block: &[u8], sink: &mut Option<Sink<'_>>) -> io::Result<u64> {
        let ends = self.scanner.accepted(block);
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
        &self,
        piece: &[u8],
        line: &mut Option<LongLine>,
        sink: &mut Option<Sink<'_>>,
    ) -> io::Result<u64> {
        let LongLine { state, mut held } =
            line.take().unwrap_or(LongLine { state: START, held: None });
        let state = self.scanner.table.run(state, piece);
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

struct LongLine {
    state: u32,
    held: Option<File>,
}

/// A stream as blocks of whole lines, or of part of one that is too long. The last ends with LF.
struct Blocks<'a> {
    input: Box<dyn Read + 'a>,
    buffer: Vec<u8>,
    /// The start of a line that the last block left out.
    rest: Range<usize>,
    is_inside_line: bool,
    is_finished: bool,
}

impl<'a> Blocks<'a> {
    fn new(mut input: impl Read + 'a) -> io::Result<Self> {
        // The decoder waits for three bytes, which someone at a terminal may not have typed.
        let mut first = Vec::new();
        input.by_ref().take(1).read_to_end(&mut first)?;
        let (is_finished, may_have_mark) =
            (first.is_empty(), matches!(first[..], [0xEF | 0xFE | 0xFF]));
        let input = io::Cursor::new(first).chain(input);
        let input: Box<dyn Read> = match may_have_mark {
            true => Box::new(
                DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(input),
            ),
            false => Box::new(input),
        };
        Ok(Blocks { input, buffer: vec![0; BLOCK], rest: 0..0, is_inside_line: false, is_finished })
    }

    fn next(&mut self) -> io::Result<Option<&[u8]>> {
        let mut filled = self.rest.len();
        self.buffer.copy_within(self.rest.clone(), 0);
        while !self.is_finished {
            let mut read = match self.input.read(&mut self.buffer[filled..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                result => result?,
            };
            self.is_finished = read == 0;
            if self.is_finished && (filled > 0 || self.is_inside_line) {
                (self.buffer[filled], read) = (b'\n', 1);
            }
            let newline = memrchr(b'\n', &self.buffer[filled..filled + read]).map(|at| filled + at);
            filled += read;
            if newline.is_some() || filled == BLOCK {
                let end = newline.map_or(BLOCK, |at| at + 1);
                (self.rest, self.is_inside_line) = (end..filled, newline.is_none());
                return Ok(Some(&self.buffer[..end]));
            }
        }
        Ok(None)
    }
}
