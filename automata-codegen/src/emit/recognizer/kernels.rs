//! The tables of the kernels for long input, as constants.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::emit::tokens::{Statics, number, option};
use crate::recognizer::plan::Kernels;
use crate::recognizer::plan::accelerated_states::AcceleratedStates;
use crate::recognizer::plan::decode::Decode;
use crate::recognizer::plan::fixed_length::FixedLength;
use crate::recognizer::plan::monoid::Level;
use crate::recognizer::plan::order::Kernel;
use crate::tables::lookup::Lookup;

/// A constant for each kernel, named `{prefix}MONOID` and so on, and a reference to each, in order.
pub(crate) fn constants(
    prefix: &str,
    kernels: &Kernels,
    statics: &mut Statics,
) -> (TokenStream, Vec<TokenStream>) {
    let name = |part: &str| format!("{prefix}{part}");
    let (mut items, mut references) = (TokenStream::new(), Vec::new());
    for kernel in kernels.in_order() {
        let (constant, kind, fields) = match kernel {
            Kernel::Monoid(monoid) => {
                let effects = statics.lookup(&name("EFFECTS"), &monoid.effects);
                let actions = statics.bytes(&name("ACTIONS"), &monoid.actions);
                let levels = monoid.levels.iter().enumerate();
                let levels = levels
                    .map(|(index, each)| level(&name(&format!("LEVEL_{index}")), each, statics));
                let width = number(monoid.width);
                let fields = quote!(effects: #effects, levels: &[#(#levels),*], width: #width, actions: #actions);
                ("MONOID", "Monoid", fields)
            }
            Kernel::Lanes(lanes) => {
                let offsets = statics.lookup(&name("OFFSETS"), &lanes.offsets);
                let page_of = statics.lookup(&name("PAGE_OF"), &lanes.page_of);
                let pages = lookups(&name("PAGE"), &lanes.pages, statics);
                let warm = lookups(&name("WARM_PAGE"), &lanes.warm_pages, statics);
                let scalar = option(scalar(prefix, kernels).map(|kernel| quote!(&#kernel)));
                let fields = quote!(offsets: #offsets, page_of: #page_of, pages: &#pages, warm_pages: &#warm, scalar: #scalar);
                ("LANES", "Lanes", fields)
            }
            Kernel::SpeculativeStride(stride) => {
                let effects = statics.lookup(&name("SPECULATIVE_EFFECTS"), &stride.effects);
                let halving = stride.level.as_ref();
                let level =
                    option(halving.map(|it| level(&name("SPECULATIVE_LEVEL"), it, statics)));
                let next = statics.bytes(&name("SPECULATIVE_ROWS"), &stride.next.bytes);
                let restart = statics.cells(&name("SPECULATIVE_RESTART"), &stride.restart);
                let count = number(stride.count);
                let fields = quote!(effects: #effects, level: #level, count: #count, next: #next, restart: #restart);
                ("SPECULATIVE_STRIDE", "SpeculativeStride", fields)
            }
            Kernel::Interleaved(interleaved) => {
                let columns = statics.bytes(&name("COLUMNS"), &interleaved.columns);
                let next = statics.cells(&name("ROWS"), &interleaved.next);
                let restart = statics.cells(&name("RESTART"), &interleaved.restart);
                let width = number(interleaved.width);
                let fields =
                    quote!(width: #width, columns: #columns, next: #next, restart: #restart);
                ("INTERLEAVED", "Interleaved", fields)
            }
            Kernel::Shift(shift) => {
                let rows = statics.bytes(&name("WORDS"), &shift.rows);
                ("SHIFT", "Shift", quote!(rows: #rows))
            }
            Kernel::Stride(stride) => {
                let first = statics.bytes(&name("FIRST"), &stride.first);
                let second = statics.bytes(&name("SECOND"), &stride.second);
                let next = statics.bytes(&name("DOUBLE"), &stride.next);
                ("STRIDE", "Stride", quote!(first: #first, second: #second, next: #next))
            }
        };
        let (constant, kind) = (format_ident!("{}", name(constant)), format_ident!("{kind}"));
        items.extend(quote!(const #constant: fast::#kind<'static> = fast::#kind { #fields };));
        references.push(quote!(&#constant));
    }
    (items, references)
}

/// The name of the constant of the scalar kernel, if `kernels` has one.
pub(crate) fn scalar(prefix: &str, kernels: &Kernels) -> Option<Ident> {
    let shift = kernels.shift.as_ref().map(|_| format_ident!("{prefix}SHIFT"));
    shift.or(kernels.stride.as_ref().map(|_| format_ident!("{prefix}STRIDE")))
}

/// The constant `DECODE`, and those of its kernels.
pub(crate) fn decode(decode: &Decode, statics: &mut Statics) -> TokenStream {
    let (items, kernels) = constants("DECODED_", &decode.kernels, statics);
    let ascii = statics.lookup("ASCII_CLASSES", &decode.ascii);
    let pages = lookups("CLASS_PAGE", &decode.pages, statics);
    quote! {
        const DECODE: fast::Decode<'static> =
            fast::Decode { ascii: #ascii, pages: #pages, classes: &TABLE.classes, kernels: &[#(#kernels),*] };
        #items
    }
}

/// An expression of type `fast::FixedLength`. Its bounds are not a `static`, so that they fold into code.
pub(crate) fn fixed_length(plan: &FixedLength) -> TokenStream {
    let (length, ranges, bounds) =
        (number(plan.length), number(plan.ranges), Literal::byte_string(&plan.bounds));
    quote!(fast::FixedLength { length: #length, ranges: #ranges, bounds: #bounds })
}

/// An expression of type `fast::AcceleratedStates`.
pub(crate) fn accelerated_states(plan: &AcceleratedStates, statics: &mut Statics) -> TokenStream {
    let (starts, ranges) =
        (statics.cells("LOOP_STARTS", &plan.starts), statics.bytes("LOOP_RANGES", &plan.ranges));
    quote!(fast::AcceleratedStates { starts: #starts, ranges: #ranges })
}

fn level(name: &str, level: &Level, statics: &mut Statics) -> TokenStream {
    let (count, products) = (number(level.count), statics.lookup(name, &level.products));
    quote!(fast::Level { count: #count, products: #products })
}

/// An array of `fast::Lookup`.
fn lookups(name: &str, pages: &[Lookup], statics: &mut Statics) -> TokenStream {
    let mut items = TokenStream::new();
    for (index, page) in pages.iter().enumerate() {
        let page = statics.lookup(&format!("{name}_{index}"), page);
        items.extend(quote!(#page,));
    }
    quote!([#items])
}
