//! Gathers all that is wrong with a macro's input, so that one build shows it all.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;

/// A wrong file of patterns has thousands of faults, and rustc is slow to print so many. Those past this
/// number share one message.
const MAX_SEPARATE_MESSAGES: usize = 1000;

#[derive(Default)]
pub(crate) struct Report {
    errors: Vec<syn::Error>,
    warnings: Vec<syn::Error>,
}

impl Report {
    pub(crate) fn error(&mut self, span: Span, message: impl Display) {
        self.add(syn::Error::new(span, message));
    }

    pub(crate) fn add(&mut self, error: syn::Error) {
        self.errors.push(error);
    }

    pub(crate) fn warn(&mut self, span: Span, message: impl Display) {
        self.warnings.push(syn::Error::new(span, message));
    }

    /// Returns the value of `result`, or else records its error.
    pub(crate) fn take<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.add(error)).ok()
    }

    pub(crate) fn is_clean(&self) -> bool {
        self.errors.is_empty()
    }

    /// Returns all the errors so far, or else `value`, which may be missing only if there is an error.
    pub(crate) fn finish<T>(&mut self, value: Option<T>) -> syn::Result<T> {
        let mut errors = bounded(&std::mem::take(&mut self.errors)).into_iter();
        let Some(mut all) = errors.next() else {
            return Ok(value.expect("each failure is reported"));
        };
        errors.for_each(|error| all.combine(error));
        Err(all)
    }

    pub(crate) fn take_warnings(&mut self) -> Vec<syn::Error> {
        std::mem::take(&mut self.warnings)
    }
}

/// Items that make rustc print `warnings`. A macro can warn only by using something deprecated. The
/// level is set here, so that a crate under `deny(warnings)` still builds.
pub(crate) fn items(warnings: &[syn::Error]) -> TokenStream {
    let mut items = TokenStream::new();
    for warning in bounded(warnings) {
        let note = warning.to_string();
        items.extend(quote_spanned! {warning.span()=>
            #[warn(warnings)]
            const _: () = {
                #[deprecated = #note]
                const PATTERN: () = ();
                PATTERN
            };
        });
    }
    items
}

/// `messages`, with all those past [`MAX_SEPARATE_MESSAGES`] joined into one.
fn bounded(messages: &[syn::Error]) -> Vec<syn::Error> {
    let (separate, rest) = messages.split_at(messages.len().min(MAX_SEPARATE_MESSAGES));
    let mut bounded = separate.to_vec();
    if let [next, others @ ..] = rest {
        let others: String = others.iter().map(|message| format!("\n{message}")).collect();
        bounded.push(syn::Error::new(next.span(), format!("{next}{others}")));
    }
    bounded
}
