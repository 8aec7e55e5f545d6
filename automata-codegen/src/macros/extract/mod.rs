//! `#[derive(Extract)]`. One pattern becomes a search, and several become a set.

mod definition;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Generics, Lifetime};

use super::pieces::Parser;
use super::report::Report;
use super::{Expansion, Files, at, fields, manifest};
use crate::collections::lists::CollectVec;
use crate::emit;
use crate::emit::tokens::number;
use crate::error::Result;
use crate::limits::{Budget, Limits};
use crate::search::{self, set};
use crate::tree::Tree;
use definition::{Definition, Rule};

/// The items that `#[derive(Extract)]` adds beside `item`.
pub fn derive(item: TokenStream) -> TokenStream {
    let (mut report, mut files) = (Report::default(), Files::of_cargo());
    let implementation = Definition::parse(item, &mut files, &mut report).map(|definition| {
        let root = definition.options.root.clone();
        implement(
            &root.unwrap_or_else(|| manifest::root("automata-dfa", "automata")),
            &definition,
            &mut report,
        )
    });
    let last = report.finish(Some(files.watch())).unwrap_or_else(syn::Error::into_compile_error);
    let warnings = report.warnings();
    quote!(#implementation #warnings #last)
}

/// The implementation of `Extract` for `item`, as it stands in a generated file.
pub fn expand(root: &TokenStream, item: TokenStream, files: &mut Files) -> syn::Result<Expansion> {
    let report = &mut Report::default();
    let implementation =
        Definition::parse(item, files, report).map(|it| implement(root, &it, report));
    Ok(Expansion { tokens: report.finish(implementation)?, warnings: report.warnings() })
}

/// After an error it has no rules, so that no other errors follow from the first.
fn implement(root: &TokenStream, definition: &Definition, report: &mut Report) -> TokenStream {
    let Definition { name, generics, options, rules } = definition;
    let is_text = options.is_text(rules.iter().map(|rule| &rule.written.pattern));
    let compiled = searches(root, definition, is_text, report);
    let rules = if compiled.is_some() { &rules[..] } else { &[] };
    let [whole, anywhere] = compiled.unwrap_or_else(|| {
        let none = patterns(root, Vec::new(), is_text, &Limits::default())
            .expect("no rules have no faults");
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
    let (rule, groups, build) = build(root, rules);
    quote! {
        #[automatically_derived]
        impl<#parameters> #root::__private::stable::Extract<#lifetime> for #name #arguments
        where #(#own_bounds,)* #(#parsed: ::core::str::FromStr,)*
        {
            type Haystack = #haystack;

            fn extract(__haystack: &#lifetime #haystack) -> #result {
                use #root::__private::stable as __rt;
                let __patterns = #whole;
                __patterns.extract(__haystack, <Self as __rt::Extract<#lifetime>>::__build)
            }

            fn extract_iter(__haystack: &#lifetime #haystack) -> #root::__private::stable::ExtractIter<#lifetime, Self> {
                use #root::__private::stable as __rt;
                let __patterns = #anywhere;
                __patterns.extract_iter(__haystack)
            }

            #[inline]
            fn __build(#rule: ::core::primitive::usize, #groups: #root::__private::stable::Groups<'_, #lifetime, #haystack>) -> #result {
                #build
            }
        }
    }
}

/// The `Patterns` for whole haystacks, and those for matches inside one.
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
        trees.extend(tree.and_then(|tree| fields::bind(&rule.fields, &tree, report)));
    }
    report.is_clean().then_some(())?;
    let span = if let [only] = &rules[..] { only.written.span } else { name.span() };
    let mut compile =
        |trees| report.take(patterns(root, trees, is_text, &options.limits).map_err(at(span)));
    Some([compile(trees.iter().cloned().map(fields::anchored).collect_vec())?, compile(trees)?])
}

fn patterns(
    root: &TokenStream,
    trees: Vec<Tree>,
    is_text: bool,
    limits: &Limits,
) -> Result<TokenStream> {
    if let [tree] = &trees[..] {
        let regex = emit::search::regex(
            root,
            &search::compile(String::new(), is_text, tree, limits)?,
            None,
        );
        return Ok(quote!(__rt::Patterns::One(#regex)));
    }
    let rules = trees.into_iter().map(|tree| (String::new(), tree)).collect_vec();
    let set = emit::search::set(root, &set::compile(rules, is_text, Budget::new(limits))?);
    Ok(quote!(__rt::Patterns::Many(#set)))
}

/// The patterns for the two parameters of `__build`, and its body.
fn build(root: &TokenStream, rules: &[Rule]) -> (TokenStream, TokenStream, TokenStream) {
    let value = |rule: &Rule| fields::build(&rule.path, &rule.fields, &ToTokens::to_token_stream);
    let (groups, import) = match rules.iter().all(|rule| rule.fields.is_empty()) {
        true => (quote!(_), None),
        false => (quote!(__groups), Some(quote!(use #root::__private::stable as __rt;))),
    };
    let (rule, body) = match rules {
        [] => (quote!(_), quote!(::core::unreachable!("no pattern can match"))),
        [only] => (quote!(_), value(only)),
        [earlier @ .., last] => {
            let (numbers, values, last) =
                ((0..earlier.len()).map(number), earlier.iter().map(value), value(last));
            (quote!(__rule), quote!(match __rule { #(#numbers => #values,)* _ => #last, }))
        }
    };
    (rule, groups, quote!(#import #body))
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
