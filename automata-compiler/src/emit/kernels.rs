//! The tables of the kernels for long input, as constants.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::data::{Statics, number, option};
use crate::plan::Kernels;
use crate::plan::bytes::Lookup;
use crate::plan::decode::Decode;
use crate::plan::pairs::Level;
use crate::plan::shape::Shape;
use crate::plan::skip::Skip;
use crate::plan::transcode::Transcode;

/// A constant for each kernel, named `{prefix}PAIRS` and so on, and a slice of references to them.
pub(crate) fn constants(
    prefix: &str,
    kernels: &Kernels,
    statics: &mut Statics,
) -> (TokenStream, Vec<TokenStream>) {
    let name = |part: &str| format!("{prefix}{part}");
    let mut values = Vec::new();
    if let Some(pairs) = &kernels.pairs {
        let effects = lookup(&name("EFFECTS"), &pairs.effects, statics);
        let actions = statics.bytes(&name("ACTIONS"), &pairs.actions);
        let levels = pairs.levels.iter().enumerate();
        let levels =
            levels.map(|(index, each)| level(&name(&format!("LEVEL_{index}")), each, statics));
        let width = number(pairs.width);
        values.push((
            "Pairs",
            quote!(effects: #effects, levels: &[#(#levels),*], width: #width, actions: #actions),
        ));
    }
    if let Some(lanes) = &kernels.lanes {
        let offsets = lookup(&name("OFFSETS"), &lanes.offsets, statics);
        let page_of = lookup(&name("PAGE_OF"), &lanes.page_of, statics);
        let pages = lookups(&name("PAGE"), &lanes.pages, statics);
        let warm = lookups(&name("WARM_PAGE"), &lanes.warm_pages, statics);
        let scalar = option(scalar(prefix, kernels).map(|kernel| quote!(&#kernel)));
        let fields = quote!(offsets: #offsets, page_of: #page_of, pages: &#pages, warm_pages: &#warm, scalar: #scalar);
        values.push(("Lanes", fields));
    }
    if let Some(halved) = &kernels.halved {
        let effects = lookup(&name("HALVED_EFFECTS"), &halved.effects, statics);
        let level =
            option(halved.level.as_ref().map(|it| level(&name("HALVED_LEVEL"), it, statics)));
        let next = statics.bytes(&name("HALVED_ROWS"), &halved.next.bytes);
        let restart = statics.cells(&name("HALVED_RESTART"), &halved.restart);
        let count = number(halved.count);
        let fields =
            quote!(effects: #effects, level: #level, count: #count, next: #next, restart: #restart);
        values.push(("Halved", fields));
    }
    if let Some(interleaved) = &kernels.interleaved {
        let columns = statics.bytes(&name("COLUMNS"), &interleaved.columns);
        let next = statics.cells(&name("ROWS"), &interleaved.next);
        let restart = statics.cells(&name("RESTART"), &interleaved.restart);
        let width = number(interleaved.width);
        values.push((
            "Interleaved",
            quote!(width: #width, columns: #columns, next: #next, restart: #restart),
        ));
    }
    if let Some(shift) = &kernels.shift {
        let rows = statics.bytes(&name("WORDS"), &shift.rows);
        values.push(("Shift", quote!(rows: #rows)));
    }
    if let Some(stride) = &kernels.stride {
        let [first, second, next] =
            [("FIRST", &stride.first), ("SECOND", &stride.second), ("DOUBLE", &stride.next)]
                .map(|(part, bytes)| statics.bytes(&name(part), bytes));
        values.push(("Stride", quote!(first: #first, second: #second, next: #next)));
    }

    let (mut items, mut references) = (TokenStream::new(), Vec::new());
    for (kind, fields) in values {
        let (constant, kind) =
            (format_ident!("{}", name(&kind.to_uppercase())), format_ident!("{kind}"));
        items.extend(quote!(const #constant: rt::#kind<'static> = rt::#kind { #fields };));
        references.push(quote!(&#constant));
    }
    (items, references)
}

/// The one of those constants that is an `rt::Scalar`.
pub(crate) fn scalar(prefix: &str, kernels: &Kernels) -> Option<Ident> {
    let shift = kernels.shift.as_ref().map(|_| format_ident!("{prefix}SHIFT"));
    shift.or(kernels.stride.as_ref().map(|_| format_ident!("{prefix}STRIDE")))
}

/// The constant `DECODE`, and those of its kernels.
pub(crate) fn decode(decode: &Decode, statics: &mut Statics) -> TokenStream {
    let (items, kernels) = constants("DECODED_", &decode.kernels, statics);
    let ascii = lookup("ASCII_CLASSES", &decode.ascii, statics);
    let pages = lookups("CLASS_PAGE", &decode.pages, statics);
    quote! {
        const DECODE: rt::Decode<'static> =
            rt::Decode { ascii: #ascii, pages: #pages, classes: &TABLE.classes, kernels: &[#(#kernels),*] };
        #items
    }
}

/// The constant `TRANSCODE`, and that of its scalar kernel.
pub(crate) fn transcode(transcode: &Transcode, statics: &mut Statics) -> TokenStream {
    let (items, scalar) = constants("CLASS_", &transcode.kernels, statics);
    let row_after = statics.bytes("ROW_AFTER", &transcode.row_after);
    let rows = statics.bytes("CLASS_ROWS", &transcode.rows);
    quote! {
        const TRANSCODE: rt::Transcode<'static> =
            rt::Transcode { row_after: #row_after, rows: #rows, classes: &TABLE.classes, scalar: #(#scalar)* };
        #items
    }
}

/// An expression of type `rt::Shape`. Its bounds are not a `static`, so that they fold into code.
pub(crate) fn shape(shape: &Shape) -> TokenStream {
    let (length, ranges, bounds) =
        (number(shape.length), number(shape.ranges), Literal::byte_string(&shape.bounds));
    quote!(rt::Shape { length: #length, ranges: #ranges, bounds: #bounds })
}

/// An expression of type `rt::Skip`.
pub(crate) fn skip(skip: &Skip, statics: &mut Statics) -> TokenStream {
    let (starts, ranges) =
        (statics.cells("SKIP_STARTS", &skip.starts), statics.bytes("SKIP_RANGES", &skip.ranges));
    quote!(rt::Skip { starts: #starts, ranges: #ranges })
}

fn level(name: &str, level: &Level, statics: &mut Statics) -> TokenStream {
    let (count, products) = (number(level.count), lookup(name, &level.products, statics));
    quote!(rt::Level { count: #count, products: #products })
}

/// An array of `rt::Lookup`.
fn lookups(name: &str, pages: &[Lookup], statics: &mut Statics) -> TokenStream {
    let mut items = TokenStream::new();
    for (index, page) in pages.iter().enumerate() {
        let page = lookup(&format!("{name}_{index}"), page, statics);
        items.extend(quote!(#page,));
    }
    quote!([#items])
}

/// An expression of type `rt::Lookup`.
pub(crate) fn lookup(name: &str, lookup: &Lookup, statics: &mut Statics) -> TokenStream {
    let entries = statics.bytes(name, &lookup.entries);
    let low = statics.bytes(&format!("{name}_LOW"), &lookup.changes[0]);
    let high = statics.bytes(&format!("{name}_HIGH"), &lookup.changes[1]);
    quote!(rt::Lookup { entries: #entries, changes: [#low, #high] })
}
