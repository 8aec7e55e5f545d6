//! `#[derive(Lex)]`.

use proc_macro2::TokenStream;

/// The items that the derive adds beside `item`.
pub fn derive(item: TokenStream) -> TokenStream {
    syn::Error::new_spanned(item, "`Lex` is not implemented yet").into_compile_error()
}
