//! Spots input that is not what the user thinks it is, where the answer would mislead.

use automata_compiler::{Dfa, Label, Unit};
use memchr::memchr;

const WIDE: &str = "seems to be UTF-32, or UTF-16 with no byte-order mark, which is not decoded
  = help: convert it, as with `iconv -f UTF-16LE -t UTF-8`";
const NOT_UTF8: &str = "has lines that are not UTF-8, which a pattern of characters rejects
  = help: convert it, as with `iconv -f WINDOWS-1252 -t UTF-8`, or match bytes with `(?-u)`";
const RETURNS: &str = r"seems to end its lines with CR alone, and was read as one line
  = help: convert it with `tr '\r' '\n'`";

/// What one stream has shown so far.
#[derive(Clone, Copy, Default)]
pub(super) struct Doubts {
    reads_text: bool,
    /// Whether the automaton reads characters past ASCII, so that the encoding matters.
    needs_utf8: bool,
    is_started: bool,
    has_return: bool,
    encoding: Option<&'static str>,
}

impl Doubts {
    pub(super) fn new(dfa: &Dfa) -> Self {
        let is_past_ascii = |label: &Label| label.ranges().any(|range| *range.end() >= 0x80);
        let reads_text = dfa.unit() == Unit::Char;
        let needs_utf8 = reads_text && dfa.alphabet().iter().any(is_past_ascii);
        Doubts { reads_text, needs_utf8, ..Doubts::default() }
    }

    pub(super) fn see(&mut self, block: &[u8]) {
        if !std::mem::replace(&mut self.is_started, true) {
            // In UTF-16 and UTF-32, each ASCII character has a zero byte beside it, and so has LF.
            let end = memchr(b'\n', block).unwrap_or(block.len());
            let round_end = &block[end.saturating_sub(1)..block.len().min(end + 2)];
            let has_zero = block.iter().take(2).chain(round_end).any(|&byte| byte == 0);
            self.encoding = (self.reads_text && has_zero).then_some(WIDE);
            self.has_return = memchr(b'\r', &block[..end]).is_some_and(|at| at + 1 < end);
        }
        if self.needs_utf8 && self.encoding.is_none() && simdutf8::basic::from_utf8(block).is_err()
        {
            self.encoding = Some(NOT_UTF8);
        }
    }

    /// What to say of the stream, after its name. `has_newline`: whether it had an LF of its own.
    pub(super) fn warning(&self, has_newline: bool) -> Option<&'static str> {
        self.encoding.or((self.has_return && !has_newline).then_some(RETURNS))
    }
}
