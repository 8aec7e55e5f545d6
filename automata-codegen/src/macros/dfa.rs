//! `dfa!`.

use proc_macro2::{Span, TokenStream};
use syn::parse::{ParseStream, Parser as _};
use syn::{Ident, LitStr, Token};

use super::expression::Expression;
use super::options::Options;
use super::pieces::{Parser, Written};
use super::report::Report;
use super::{Expansion, Files, literal};
use crate::collections::lists::CollectVec;
use crate::emit;
use crate::recognizer::{self, Language, Recognizer};
use crate::syntax::expression::Step;
use crate::syntax::regex::Flags;
use crate::syntax::{Pattern, Syntax, automaton_file};
use crate::tree::Tree;

syn::custom_keyword!(nfa);

const NOTHING: &str = "this `dfa!` accepts no input at all\n  \
    = help: check its operators and assertions: each pattern has to match the whole input";

enum Source {
    Patterns(Expression),
    File(LitStr),
}

/// One `dfa!`, compiled.
pub struct Invocation {
    pub recognizer: Recognizer,
    /// The text that `Dfa::pattern` returns.
    text: String,
    pub warnings: Vec<syn::Error>,
}

/// The expression that `dfa!(input)` stands for.
pub fn expand(root: &TokenStream, input: TokenStream, files: &mut Files) -> syn::Result<Expansion> {
    let Invocation { recognizer, text, warnings } = Invocation::compile(input, files)?;
    Ok(Expansion { tokens: emit::recognizer::dfa(root, &text, &recognizer.plan), warnings })
}

impl Invocation {
    /// Compiles the input of `dfa!`.
    pub fn compile(input: TokenStream, files: &mut Files) -> syn::Result<Self> {
        let (source, options) = (|input: ParseStream<'_>| parse(input, files)).parse2(input)?;
        let compile = |language: Language<'_>, spans: &[Span]| {
            recognizer::compile(language, options.backend, &options.limits)
                .map_err(|(step, error)| super::at(spans[step])(error))
        };
        let report = &mut Report::default();
        let (recognizer, text) = match source {
            Source::Patterns(Expression { steps, text }) => {
                let (trees, spans) =
                    (trees(&steps, &options, report)?, steps.iter().map(|it| it.1).collect_vec());
                let recognizer = compile(Language::Patterns(&trees), &spans)?;
                // Whoever writes `∅` means it.
                if recognizer.accepts_nothing() && !text.contains(['∅', 'Ø']) {
                    report.warn(spans[spans.len() - 1], NOTHING);
                }
                (recognizer, text)
            }
            Source::File(literal) => {
                let (file, span) = (literal.value(), literal.span());
                let contents =
                    automaton_file::read(files.in_package(&file), &file, &options.limits)
                        .map_err(super::at(span))?;
                (compile(Language::Nfa(&contents.nfa), &[span])?, format!("nfa = {file:?}"))
            }
        };
        Ok(Invocation { recognizer, text, warnings: report.take_warnings() })
    }
}

fn trees(
    steps: &[(Step<Pattern>, Span)],
    options: &Options,
    report: &mut Report,
) -> syn::Result<Vec<Step<Tree>>> {
    if options.syntax == Syntax::Textbook && !options.subpatterns.is_empty() {
        let message = "textbook syntax has no subpatterns\n  = help: join pieces with `concat!`";
        return Err(syn::Error::new(steps[0].1, message));
    }
    let mut parser = Parser::new(&options.subpatterns, 1, &options.limits, report);
    let mut trees = Vec::new();
    for (step, span) in steps {
        parser.renew();
        let parse = |pattern: &Pattern| match options.syntax {
            Syntax::Regex => {
                parser.parse(&Written::literal((pattern.clone(), *span)), Flags::default(), report)
            }
            syntax => report.take(pattern.parse(syntax, &options.limits).map_err(super::at(*span))),
        };
        trees.extend(step.filter_map(parse));
    }
    report.finish(Some(trees))
}

fn parse(input: ParseStream<'_>, files: &mut Files) -> syn::Result<(Source, Options)> {
    let (source, allowed): (_, &[&str]) = match input.peek(nfa) && input.peek2(Token![=]) {
        true => (
            Source::File(literal::path(&input.parse::<Ident>()?, input, files)?),
            &["backend", "max_states"],
        ),
        false => (
            Source::Patterns(Expression::parse(input, files)?),
            &["syntax", "backend", "max_states", "subpattern", "subpatterns"],
        ),
    };
    let mut options = Options::default();
    options.parse(input, allowed, files).map(|()| (source, options))
}
