//! A pattern as a literal, or as a call of one of Rust's macros that give a literal.

use proc_macro2::{Delimiter, Span, TokenTree};
use syn::buffer::Cursor;
use syn::parse::ParseStream;
use syn::{Ident, Lit, LitStr, Token};

use super::Files;
use crate::syntax::Pattern;

/// Calls nest by recursion.
const MAX_DEPTH: usize = 128;
const MAX_BYTES: usize = 16 << 20;

pub(crate) const EXPECTED_PATTERN: &str = "expected a pattern: a string or byte-string literal\n  \
    = help: a macro cannot read a `const`; share a piece with `subpattern name = \"...\"`, a file of \
    `subpatterns`, `concat!` or `include_str!`";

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

/// lazy-regex writes flags as a suffix, and `B` for bytes.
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
    let (name, inside, rest) =
        split_call(cursor).ok_or_else(|| syn::Error::new(span, EXPECTED_PATTERN))?;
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

/// The last name in the path of a macro, its input, and what follows.
fn split_call(mut cursor: Cursor<'_>) -> Option<(String, Cursor<'_>, Cursor<'_>)> {
    let mut name = None;
    loop {
        cursor = match (cursor.ident(), cursor.punct()) {
            (Some((word, rest)), _) => {
                name = Some(word.to_string());
                rest
            }
            (_, Some((colon, rest))) if colon.as_char() == ':' => rest,
            (_, Some((bang, rest))) if bang.as_char() == '!' => {
                let (inside, _, _, rest) = rest.any_group().filter(|it| it.1 != Delimiter::None)?;
                return Some((name?, inside, rest));
            }
            _ => return None,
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

/// One argument of `concat!`, as that writes it.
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
