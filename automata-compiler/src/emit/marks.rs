//! The generated half of the marks kernel: one line for each state.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::data::{grouped, number};
use crate::lists::CollectVec;
use crate::plan::marks::{Ascii, Mark, Marks};

/// `struct Short`, which implements `rt::Marks` and leaves other input to `accepts_any`.
pub(crate) fn implementation(marks: &Marks) -> TokenStream {
    let (count, longest, is_ascii) =
        (number(marks.sets.len()), number(marks.longest), marks.is_ascii);
    let sets = marks.sets.iter().map(|&set| constant(set));

    let strays = marks.prefix.iter().map(|&(index, positions)| {
        let (set, positions) = (set(index), grouped(positions));
        quote!(P::only(!#set, #positions))
    });
    let (prefix, start) = match grouped(1 << marks.prefix_length) {
        _ if marks.prefix.is_empty() => (None, quote!(P::of(1))),
        end => (
            Some(quote!(let prefix = P::up_to_first(P::of(#end) #(| #strays)*);)),
            quote!(P::only(prefix, #end)),
        ),
    };
    let mut values: Vec<TokenStream> =
        marks.marks.iter().map(|mark| value(mark, &start)).collect_vec();
    // The last mark leads to no other, so it accepts and needs no name.
    let last = values.pop();
    let names = (0..values.len()).map(state);
    let ends = (0..values.len()).filter(|&index| marks.marks[index].is_accepting).map(state);
    let inside = (marks.prefix_ends != 0)
        .then(|| grouped(marks.prefix_ends))
        .map(|ends| quote!(| P::only(prefix, #ends)));
    quote! {
        struct Short;

        impl rt::Marks<#count> for Short {
            const SETS: [rt::Set; #count] = [#(#sets),*];
            const LONGEST: usize = #longest;
            const IS_ASCII: bool = #is_ascii;

            #[inline]
            fn ends<P: rt::Positions>(sets: [P; #count]) -> P {
                #prefix
                #(let #names = #values;)*
                #(#ends |)* #last #inside
            }

            #[inline]
            fn otherwise(input: &[u8]) -> bool {
                accepts_any(input)
            }
        }
    }
}

fn value(mark: &Mark, start: &TokenStream) -> TokenStream {
    let entries = mark.entries.iter().map(|(index, sources)| {
        let (set, sources) = (set(*index), sources.iter().copied().map(state));
        quote!(P::then(#(#sources)|*, #set))
    });
    let mut parts: Vec<TokenStream> = entries.collect_vec();
    parts.extend(mark.is_start.then(|| start.clone()));
    match mark.self_loop.map(set) {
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
        return quote!(rt::Set::Byte(#byte));
    }
    let column = |low: usize| {
        (0..8).fold(0, |bits, high| bits | ((set >> (16 * high + low)) as u8 & 1) << high)
    };
    let nibbles = Literal::byte_string(&std::array::from_fn::<u8, 16, _>(column));
    quote!(rt::Set::Nibbles(#nibbles))
}
