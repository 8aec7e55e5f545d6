//! Reading patterns and automata from text.
//!
//! Both syntaxes of patterns give a [`Tree`]. That of the regex crate goes by way of a parse tree, which
//! still has flags, subpatterns and spans: `regex` -> `parse_tree` -> `translate`.

pub mod ascii_case;
pub mod automaton_file;
mod class_cost;
pub mod encoding;
pub mod expression;
mod false_friends;
mod foreign;
mod members;
mod parse_tree;
pub mod pattern_file;
pub mod regex;
pub mod subpatterns;
#[cfg(test)]
mod tests;
pub mod textbook;
mod translate;

use crate::automaton::symbols::Unit;
use crate::error::Result;
use crate::limits::Limits;
use crate::tree::Tree;

/// The notation of a pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// The syntax of the regex crate.
    #[default]
    Regex,
    /// `+` or `|` is union, `*` is star, `λ` or `ε` is the empty word and `∅` the empty language.
    /// `a^*`, `a^+` or `a⁺`, and `a^3`, `a^{12}` or `a³` are powers.
    /// Spaces mean nothing, and a backslash makes the next character an ordinary symbol.
    Textbook,
}

/// A pattern as its author gave it: a string, or a byte string.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pattern {
    Text(String),
    Bytes(Vec<u8>),
}

impl Pattern {
    /// What a complement of this pattern is taken among.
    pub fn unit(&self) -> Unit {
        match self {
            Pattern::Text(_) => Unit::Char,
            Pattern::Bytes(_) => Unit::Byte,
        }
    }

    /// The pattern as text, with `\xHH` for the bytes past ASCII in a byte string.
    pub fn text(&self) -> String {
        let bytes = match self {
            Pattern::Text(text) => return text.clone(),
            Pattern::Bytes(bytes) => bytes,
        };
        let (mut text, mut escaped) = (String::new(), false);
        for &byte in bytes {
            match byte {
                ..0x80 => text.push(byte.into()),
                _ => text += &format!("{}x{byte:02X}", if escaped { "" } else { "\\" }),
            }
            escaped = byte == b'\\' && !escaped;
        }
        text
    }

    pub fn parse(&self, syntax: Syntax, limits: &Limits) -> Result<Tree> {
        match syntax {
            Syntax::Regex => regex::parse(self, regex::Flags::default(), limits),
            Syntax::Textbook => textbook::parse(&self.text(), self.unit(), limits),
        }
    }
}
