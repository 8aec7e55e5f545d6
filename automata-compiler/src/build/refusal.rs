//! Tells which limit a macro's input has passed.
//!
//! The macros report through `syn::Error`, which holds only text. So the limit is known by its
//! wording, with the numbers left out.

use crate::error::Error;
use crate::limits::{Enforce, Limit, Limits};

/// What a `.nfa` file with too many states is told.
const HEADER_WORDING: &str = "the header claims  states, past the limit of ";

/// `error`, with the first limit that `causes` name, if each of them names one.
pub(super) fn with_limit(error: Error, causes: &syn::Error) -> Error {
    let limits: Option<Vec<Limit>> = causes.into_iter().map(|cause| limit_of(&cause)).collect();
    match limits.as_deref() {
        Some(&[limit, ..]) => error.exceeding(limit),
        _ => error,
    }
}

fn limit_of(error: &syn::Error) -> Option<Limit> {
    let found = wording(&error.to_string());
    let is_named = |&limit: &Limit| {
        found.ends_with(&wording(&Limits::default().exceeded(limit).to_string()))
            || (limit == Limit::NfaStates && found.ends_with(HEADER_WORDING))
    };
    [Limit::Nesting, Limit::NfaStates, Limit::DfaStates, Limit::Work].into_iter().find(is_named)
}

/// The first line of `message`, without its digits. Later lines may quote the user's pattern.
fn wording(message: &str) -> String {
    message.lines().next().unwrap_or_default().replace(|c: char| c.is_ascii_digit(), "")
}
