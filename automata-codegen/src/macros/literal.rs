//! A pattern as a literal, or as a call of one of Rust's macros that give a literal.

use proc_macro2::{Delimiter, Span, TokenTree};
use syn::buffer::Cursor;
use syn::parse::ParseStream;
use syn::{Ident, Lit, LitStr, Token};

use super::Files;
use crate::syntax::Pattern;

/// Calls such as `concat!(concat!(..))` are read by recursion, so their depth needs a limit.
const MAX_DEPTH: usize = 128;
const MAX_BYTES: usize = 16 << 20;

pub(crate) const EXPECTED_PATTERN: &str = "expected a pattern: a string or byte-string literal";

const CONSTANT_HELP: &str = "a macro cannot read a `const`; share a piece with \
    `subpattern name = \"...\"`, a file of `subpatterns`, `concat!` or `include_str!`";
const BORROW_HELP: &str = "remove the `&`";
const RUN_TIME_HELP: &str = "a pattern is compiled with the program, so it cannot hold a value that is \
    computed at run time; join literals with `concat!`, or use the regex crate for such a pattern";

/// Reads one pattern.
pub(crate) fn parse(input: ParseStream<'_>, files: &mut Files) -> syn::Result<(Pattern, Span)> {
    input.step(|cursor| {
        let (pattern, span, rest) = read(*cursor, files)?;
        Ok(((pattern, span), rest))
    })
}

/// Reads `= "path"` after the name of an `option`.
pub(crate) fn path(
    option: &Ident,
    input: ParseStream<'_>,
    files: &mut Files,
) -> syn::Result<LitStr> {
    input.parse::<Token![=]>()?;
    let (span, is_call) = (input.span(), input.peek2(Token![!]));
    match parse(input, files) {
        Ok((Pattern::Text(path), span)) => Ok(LitStr::new(&path, span)),
        Err(error) if is_call => Err(error),
        _ => Err(syn::Error::new(
            span,
            format!("`{option}` takes a string literal: a path from your Cargo.toml"),
        )),
    }
}

/// The pattern at `cursor`, its span, and what follows it.
pub(crate) fn read<'a>(
    cursor: Cursor<'a>,
    files: &mut Files,
) -> syn::Result<(Pattern, Span, Cursor<'a>)> {
    let Some((literal, rest)) = cursor.literal() else {
        let (text, rest) = call(cursor, files, 0)?;
        return Ok((Pattern::Text(text), cursor.span(), rest));
    };
    let span = literal.span();
    let (pattern, suffix) = match Lit::new(literal) {
        Lit::Str(text) => (Pattern::Text(text.value()), text.suffix().to_string()),
        Lit::ByteStr(bytes) => (Pattern::Bytes(bytes.value()), bytes.suffix().to_string()),
        _ => return Err(syn::Error::new(span, EXPECTED_PATTERN)),
    };
    refuse_suffix(&suffix, span).map(|()| (pattern, span, rest))
}

/// Refuses a literal such as `"abc"i`. Users of lazy-regex write flags that way, and `B` for bytes.
fn refuse_suffix(suffix: &str, span: Span) -> syn::Result<()> {
    let help = match suffix.replace('B', "") {
        _ if suffix.is_empty() => return Ok(()),
        flags if flags.is_empty() => r#"for bytes, write a byte string: br"...""#.to_string(),
        flags if flags.chars().all(|flag| "imsRUux".contains(flag)) => {
            format!("start the pattern with `(?{flags})`")
        }
        _ => "flags go inside the pattern, as in `(?i)`".to_string(),
    };
    Err(syn::Error::new(span, format!("a pattern takes no suffix `{suffix}`\n  = help: {help}")))
}

/// The text that the call at `cursor` stands for, and what follows the call.
fn call<'a>(
    cursor: Cursor<'a>,
    files: &mut Files,
    depth: usize,
) -> syn::Result<(String, Cursor<'a>)> {
    let span = cursor.span();
    let (name, inside, rest) = split_call(cursor).ok_or_else(|| not_a_pattern(cursor))?;
    if depth == MAX_DEPTH {
        return Err(syn::Error::new(span, format!("macros nest more than {MAX_DEPTH} deep here")));
    }
    let text = match name.as_str() {
        "concat" => joined(inside, files, depth)?,
        "include_str" => {
            let path = joined(inside, files, depth)?;
            files.include(&path, inside.span())?
        }
        "env" => {
            let variable = piece(inside, files, depth)?.0;
            files.variable(&variable, span)?
        }
        "stringify" => match (inside.ident(), inside.literal()) {
            (Some((word, rest)), _) if rest.eof() => word.to_string(),
            (_, Some((literal, rest))) if rest.eof() => literal.to_string(),
            _ => {
                return Err(syn::Error::new(
                    span,
                    "in a pattern, `stringify!` takes one word or literal",
                ));
            }
        },
        "format" | "vec" => return Err(not_a_pattern(cursor)),
        _ => {
            let message = format!(
                "`{name}!` is not expanded before a pattern is compiled\n  \
                 = help: a pattern can use `concat!`, `include_str!`, `env!` and `stringify!`"
            );
            return Err(syn::Error::new(span, message));
        }
    };
    Ok((text, rest))
}

