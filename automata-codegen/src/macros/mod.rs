//! The macros' front ends: they read tokens, drive the compiler, and put errors on the right span.
//!
//! Each `expand` takes `root`, the path of a crate that has the runtime's items at its top.

pub mod dfa;
pub(crate) mod expression;
pub mod extract;
mod fields;
mod files;
pub mod lex;
mod literal;
mod manifest;
pub(crate) mod options;
mod pieces;
pub mod regex;
pub mod regex_set;
mod report;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

pub use files::Files;

use crate::error::Error;

/// What a macro's input stands for. The warnings are items, which a generated file goes without.
pub struct Expansion {
    pub tokens: TokenStream,
    warnings: TokenStream,
}

/// The front end of a macro, given `root` and the input.
pub type Expand = fn(&TokenStream, TokenStream, &mut Files) -> syn::Result<Expansion>;

/// Runs `expand` on `[root] input`. A failure becomes an expression that only reports it.
pub fn expression_macro(input: TokenStream, expand: Expand) -> TokenStream {
    let (mut tokens, mut files) = (input.into_iter(), Files::of_cargo());
    let result = match tokens.next() {
        Some(TokenTree::Group(root)) => expand(&root.stream(), tokens.collect(), &mut files),
        _ => Err(syn::Error::new(Span::call_site(), "use this macro through `automata-dfa`")),
    };
    match result.map_err(syn::Error::into_compile_error) {
        Ok(Expansion { tokens, warnings }) => match files.watch() {
            watch if watch.is_empty() && warnings.is_empty() => tokens,
            watch => quote!({ #watch #warnings #tokens }),
        },
        Err(errors) => quote!({ #errors }),
    }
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
