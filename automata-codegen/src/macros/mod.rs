//! The macros' front ends: they read tokens, drive the compiler, and put errors on the right span.
//!
//! Each `expand` takes `root`, the path of a crate that has the runtime's items at its top.

pub mod dfa;
pub(crate) mod expression;
pub mod lex;
pub(crate) mod options;
pub mod regex;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::error::Error;

/// Runs `expand` on `[root] input`. A failure becomes an expression that only reports it.
pub fn expression_macro(
    input: TokenStream,
    expand: fn(&TokenStream, TokenStream) -> syn::Result<TokenStream>,
) -> TokenStream {
    let mut tokens = input.into_iter();
    let result = match tokens.next() {
        Some(TokenTree::Group(root)) => expand(&root.stream(), tokens.collect()),
        _ => Err(syn::Error::new(Span::call_site(), "use this macro through `automata-dfa`")),
    };
    result.unwrap_or_else(|error| {
        let errors = error.into_compile_error();
        quote!({ #errors })
    })
}

/// Places an error of the compiler on `span`.
pub(crate) fn at(span: Span) -> impl Fn(Error) -> syn::Error {
    move |error| syn::Error::new(span, error)
}

/// An item that makes rustc warn at `span`. A macro can warn only by using something deprecated.
/// The level is set here, so that a crate under `deny(warnings)` still builds.
pub(crate) fn warning(span: Span, note: &str) -> TokenStream {
    quote_spanned! {span=>
        #[warn(warnings)]
        const _: () = {
            #[deprecated = #note]
            const PATTERN: () = ();
            PATTERN
        };
    }
}
