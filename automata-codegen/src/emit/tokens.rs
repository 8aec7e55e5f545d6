//! Numbers and tables as tokens.
//!
//! In generated code, `rt` is the runtime's `stable` module and `fast` its `accelerators`.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use crate::automaton::symbols::SymbolSet;
use crate::tables::dense::{Cells, Classes};
use crate::tables::lookup::Lookup;

/// An unsuffixed literal, with its digits grouped when Clippy would ask for that.
pub fn number(value: usize) -> Literal {
    grouped(value as u128)
}

/// [`number`] for the widest integers.
pub(crate) fn grouped(value: u128) -> Literal {
    if value < 100_000 {
        return Literal::u128_unsuffixed(value);
    }
    let mut digits = value.to_string();
    for at in (1..=digits.len() - 3).rev().step_by(3) {
        digits.insert(at, '_');
    }
    digits.parse().expect("grouped digits are a literal")
}

/// `Some(value)` or `None`.
pub(crate) fn option(value: Option<TokenStream>) -> TokenStream {
    value.map_or(
        quote!(::core::option::Option::None),
        |value| quote!(::core::option::Option::Some(#value)),
    )
}

/// A pattern such as `b'0'..=b'9' | b'_'`. The set must not be empty.
pub(crate) fn byte_pattern(bytes: &SymbolSet) -> TokenStream {
    ranges(bytes, |byte| Literal::byte_character(byte as u8))
}

/// A pattern such as `1..=3 | 7`. There must be at least one number.
pub fn number_pattern(numbers: impl Iterator<Item = usize>) -> TokenStream {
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

/// Collects the `static` items of one generated module. A table that is a `static` is in the
/// program once, however many places inline the code that reads it.
#[derive(Default)]
pub(crate) struct Statics {
    items: TokenStream,
}

impl Statics {
    /// Declares `bytes` as `name`, and returns an expression of type `&[u8; N]`.
    pub(crate) fn bytes(&mut self, name: &str, bytes: &[u8]) -> TokenStream {
        if bytes.is_empty() {
            return quote!(&[]);
        }
        let name = Ident::new(name, Span::call_site());
        let (length, literal) = (number(bytes.len()), Literal::byte_string(bytes));
        self.items.extend(quote!(static #name: [::core::primitive::u8; #length] = *#literal;));
        quote!(&#name)
    }

    /// An expression of type `rt::Cells`.
    pub(crate) fn cells(&mut self, name: &str, cells: &Cells) -> TokenStream {
        let (bytes, width) = (self.bytes(name, &cells.bytes), number(cells.width));
        quote!(rt::Cells { bytes: #bytes, width: #width })
    }

    /// An expression of type `rt::Classes`.
    pub(crate) fn classes(&mut self, name: &str, classes: &Classes) -> TokenStream {
        let root = self.bytes(&format!("{name}_ROOT"), &classes.root);
        let nodes = self.bytes(&format!("{name}_NODES"), &classes.nodes);
        let count = number(classes.count);
        quote!(rt::Classes { count: #count, root: #root, nodes: #nodes })
    }

    /// An expression of type `fast::Lookup`.
    pub(crate) fn lookup(&mut self, name: &str, lookup: &Lookup) -> TokenStream {
        let entries = self.bytes(name, &lookup.entries);
        let low = self.bytes(&format!("{name}_LOW"), &lookup.changes[0]);
        let high = self.bytes(&format!("{name}_HIGH"), &lookup.changes[1]);
        quote!(fast::Lookup { entries: #entries, changes: [#low, #high] })
    }

    pub(crate) fn into_items(self) -> TokenStream {
        self.items
    }
}
