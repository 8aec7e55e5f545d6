//! A type that derives `Extract`, with its attributes read and nothing compiled yet.

use std::rc::Rc;

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Fields, Generics, Ident};

use crate::macros::Files;
use crate::macros::expression::Expression;
use crate::macros::options::Options;
use crate::macros::pieces::Written;
use crate::macros::report::Report;

const OPTIONS: &[&str] = &["subpattern", "subpatterns", "utf8", "max_states", "optimize", "crate"];

pub(super) struct Definition {
    pub(super) name: Ident,
    pub(super) generics: Generics,
    /// The options of all its attributes, which hold for the whole type.
    pub(super) options: Options,
    pub(super) rules: Vec<Rule>,
}

/// One `#[regex]`.
pub(super) struct Rule {
    pub(super) written: Written,
    /// The name of the struct or the variant.
    pub(super) name: Ident,
    /// `Self` or `Self::Variant`.
    pub(super) path: TokenStream,
    pub(super) fields: Rc<Fields>,
    /// Whether an attribute on a field was refused. That field most likely has no group either.
    pub(super) has_bad_field: bool,
}

impl Definition {
    /// Reads as much of `item` as it can, and reports the rest. `None` if it is not a type at all.
    pub(super) fn parse(item: TokenStream, files: &mut Files, report: &mut Report) -> Option<Self> {
        let DeriveInput { attrs, ident, generics, data, .. } = report.take(syn::parse2(item))?;
        let (options, rules) = Default::default();
        let mut this = Definition { name: ident.clone(), generics, options, rules };
        match data {
            Data::Struct(data) => {
                this.add_rules(&ident, &quote!(Self), &attrs, data.fields, files, report)
            }
            Data::Enum(data) => {
                for written in this.patterns(&attrs, files, report).into_iter().flatten() {
                    report.error(written.span, "a pattern belongs on a variant, not on the enum");
                }
                for syn::Variant { ident, attrs, fields, .. } in data.variants {
                    this.add_rules(&ident, &quote!(Self::#ident), &attrs, fields, files, report);
                }
            }
            Data::Union(_) => {
                report.error(ident.span(), "`Extract` can be derived only for a struct or an enum")
            }
        }
        Some(this)
    }

    fn add_rules(
        &mut self,
        name: &Ident,
        path: &TokenStream,
        attributes: &[Attribute],
        fields: Fields,
        files: &mut Files,
        report: &mut Report,
    ) {
        let patterns = self.patterns(attributes, files, report);
        if patterns.is_empty() {
            let help = r#"put `#[regex("...")]` before it"#;
            report.error(name.span(), format!("`{name}` has no pattern\n  = help: {help}"));
        }
        let mut has_bad_field = false;
        for attribute in fields.iter().flat_map(|field| &field.attrs).filter(|it| is_ours(it)) {
            has_bad_field = true;
            let help = "a field takes the group that has its name, and parses it with `FromStr`";
            report.error(
                attribute.path().span(),
                format!("`Extract` takes no attribute on a field\n  = help: {help}"),
            );
        }
        let fields = Rc::new(fields);
        let rule = |written| Rule {
            written,
            name: name.clone(),
            path: path.clone(),
            fields: fields.clone(),
            has_bad_field,
        };
        self.rules.extend(patterns.into_iter().flatten().map(rule));
    }

    /// The patterns in `attributes`, with `None` for each that is reported. Their options are kept.
    fn patterns(
        &mut self,
        attributes: &[Attribute],
        files: &mut Files,
        report: &mut Report,
    ) -> Vec<Option<Written>> {
        let mut patterns = Vec::new();
        for attribute in attributes.iter().filter(|it| is_ours(it)) {
            let parse = |input: ParseStream<'_>| {
                let pattern = match attribute.path().is_ident("extract") || Options::is_next(input)
                {
                    true => self.options.parse_one(input, OPTIONS, files).map(|()| None)?,
                    false => Some(Expression::parse(input, files)?.into_pattern("`Extract`")?),
                };
                self.options.parse(input, OPTIONS, files).map(|()| pattern.map(Written::literal))
            };
            match report.take(attribute.parse_args_with(parse)) {
                Some(None) => {}
                written => patterns.push(written.flatten()),
            }
        }
        patterns
    }
}

fn is_ours(attribute: &Attribute) -> bool {
    attribute.path().is_ident("regex") || attribute.path().is_ident("extract")
}
