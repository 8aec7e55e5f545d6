//! `#[derive(Extract)]`. One pattern becomes a search, and several become a set.

mod definition;
mod hidden;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Generics, Lifetime};

use super::fields::{FieldWriter, Search};
use super::helpers::{Arm, Helpers};
use super::pieces::Parser;
use super::report::{self, Report};
use super::{Expansion, Files, at, call_site, fields, manifest};
use crate::collections::lists::CollectVec;
use crate::search::{self, set};
use definition::{Definition, Rule};

/// The items that `#[derive(Extract)]` adds beside `item`.
pub fn derive(item: TokenStream) -> TokenStream {
    derive_with(item, Files::of_cargo())
}

pub(super) fn derive_with(item: TokenStream, mut files: Files) -> TokenStream {
    let mut report = Report::default();
    let definition = Definition::parse(item.clone(), &mut files, &mut report);
    let root = definition.as_ref().and_then(|it| it.options.root.clone());
    let root = root.unwrap_or_else(|| manifest::root("automata-dfa", "automata"));
    if files.needs_call_site() {
        return call_site::ask_for_derive(&root, "Extract", &item);
    }
    let implementation = definition.map(|it| implement(&root, &it, &quote!(), &mut report));
    let last = report.finish(Some(files.watch())).unwrap_or_else(syn::Error::into_compile_error);
    let warnings = report::items(&report.take_warnings());
    quote!(#implementation #warnings #last)
}

/// The implementation of `Extract` for `item`, as it stands in a generated file.
pub fn expand(root: &TokenStream, item: TokenStream, files: &mut Files) -> syn::Result<Expansion> {
    let report = &mut Report::default();
    // Clippy reads a generated file as if a person wrote it, and a helper for unit variants cannot fail.
    let on_helpers = quote!(#[allow(forbidden_lint_groups, clippy::unnecessary_wraps)]);
    let implementation =
        Definition::parse(item, files, report).map(|it| implement(root, &it, &on_helpers, report));
    Ok(Expansion { tokens: report.finish(implementation)?, warnings: report.take_warnings() })
}

/// The `impl Extract`. After an error it has no rules, so that no other errors follow from the first.
/// `on_helpers` are attributes for the second `impl` that a large type gets.
fn implement(
    root: &TokenStream,
    definition: &Definition,
    on_helpers: &TokenStream,
    report: &mut Report,
) -> TokenStream {
    let Definition { name, generics, options, rules } = definition;
    let is_text = options.is_text(rules.iter().map(|rule| &rule.written.pattern));
    let compiled = searches(root, definition, is_text, report);
    let rules = if compiled.is_some() { &rules[..] } else { &[] };
    let [whole, anywhere] = compiled.unwrap_or_else(|| {
        let none = Search::compile(Vec::new(), is_text, &search::Options::default())
            .expect("no rules have no faults")
            .emit(root);
        [none.clone(), none]
    });

    let (lifetime, parameters) = parameters(generics);
    let (_, arguments, _) = generics.split_for_impl();
    let own_bounds = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let parsed = rules.iter().flat_map(|rule| fields::parsed_types(&rule.fields));
    let parsed = parsed.filter(|kind| names_a_parameter(kind.to_token_stream(), generics));
    let haystack =
        if is_text { quote!(::core::primitive::str) } else { quote!([::core::primitive::u8]) };
    let result = quote!(::core::result::Result<Self, #root::__private::stable::ExtractError>);
    let bounds = quote!(where #(#own_bounds,)* #(#parsed: ::core::str::FromStr,)*);
    let writer = FieldWriter {
        root,
        lifetime: &lifetime,
        haystack: &haystack,
        adapt: &ToTokens::to_token_stream,
    };
    let mut helpers = Helpers::if_needed(
        "__extract",
        rules.len(),
        rules.iter().map(|rule| rule.fields.len()).sum(),
    );
    let build = build(rules, &writer, &result, &mut helpers);
    let helpers =
        helpers.map(|it| it.into_impl(&quote!(<#parameters> #name #arguments #bounds))).into_iter();
    quote! {
        #[automatically_derived]
        impl<#parameters> #root::__private::stable::Extract<#lifetime> for #name #arguments #bounds {
            type Haystack = #haystack;

            fn extract(__haystack: &#lifetime #haystack) -> #result {
                use #root::__private::stable as __rt;
                let __patterns = #whole;
                __patterns.extract(__haystack, Self::__build)
            }

            fn extract_iter(__haystack: &#lifetime #haystack) -> #root::__private::stable::ExtractIter<#lifetime, Self> {
                use #root::__private::stable as __rt;
                let __patterns = #anywhere;
                __patterns.extract_iter(__haystack)
            }

            #[inline]
            fn __build #build
        }

        #(#on_helpers #helpers)*
    }
}

/// Two expressions of the runtime's type `Patterns`: for `extract`, and for `extract_iter`.
fn searches(
    root: &TokenStream,
    definition: &Definition,
    is_text: bool,
    report: &mut Report,
) -> Option<[TokenStream; 2]> {
    let Definition { name, options, rules, .. } = definition;
    report.take(set::check_size(rules.len()).map_err(at(name.span())))?;
    let (mut parser, mut trees) =
        (Parser::new(&options.subpatterns, rules.len(), &options.limits, report), Vec::new());
    for rule in rules {
        let tree = parser.parse(&rule.written, search::flags(is_text), report);
        if let Some(tree) = tree.filter(|_| !rule.has_bad_field) {
            trees.extend(fields::bind(
                &rule.fields,
                &tree,
                (&rule.written.pattern, &parser),
                report,
            ));
        }
    }
    report.is_clean().then_some(())?;
    hidden::warn(rules, &trees, &options.limits, report);
    let span = if let [only] = &rules[..] { only.written.span } else { name.span() };
    let mut compile = |trees| {
        Some(
            report
                .take(Search::compile(trees, is_text, &options.for_search()).map_err(at(span)))?
                .emit(root),
        )
    };
    Some([compile(trees.iter().cloned().map(fields::anchored).collect_vec())?, compile(trees)?])
}

/// All that follows the name of `__build`, which makes a `result` from a rule's number and its groups.
fn build(
    rules: &[Rule],
    writer: &FieldWriter<'_>,
    result: &TokenStream,
    helpers: &mut Option<Helpers>,
) -> TokenStream {
    let (root, groups_type) = (writer.root, writer.groups_type());
    let mut arms = Vec::new();
    for (index, rule) in rules.iter().enumerate() {
        arms.push(Arm {
            rules: index..=index,
            value: writer.value(&rule.path, &rule.fields, helpers),
        });
    }
    let parses_here = helpers.is_none() && rules.iter().any(|rule| !rule.fields.is_empty());
    let import = parses_here.then(|| quote!(use #root::__private::stable as __rt;));
    let define = |arms: &[Arm]| {
        let body = Arm::exhaustive(arms);
        quote!((__rule: ::core::primitive::usize, __groups: #groups_type) -> #result { #import #body })
    };
    match helpers {
        Some(helpers) => define(&helpers.split(&arms, &quote!(__rule, __groups), &define)),
        None => define(&arms),
    }
}

/// The lifetime of the haystack, which outlives those of the type, and the parameters of the `impl`.
fn parameters(generics: &Generics) -> (Lifetime, TokenStream) {
    let (declared, _, _) = generics.split_for_impl();
    let declared = declared.to_token_stream().into_iter().collect_vec();
    // Without the angle brackets.
    let own = declared.get(1..declared.len().saturating_sub(1)).unwrap_or_default();
    match &generics.lifetimes().map(|it| &it.lifetime).collect_vec()[..] {
        &[only] => (only.clone(), quote!(#(#own)*)),
        all => {
            let fresh = Lifetime::new("'__h", Span::call_site());
            let bounds = (!all.is_empty()).then(|| quote!(: #(#all)+*));
            (fresh.clone(), quote!(#fresh #bounds, #(#own)*))
        }
    }
}

fn names_a_parameter(tokens: TokenStream, generics: &Generics) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(word) => generics.type_params().any(|parameter| parameter.ident == word),
        TokenTree::Group(group) => names_a_parameter(group.stream(), generics),
        _ => false,
    })
}
