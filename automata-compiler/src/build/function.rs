//! A recogniser that needs no runtime: δ as a `match`, and the plain loop.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::automaton::dfa::Dfa;
use crate::emit::recognizer::delta;
use crate::emit::tokens::{number, number_pattern};

/// `pub const fn name(input: &[u8]) -> bool`. The automaton must read bytes.
pub(super) fn function(name: &Ident, dfa: &Dfa) -> TokenStream {
    let text = name.to_string();
    let is_snake_case = !text.contains(char::is_uppercase) && !text.contains("__");
    let lint = (!is_snake_case).then(|| quote!(#[allow(non_snake_case)]));
    let (delta, start) = (delta::function(dfa), number(dfa.starts[0].index()));
    let accepting: Vec<usize> =
        dfa.ids().filter(|&state| dfa.has_output(state)).map(|state| state.index()).collect();
    let verdict = match accepting[..] {
        [] => quote!(false),
        [only] => {
            let only = number(only);
            quote!(state == #only)
        }
        _ => {
            let accepting = number_pattern(accepting.into_iter());
            quote!(::core::matches!(state, #accepting))
        }
    };
    quote! {
        #[doc = " Whether the automaton accepts the whole of `input`."]
        #[must_use]
        #lint
        pub const fn #name(input: &[u8]) -> bool {
            #[doc = " The transition function. State 0 is the dead state."]
            #delta
            let mut state = #start;
            let mut at = 0;
            while at < input.len() && state != 0 {
                state = delta(state, input[at]);
                at += 1;
            }
            #verdict
        }
    }
}
