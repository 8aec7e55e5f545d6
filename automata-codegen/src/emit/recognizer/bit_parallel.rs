//! The generated half of the bit-parallel kernel: one line for each part of the pattern.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::emit::tokens::number;
use crate::recognizer::plan::bit_parallel::{Ascii, BitParallel, Move};
use crate::tables::byte_set::ByteSet;

/// `struct Short`, which implements `fast::BitParallel`. `otherwise` is the test of an `input` that does
/// not suit the kernel.
pub(crate) fn implementation(plan: &BitParallel, otherwise: &TokenStream) -> TokenStream {
    let [shortest, longest] = [plan.shortest, plan.longest].map(number);
    let [prefix, suffix] = plan.affixes.each_ref().map(|bytes| Literal::byte_string(bytes));
    let sets = plan.sets.iter().map(|&set| positions(set));
    let (is_ascii, moves) = (plan.is_ascii, block(&plan.moves));
    let end = if needs_end(&plan.moves) { quote!(end) } else { quote!(_) };
    quote! {
        struct Short;

        impl fast::BitParallel for Short {
            const AFFIXES: [&'static [::core::primitive::u8]; 2] = [#prefix, #suffix];
            const LENGTHS: [::core::primitive::usize; 2] = [#shortest, #longest];
            const IS_ASCII: ::core::primitive::bool = #is_ascii;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn ends<P: fast::Positions>(input: &impl fast::Sets<P>, at: P, #end: P) -> P {
                // Clippy's `inline_always` passes over a body that starts with an item. An `allow` would
                // warn in a crate that forbids that lint's group.
                const _: () = ();
                let sets = [#(#sets),*];
                #moves
            }

            #[inline(never)]
            fn otherwise(input: &[::core::primitive::u8]) -> ::core::primitive::bool {
                #otherwise
            }
        }
    }
}

/// The inside of a block that takes the positions `at` through `moves`.
fn block(moves: &[Move]) -> TokenStream {
    let Some((last, earlier)) = moves.split_last() else { return quote!(at) };
    let (earlier, last) = (earlier.iter().map(value), value(last));
    quote!(#(let at = #earlier;)* #last)
}

/// One expression that takes the positions `at` through `moves`.
fn operand(moves: &[Move]) -> TokenStream {
    let inside = block(moves);
    if moves.len() > 1 { quote!({ #inside }) } else { inside }
}

fn value(step: &Move) -> TokenStream {
    match step {
        Move::Row(row) => {
            let (mut length, mut parts) = (0, Vec::new());
            for &(index, count) in row {
                let (run, offset) = (run(index, count), number(length));
                parts.push(if length == 0 { run } else { quote!(P::back(#run, #offset)) });
                length += count;
            }
            let length = number(length);
            quote!(P::then(at, #(#parts)&*, #length))
        }
        // Any number up to 10 is a sum of some of 1, 2, 4 and 3.
        &Move::UpTo(index, mut left) => {
            let (mut value, mut count) = (quote!(at), 1);
            while left > 0 {
                let (run, length) = (run(index, count), number(count));
                value = quote!(P::maybe(#value, #run, #length));
                left -= count;
                count = left.min(2 * count);
            }
            value
        }
        &Move::Repeat(index) => {
            let set = set(index);
            quote!(P::repeat(at, #set))
        }
        Move::Optional(moves) => {
            let moves = operand(moves);
            quote!(P::or(at, #moves))
        }
        Move::Closure(moves) => {
            let moves = operand(moves);
            quote!(P::closure(at, end, |at| #moves))
        }
        Move::Any(branches) => joined(&quote!(or), branches),
        Move::All(branches) => joined(&quote!(and), branches),
        Move::Not => quote!(P::others(at)),
        Move::Rest => quote!(P::onwards(at)),
        Move::Start => quote!(P::and(at, P::FIRST)),
        Move::End => quote!(P::and(at, end)),
        &Move::Boundary(index, is_wanted) => {
            let set = set(index);
            quote!(P::boundary(at, #set, #is_wanted))
        }
    }
}

/// The positions where `count` bytes of a set start.
fn run(index: usize, count: usize) -> TokenStream {
    let (mut value, mut length) = (set(index), 1);
    while length < count {
        let gap = number(length.min(count - length));
        (value, length) = (quote!(P::twice(#value, #gap)), 2 * length);
    }
    value
}

/// Halves keep the calls from nesting deeply.
fn joined(method: &TokenStream, branches: &[Vec<Move>]) -> TokenStream {
    if let [only] = branches {
        return operand(only);
    }
    let (left, right) = branches.split_at(branches.len() / 2);
    let (left, right) = (joined(method, left), joined(method, right));
    quote!(P::#method(#left, #right))
}

fn needs_end(moves: &[Move]) -> bool {
    moves.iter().any(|step| match step {
        Move::End | Move::Closure(_) => true,
        Move::Optional(moves) => needs_end(moves),
        Move::Any(branches) | Move::All(branches) => branches.iter().any(|it| needs_end(it)),
        _ => false,
    })
}

fn set(index: usize) -> TokenStream {
    let index = number(index);
    quote!(sets[#index])
}

fn positions(set: Ascii) -> TokenStream {
    if set.is_power_of_two() {
        let byte = Literal::byte_character(set.trailing_zeros() as u8);
        return quote!(input.byte(#byte));
    }
    let nibbles = Literal::byte_string(&ByteSet::of_ascii(set).rows()[..16]);
    quote!(input.class(#nibbles))
}
