//! `regex!`.

use proc_macro2::TokenStream;

/// The expression that `regex!(input)` stands for.
pub fn expand(_root: &TokenStream, input: TokenStream) -> syn::Result<TokenStream> {
    Err(syn::Error::new_spanned(input, "`regex!` is not implemented yet"))
}