/// The error for the expression at `cursor`, with advice that fits what it seems to be.
fn not_a_pattern(cursor: Cursor<'_>) -> syn::Error {
    let mut start = cursor;
    while let Some((_, rest)) = start.punct().filter(|it| it.0.as_char() == '&') {
        start = rest;
    }
    let (name, _) = split_path(start);
    let help = match (name, split_call(start)) {
        (Some(name), _) if !name.contains(char::is_lowercase) => CONSTANT_HELP,
        (_, Some((name, ..))) if name == "vec" => "list the patterns in `regex_set![...]` itself",
        (_, Some((name, ..))) if name != "format" => BORROW_HELP,
        (Some(_), _) => RUN_TIME_HELP,
        _ if start.literal().is_some() => BORROW_HELP,
        _ if start.group(Delimiter::Bracket).is_some() => {
            "`regex_set!` takes a list of patterns; for a class, put the brackets inside the quotes"
        }
        _ => return syn::Error::new(cursor.span(), EXPECTED_PATTERN),
    };
    syn::Error::new(cursor.span(), format!("{EXPECTED_PATTERN}\n  = help: {help}"))
}

/// Splits `path::name!(input) rest` into the name, the input and the rest.
fn split_call(cursor: Cursor<'_>) -> Option<(String, Cursor<'_>, Cursor<'_>)> {
    let (name, rest) = split_path(cursor);
    let (_, rest) = rest.punct().filter(|it| it.0.as_char() == '!')?;
    let (inside, _, _, rest) = rest.any_group().filter(|it| it.1 != Delimiter::None)?;
    Some((name?, inside, rest))
}

/// The last name of the path at `cursor`, and what follows the path.
fn split_path(mut cursor: Cursor<'_>) -> (Option<String>, Cursor<'_>) {
    let mut name = None;
    loop {
        cursor = match (cursor.ident(), cursor.punct()) {
            (Some((word, rest)), _) => {
                name = Some(word.to_string());
                rest
            }
            (_, Some((colon, rest))) if colon.as_char() == ':' => rest,
            _ => return (name, cursor),
        };
    }
}

/// The arguments of `concat!`, one after another.
fn joined(mut cursor: Cursor<'_>, files: &mut Files, depth: usize) -> syn::Result<String> {
    let mut text = String::new();
    while !cursor.eof() {
        let (part, rest) = piece(cursor, files, depth)?;
        text += &part;
        if text.len() > MAX_BYTES {
            let message = format!("the pattern is past the limit of {MAX_BYTES} bytes");
            return Err(syn::Error::new(cursor.span(), message));
        }
        cursor = match rest.token_tree() {
            Some((TokenTree::Punct(comma), rest)) if comma.as_char() == ',' => rest,
            Some((other, _)) => return Err(syn::Error::new(other.span(), "expected `,`")),
            None => rest,
        };
    }
    Ok(text)
}

/// The text that `concat!` makes of one argument, and what follows the argument.
fn piece<'a>(
    cursor: Cursor<'a>,
    files: &mut Files,
    depth: usize,
) -> syn::Result<(String, Cursor<'a>)> {
    let (sign, cursor) = match cursor.punct() {
        Some((minus, rest)) if minus.as_char() == '-' => ("-", rest),
        _ => ("", cursor),
    };
    let Some((literal, rest)) = cursor.literal() else {
        return match cursor.ident() {
            Some((word, rest)) if word == "true" || word == "false" => Ok((word.to_string(), rest)),
            _ => call(cursor, files, depth + 1),
        };
    };
    let span = literal.span();
    let text = match Lit::new(literal) {
        Lit::Str(text) if sign.is_empty() => {
            refuse_suffix(text.suffix(), span).map(|()| text.value())?
        }
        Lit::Char(character) if sign.is_empty() => character.value().into(),
        Lit::Int(number) => format!("{sign}{}", number.base10_digits()),
        Lit::Float(number) => format!("{sign}{}", number.base10_digits()),
        _ => {
            return Err(syn::Error::new(
                span,
                "expected a string, a character, a number or a `bool`",
            ));
        }
    };
    Ok((text, rest))
}
