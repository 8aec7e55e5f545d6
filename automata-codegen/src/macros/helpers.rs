//! Splits the code of a large derive among private methods of the user's type.
//!
//! rustc takes quadratic time or worse in the length of one function: to infer its types, to check its
//! borrows and to compile it. With short functions, a derive costs time linear in its rules.

use std::ops::RangeInclusive;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::collections::interner::Map;
use crate::emit::tokens::number;

/// One function takes this many arms of a `match`, where each field that an arm parses counts as
/// [`ARMS_PER_FIELD`] more. Up to here rustc's time is close to linear, and one function is faster to run.
const MAX_ARMS: usize = 256;
const ARMS_PER_FIELD: usize = 4;
const ARMS_PER_METHOD: usize = 32;

/// One arm of a `match` on the number of a rule.
pub(super) struct Arm {
    pub(super) rules: RangeInclusive<usize>,
    pub(super) value: TokenStream,
}

impl Arm {
    /// The `match __rule` of `arms` that cover every rule.
    pub(super) fn exhaustive(arms: &[Arm]) -> TokenStream {
        match arms {
            [] => quote!(::core::unreachable!("no pattern can match")),
            [only] => only.value.clone(),
            [earlier @ .., Arm { value, .. }] => quote!(match __rule { #(#earlier)* _ => #value, }),
        }
    }
}

impl ToTokens for Arm {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let (first, last, value) = (*self.rules.start(), *self.rules.end(), &self.value);
        let (last, first) = ((first < last).then(|| number(last)).into_iter(), number(first));
        tokens.extend(quote!(#first #(..=#last)* => #value,));
    }
}

/// The methods so far.
pub(super) struct Helpers {
    /// Starts each name, since a type may have both derives.
    prefix: &'static str,
    methods: Vec<TokenStream>,
    shared: Map<String, Ident>,
}

impl Helpers {
    /// `None` if one function can hold so many `arms`, which parse so many `fields` in all.
    pub(super) fn if_needed(prefix: &'static str, arms: usize, fields: usize) -> Option<Self> {
        (arms + ARMS_PER_FIELD * fields > MAX_ARMS).then(|| Helpers {
            prefix,
            methods: Vec::new(),
            shared: Map::default(),
        })
    }

    /// Adds a method, given all that follows its name, and returns that name.
    pub(super) fn add(&mut self, definition: &TokenStream) -> Ident {
        let name =
            Ident::new(&format!("{}_{}", self.prefix, self.methods.len()), Span::call_site());
        self.methods.push(quote!(fn #name #definition));
        name
    }

    /// The name of the method for `key`. `define` gives all that follows the name, the first time.
    pub(super) fn shared(&mut self, key: String, define: &dyn Fn() -> TokenStream) -> Ident {
        if self.shared.get(&key).is_none() {
            let name = self.add(&define());
            self.shared.insert(key.clone(), name);
        }
        self.shared[&key].clone()
    }

    /// Moves `arms`, whose rules are in rising order, into methods. Returns the arms that call those
    /// with `arguments`. `define` gives all that follows the name of a method that has some of the arms.
    pub(super) fn split(
        &mut self,
        arms: &[Arm],
        arguments: &TokenStream,
        define: &dyn Fn(&[Arm]) -> TokenStream,
    ) -> Vec<Arm> {
        let mut calls = Vec::new();
        for part in arms.chunks(ARMS_PER_METHOD) {
            let (name, last) = (self.add(&define(part)), &part[part.len() - 1]);
            let rules = *part[0].rules.start()..=*last.rules.end();
            calls.push(Arm { rules, value: quote!(Self::#name(#arguments)) });
        }
        calls
    }

    /// The `impl` with the methods, given what stands between `impl` and its braces.
    pub(super) fn into_impl(self, head: &TokenStream) -> TokenStream {
        let methods = self.methods;
        quote!(impl #head { #(#methods)* })
    }
}
