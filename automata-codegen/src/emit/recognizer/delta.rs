//! The transition function δ as a Rust `match`.

use proc_macro2::TokenStream;
use quote::quote;

use crate::automaton::dfa::Dfa;
use crate::automaton::symbols::{SymbolSet, Unit};
use crate::collections::interner::Interner;
use crate::emit::tokens::{byte_pattern, number, number_pattern};

/// `const fn delta(state: u32, symbol: _) -> u32`, where 0 is the dead state. The symbol is a `u8`
/// for an automaton over bytes, and the `usize` number of a class for one over characters.
pub fn function(dfa: &Dfa) -> TokenStream {
    let (sets, is_bytes) = (dfa.alphabet.sets(), dfa.unit() == Unit::Byte);
    // States with equal rows share an arm.
    let mut rows = Interner::default();
    let mut groups: Vec<Vec<_>> = Vec::new();
    for state in dfa.ids() {
        let row = rows.intern(dfa.row(state));
        groups.resize(rows.len(), Vec::new());
        groups[row].push(state);
    }

    let mut reads_symbol = false;
    let mut arms = Vec::new();
    for states in &groups[1..] {
        let edges = dfa.edges(states[0]);
        let is_total =
            is_bytes && edges.iter().map(|edge| edge.1.len()).sum::<usize>() == sets.len() - 1;
        let cases = edges.iter().map(|(target, classes)| {
            let symbols = match is_bytes {
                true => byte_pattern(&SymbolSet::union_of(&sets, classes)),
                false => number_pattern(classes.iter().map(|class| class.0)),
            };
            let target = number(target.index());
            quote!(#symbols => #target,)
        });
        let body = match &edges[..] {
            [(target, _)] if is_total => quote::ToTokens::into_token_stream(number(target.index())),
            _ => {
                reads_symbol = true;
                let otherwise = (!is_total).then(|| quote!(_ => 0,));
                quote!(match symbol { #(#cases)* #otherwise })
            }
        };
        let states = number_pattern(states.iter().map(|state| state.index()));
        arms.push(quote!(#states => #body,));
    }

    let symbol = if reads_symbol { quote!(symbol) } else { quote!(_) };
    let symbol_type = if is_bytes { quote!(u8) } else { quote!(usize) };
    match arms.is_empty() {
        true => quote!(const fn delta(_: u32, _: #symbol_type) -> u32 { 0 }),
        false => quote! {
            const fn delta(state: u32, #symbol: #symbol_type) -> u32 {
                match state { #(#arms)* _ => 0, }
            }
        },
    }
}
