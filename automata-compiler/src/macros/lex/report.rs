//! Gathers all that is wrong with a definition, so that one build shows it all.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;

use super::Dialect;
use super::definition::{Definition, Rule};
use crate::automaton::interner::Map;
use crate::lexer::faults::Fault;
use crate::lexer::grammar::Grammar;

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

    /// A macro can warn only by using something deprecated. The level is set here, so that a
    /// crate which logos builds under `deny(warnings)` still builds.
    pub(super) fn warnings(&self) -> TokenStream {
        let warning = |(span, note): &(Span, String)| {
            quote_spanned! {*span=>
                #[warn(warnings)]
                const _: () = {
                    #[deprecated = #note]
                    const RULE: () = ();
                    RULE
                };
            }
        };
        self.warnings.iter().map(warning).collect()
    }

    pub(super) fn faults(&mut self, definition: &Definition, grammar: &Grammar, faults: &[Fault]) {
        let mut namesakes: Map<String, usize> = Map::default();
        for rule in definition.rules.iter().filter(|_| !faults.is_empty()) {
            *namesakes.get_or_insert_with(rule.label(), || 0) += 1;
        }
        let name = |rule: usize| name(&definition.rules[rule], &namesakes);
        let priority = |rule: usize| grammar.rules[rule].priority;
        for fault in faults {
            let (rule, problem, help) = match *fault {
                Fault::MatchesEmpty { rule } => (
                    rule,
                    "can match the empty string".to_string(),
                    "a token has at least one character: write `+` for `*`, or drop a `?`".into(),
                ),
                Fault::MatchesNothing { rule } => (
                    rule,
                    "matches nothing".to_string(),
                    "check its operators and assertions, or remove it".into(),
                ),
                Fault::NeverFollowed { rule } => (
                    rule,
                    "can never win: no text meets its trailing context".to_string(),
                    "a context that matches the empty string follows everything".into(),
                ),
                Fault::Hidden { rule, by, ref example } => (
                    rule,
                    format!("can never win: {} hides it, as on {example}", name(by)),
                    format!(
                        "raise its `priority` from {} to {}, or remove it",
                        priority(rule),
                        priority(by).saturating_add(1)
                    ),
                ),
                Fault::Tie { rules: [first, second], ref example, ref before } => {
                    let before = before.as_ref().map(|text| format!(" before {text}"));
                    let message = format!(
                        "{} and {} both match {example}{}, at the same priority ({})\n  \
                        = help: give one of them a higher `priority = ...`",
                        name(first),
                        name(second),
                        before.unwrap_or_default(),
                        priority(first),
                    );
                    self.error(definition.rules[second].span(), message);
                    continue;
                }
            };
            let span = definition.rules[rule].span();
            let message = format!("{} {problem}\n  = help: {help}", name(rule));
            match (definition.dialect, fault) {
                (Dialect::Lex, _) | (_, Fault::MatchesEmpty { .. }) => self.error(span, message),
                (Dialect::Logos, _) => self.warn(span, message),
            }
        }
    }
}

/// A rule goes by its variant, and by its pattern too where that is not enough.
fn name(rule: &Rule, namesakes: &Map<String, usize>) -> String {
    let (label, pattern) = (rule.label(), &rule.expression.text);
    let pattern = pattern.replace('\n', r"\n").replace('\r', r"\r").replace('\t', r"\t");
    match namesakes[&label] {
        _ if rule.variant.is_none() => format!("the skip rule `{pattern}`"),
        1 => format!("`{label}`"),
        _ => format!("the rule `{pattern}` of `{label}`"),
    }
}
