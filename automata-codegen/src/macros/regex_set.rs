//! `regex_set!`.

use proc_macro2::{Span, TokenStream};
use syn::parse::{ParseStream, Parser as _};
use syn::{Token, bracketed, token};

use super::expression::Expression;
use super::options::Options;
use super::pieces::{Parser, Written};
use super::report::Report;
use super::{Expansion, Files, at, literal};
use crate::search::set::{self, SetPlan};
use crate::syntax::pattern_file;
use crate::{emit, search};

syn::custom_keyword!(file);

const OPTIONS: &[&str] = &["file", "utf8", "max_states", "optimize", "subpattern", "subpatterns"];

/// The expression that `regex_set!(input)` stands for.
pub fn expand(root: &TokenStream, input: TokenStream, files: &mut Files) -> syn::Result<Expansion> {
    let report = &mut Report::default();
    let plan = compile(input, files, report)?;
    Ok(Expansion { tokens: emit::search::set(root, &plan), warnings: report.take_warnings() })
}

/// What [`expand`] hands to the runtime. With it, a test or a fuzzer can run a set without rustc.
#[cfg(feature = "explain")]
pub struct Tables {
    pub patterns: Vec<String>,
    pub strings: search::Strings,
    pub engines: Vec<search::Engine>,
}

#[cfg(feature = "explain")]
pub fn tables(input: TokenStream) -> syn::Result<Tables> {
    let plan = compile(input, &mut Files::of_cargo(), &mut Report::default())?;
    Ok(Tables { strings: plan.to_bytes(), engines: plan.engines(), patterns: plan.patterns })
}

fn compile(input: TokenStream, files: &mut Files, report: &mut Report) -> syn::Result<SetPlan> {
    let (rules, options) = (|input: ParseStream<'_>| parse(input, files, report)).parse2(input)?;
    let is_text = options.is_text(rules.iter().map(|rule| &rule.pattern));
    let mut parser = Parser::new(&options.subpatterns, rules.len(), &options.limits, report);
    let mut trees = Vec::new();
    for rule in &rules {
        let text = rule.pattern.text();
        if let Some(warning) = rule.line.as_ref().and_then(|_| pattern_file::trailing_space(&text))
        {
            rule.warn(warning, report);
        }
        trees.extend(parser.parse(rule, search::flags(is_text), report).map(|tree| (text, tree)));
    }
    let span = rules.first().map_or_else(Span::call_site, |rule| rule.span);
    set::compile(report.finish(Some(trees))?, is_text, &options.for_search(), parser.budget)
        .map_err(at(span))
}

/// Reads patterns, lists of patterns, rule files and options, in any order.
fn parse(
    input: ParseStream<'_>,
    files: &mut Files,
    report: &mut Report,
) -> syn::Result<(Vec<Written>, Options)> {
    let (mut rules, mut options) = (Vec::new(), Options::default());
    while !input.is_empty() {
        if input.peek(file) && input.peek2(Token![=]) {
            let path = literal::path(&input.parse()?, input, files)?;
            let text = files.patterns(&path)?;
            let lines = pattern_file::lines(&text);
            if lines.is_empty() {
                report.warn(path.span(), format!("{} has no rules", path.value()));
            }
            set::check_size(rules.len() + lines.len()).map_err(at(path.span()))?;
            rules.extend(
                lines.into_iter().map(|(number, line)| Written::in_file(line, &path, number)),
            );
        } else if Options::is_next(input) {
            options.parse_one(input, OPTIONS, files)?;
        } else if input.peek(token::Bracket) || input.peek(Token![&]) && input.peek2(token::Bracket)
        {
            // The regex crate's `RegexSet::new` takes `[...]` or `&[...]`.
            input.parse::<Option<Token![&]>>()?;
            let list;
            bracketed!(list in input);
            while !list.is_empty() {
                add_rule(&list, files, &mut rules)?;
                end_of_item(&list)?;
            }
        } else {
            add_rule(input, files, &mut rules)?;
        }
        end_of_item(input)?;
    }
    Ok((rules, options))
}

fn add_rule(
    input: ParseStream<'_>,
    files: &mut Files,
    rules: &mut Vec<Written>,
) -> syn::Result<()> {
    let (pattern, span) = Expression::parse(input, files)?.into_pattern("each rule of a set")?;
    set::check_size(rules.len() + 1).map_err(at(span))?;
    rules.push(Written::literal((pattern, span)));
    Ok(())
}

fn end_of_item(input: ParseStream<'_>) -> syn::Result<()> {
    if input.is_empty() { Ok(()) } else { input.parse::<Token![,]>().map(drop) }
}
