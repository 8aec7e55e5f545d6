//! Tests of lexers through the real derive.

#![cfg(test)]

mod features;
mod linear;
mod look_around;
mod modes;
mod oracle;
mod pieces;
mod random;
mod reports;
mod scanner;
mod stream;
mod stream_callbacks;
mod words;

use std::fmt::Debug;
use std::io::{self, Read};

use automata::Lex;

/// Each token or error with its text, such as `Name:x !:?`.
fn show<'s, T: Lex<'s, Source = str, Extras: Default> + Debug>(text: &'s str) -> String {
    let show = |(token, span): (Result<T, _>, _)| match token {
        Ok(token) => format!("{token:?}:{}", &text[span]),
        Err(_) => format!("!:{}", &text[span]),
    };
    T::lexer(text).spanned().map(show).collect::<Vec<String>>().join(" ")
}

/// A reader that gives at most as many bytes at a time as a function says.
struct Chunks<'a, F>(&'a [u8], F);

impl<F: FnMut() -> usize> Read for Chunks<'_, F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let most = buffer.len().min(self.1());
        self.0.read(&mut buffer[..most])
    }
}
