//! The generated half of the bit-parallel kernel: one line for each state.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::collections::lists::CollectVec;
use crate::recognizer::plan::bit_parallel::{Ascii, BitParallel, Marker};
use crate::tables::byte_set::ByteSet;
use crate::tables::tokens::{grouped, number};

/// `struct Short`, which implements `fast::BitParallel` and leaves other input to `accepts_by_run`.
pub(crate) fn implementation(plan: &BitParallel) -> TokenStream {
    let (count, longest, is_ascii) = (number(plan.sets.len()), number(plan.longest), plan.is_ascii);
    let sets = plan.sets.iter().map(|&set| constant(set));

    let strays = plan.prefix.iter().map(|&(index, positions)| {
        let (set, positions) = (set(index), grouped(positions));
        quote!(P::only(!#set, #positions))
    });
    let (prefix, start) = match grouped(1 << plan.prefix_length) {
        _ if plan.prefix.is_empty() => (None, quote!(P::of(1))),
        end => (
            Some(quote!(let prefix = P::up_to_first(P::of(#end) #(| #strays)*);)),
            quote!(P::only(prefix, #end)),
        ),
    };
    let mut values: Vec<TokenStream> =
        plan.markers.iter().map(|marker| value(marker, &start)).collect_vec();
    // The last marker leads to no other, so it accepts and needs no name.
    let last = values.pop();
    let names = (0..values.len()).map(state);
    let ends = (0..values.len()).filter(|&index| plan.markers[index].is_accepting).map(state);
    let inside = (plan.prefix_ends != 0)
        .then(|| grouped(plan.prefix_ends))
        .map(|ends| quote!(| P::only(prefix, #ends)));
    quote! {
        struct Short;

        impl fast::BitParallel<#count> for Short {
            const SETS: [fast::Set; #count] = [#(#sets),*];
            const MAX_INPUT: usize = #longest;
            const IS_ASCII: bool = #is_ascii;

            #[inline]
            fn ends<P: fast::Positions>(sets: [P; #count]) -> P {
                #prefix
                #(let #names = #values;)*
                #(#ends |)* #last #inside
            }

            #[inline]
            fn otherwise(input: &[u8]) -> bool {
                accepts_by_run(input)
            }
        }
    }
}

fn value(marker: &Marker, start: &TokenStream) -> TokenStream {
    let entries = marker.entries.iter().map(|(index, sources)| {
        let (set, sources) = (set(*index), sources.iter().copied().map(state));
        quote!(P::then(#(#sources)|*, #set))
    });
    let mut parts: Vec<TokenStream> = entries.collect_vec();
    parts.extend(marker.is_start.then(|| start.clone()));
    match marker.self_loop.map(set) {
        Some(set) => quote!(P::repeat(#(#parts)|*, #set)),
        None => quote!(#(#parts)|*),
    }
}

fn state(index: usize) -> Ident {
    format_ident!("q{index}")
}

fn set(index: usize) -> TokenStream {
    let index = number(index);
    quote!(sets[#index])
}

fn constant(set: Ascii) -> TokenStream {
    if set.is_power_of_two() {
        let byte = Literal::byte_character(set.trailing_zeros() as u8);
        return quote!(fast::Set::Byte(#byte));
    }
    let nibbles = Literal::byte_string(&ByteSet::of_ascii(set).rows()[..16]);
    quote!(fast::Set::Nibbles(#nibbles))
}
