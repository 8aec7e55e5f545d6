//! Subpatterns as every macro declares them, and the patterns that use them.

use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Ident, LitStr, Token};

use super::report::Report;
use super::{Files, literal};
use crate::collections::graph;
use crate::collections::interner::Map;
use crate::collections::lists::CollectVec;
use crate::error::{Error, Limit, Result};
use crate::limits::{Budget, Limits};
use crate::syntax::regex::{self, Flags};
use crate::syntax::subpatterns::{Subpatterns, references};
use crate::syntax::{Pattern, pattern_file};
use crate::tree::Tree;

/// In work: what `regex-syntax` takes to parse a pattern, and how much more for each byte.
const PATTERN_WORK: usize = 400;
const BYTE_WORK: usize = 24;

/// A pattern, and where an error in it is shown.
#[derive(Clone)]
pub(crate) struct Written {
    pub(crate) pattern: Pattern,
    pub(crate) span: Span,
    /// `file:line`, if it is from a file.
    pub(crate) line: Option<String>,
}

impl Written {
    pub(crate) fn literal((pattern, span): (Pattern, Span)) -> Self {
        Written { pattern, span, line: None }
    }

    /// The pattern `text`, on the line with this `number` of `file`.
    pub(crate) fn in_file(text: &str, file: &LitStr, number: usize) -> Self {
        let line = Some(format!("{}:{number}", file.value()));
        Written { pattern: Pattern::Text(text.into()), span: file.span(), line }
    }

    /// Reports a `warning` about this pattern.
    pub(crate) fn warn(&self, warning: Error, report: &mut Report) {
        report.warn(self.span, self.error(warning));
    }

    pub(crate) fn error(&self, error: Error) -> syn::Error {
        let error = self.line.iter().fold(error, |error, line| error.prefixed(line));
        syn::Error::new(self.span, error)
    }
}

/// The subpatterns of one macro, not yet parsed.
#[derive(Clone, Default)]
pub(crate) struct Declarations {
    named: Vec<(String, Written)>,
    /// The lines of files that declare nothing. They are reported beside the bad patterns.
    faults: Vec<syn::Error>,
}

impl Declarations {
    pub(crate) const OPTIONS: [&str; 2] = ["subpattern", "subpatterns"];

    /// Reads what follows the name of one of the [`OPTIONS`](Self::OPTIONS).
    pub(crate) fn parse(
        &mut self,
        option: &Ident,
        input: ParseStream<'_>,
        files: &mut Files,
    ) -> syn::Result<()> {
        if option == "subpattern" {
            let name = Ident::parse_any(input).map_err(|error| {
                syn::Error::new(
                    error.span(),
                    r#"expected a name, as in `subpattern digit = "[0-9]"`"#,
                )
            })?;
            input.parse::<Token![=]>()?;
            self.named
                .push((name.unraw().to_string(), Written::literal(literal::parse(input, files)?)));
            return Ok(());
        }
        let file = literal::path(option, input, files)?;
        for (number, line) in pattern_file::lines(&files.patterns(&file)?) {
            match pattern_file::definition(line) {
                Ok(Some((name, text))) => {
                    self.named.push((name.into(), Written::in_file(text, &file, number)))
                }
                Ok(None) => {}
                Err(error) => self.faults.push(Written::in_file("", &file, number).error(error)),
            }
        }
        Ok(())
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.named.is_empty() && self.faults.is_empty()
    }

    pub(crate) fn has_bytes(&self) -> bool {
        self.named.iter().any(|it| matches!(it.1.pattern, Pattern::Bytes(_)))
    }

    /// For each name, the index of its first declaration.
    fn numbers(&self) -> Map<String, usize> {
        let mut numbers = Map::default();
        for (number, (name, _)) in self.named.iter().enumerate() {
            numbers.get_or_insert_with(name.clone(), || number);
        }
        numbers
    }
}

/// Parses the patterns of one macro, within one budget.
pub(crate) struct Parser {
    /// `None` where `(?&` has the meaning that the regex crate gives it.
    subpatterns: Option<Subpatterns>,
    pub(crate) budget: Budget,
    /// Whether the budget has run out, which is reported once.
    is_spent: bool,
}

impl Parser {
    /// A parser for this many `patterns`. It reads `(?&name)` as a subpattern only if some are `declared`.
    pub(crate) fn new(
        declared: &Declarations,
        patterns: usize,
        limits: &Limits,
        report: &mut Report,
    ) -> Self {
        match declared.is_empty() {
            true => Parser { subpatterns: None, budget: Budget::new(limits), is_spent: false },
            false => {
                Self::declare(declared, patterns, Flags::default(), limits, &|_| Ok(()), report)
            }
        }
    }

