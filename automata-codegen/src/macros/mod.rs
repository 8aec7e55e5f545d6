//! The macros' front ends: they read tokens, drive the compiler, and put errors on the right span.
//!
//! Each `expand` takes `root`, the path of a crate that has the runtime's items at its top.

mod call_site;
pub mod dfa;
pub(crate) mod expression;
pub mod extract;
mod fields;
mod files;
mod helpers;
pub mod lex;
mod literal;
mod manifest;
pub(crate) mod options;
mod pieces;
pub mod regex;
pub mod regex_set;
mod report;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;

pub use files::Files;

use crate::error::Error;

/// The code that a macro's input stands for, and the warnings about that input.
pub struct Expansion {
    pub tokens: TokenStream,
    pub warnings: Vec<syn::Error>,
}

/// The front end of a macro, given `root` and the input.
pub type Expand = fn(&TokenStream, TokenStream, &mut Files) -> syn::Result<Expansion>;

/// Expands the macro `name`, which is `dfa`, `regex` or `regex_set`, on `[root] input`.
pub fn expression_macro(name: &str, input: TokenStream) -> TokenStream {
    expression(name, input, Files::of_cargo())
}

/// Expands `[here] name input`, which is a macro's second try once `call_site` has asked rustc for the
/// folder of the outermost call. The result is an expression, even for a derive.
pub fn resume(input: TokenStream) -> TokenStream {
    let mut tokens = input.into_iter();
    let (Some(TokenTree::Group(here)), Some(name)) = (tokens.next(), tokens.next()) else {
        return misused();
    };
    let (input, files) = (tokens.collect(), Files::of_cargo_at(call_site::answer(&here)));
    let items = match name.to_string().as_str() {
        "Extract" => extract::derive_with(input, files),
        "Lex" => lex::derive_with(lex::Dialect::Lex, input, files),
        "Logos" => lex::derive_with(lex::Dialect::Logos, input, files),
        name => return expression(name, input, files),
    };
    quote!({ #items })
}

/// A failure becomes an expression that only reports it.
fn expression(name: &str, input: TokenStream, mut files: Files) -> TokenStream {
    let mut tokens = input.clone().into_iter();
    let Some(TokenTree::Group(root)) = tokens.next() else { return misused() };
    let expand: Expand = match name {
        "dfa" => dfa::expand,
        "regex" => regex::expand,
        "regex_set" => regex_set::expand,
        _ => return misused(),
    };
    match expand(&root.stream(), tokens.collect(), &mut files) {
        _ if files.needs_call_site() => call_site::ask(&root.stream(), name, &input),
        Ok(Expansion { tokens, warnings }) => match (files.watch(), report::items(&warnings)) {
            (watch, warnings) if watch.is_empty() && warnings.is_empty() => tokens,
            (watch, warnings) => quote!({ #watch #warnings #tokens }),
        },
        Err(errors) => {
            let errors = errors.into_compile_error();
            quote!({ #errors })
        }
    }
}

fn misused() -> TokenStream {
    syn::Error::new(Span::call_site(), "use this macro through `automata-dfa`").into_compile_error()
}

/// Places an error of the compiler on `span`.
pub(crate) fn at(span: Span) -> impl Fn(Error) -> syn::Error {
    move |error| syn::Error::new(span, error)
}
