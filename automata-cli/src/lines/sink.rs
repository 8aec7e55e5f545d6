//! Where selected lines go, with what stands before each.

use std::io::{self, Write};

use memchr::memchr_iter;

use crate::output::Output;

pub(crate) struct Sink<'a> {
    pub(super) output: &'a mut Output,
    prefix: &'a str,
    /// The lines so far, if they are numbered.
    count: Option<usize>,
}

impl<'a> Sink<'a> {
    pub(crate) fn new(output: &'a mut Output, prefix: &'a str, is_numbered: bool) -> Self {
        Sink { output, prefix, count: is_numbered.then_some(0) }
    }

    /// Takes the next whole `lines`, and writes them if they are selected.
    pub(super) fn take(&mut self, lines: &[u8], are_selected: bool) -> io::Result<()> {
        if !are_selected {
            self.count = self.count.map(|count| count + memchr_iter(b'\n', lines).count());
            return Ok(());
        } else if self.prefix.is_empty() && self.count.is_none() {
            return self.output.write_all(lines);
        }
        for line in lines.split_inclusive(|&byte| byte == b'\n') {
            self.begin_line()?;
            self.output.write_all(line)?;
        }
        Ok(())
    }

    pub(super) fn begin_line(&mut self) -> io::Result<()> {
        self.output.write_all(self.prefix.as_bytes())?;
        self.count = self.count.map(|count| count + 1);
        self.count.map_or(Ok(()), |number| write!(self.output, "{number}:"))
    }
}