    /// Parses each subpattern after those that it uses, and has `check` look at it.
    pub(crate) fn declare(
        declared: &Declarations,
        patterns: usize,
        flags: Flags,
        limits: &Limits,
        check: &dyn Fn(&Tree) -> Result<()>,
        report: &mut Report,
    ) -> Self {
        declared.faults.iter().for_each(|fault| report.add(fault.clone()));
        let (named, numbers) = (&declared.named, declared.numbers());
        let uses = named.iter().map(|(_, written)| {
            let text = written.pattern.text();
            let names = references(&text).into_iter();
            names.filter_map(|(name, _)| numbers.get(&name.to_string()).copied()).collect_vec()
        });
        let (order, cyclic) = graph::dependencies_first(&uses.collect_vec());
        let mut subpatterns = Subpatterns::for_many(patterns);
        let mut this = Parser { subpatterns: None, budget: Budget::new(limits), is_spent: false };
        for number in order {
            let (name, written) = &named[number];
            let first = numbers[name];
            if first != number {
                if named[first].1.pattern != written.pattern {
                    report.add(
                        written
                            .error(Error::new(format!("the subpattern `{name}` is given twice"))),
                    );
                }
                continue;
            }
            if written.line.is_none() {
                this.renew();
            }
            let parsed = this.run(written, report, &mut |budget| {
                let parsed =
                    subpatterns.parse(&written.pattern, flags, budget).map_err(|error| {
                        cyclic[number]
                            .and_then(|used| cycle(name, written, &named[used].0))
                            .unwrap_or(error)
                    })?;
                parsed.iter().try_for_each(|parsed| check(&parsed.tree)).map(|()| parsed)
            });
            let parsed = parsed.flatten();
            parsed
                .iter()
                .flat_map(|it| &it.warnings)
                .for_each(|it| written.warn(it.clone(), report));
            subpatterns.define(name, parsed);
        }
        Parser { subpatterns: Some(subpatterns), ..this }
    }

    /// Parses `written`, and reports what is wrong with it. A bad subpattern is not reported again here.
    pub(crate) fn parse(
        &mut self,
        written: &Written,
        flags: Flags,
        report: &mut Report,
    ) -> Option<Tree> {
        let Some(subpatterns) = self.subpatterns.take() else {
            let (tree, warnings) = self.run(written, report, &mut |budget| {
                regex::parse_within(&written.pattern, flags, budget)
            })?;
            warnings.into_iter().for_each(|it| written.warn(it, report));
            return Some(tree);
        };
        let parsed = self
            .run(written, report, &mut |budget| subpatterns.parse(&written.pattern, flags, budget));
        self.subpatterns = Some(subpatterns);
        let parsed = parsed??;
        parsed.warnings.into_iter().for_each(|it| written.warn(it, report));
        Some(parsed.tree)
    }

    pub(crate) fn subpatterns(&self) -> Option<&Subpatterns> {
        self.subpatterns.as_ref()
    }

    /// Gives the next pattern a whole budget, as if it stood alone.
    pub(crate) fn renew(&mut self) {
        (self.budget, self.is_spent) = (Budget::new(&self.budget.limits), false);
    }

    /// Runs `parse` on the budget, and reports its error.
    fn run<T>(
        &mut self,
        written: &Written,
        report: &mut Report,
        parse: &mut dyn FnMut(&mut Budget) -> Result<T>,
    ) -> Option<T> {
        if self.is_spent {
            return None;
        }
        let text = written.pattern.text();
        let comment = written.line.as_ref().and_then(|_| pattern_file::apparent_comment(&text));
        let work = PATTERN_WORK + BYTE_WORK * text.len();
        let parsed = self.budget.spend(work).and_then(|()| parse(&mut self.budget));
        self.is_spent = parsed.as_ref().is_err_and(|error| error.limit() == Some(Limit::Work));
        let parsed = report.take(parsed.map_err(|error| written.error(error)));
        // Warnings are not shown beside errors, and the comment is then the likeliest cause.
        match (comment, &parsed) {
            (Some(comment), Some(_)) => written.warn(comment, report),
            (Some(comment), None) => report.add(written.error(comment)),
            (None, _) => {}
        }
        parsed
    }
}

/// The error for the subpattern `name`, which uses itself by way of the subpattern `used`.
fn cycle(name: &str, written: &Written, used: &str) -> Option<Error> {
    let text = written.pattern.text();
    let (_, span) = references(&text).into_iter().find(|reference| reference.0 == used)?;
    let way = if used == name { String::new() } else { format!(", by way of `{used}`") };
    let help =
        "a finite automaton cannot count nesting: write a repeat, or one subpattern for each level";
    Some(Error::new(format!("the subpattern `{name}` uses itself{way}")).at(&text, span).help(help))
}
