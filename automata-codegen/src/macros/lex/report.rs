//! Gathers all that is wrong with a definition, so that one build shows it all.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream};

use crate::macros::warning;

#[derive(Default)]
pub(super) struct Report {
    errors: Option<syn::Error>,
    warnings: Vec<(Span, String)>,
}

impl Report {
    pub(super) fn error(&mut self, span: Span, message: impl Display) {
        self.take::<()>(Err(syn::Error::new(span, message)));
    }

    pub(super) fn warn(&mut self, span: Span, message: impl Display) {
        self.warnings.push((span, message.to_string()));
    }

    /// The value of `result`. Its error is kept.
    pub(super) fn take<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        let keep = |error| match &mut self.errors {
            Some(errors) => errors.combine(error),
            None => self.errors = Some(error),
        };
        result.map_err(keep).ok()
    }

    pub(super) fn is_clean(&self) -> bool {
        self.errors.is_none()
    }

    pub(super) fn into_result(self) -> syn::Result<()> {
        self.errors.map_or(Ok(()), Err)
    }

    pub(super) fn warnings(&self) -> TokenStream {
        self.warnings.iter().map(|(span, note)| warning(*span, note)).collect()
    }
}
