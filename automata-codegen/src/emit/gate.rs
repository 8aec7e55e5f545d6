//! The gate round whatever only makes generated code faster. The runtime's `abi.rs` explains it.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::number;

/// The number of the runtime's `accelerated!`. Raise both with any change to what is inside a gate.
pub(crate) const ABI: usize = 6;

/// The items `fast` for a runtime with this ABI, and the items `plain` for any other.
pub(crate) fn accelerated(
    root: &TokenStream,
    fast: &TokenStream,
    plain: &TokenStream,
) -> TokenStream {
    let abi = number(ABI);
    quote!(#root::__private::stable::accelerated! { abi #abi { #fast } else { #plain } })
}
