//! The gate round whatever only makes generated code faster. The runtime's `abi.rs` explains it.

use proc_macro2::TokenStream;
use quote::quote;

/// Whose ABI number guards a gate. A change to one engine leaves the generated code of the others fresh.
#[derive(Clone, Copy)]
pub(crate) enum Abi {
    Recognizer,
    Lexer,
    /// Also for the whole test of `regex!`, though a recogniser's kernel runs that.
    Search,
}

/// The items `fast` for a runtime with this compiler's ABI, and the items `plain` for any other.
pub(crate) fn accelerated(
    root: &TokenStream,
    abi: Abi,
    fast: &TokenStream,
    plain: &TokenStream,
) -> TokenStream {
    // The runtime's `accelerated!` has these numbers too. Raise both with any change to what is inside a gate.
    let abi = match abi {
        Abi::Recognizer => quote!(recognizer 7),
        Abi::Lexer => quote!(lexer 7),
        Abi::Search => quote!(search 7),
    };
    quote!(#root::__private::stable::accelerated! { #abi { #fast } else { #plain } })
}
