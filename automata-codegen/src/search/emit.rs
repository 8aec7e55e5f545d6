//! The expansion of `regex!`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Plan;
use crate::tables::gate;

/// How a test of whole haystacks leaves an `input` to the engines.
pub(crate) fn by_engines() -> TokenStream {
    quote!(PROGRAM.matches_by_engines(input))
}

/// A constant expression of type `Regex`. `whole_test` is a function for `Program::with_whole_test`.
pub(crate) fn regex(
    root: &TokenStream,
    plan: &Plan,
    whole_test: Option<TokenStream>,
) -> TokenStream {
    let [automata, accelerators] = plan.to_bytes().map(|bytes| Literal::byte_string(&bytes));
    let method = if plan.facts.is_text { quote!(for_str) } else { quote!(for_bytes) };
    let whole_test = whole_test.map(|test| quote!(.with_whole_test(#test)));
    let program = gate::accelerated(
        root,
        &quote!(static PROGRAM: Program = Program::accelerated(AUTOMATA, #accelerators) #whole_test;),
        &quote!(
            static PROGRAM: Program = Program::plain(AUTOMATA);
        ),
    );
    quote!({
        use #root::__private::stable::Program;
        const AUTOMATA: &[::core::primitive::u8] = #automata;
        #program
        PROGRAM.#method()
    })
}
