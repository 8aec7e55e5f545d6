//! From the literals of a rule to a language: subpatterns, plain text, case and UTF-8.

use proc_macro2::Span;

use super::Dialect;
use super::definition::{Case, Definition, Settings};
use crate::automaton::symbols::Unit;
use crate::collections::lists::CollectVec;
use crate::error::{Error, Result};
use crate::lexer::grammar::Language;
use crate::limits::Limits;
use crate::macros::at;
use crate::macros::expression::Expression;
use crate::macros::pieces::{Parser, Written};
use crate::macros::report::Report;
use crate::syntax::Pattern;
use crate::syntax::ascii_case::in_either_ascii_case;
use crate::syntax::expression::Step;
use crate::syntax::regex::{self, Flags};
use crate::tree::Tree;

pub(super) struct Patterns {
    pub(super) parser: Parser,
    pub(super) is_text: bool,
    limits: Limits,
}

impl Patterns {
    pub(super) fn new(definition: &Definition, report: &mut Report) -> Self {
        let Definition { settings, dialect, rules, .. } = definition;
        // logos before 0.16 reads bytes if a pattern is a byte string. 0.16 reads `str` then, so here
        // that takes a byte string that is no text.
        let needs_bytes = || {
            let quiet = &mut Report::default();
            let mut patterns = Self::with(settings, false, quiet);
            let has_bytes = |steps: &[(Step<Pattern>, Span)]| {
                steps.iter().any(|step| matches!(step.0, Step::Pattern(Pattern::Bytes(_))))
            };
            let names_bytes = settings.subpatterns.has_bytes();
            let mut rules =
                rules.iter().filter(|it| names_bytes || has_bytes(&it.expression.steps));
            rules.any(|rule| {
                let language = patterns.language(&rule.expression, rule.is_token, rule.case, quiet);
                language.is_some_and(|it| it.patterns().any(|tree| !tree.is_utf8()))
            })
        };
        let is_text = settings.utf8.unwrap_or_else(|| *dialect == Dialect::Lex || !needs_bytes());
        Self::with(settings, is_text, report)
    }

    fn with(settings: &Settings, is_text: bool, report: &mut Report) -> Self {
        let limits = settings.limits.unwrap_or_default();
        let check = |tree: &Tree| check_utf8(tree, is_text);
        let parser =
            Parser::declare(&settings.subpatterns, 0, flags(false), &limits, &check, report);
        Patterns { parser, is_text, limits }
    }

    /// Reports each bad literal of `expression`, and gives its language if there is none.
    pub(super) fn language(
        &mut self,
        expression: &Expression,
        is_token: bool,
        case: Case,
        report: &mut Report,
    ) -> Option<Language> {
        let (mut steps, ignore_case) = (Vec::new(), case == Case::Ignored);
        let pattern_step = |tree: Tree| {
            Step::Pattern(if case == Case::AsciiIgnored {
                in_either_ascii_case(&tree)
            } else {
                tree
            })
        };
        for (step, span) in &expression.steps {
            steps.push(match *step {
                Step::Pattern(ref pattern) if is_token => report
                    .take(self.literal(pattern, ignore_case).map_err(at(*span)))
                    .map(pattern_step),
                Step::Pattern(ref pattern) => {
                    self.regex(pattern, ignore_case, *span, report).map(pattern_step)
                }
                Step::Complement(_) if self.is_text => Some(Step::Complement(Unit::Char)),
                Step::Complement(unit) => Some(Step::Complement(unit)),
                Step::Binary(operator) => Some(Step::Binary(operator)),
            });
        }
        steps.into_iter().collect::<Option<Vec<_>>>().map(Language)
    }

    fn literal(&self, pattern: &Pattern, ignore_case: bool) -> Result<Tree> {
        let escape = |&byte: &u8| format!(r"\x{byte:02X}").into_bytes();
        let parse = |pattern: Pattern| regex::parse(&pattern, flags(true), &self.limits);
        let tree = match (pattern, ignore_case) {
            (Pattern::Text(text), false) => Tree::literal(text.as_bytes()),
            (Pattern::Bytes(bytes), false) => Tree::literal(bytes),
            (Pattern::Text(text), true) => parse(Pattern::Text(regex_syntax::escape(text)))?,
            (Pattern::Bytes(bytes), true) => {
                parse(Pattern::Bytes(bytes.iter().flat_map(escape).collect_vec()))?
            }
        };
        check_utf8(&tree, self.is_text)?;
        Ok(tree)
    }

    fn regex(
        &mut self,
        pattern: &Pattern,
        ignore_case: bool,
        span: Span,
        report: &mut Report,
    ) -> Option<Tree> {
        self.parser.renew();
        let tree = self.parser.parse(
            &Written::literal((pattern.clone(), span)),
            flags(ignore_case),
            report,
        )?;
        report.take(check_utf8(&tree, self.is_text).map_err(at(span))).map(|()| tree)
    }
}

fn check_utf8(tree: &Tree, is_text: bool) -> Result<()> {
    if is_text && !tree.is_utf8() {
        return Err(Error::new("the pattern can match invalid UTF-8, but the source is `str`")
            .help("match whole characters, or lex bytes with the option `utf8 = false`"));
    }
    Ok(())
}

fn flags(ignore_case: bool) -> Flags {
    Flags {
        ignore_case,
        only_utf8: false,
        captures: false,
        backreference_help: Some(
            "match the opener alone, and in a callback find the end in `lex.remainder()` and `lex.bump` past it",
        ),
    }
}
