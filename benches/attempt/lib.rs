//! `regex!` and `dfa!` for other people's patterns. Each gives `Ok` of the usual expansion, or `Err`
//! of the compile error, so that a benchmark can name a refused pattern and measure the rest.

use automata_compiler::macros;
use proc_macro::TokenStream;
use quote::{ToTokens, quote};

/// `regex!`, as a `Result`.
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    result(macros::regex::expand(&quote!(::automata), input.into()))
}

/// `dfa!`, as a `Result`.
#[proc_macro]
pub fn dfa(input: TokenStream) -> TokenStream {
    result(macros::dfa::expand(&quote!(::automata), input.into()))
}

fn result(expansion: Result<impl ToTokens, impl ToString>) -> TokenStream {
    match expansion.map_err(|error| error.to_string()) {
        Ok(expression) => quote!(Ok(#expression)).into(),
        Err(message) => quote!(Err(#message)).into(),
    }
}
