//! Parses JSON, and points at the place where it goes wrong.
//!
//! ```text
//! cargo run --example json -- data.json
//! echo '{"a": [1, 2,]}' | cargo run --example json
//! ```

use std::process::ExitCode;
use std::{env, fs, io};

use automata::{Lex, Lexer, Location, Span};

/// Deeper input is refused, since the parser recurses.
const MAX_DEPTH: usize = 128;

#[derive(Lex, Debug, PartialEq)]
#[lex(skip r"[ \t\r\n]+")]
#[lex(subpattern character = r#"[^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4})"#)]
enum Token<'s> {
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Bool(bool),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f64),
    #[regex(r#""(?&character)*""#)]
    String(&'s str),

    // The best messages come from rules for the usual mistakes. A right token is longer or has a
    // higher priority, so these match only where it does not.
    #[regex(r#""(?&character)*"#, |_| "this string is not closed on its line")]
    #[regex(r#""(?&character)*\\"#, |_| "this string has an unknown escape")]
    #[regex(r#""(?&character)*[\x00-\x1F--\r\n]"#, |_| "a control character needs an escape")]
    #[regex("'[^'\n]*'", |_| "a string takes double quotes")]
    #[regex("-?0[0-9]+", |_| "a number cannot start with a zero")]
    #[regex(r"\p{L}\w*", |_| "a word that is not `true`, `false` or `null` needs quotes")]
    #[regex(r"//.*|/\*", |_| "JSON has no comments")]
    Mistake(&'static str),
}

/// Strings keep their quotes and escapes.
#[derive(Debug, PartialEq)]
enum Value<'s> {
    Null,
    Bool(bool),
    Number(f64),
    String(&'s str),
    Array(Vec<Value<'s>>),
    Object(Vec<(&'s str, Value<'s>)>),
}

struct Error {
    message: String,
    span: Span,
}

struct Parser<'s> {
    lexer: Lexer<'s, Token<'s>>,
}

impl<'s> Parser<'s> {
    fn document(text: &'s str) -> Result<Value<'s>, Error> {
        let mut parser = Parser { lexer: Token::lexer(text) };
        let first = parser.next()?;
        let value = parser.value(first, 0)?;
        match parser.next()? {
            None => Ok(value),
            Some(_) => Err(parser.expected("the end of the input")),
        }
    }

    fn value(&mut self, first: Option<Token<'s>>, depth: usize) -> Result<Value<'s>, Error> {
        Ok(match first {
            _ if depth > MAX_DEPTH => return Err(self.error("this is nested too deeply")),
            Some(Token::Null) => Value::Null,
            Some(Token::Bool(value)) => Value::Bool(value),
            Some(Token::Number(value)) => Value::Number(value),
            Some(Token::String(text)) => Value::String(text),
            Some(Token::OpenBracket) => {
                let item = |parser: &mut Self, first| parser.value(first, depth + 1);
                Value::Array(self.list(Token::CloseBracket, "`,` or `]`", item)?)
            }
            Some(Token::OpenBrace) => {
                let member = |parser: &mut Self, first| parser.member(first, depth + 1);
                Value::Object(self.list(Token::CloseBrace, "`,` or `}`", member)?)
            }
            _ => return Err(self.expected("a value")),
        })
    }

    fn member(
        &mut self,
        first: Option<Token<'s>>,
        depth: usize,
    ) -> Result<(&'s str, Value<'s>), Error> {
        let Some(Token::String(key)) = first else { return Err(self.expected("a key in quotes")) };
        if self.next()? != Some(Token::Colon) {
            return Err(self.expected("`:`"));
        }
        let first = self.next()?;
        Ok((key, self.value(first, depth)?))
    }

    /// Items between commas, up to `close`.
    fn list<T>(
        &mut self,
        close: Token<'s>,
        after_item: &str,
        mut item: impl FnMut(&mut Self, Option<Token<'s>>) -> Result<T, Error>,
    ) -> Result<Vec<T>, Error> {
        let (mut items, close) = (Vec::new(), Some(close));
        let mut token = self.next()?;
        while token != close {
            if !items.is_empty() {
                if token != Some(Token::Comma) {
                    return Err(self.expected(after_item));
                }
                token = self.next()?;
            }
            items.push(item(self, token)?);
            token = self.next()?;
        }
        Ok(items)
    }

    fn next(&mut self) -> Result<Option<Token<'s>>, Error> {
        match self.lexer.next().transpose() {
            Ok(Some(Token::Mistake(message))) => Err(self.error(message)),
            Ok(token) => Ok(token),
            Err(()) => Err(self.error(&format!("unexpected {:?}", self.lexer.slice()))),
        }
    }

    fn expected(&self, what: &str) -> Error {
        match self.lexer.slice() {
            "" => self.error(&format!("expected {what}, but the input ends")),
            found => self.error(&format!("expected {what}, found `{found}`")),
        }
    }

    fn error(&self, message: &str) -> Error {
        Error { message: message.into(), span: self.lexer.span() }
    }
}

/// The message, and the text around the error with carets under it.
fn render(name: &str, text: &str, Error { message, span }: &Error) -> String {
    const CONTEXT: usize = 40;
    let location = Location::of(text, span.start);
    let hidden = (location.column - 1).saturating_sub(CONTEXT);
    let line =
        text.lines().nth(location.line - 1).unwrap_or_default().replace(char::is_control, " ");
    let shown: String = line.chars().skip(hidden).take(2 * CONTEXT).collect();
    let indent = " ".repeat(location.column - 1 - hidden);
    let carets = "^".repeat(text[span.clone()].chars().count().clamp(1, CONTEXT));
    format!("{name}:{location}: {message}\n    {shown}\n    {indent}{carets}")
}

fn main() -> ExitCode {
    let (name, text) = match env::args_os().nth(1) {
        Some(path) => (path.display().to_string(), fs::read_to_string(path)),
        None => ("<stdin>".to_string(), io::read_to_string(io::stdin())),
    };
    let outcome = text.map_err(|error| format!("{name}: {error}")).and_then(|text| {
        let text = text.trim_start_matches('\u{FEFF}');
        Ok(match Parser::document(text).map_err(|error| render(&name, text, &error))? {
            Value::Array(items) => format!("an array of length {}", items.len()),
            Value::Object(members) => format!("an object of size {}", members.len()),
            value => format!("{value:?}"),
        })
    });
    match outcome {
        Ok(summary) => println!("{name}: {summary}"),
        Err(message) => {
            eprintln!("{message}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
