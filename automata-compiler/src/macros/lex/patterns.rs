//! From the literals of a rule to a language: subpatterns, plain text, case and UTF-8.

use std::cell::Cell;

use proc_macro2::Span;
use regex_syntax::hir::Hir;

use super::definition::Settings;
use super::report::Report;
use crate::automaton::symbols::Unit;
use crate::error::{Error, Result};
use crate::expression::Step;
use crate::lexer::grammar::{Language, Term};
use crate::limits::Limits;
use crate::lists::CollectVec;
use crate::macros::at;
use crate::macros::expression::Expression;
use crate::syntax::Pattern;
use crate::syntax::regex::{self, Flags};

/// The bytes that subpatterns may add to a lexer. Those that use each other can double at every step.
const MOST_EXPANSION: usize = 1 << 20;

pub(super) struct Patterns {
    /// Each subpattern as a group that sets its own Unicode mode, or `None` if it has an error.
    groups: Vec<(String, Option<String>)>,
    /// The bytes that they have added so far.
    expansion: Cell<usize>,
    pub(super) is_text: bool,
    limits: Limits,
}

impl Patterns {
    pub(super) fn new(settings: &Settings, report: &mut Report) -> Self {
        let (is_text, limits) = (settings.utf8 != Some(false), settings.limits.unwrap_or_default());
        let mut patterns =
            Patterns { groups: Vec::new(), expansion: Cell::new(0), is_text, limits };
        for (name, pattern, span) in &settings.subpatterns {
            if patterns.groups.iter().any(|group| *name == group.0) {
                report.error(name.span(), format!("the subpattern `{name}` is given twice"));
            }
            let group = patterns.expand(pattern, *span, report).and_then(|pattern| {
                report.take(patterns.parse(&pattern, false).map_err(at(*span)))?;
                let flag = if pattern.unit() == Unit::Char { "u" } else { "-u" };
                Some(format!("(?{flag}:{})", pattern.text()))
            });
            patterns.groups.push((name.to_string(), group));
        }
        patterns
    }

    /// Reports each bad literal of `expression`, and gives its language if there is none.
    pub(super) fn language(
        &self,
        expression: &Expression,
        is_token: bool,
        ignore_case: bool,
        report: &mut Report,
    ) -> Option<Language> {
        // For each operand, what its complement is taken among.
        let (mut terms, mut units) = (Vec::new(), Vec::new());
        for (step, span) in &expression.steps {
            terms.push(match step {
                Step::Pattern(pattern) => {
                    units.push(if self.is_text { Unit::Char } else { pattern.unit() });
                    let hir = match is_token {
                        true => Some(self.literal(pattern, ignore_case)),
                        false => {
                            self.expand(pattern, *span, report).map(|p| self.parse(&p, ignore_case))
                        }
                    };
                    hir.and_then(|hir| report.take(hir.map_err(at(*span)))).map(Term::Pattern)
                }
                Step::Complement => units.last().copied().map(Term::Complement),
                Step::Binary(operator) => {
                    let are_text = [units.pop(), units.pop()] == [Some(Unit::Char); 2];
                    units.push(if are_text { Unit::Char } else { Unit::Byte });
                    Some(Term::Binary(*operator))
                }
            });
        }
        terms.into_iter().collect::<Option<Vec<Term>>>().map(Language)
    }

    fn literal(&self, pattern: &Pattern, ignore_case: bool) -> Result<Hir> {
        let escape = |&byte: &u8| format!(r"\x{byte:02X}").into_bytes();
        match (pattern, ignore_case) {
            (Pattern::Text(text), false) => Ok(Hir::literal(text.as_bytes())),
            (Pattern::Bytes(bytes), false) => self.checked(Hir::literal(&bytes[..])),
            (Pattern::Text(text), true) => {
                self.parse(&Pattern::Text(regex_syntax::escape(text)), true)
            }
            (Pattern::Bytes(bytes), true) => {
                self.parse(&Pattern::Bytes(bytes.iter().flat_map(escape).collect_vec()), true)
            }
        }
    }

    fn parse(&self, pattern: &Pattern, ignore_case: bool) -> Result<Hir> {
        let help = r#"look ahead with `followed_by = "..."` or `not_followed_by = "..."`"#;
        let flags = Flags { ignore_case, only_utf8: false, look_around_help: Some(help) };
        self.checked(regex::parse(pattern, flags, &self.limits)?)
    }

    fn checked(&self, hir: Hir) -> Result<Hir> {
        if self.is_text && !hir.properties().is_utf8() {
            return Err(Error::new("the pattern can match invalid UTF-8, but the source is `str`")
                .help("match whole characters, or lex bytes with the option `utf8 = false`"));
        }
        Ok(hir)
    }

    /// `pattern` with each `(?&name)` replaced. One that uses a bad subpattern adds no error.
    fn expand(&self, pattern: &Pattern, span: Span, report: &mut Report) -> Option<Pattern> {
        let text = pattern.text();
        let (mut expanded, mut done) = (String::new(), 0);
        for (start, opener) in text.match_indices("(?&") {
            let rest = &text[start + opener.len()..];
            let name = rest.split(|c: char| !c.is_alphanumeric() && c != '_').next()?;
            if name.is_empty() || !rest[name.len()..].starts_with(')') {
                continue;
            }
            let end = start + opener.len() + name.len() + 1;
            let error = match self.groups.iter().find(|group| group.0 == name) {
                None => Error::new(format!("there is no subpattern `{name}`"))
                    .help(format!(r#"declare it before this, with `subpattern {name} = "..."`"#)),
                Some((_, None)) => return None,
                Some((_, Some(group))) if self.expansion.get() + group.len() > MOST_EXPANSION => {
                    Error::new(format!(
                        "subpatterns add more than {MOST_EXPANSION} bytes to this lexer"
                    ))
                    .help("use a counted repeat in place of repeated subpatterns")
                }
                Some((_, Some(group))) => {
                    self.expansion.set(self.expansion.get() + group.len());
                    expanded.extend([&text[done..start], group]);
                    done = end;
                    continue;
                }
            };
            report.error(span, error.at(&text, start..end));
            return None;
        }
        expanded += &text[done..];
        Some(match pattern {
            _ if done == 0 => pattern.clone(),
            Pattern::Text(_) => Pattern::Text(expanded),
            Pattern::Bytes(_) => Pattern::Bytes(escape_wide(&expanded)),
        })
    }
}

/// `text` in ASCII. Its other characters come from subpatterns, where Unicode mode is on.
fn escape_wide(text: &str) -> Vec<u8> {
    let escape =
        |c: char| if c.is_ascii() { c.to_string() } else { c.escape_unicode().to_string() };
    text.chars().map(escape).collect::<String>().into_bytes()
}
