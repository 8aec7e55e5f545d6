//! From tokens to formatted text.
//!
//! Clippy and rustfmt leave a macro's output alone, but not a file. So each generated item tells
//! them to: a committed file then stays as it was written, and `--check` can compare bytes.

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Expr, File, Item, Stmt};

use crate::error::{Error, Result};

/// The items, each with `attributes`. Lines after the first start with `indent`.
pub(super) fn items(tokens: TokenStream, attributes: &TokenStream, indent: &str) -> Result<String> {
    let file: File = parse(tokens)?;
    let items = file.items.iter().map(|item| marked(item, attributes));
    print(quote!(#(#items)*), indent)
}

/// The expression, with `remark` at the top of its block. Lines after the first start with `indent`.
pub(super) fn expression(tokens: TokenStream, remark: &str, indent: &str) -> Result<String> {
    let statements = match parse(tokens)? {
        Expr::Block(block) => block.block.stmts,
        other => vec![Stmt::Expr(other, None)],
    };
    let statements = statements.iter().map(|statement| match statement {
        Stmt::Item(item) => marked(item, &TokenStream::new()),
        other => quote!(#other),
    });
    let text = print(quote!(fn block() { #(#statements)* }), indent)?;
    let body = text.split_once('\n').map_or("}", |(_, body)| body.trim_end());
    let lines = remark.lines().map(|line| line.strip_prefix(indent).unwrap_or(line));
    let comment: String = lines.map(|line| format!("{indent}    {}", comment(line))).collect();
    Ok(format!("{{\n{comment}{body}"))
}

/// An item as it is.
pub(super) fn plain(item: TokenStream, indent: &str) -> Result<String> {
    Ok(print(item, indent)?.trim_end().into())
}

fn marked(item: &Item, attributes: &TokenStream) -> TokenStream {
    let split = |input: ParseStream<'_>| Ok((Attribute::parse_outer(input)?, input.parse()?));
    let (mut own, rest) = split.parse2(quote!(#item)).unwrap_or((Vec::new(), quote!(#item)));
    let lints = quote!(#[allow(clippy::all, clippy::pedantic)]);
    own.retain(|attribute| quote!(#attribute).to_string() != lints.to_string());
    // A bare `#[rustfmt::skip]` does not compile under `#![no_implicit_prelude]`.
    quote!(#attributes #(#own)* #lints #[cfg_attr(any(), rustfmt::skip)] #rest)
}

fn print(tokens: TokenStream, indent: &str) -> Result<String> {
    // A user's callback may hold a string of several lines, which indenting would change.
    let indent = if tokens.to_string().contains('\n') { "" } else { indent };
    let text = prettyplease::unparse(&parse(tokens)?);
    Ok(text.trim_end().replace('\n', &format!("\n{indent}")) + "\n")
}

fn parse<T: syn::parse::Parse>(tokens: TokenStream) -> Result<T> {
    syn::parse2(tokens).map_err(|error| Error::new(format!("the expansion is not Rust: {error}")))
}

/// A comment line, without the control characters that would end it or that rustc refuses in one.
pub(super) fn comment(line: &str) -> String {
    let is_visible = |c: char| c.is_ascii_graphic() || c.escape_debug().len() == 1;
    let show = |c: char| if is_visible(c) { c.to_string() } else { c.escape_debug().to_string() };
    format!("// {}", line.chars().map(show).collect::<String>()).trim_end().to_string() + "\n"
}
