//! From tokens to formatted text.
//!
//! Rustfmt leaves a macro's output alone, but not a file. So each generated item tells it to: a
//! committed file then stays as it was written, and `--check` can compare bytes.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Expr, File, Item, Stmt};

use super::gates;
use crate::error::{Error, Result};

/// Formatting takes some hundreds of bytes a token, and rustc takes more.
const MAX_TOKENS: usize = 1_000_000;

/// Clippy's default for `too_many_lines`.
const MAX_LINES: usize = 100;

/// One generated item.
pub(super) fn item(tokens: TokenStream) -> Result<String> {
    let text = print(marked(&parse(tokens)?, &TokenStream::new()), "")?;
    Ok(allow_long_functions(&text, "const fn "))
}

/// The items of a derive, each with `attributes`. Lines after the first start with `indent`.
pub(super) fn derived(
    tokens: TokenStream,
    attributes: &TokenStream,
    indent: &str,
) -> Result<String> {
    let file: File = parse(tokens)?;
    let items = file.items.iter().map(|item| marked(item, attributes));
    let text = print(quote!(#(#items)*), indent)?;
    // A lexer allows long functions as a whole.
    Ok(if text.contains("clippy::too_many_lines") {
        text
    } else {
        allow_long_functions(&text, "fn ")
    })
}

/// The expression, with `remark` at the top of its block. Lines after the first start with `indent`.
pub(super) fn expression(tokens: TokenStream, remark: &str, indent: &str) -> Result<String> {
    let statements = match parse(tokens)? {
        Expr::Block(block) => block.block.stmts,
        other => vec![Stmt::Expr(other, None)],
    };
    let statements = statements.iter().map(|statement| match statement {
        Stmt::Item(item) => marked(item, &TokenStream::new()),
        Stmt::Macro(gate) => quote!(#[cfg_attr(any(), rustfmt::skip)] #gate),
        other => quote!(#other),
    });
    let text =
        allow_long_functions(&print(quote!(fn block() { #(#statements)* }), indent)?, "const fn ");
    let body = text.split_once('\n').map_or("}", |(_, body)| body.trim_end());
    let lines = remark.lines().map(|line| line.strip_prefix(indent).unwrap_or(line));
    let comment: String = lines.map(|line| format!("{indent}    {}", comment(line))).collect();
    Ok(format!("{{\n{comment}{body}"))
}

/// Formats an item, and adds no attribute.
pub(super) fn plain(item: TokenStream, indent: &str) -> Result<String> {
    Ok(print(item, indent)?.trim_end().into())
}

fn marked(item: &Item, attributes: &TokenStream) -> TokenStream {
    let split = |input: ParseStream<'_>| Ok((Attribute::parse_outer(input)?, input.parse()?));
    let (own, rest) = split.parse2(quote!(#item)).unwrap_or((Vec::new(), quote!(#item)));
    // A bare `#[rustfmt::skip]` does not compile under `#![no_implicit_prelude]`.
    quote!(#attributes #(#own)* #[cfg_attr(any(), rustfmt::skip)] #rest)
}

/// Allows `too_many_lines` on each long function that starts with `keywords`, such as the δ of a large
/// automaton. A short function gets no `allow`, since the caller may forbid that lint.
fn allow_long_functions(text: &str, keywords: &str) -> String {
    let mut result = String::new();
    let mut lines = text.lines();
    while let Some(line) = lines.next() {
        let (indent, code) = line.split_at(line.len() - line.trim_start().len());
        if code.trim_start_matches("pub ").starts_with(keywords) {
            let is_inside = |line: &&str| line.strip_prefix(indent) != Some("}");
            if lines.clone().take_while(is_inside).nth(MAX_LINES).is_some() {
                result
                    .extend([indent, "#[allow(forbidden_lint_groups, clippy::too_many_lines)]\n"]);
            }
        }
        result.extend([line, "\n"]);
    }
    result
}

fn print(tokens: TokenStream, indent: &str) -> Result<String> {
    // A user's callback may hold a string of several lines, which indenting would change.
    let indent = if tokens.to_string().contains('\n') { "" } else { indent };
    check_size(&tokens)?;
    let text = gates::print(tokens, &|tokens| Ok(prettyplease::unparse(&parse(tokens)?)))?;
    Ok(text.trim_end().replace('\n', &format!("\n{indent}")) + "\n")
}

fn check_size(tokens: &TokenStream) -> Result<()> {
    if size(tokens.clone()) > MAX_TOKENS {
        return Err(Error::new(format!("the generated code is past the limit of {MAX_TOKENS} tokens"))
            .help("a `match` suits small automata; `dfa!` with its default backend writes a large one as a table"));
    }
    Ok(())
}

fn parse<T: syn::parse::Parse>(tokens: TokenStream) -> Result<T> {
    check_size(&tokens)?;
    syn::parse2(tokens).map_err(|error| Error::new(format!("the expansion is not Rust: {error}")))
}

fn size(tokens: TokenStream) -> usize {
    let inside = |token| if let TokenTree::Group(group) = token { size(group.stream()) } else { 0 };
    tokens.into_iter().map(|token| 1 + inside(token)).sum()
}

/// A comment line, without the control characters that would end it or that rustc refuses in one.
pub(super) fn comment(line: &str) -> String {
    let is_visible = |c: char| c.is_ascii_graphic() || c.escape_debug().len() == 1;
    let show = |c: char| if is_visible(c) { c.to_string() } else { c.escape_debug().to_string() };
    format!("// {}", line.chars().map(show).collect::<String>()).trim_end().to_string() + "\n"
}
