//! Reads the symbols of transitions, and refuses those that could mean two things.

use super::text::{File, Word};
use crate::automaton::nfa::{Label, Nfa};
use crate::automaton::set_algebra::is_ascii;
use crate::automaton::symbols::{SymbolSet, Unit};
use crate::automaton::thompson::unit_of;
use crate::collections::interner::Map;
use crate::error::Result;
use crate::limits::Limits;
use crate::syntax::{Pattern, Syntax};
use crate::tree::Kind;

pub(super) struct Symbols<'a> {
    file: File<'a>,
    known: Map<&'a str, Label>,
    /// The first symbol of each kind that can clash with a later one: raw bytes with characters past ASCII,
    /// and `ε` with Greek letters.
    bytes: Option<Word<'a>>,
    non_ascii: Option<Word<'a>>,
    greek_epsilon: Option<Word<'a>>,
    greek_letter: Option<Word<'a>>,
}

impl<'a> Symbols<'a> {
    pub(super) fn new(file: File<'a>) -> Self {
        let known = Map::default();
        Symbols {
            file,
            known,
            bytes: None,
            non_ascii: None,
            greek_epsilon: None,
            greek_letter: None,
        }
    }

    pub(super) fn label(&mut self, word: Word<'a>, nfa: &mut Nfa) -> Result<Label> {
        if let Some(&label) = self.known.get(&word.text) {
            return Ok(label);
        }
        let label = match word.text {
            "~" => Label::Epsilon,
            "ε" | "ϵ" | "λ" => {
                self.greek_epsilon.get_or_insert(word);
                Label::Epsilon
            }
            _ => nfa.label(&self.set(word)?),
        };
        self.known.insert(word.text, label);
        Ok(label)
    }

    fn set(&mut self, word: Word<'a>) -> Result<SymbolSet> {
        if self.file.is_latin1 && word.text.contains(|c| ('\u{80}'..='\u{9F}').contains(&c)) {
            let message = "this symbol is ambiguous: the file is neither UTF-8 nor Latin-1, and code pages differ on this byte";
            return Err(self.file.error(word, message).help("save the file as UTF-8"));
        }
        let (set, unit) = match word.text.parse::<char>() {
            Ok(symbol) => {
                if ('α'..='ω').contains(&symbol) {
                    self.greek_letter.get_or_insert(word);
                }
                (SymbolSet::single(symbol.into()), Unit::Char)
            }
            Err(_) => escape(word.text).ok_or_else(|| {
                self.file.error(word, "expected a symbol: one character, an escape or a class").help(
                    r"write `~` for ε; `\~`, `\x20`, `\n` and `\x{3BB}` are escapes, and `[a-z]` is a class",
                )
            })?,
        };
        match unit {
            _ if is_ascii(&set) => {}
            Unit::Byte => self.bytes = self.bytes.or(Some(word)),
            Unit::Char => self.non_ascii = self.non_ascii.or(Some(word)),
        }
        Ok(set)
    }

    /// What the automaton reads, now that all its symbols are known.
    pub(super) fn unit(self) -> Result<Unit> {
        if let (Some(word), Some(letter)) = (self.greek_epsilon, self.greek_letter) {
            let (text, letter) = (word.text, letter.text);
            let message = format!(
                "`{text}` is ambiguous: it can mean the empty word, but `{letter}` shows that the alphabet has Greek letters"
            );
            let help = format!("write `~` for the empty word, or `[{text}]` for the letter");
            return Err(self.file.error(word, message).help(help));
        }
        match (self.bytes, self.non_ascii) {
            (Some(_), Some(word)) => {
                let message =
                    "this is a character past ASCII, but other transitions read raw bytes";
                Err(self
                    .file
                    .error(word, message)
                    .help("spell it with a transition for each byte of its UTF-8"))
            }
            (Some(_), None) => Ok(Unit::Byte),
            (None, _) => Ok(Unit::Char),
        }
    }
}

/// A word of several characters is a pattern for one symbol, in the regex crate's syntax.
pub(super) fn escape(text: &str) -> Option<(SymbolSet, Unit)> {
    if !text.starts_with(['\\', '[', '(']) {
        return None;
    }
    let tree = Pattern::Text(text.into()).parse(Syntax::Regex, &Limits::default()).ok()?;
    let set = match tree.kind() {
        Kind::Class(class) => SymbolSet::from_class(class),
        Kind::Literal(literal) => SymbolSet::single(match &literal[..] {
            &[byte] => byte.into(),
            bytes => str::from_utf8(bytes).ok()?.parse::<char>().ok()?.into(),
        }),
        _ => return None,
    };
    Some((set, unit_of(&tree)))
}
