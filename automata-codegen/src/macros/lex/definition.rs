//! An enum of tokens with its attributes read, and nothing compiled yet.

use std::rc::Rc;

use proc_macro2::{Span, TokenStream};
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Fields, Generics, Ident, Lifetime, Meta, Type};

use super::Dialect;
use super::attributes;
use super::named_fields::Extraction;
use crate::collections::lists::sort_by_number;
use crate::limits::Limits;
use crate::macros::Files;
use crate::macros::expression::Expression;
use crate::macros::pieces::Declarations;
use crate::macros::report::Report;

pub(super) struct Definition {
    pub(super) dialect: Dialect,
    pub(super) name: Ident,
    pub(super) generics: Generics,
    pub(super) settings: Settings,
    /// Plain rules first, so that their numbers are one range.
    pub(super) rules: Vec<Rule>,
    /// The variant for the end of the input.
    pub(super) end: Option<Ident>,
}

/// The options in `#[lex(...)]`.
#[derive(Default)]
pub(super) struct Settings {
    pub(super) extras: Option<Type>,
    /// With its callback.
    pub(super) error: Option<(Type, Option<TokenStream>)>,
    pub(super) utf8: Option<bool>,
    pub(super) subpatterns: Declarations,
    pub(super) types: Vec<(Ident, Type)>,
    /// `Some(None)` is `lifetime = none`.
    pub(super) lifetime: Option<Option<Lifetime>>,
    pub(super) root: Option<TokenStream>,
    pub(super) limits: Option<Limits>,
    pub(super) max_depth: Option<usize>,
    /// Where `export_dir` stands.
    pub(super) export_dir: Option<Span>,
}

/// One `#[token]`, `#[regex]` or `skip`.
pub(super) struct Rule {
    /// `None` for a skip.
    pub(super) variant: Option<Variant>,
    pub(super) expression: Expression,
    /// Whether the patterns are plain text.
    pub(super) is_token: bool,
    pub(super) callback: Option<TokenStream>,
    pub(super) priority: Option<usize>,
    pub(super) case: Case,
    pub(super) followed_by: Option<Expression>,
    pub(super) not_followed_by: Option<Expression>,
    /// Empty for the main mode alone.
    pub(super) modes: Vec<Mode>,
    pub(super) is_in_every_mode: bool,
    pub(super) push: Option<Mode>,
    pub(super) pop: bool,
    /// How many rules are written before it.
    pub(super) position: usize,
    /// For a variant with named fields, what finds their groups in the token.
    pub(super) extraction: Option<Extraction>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Case {
    Kept,
    Ignored,
    AsciiIgnored,
}

#[derive(Clone)]
pub(super) struct Variant {
    pub(super) name: Ident,
    pub(super) has_field: bool,
    /// Its fields, if they have names.
    pub(super) named: Option<Rc<Fields>>,
}

pub(super) struct Mode {
    pub(super) name: String,
    pub(super) span: Span,
}

impl Rule {
    pub(super) fn span(&self) -> Span {
        self.expression.steps[0].1
    }

    /// The name of its variant, or `skip`.
    pub(super) fn label(&self) -> String {
        self.variant.as_ref().map_or("skip".to_string(), |variant| variant.name.to_string())
    }

    /// Its pattern as it is written, on one line.
    pub(super) fn one_line(&self) -> String {
        self.expression.text.replace('\n', r"\n").replace('\r', r"\r").replace('\t', r"\t")
    }

    /// Whether it is a skip rule, or has the callback `skip`.
    pub(super) fn is_skipped(&self) -> bool {
        let last = self.callback.clone().and_then(|callback| callback.into_iter().last());
        self.variant.is_none() || last.is_some_and(|word| word.to_string() == "skip")
    }

    /// Whether a match is sure to be dropped with no effect. A bare `skip` may be the user's own.
    pub(super) fn is_trivia(&self, dialect: Dialect) -> bool {
        let library = if dialect == Dialect::Lex { "automata" } else { "logos" };
        let only_skips = |callback: &TokenStream| {
            let text = callback.to_string().replace([' ', '\n'], "");
            text == format!("{library}::skip") || text == format!("|_|{library}::Skip")
        };
        let is_dropped = self.callback.as_ref().map_or(self.variant.is_none(), only_skips);
        is_dropped && !self.pop && self.push.is_none()
    }

    /// Whether a match has an effect besides its token.
    pub(super) fn has_action(&self) -> bool {
        self.callback.is_some() || self.pop || self.push.is_some()
    }

    /// Whether its token is a constant.
    pub(super) fn is_plain(&self) -> bool {
        !self.has_action() && self.variant.as_ref().is_some_and(|variant| !variant.has_field)
    }
}

impl Definition {
    /// Reads all that can be read. Only what is not an enum gives `None`.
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

/// Only rustc knows whether there is such a function, so this cannot be an error.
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
