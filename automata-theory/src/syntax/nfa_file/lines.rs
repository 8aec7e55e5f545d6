//! Splits a file into lines of words, each of which can say where it is.

use crate::collections::lists::CollectVec;
use crate::error::{Error, Result};

/// The text of a file, and its name for errors.
#[derive(Clone, Copy)]
pub(super) struct File<'a> {
    pub(super) name: &'a str,
    pub(super) text: &'a str,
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
    offset: usize,
}

impl<'a> File<'a> {
    /// A comment runs from a word that starts with `//` to the end of its line.
    pub(super) fn lines(self) -> Vec<Line<'a>> {
        let word =
            |text: &'a str| Word { text, offset: text.as_ptr().addr() - self.text.as_ptr().addr() };
        let (mut lines, mut blanks_before) = (Vec::new(), 0);
        for line in self.text.lines() {
            let texts = line.split_whitespace().take_while(|text| !text.starts_with("//"));
            let words: Vec<Word<'a>> = texts.map(word).collect_vec();
            if !words.is_empty() {
                lines.push(Line { words, blanks_before: std::mem::take(&mut blanks_before) });
            } else if line.trim().is_empty() {
                blanks_before += 1;
            }
        }
        lines
    }

    pub(super) fn error(self, at: Word<'_>, message: impl Into<String>) -> Error {
        Error::new(message).in_file(self.name, self.text, at.offset..at.offset + at.text.len())
    }

    /// The place just after the last word of the file.
    pub(super) fn end(self) -> Word<'a> {
        Word { text: "", offset: self.text.trim_end().len() }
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
        Word { text: "", offset: self.offset + self.text.len() }
    }
}
