//! A ready error type for lexers.

use core::fmt;

use super::iter::{Lexer, Span};
use super::location::Location;
use super::source::Source;
use super::token::Lex;
use crate::lexer::error_kind::LexErrorKind;
use crate::tables::utf8::is_continuation;

/// The bytes of text that an error keeps.
const KEPT: usize = 30;

/// An error that says what was found and where, for `#[lex(error = LexError)]`.
///
/// It neither borrows nor allocates, so `?` can carry it anywhere. An error type of your own is
/// built from it too, if it implements `From<LexError>`.
///
/// ```
/// use automata::Lex;
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lex(skip " +", error = automata::LexError)]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let error = Token::lexer("what ?").find_map(Result::err).unwrap();
/// assert_eq!(error.to_string(), "unexpected `?` at line 1, column 6");
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct LexError {
    kind: LexErrorKind,
    span: Span,
    location: Location,
    text: [u8; KEPT],
    kept: u8,
}

impl LexError {
    /// An error about the current token of `lexer`.
    pub fn new<'source, T: Lex<'source>>(
        lexer: &mut Lexer<'source, T>,
        kind: LexErrorKind,
    ) -> Self {
        let bytes = &lexer.source.__bytes()[lexer.start..lexer.end];
        let is_whole = |&end: &usize| bytes.get(end).is_none_or(|&byte| !is_continuation(byte));
        let most = bytes.len().min(KEPT);
        let kept = (0..=most).rev().take(4).find(is_whole).unwrap_or(most);
        let mut text = [0; KEPT];
        text[..kept].copy_from_slice(&bytes[..kept]);
        LexError { kind, span: lexer.span(), location: lexer.location(), text, kept: kept as u8 }
    }

    /// What went wrong.
    pub fn kind(&self) -> LexErrorKind {
        self.kind
    }

    /// The bytes of the input that the error covers.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// Where the span starts.
    pub fn location(&self) -> Location {
        self.location
    }

    /// The text of the span, up to 30 bytes and as far as it is UTF-8.
    pub fn text(&self) -> &str {
        self.bytes().utf8_chunks().next().map_or("", |chunk| chunk.valid())
    }

    fn bytes(&self) -> &[u8] {
        &self.text[..usize::from(self.kept)]
    }
}

/// The text of an error in backticks, with control characters and stray bytes escaped.
struct Excerpt<'a>(&'a LexError);

impl fmt::Debug for Excerpt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("`")?;
        for chunk in self.0.bytes().utf8_chunks() {
            for c in chunk.valid().chars() {
                match c {
                    '"' | '\'' | '\\' => write!(f, "{c}")?,
                    _ => write!(f, "{}", c.escape_debug())?,
                }
            }
            write!(f, "{}", chunk.invalid().escape_ascii())?;
        }
        f.write_str(if self.0.bytes().len() < self.0.span.len() { "`..." } else { "`" })
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let what = match self.kind {
            LexErrorKind::NoMatch => "unexpected",
            LexErrorKind::Rejected => "invalid token",
            LexErrorKind::NothingToPop => "unmatched",
            LexErrorKind::TooDeep => "too deeply nested",
        };
        let Location { line, column } = self.location;
        write!(f, "{what} {:?} at line {line}, column {column}", Excerpt(self))
    }
}

impl fmt::Debug for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LexError")
            .field("kind", &self.kind)
            .field("span", &self.span)
            .field("location", &self.location)
            .field("text", &Excerpt(self))
            .finish()
    }
}

impl core::error::Error for LexError {}
