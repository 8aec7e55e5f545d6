//! Our macros for other people's patterns. Each gives `Ok` of the usual expansion, or `Err`
//! of the compile error, so that a benchmark can name a refused pattern and measure the rest.

use automata_compiler::macros::{self, Expand, Files};
use proc_macro::TokenStream;
use quote::quote;

/// `regex!`, as a `Result`.
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    attempt(macros::regex::expand, input)
}

/// `regex_set!`, as a `Result`.
#[proc_macro]
pub fn regex_set(input: TokenStream) -> TokenStream {
    attempt(macros::regex_set::expand, input)
}

/// `dfa!`, as a `Result`.
#[proc_macro]
pub fn dfa(input: TokenStream) -> TokenStream {
    attempt(macros::dfa::expand, input)
}

fn attempt(expand: Expand, input: TokenStream) -> TokenStream {
    let expansion = expand(&quote!(::automata), input.into(), &mut Files::of_cargo());
    match expansion.map(|it| it.tokens).map_err(|error| error.to_string()) {
        Ok(expression) => quote!(Ok(#expression)).into(),
        Err(message) => quote!(Err(#message)).into(),
    }
}
