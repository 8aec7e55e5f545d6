//! The text of a file, in words and cells that can say where they are.

use crate::collections::lists::CollectVec;
use crate::error::{Error, Result};

/// The text of a file, and its name for errors.
#[derive(Clone, Copy)]
pub(super) struct File<'a> {
    pub(super) name: &'a str,
    pub(super) text: &'a str,
    /// The file is not UTF-8, so it was taken for Latin-1.
    pub(super) is_latin1: bool,
}

/// A line that has at least one word.
pub(super) struct Line<'a> {
    pub(super) words: Vec<Word<'a>>,
    /// The blank lines since the last line with words. Comment lines do not count.
    pub(super) blanks_before: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    pub(super) text: &'a str,
    /// Where it stands in the file, which may spell it otherwise.
    pub(super) place: [usize; 2],
}

/// A cell of a table, without its quotes.
pub(super) struct Cell {
    pub(super) text: String,
    pub(super) place: [usize; 2],
}

impl Cell {
    pub(super) fn word(&self) -> Word<'_> {
        Word { text: &self.text, place: self.place }
    }
}

impl<'a> File<'a> {
    /// A comment runs from a word that starts with `//` to the end of its line.
    pub(super) fn lines(self) -> Vec<Line<'a>> {
        let (mut lines, mut blanks_before) = (Vec::new(), 0);
        for line in self.text.lines() {
            let texts = line.split_whitespace().take_while(|text| !text.starts_with("//"));
            let words: Vec<Word<'a>> = texts.map(|text| self.word(text)).collect_vec();
            if !words.is_empty() {
                lines.push(Line { words, blanks_before: std::mem::take(&mut blanks_before) });
            } else if line.trim().is_empty() {
                blanks_before += 1;
            }
        }
        lines
    }

    /// `text` must be a part of this file's own.
    pub(super) fn word(self, text: &'a str) -> Word<'a> {
        let start = text.as_ptr().addr() - self.text.as_ptr().addr();
        Word { text, place: [start, start + text.len()] }
    }

    pub(super) fn error(self, at: Word<'_>, message: impl Into<String>) -> Error {
        Error::new(message).in_file(self.name, self.text, at.place[0]..at.place[1])
    }

    /// The place just after the last word of the file.
    pub(super) fn end(self) -> Word<'a> {
        Word { text: "", place: [self.text.trim_end().len(); 2] }
    }

    /// The value of `word`, or `usize::MAX` if it is larger.
    pub(super) fn number(self, word: Word<'_>, what: &str) -> Result<usize> {
        word.number()
            .ok_or_else(|| self.error(word, format!("expected {what}, which is a whole number")))
    }
}

impl<'a> Word<'a> {
    pub(super) fn number(self) -> Option<usize> {
        let is_number = self.text.bytes().all(|byte| byte.is_ascii_digit());
        is_number.then(|| self.text.parse().unwrap_or(usize::MAX))
    }

    /// The place just after this word.
    pub(super) fn end(self) -> Word<'a> {
        Word { text: "", place: [self.place[1]; 2] }
    }
}
