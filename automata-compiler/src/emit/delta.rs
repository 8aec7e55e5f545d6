//! The transition function δ as a Rust `match`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::data::number;
use crate::automaton::dfa::Dfa;
use crate::automaton::interner::Interner;
use crate::automaton::symbols::{SymbolSet, Unit};

/// `const fn delta(state: u32, symbol: _) -> u32`, where 0 is the dead state. The symbol is a `u8`
/// for an automaton over bytes, and the `usize` number of a class for one over characters.
pub(crate) fn function(dfa: &Dfa) -> TokenStream {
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
                false => number_pattern(classes.iter().copied()),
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

/// A pattern such as `b'0'..=b'9' | b'_'`. The set must not be empty.
pub(crate) fn byte_pattern(bytes: &SymbolSet) -> TokenStream {
    ranges(bytes, |byte| Literal::byte_character(byte as u8))
}

/// A pattern such as `1..=3 | 7`. There must be at least one number.
pub(crate) fn number_pattern(numbers: impl Iterator<Item = usize>) -> TokenStream {
    let set = SymbolSet::new(numbers.map(|value| (value as u32, value as u32)));
    ranges(&set, |value| number(value as usize))
}

fn ranges(set: &SymbolSet, literal: impl Fn(u32) -> Literal) -> TokenStream {
    let parts = set.ranges().iter().map(|&(first, last)| match (literal(first), literal(last)) {
        (only, _) if first == last => quote!(#only),
        (first, last) => quote!(#first..=#last),
    });
    quote!(#(#parts)|*)
}
