//! Reads an enum of tokens into a [`Definition`]. `attributes` reads what stands inside each attribute.

use std::rc::Rc;

use proc_macro2::TokenStream;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Fields, Ident, Meta};

use super::definition::{Definition, Rule, Variant};
use super::{Dialect, attributes};
use crate::collections::lists::sort_by_number;
use crate::macros::Files;
use crate::macros::report::Report;

impl Definition {
    /// Reads as much of `item` as it can, and reports the rest. `None` if it is not an enum.
    pub(super) fn parse(
        item: TokenStream,
        dialect: Dialect,
        files: &mut Files,
        report: &mut Report,
    ) -> Option<Self> {
        let DeriveInput { attrs, ident, generics, data, .. } = report.take(syn::parse2(item))?;
        let Data::Enum(data) = data else {
            report.error(ident.span(), format!("`{dialect:?}` can be derived only for an enum"));
            return None;
        };
        let (settings, rules) = Default::default();
        let mut definition =
            Definition { dialect, name: ident, generics, settings, rules, end: None };
        for attribute in attrs {
            if attribute.path().is_ident(dialect.attribute()) {
                let parse =
                    |input: ParseStream<'_>| definition.parse_settings(input, files, report);
                let result = attribute.parse_args_with(parse);
                report.take(result);
            } else if attribute.path().is_ident("token") || attribute.path().is_ident("regex") {
                report
                    .error(attribute.path().span(), "a rule belongs on a variant, not on the enum");
            }
        }
        for variant in data.variants {
            definition.parse_variant(variant, files, report);
        }
        definition.rules.iter_mut().zip(0..).for_each(|(rule, position)| rule.position = position);
        sort_by_number(&mut definition.rules, |rule| usize::from(!rule.is_plain()));
        Some(definition)
    }

    fn set_end(&mut self, ident: &Ident, fields: &Fields, report: &mut Report) {
        if !matches!(fields, Fields::Unit) {
            report.error(fields.span(), "the token for the end of the input has no fields");
        } else if let Some(first) = self.end.replace(ident.clone()) {
            report.error(ident.span(), format!("the end of the input is `{first}` already"));
        }
    }

    fn parse_variant(&mut self, variant: syn::Variant, files: &mut Files, report: &mut Report) {
        let syn::Variant { attrs, ident, fields, .. } = variant;
        let fields = Rc::new(fields);
        let has_field = match &*fields {
            Fields::Unit => Some(false),
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => Some(true),
            Fields::Named(_) => Some(true),
            _ => None,
        };
        for attribute in &attrs {
            let (path, own) = (attribute.path(), self.dialect.attribute());
            let is_end = || attribute.parse_args::<Ident>().is_ok_and(|word| word == "end");
            if path.is_ident(own) && is_end() {
                self.set_end(&ident, &fields, report);
            } else if self.dialect == Dialect::Logos
                && matches!(&attribute.meta, Meta::Path(path) if path.is_ident("error"))
            {
                let help = "remove this variant: the lexer yields `Result<Token, ()>`, and \
                    `#[logos(error = Type)]` on the enum names another type of error";
                report.error(
                    path.span(),
                    format!("`#[error]` went with logos 0.13\n  = help: {help}"),
                );
            } else if path.is_ident(own) && self.dialect == Dialect::Lex {
                let help = "the options of a rule go inside its `#[token]` or `#[regex]`";
                report.error(
                    path.span(),
                    format!(
                        "`#[lex]` belongs on the enum, but for `#[lex(end)]`\n  = help: {help}"
                    ),
                );
            }
            if !path.is_ident("token") && !path.is_ident("regex") {
                continue;
            }
            let Some(has_field) = has_field else {
                let message = "a token has one unnamed field at most\n  \
                    = help: name the fields after groups of the pattern, or build one tuple in a callback";
                return report.error(fields.span(), message);
            };
            let named = matches!(*fields, Fields::Named(_)).then(|| fields.clone());
            let variant = Some(Variant { name: ident.clone(), has_field, named });
            let rule = attribute.parse_args_with(|input: ParseStream<'_>| {
                attributes::rule(input, variant, path.is_ident("token"), self.dialect, files)
            });
            let rule = report.take(rule);
            rule.iter().for_each(|rule| warn_of_option_as_callback(rule, report));
            self.rules.extend(rule);
        }
    }
}

/// Warns of a callback such as `ignore_case`. It cannot be an error, since only rustc knows whether
/// there is such a function.
fn warn_of_option_as_callback(rule: &Rule, report: &mut Report) {
    let Some(callback) = &rule.callback else { return };
    let name = callback.to_string();
    if matches!(&*name, "ignore_case" | "ignorecase" | "ignore_ascii_case" | "case_insensitive") {
        let help = "to match in any case, write `ignore(case)`";
        report.warn(callback.span(), format!("`{name}` is read as a callback\n  = help: {help}"));
    }
}

/// The name of the derive that `item` was written for.
#[cfg(any(test, feature = "explain"))]
pub(super) fn dialect_of(item: &TokenStream) -> Dialect {
    let names_logos = |attribute: &syn::Attribute| match &attribute.meta {
        Meta::List(list) if list.path.is_ident("derive") => {
            list.tokens.clone().into_iter().any(|name| name.to_string() == "Logos")
        }
        meta => meta.path().is_ident("logos"),
    };
    let is_logos = |item: DeriveInput| item.attrs.iter().any(names_logos);
    if syn::parse2(item.clone()).is_ok_and(is_logos) { Dialect::Logos } else { Dialect::Lex }
}
