//! The procedural macros of `automata-dfa`. Depend on that crate, which documents them.

use automata_codegen::macros;
use proc_macro::TokenStream;

/// Expands `dfa!`, given the path of the runtime in brackets.
#[proc_macro]
pub fn dfa(input: TokenStream) -> TokenStream {
    macros::expression_macro(input.into(), macros::dfa::expand).into()
}

/// Expands `regex!`, given the path of the runtime in brackets.
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    macros::expression_macro(input.into(), macros::regex::expand).into()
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
