//! `#[derive(Lex)]`, and the same derive under the name `Logos`.

mod actions;
mod attributes;
mod definition;
mod field_searches;
mod generics;
#[cfg(any(test, feature = "explain"))]
mod inspect;
mod messages;
mod modes;
mod named_fields;
mod parse;
mod patterns;
mod rules;
#[cfg(test)]
mod tests;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::report::{self, Report};
use super::{Expansion, Files, call_site, manifest};
use crate::emit;
use crate::lexer::grammar::Grammar;
use crate::lexer::plan::Plan;
use crate::lexer::{self, Keywords, Lexer};
use definition::Definition;
use generics::Header;
#[cfg(any(test, feature = "explain"))]
pub use inspect::{LexerAutomaton, LexerWays, automaton, ways};

/// The two names of the derive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dialect {
    Lex,
    /// Accepts whatever logos does, with the same meaning.
    Logos,
}

impl Dialect {
    /// The attribute on the enum.
    fn attribute(self) -> &'static str {
        if self == Dialect::Lex { "lex" } else { "logos" }
    }
}

/// The items that `#[derive(Lex)]` adds beside `item`.
pub fn derive(item: TokenStream) -> TokenStream {
    derive_with(Dialect::Lex, item, Files::of_cargo())
}

/// The items that `#[derive(Logos)]` adds beside `item`.
pub fn derive_logos(item: TokenStream) -> TokenStream {
    derive_with(Dialect::Logos, item, Files::of_cargo())
}

pub(super) fn derive_with(dialect: Dialect, item: TokenStream, mut files: Files) -> TokenStream {
    let mut report = Report::default();
    let definition = Definition::parse(item.clone(), dialect, &mut files, &mut report);
    let root = definition.as_ref().and_then(|it| it.settings.root.clone());
    let root = root.unwrap_or_else(|| match dialect {
        Dialect::Lex => manifest::root("automata-dfa", "automata"),
        Dialect::Logos => manifest::root("automata-logos", "logos"),
    });
    if files.needs_call_site() {
        return call_site::ask_for_derive(&root, &format!("{dialect:?}"), &item);
    }
    let implementation = definition.map(|definition| {
        let notice = export_notice(&root, &definition, &mut report);
        let items = implement(&root, definition, &mut report);
        quote!(#(#items)* #notice)
    });
    let (warnings, errors) =
        (report::items(&report.take_warnings()), report.finish(Some(())).err());
    let watch = errors.is_none().then(|| files.watch());
    let errors = errors.map(syn::Error::into_compile_error);
    quote!(#implementation #watch #warnings #errors)
}

/// Warns that `export_dir` writes no graphs. logos writes them only with its feature `debug`, so for
/// `Logos` this names a constant that is deprecated only with that feature.
fn export_notice(
    root: &TokenStream,
    definition: &Definition,
    report: &mut Report,
) -> Option<TokenStream> {
    let span = definition.settings.export_dir?;
    if definition.dialect == Dialect::Lex {
        report.warn(span, "`export_dir` writes nothing: run `automata draw` on this file");
        return None;
    }
    // rustc warns only of a path that has the user's span.
    Some(quote_spanned! {span=>
        #[warn(warnings)]
        const _: () = {
            use #root as library;
            library::__EXPORT_DIR
        };
    })
}

/// The implementation of `Lex` for `item`, as it stands in a generated file.
pub fn expand(root: &TokenStream, item: TokenStream, files: &mut Files) -> syn::Result<Expansion> {
    let mut report = Report::default();
    let implementation = Definition::parse(item, Dialect::Lex, files, &mut report)
        .map(|definition| implement(root, definition, &mut report));
    let items = report.finish(implementation)?;
    // Clippy passes over what a macro wrote, but reads a file as if a person had. The code is long,
    // each path ends in a jump, jump tables list their bytes, and a callback may return `()`.
    // A crate may forbid a whole group of these lints, and the `allow` must not warn there.
    let tokens = quote! {#(
        #[allow(
            forbidden_lint_groups,
            clippy::collapsible_if, clippy::inline_always, clippy::manual_range_patterns,
            clippy::match_same_arms, clippy::match_single_binding, clippy::needless_continue,
            clippy::needless_return, clippy::single_match_else, clippy::too_many_lines,
            clippy::unit_arg, clippy::upper_case_acronyms
        )]
        #items
    )*};
    Ok(Expansion { tokens, warnings: report.take_warnings() })
}

/// The items of the derive. After an error the lexer has no rules, so that no other errors follow.
fn implement(
    root: &TokenStream,
    mut definition: Definition,
    report: &mut Report,
) -> Vec<TokenStream> {
    let header = Header::new(&definition, report);
    let plan_all = |definition: &mut Definition, report: &mut Report| {
        let (grammar, _, plan) = plan(definition, report)?;
        let searches = field_searches::plan(definition, grammar.is_text, report)?;
        Some((grammar, plan, searches))
    };
    let (grammar, plan, searches) = plan_all(&mut definition, report).unwrap_or_else(|| {
        definition.rules.clear();
        definition.settings.subpatterns = Default::default();
        definition.settings.limits = None;
        plan_all(&mut definition, &mut Report::default())
            .expect("a lexer with no rules has no faults")
    });
    let has_modes =
        grammar.modes.len() > 1 || definition.rules.iter().any(|it| it.push.is_some() || it.pop);
    let depth = if has_modes { attributes::DEFAULT_DEPTH } else { 0 };
    let depth = definition.settings.max_depth.unwrap_or(depth);
    let hidden = emit::lexer::items(root, &grammar, &plan, depth);
    actions::implementation(
        root,
        &header,
        &definition,
        &grammar,
        &searches,
        &hidden,
        plan.is_short(),
    )
}

fn plan(definition: &mut Definition, report: &mut Report) -> Option<(Grammar, Lexer, Plan)> {
    let (grammar, lexer) = compile(definition, Keywords::Hashed, report)?;
    let plan = Plan::choose(&grammar, &lexer, &definition.settings.limits.unwrap_or_default());
    let plan = report.take(plan.map_err(super::at(definition.name.span())))?;
    Some((grammar, lexer, plan))
}

fn compile(
    definition: &mut Definition,
    keywords: Keywords,
    report: &mut Report,
) -> Option<(Grammar, Lexer)> {
    let grammar = rules::grammar(definition, report)?;
    let limits = definition.settings.limits.unwrap_or_default();
    let lexer =
        report.take(lexer::compile(&grammar, keywords, &limits).map_err(|(rule, error)| {
            super::at(rule.map_or(definition.name.span(), |rule| definition.rules[rule].span()))(
                error,
            )
        }))?;
    report.faults(definition, &grammar, &lexer.faults);
    report.is_clean().then_some((grammar, lexer))
}
