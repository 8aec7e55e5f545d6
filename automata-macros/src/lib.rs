//! The procedural macros of `automata-dfa`. Depend on that crate, which documents them.

use automata_codegen::macros;
use proc_macro::TokenStream;

/// Expands `dfa!`, given the path of the runtime in brackets.
#[proc_macro]
pub fn dfa(input: TokenStream) -> TokenStream {
    macros::expression_macro("dfa", input.into()).into()
}

/// Expands `regex!`, given the path of the runtime in brackets.
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    macros::expression_macro("regex", input.into()).into()
}

/// Expands `regex_set!`, given the path of the runtime in brackets.
#[proc_macro]
pub fn regex_set(input: TokenStream) -> TokenStream {
    macros::expression_macro("regex_set", input.into()).into()
}

/// Goes on with one of the other macros, once it knows where an `include_str!` in its input starts.
#[doc(hidden)]
#[proc_macro]
pub fn resume(input: TokenStream) -> TokenStream {
    macros::resume(input.into()).into()
}

/// A pattern goes in `#[regex(...)]`, and options after it or in `#[extract(...)]`.
#[proc_macro_derive(Extract, attributes(extract, regex))]
pub fn extract(input: TokenStream) -> TokenStream {
    macros::extract::derive(input.into()).into()
}

/// The attributes are those of logos, with `lex` for `logos`, and some more.
#[proc_macro_derive(Lex, attributes(lex, token, regex))]
pub fn lex(input: TokenStream) -> TokenStream {
    macros::lex::derive(input.into()).into()
}

/// Derives a lexer for an enum of tokens, from the attributes of logos.
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, end, error))]
pub fn logos(input: TokenStream) -> TokenStream {
    macros::lex::derive_logos(input.into()).into()
}
