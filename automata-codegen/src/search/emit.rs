//! The expansion of `regex!`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Plan;
use crate::tables::gate;

/// A constant expression of type `Regex`.
pub(crate) fn regex(root: &TokenStream, plan: &Plan) -> TokenStream {
    let [automata, accelerators] = plan.to_bytes().map(|bytes| Literal::byte_string(&bytes));
    let method = if plan.facts.is_text { quote!(for_str) } else { quote!(for_bytes) };
    let program = gate::accelerated(
        root,
        &quote!(static PROGRAM: Program = Program::accelerated(AUTOMATA, #accelerators);),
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
