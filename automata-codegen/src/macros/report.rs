//! Gathers all that is wrong with a macro's input, so that one build shows it all.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream};

use crate::macros::warning;

/// rustc is slow to print thousands, as a wrong file of patterns has. The rest share one message.
const MAX_SEPARATE_ERRORS: usize = 1000;

#[derive(Default)]
pub(crate) struct Report {
    errors: Vec<syn::Error>,
    warnings: Vec<(Span, String)>,
}

impl Report {
    pub(crate) fn error(&mut self, span: Span, message: impl Display) {
        self.add(syn::Error::new(span, message));
    }

    pub(crate) fn add(&mut self, error: syn::Error) {
        self.errors.push(error);
    }

    pub(crate) fn warn(&mut self, span: Span, message: impl Display) {
        self.warnings.push((span, message.to_string()));
    }

    /// The value of `result`. Its error is kept.
    pub(crate) fn take<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.add(error)).ok()
    }

    pub(crate) fn is_clean(&self) -> bool {
        self.errors.is_empty()
    }

    /// Takes the errors. `value` is missing only if there are some.
    pub(crate) fn finish<T>(&mut self, value: Option<T>) -> syn::Result<T> {
        let mut errors = std::mem::take(&mut self.errors).into_iter();
        let Some(mut all) = errors.next() else {
            return Ok(value.expect("each failure is reported"));
        };
        errors.by_ref().take(MAX_SEPARATE_ERRORS).for_each(|error| all.combine(error));
        if let Some(next) = errors.next() {
            let others: String = errors.map(|error| format!("\n{error}")).collect();
            all.combine(syn::Error::new(next.span(), format!("{next}{others}")));
        }
        Err(all)
    }

    pub(crate) fn warnings(&self) -> TokenStream {
        self.warnings.iter().map(|(span, note)| warning(*span, note)).collect()
    }
}
