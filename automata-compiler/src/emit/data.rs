//! Numbers and tables as tokens.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use crate::plan::table::{Cells, Classes};

/// An unsuffixed literal, with its digits grouped when Clippy would ask for that.
pub(crate) fn number(value: usize) -> Literal {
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
        self.items.extend(quote!(static #name: [u8; #length] = *#literal;));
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

    pub(crate) fn into_items(self) -> TokenStream {
        self.items
    }
}
