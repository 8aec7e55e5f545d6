//! The expansion of `regex!`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Plan;

/// A constant expression of type `Regex`.
pub(crate) fn regex(root: &TokenStream, plan: &Plan) -> TokenStream {
    let [automata, accelerators] = plan.to_bytes().map(|bytes| Literal::byte_string(&bytes));
    let method = if plan.facts.is_text { quote!(for_str) } else { quote!(for_bytes) };
    quote!({
        use #root::__private::stable as rt;
        const AUTOMATA: &[u8] = #automata;
        rt::accelerated! { abi 2 { static PROGRAM: rt::Program = rt::Program::accelerated(AUTOMATA, #accelerators); } else { static PROGRAM: rt::Program = rt::Program::plain(AUTOMATA); } }
        PROGRAM.#method()
    })
}
