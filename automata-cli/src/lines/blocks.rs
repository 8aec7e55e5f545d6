//! Reads a stream in blocks, without its byte-order mark and as UTF-8 if that says UTF-16.

use std::io::{self, Read};
use std::ops::Range;

use encoding_rs_io::DecodeReaderBytesBuilder;
use memchr::memrchr;

/// Small enough to stay in the processor's cache between the read and the scan.
const BLOCK: usize = 1 << 17;

/// A stream as blocks of whole lines, or of part of one that is too long. The last ends with LF.
pub(super) struct Blocks<'a> {
    input: Box<dyn Read + 'a>,
    buffer: Vec<u8>,
    /// The start of a line that the last block left out.
    rest: Range<usize>,
    is_inside_line: bool,
    is_finished: bool,
    /// Whether the stream has had an LF, other than one that we added at its end.
    pub(super) has_newline: bool,
}

impl<'a> Blocks<'a> {
    pub(super) fn new(mut input: impl Read + 'a) -> io::Result<Self> {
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
        Ok(Blocks {
            input,
            buffer: vec![0; BLOCK],
            rest: 0..0,
            is_inside_line: false,
            is_finished,
            has_newline: false,
        })
    }

    pub(super) fn next(&mut self) -> io::Result<Option<&[u8]>> {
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
            self.has_newline |= newline.is_some() && !self.is_finished;
            filled += read;
            if newline.is_some() || filled == BLOCK {
                // Part of a line ends between two characters.
                let is_boundary = |&at: &usize| self.buffer[at] & 0xC0 != 0x80;
                let boundary = || (BLOCK - 4..BLOCK).rfind(is_boundary).unwrap_or(BLOCK);
                let end = newline.map_or_else(boundary, |at| at + 1);
                (self.rest, self.is_inside_line) = (end..filled, newline.is_none());
                return Ok(Some(&self.buffer[..end]));
            }
        }
        Ok(None)
    }
}
