//! Warnings for text that is valid both here and in Perl, with different meanings.
//!
//! The meaning here is the regex crate's. A pattern that was pasted from elsewhere would otherwise
//! compile in silence, and match other text than its author meant.

use std::convert::Infallible;
use std::ops::Range;

use regex_syntax::ast::{self, AssertionKind, Ast, Repetition, RepetitionKind};

use super::parse_tree::{counts, range};
use crate::error::Error;

/// Each warning quotes its part of the pattern, which takes a pass over the text.
const MAX_WARNINGS: usize = 16;
/// Advice abbreviates a longer group or class.
const MAX_QUOTED_BYTES: usize = 40;

const RECURSION: &str = "(?R)";

/// The warnings about `text`, which was parsed into `ast`.
pub(super) fn warnings(text: &str, ast: &Ast) -> Vec<Error> {
    if !text.contains('+') && !text.contains(RECURSION) {
        return Vec::new();
    }
    let Ok(warnings) = ast::visit(ast, Finder { text, warnings: Vec::new(), idle_flag: None });
    warnings
}

struct Finder<'a> {
    text: &'a str,
    warnings: Vec<Error>,
    /// The span of a `(?R)` that has changed nothing so far.
    idle_flag: Option<Range<usize>>,
}

impl ast::Visitor for Finder<'_> {
    type Output = Vec<Error>;
    type Err = Infallible;

    fn finish(mut self) -> Result<Vec<Error>, Infallible> {
        self.warnings.extend(self.idle_flag.map(|span| recursion(self.text, span)));
        Ok(self.warnings)
    }

    fn visit_post(&mut self, ast: &Ast) -> Result<(), Infallible> {
        match ast {
            _ if self.warnings.len() == MAX_WARNINGS => {}
            // Perl refuses a `+` after a lazy repeat, so nobody means that one as possessive.
            Ast::Repetition(outer) if outer.op.kind == RepetitionKind::OneOrMore => {
                if let Ast::Repetition(inner) = &*outer.ast
                    && inner.greedy
                {
                    self.warnings.push(possessive(self.text, inner, outer.op.span.start.offset));
                }
            }
            Ast::Flags(set) if set.span.start.offset > 0 => {
                let span = range(&set.span);
                let ends_branch = self.text[span.end..].trim_start().starts_with(['|', ')']);
                match &self.text[span.clone()] {
                    RECURSION if ends_branch => self.warnings.push(recursion(self.text, span)),
                    RECURSION => self.idle_flag = Some(span),
                    _ => {}
                }
            }
            Ast::Dot(_) => self.idle_flag = None,
            Ast::Assertion(it)
                if matches!(it.kind, AssertionKind::StartLine | AssertionKind::EndLine) =>
            {
                self.idle_flag = None;
            }
            // A subpattern may hold any of those three.
            Ast::ClassUnicode(it) if self.text[it.span.start.offset..].starts_with('(') => {
                self.idle_flag = None;
            }
            _ => {}
        }
        Ok(())
    }
}

/// The warning for `repeat`, which is followed by a `+` at the offset `plus`.
fn possessive(text: &str, repeat: &Repetition, plus: usize) -> Error {
    let item = match text[range(repeat.ast.span())].trim_end_matches('\n') {
        short if short.len() <= MAX_QUOTED_BYTES && !short.contains('\n') => short,
        long if long.starts_with('[') => "[...]",
        _ => "(...)",
    };
    // Under `(?x)`, the span of a count takes in the spaces and comments after it.
    let operator = text[range(&repeat.op.span)].split_inclusive('}').next().unwrap_or_default();
    let once = format!("{item}{}", operator.replace(char::is_whitespace, ""));
    let is_one_character = matches!(
        *repeat.ast,
        Ast::Literal(_) | Ast::Dot(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_)
    ) || item.starts_with(r"\p")
        || item.starts_with(r"\P");
    let never_giving_back = match counts(&repeat.op.kind) {
        (min, Some(max)) if min >= max => None,
        _ if !is_one_character => None,
        (_, None) => Some(format!("{once}(?!{item})")),
        (0, Some(1)) => Some(format!("(?:{item}|(?!{item}))")),
        (_, Some(max)) => Some(format!("(?:{item}{{{max}}}|{once}(?!{item}))")),
    };
    let exactly = never_giving_back.map(|it| format!(", or `{it}` if it must never give back"));
    Error::new(format!("`{once}+` is a repeat of a repeat here, and not possessive"))
        .at(text, repeat.op.span.start.offset..plus + 1)
        .help(format!(
            "to keep this meaning, write `(?:{once})+`; for one repeat, write `{once}`{}",
            exactly.unwrap_or_default()
        ))
}

fn recursion(text: &str, span: Range<usize>) -> Error {
    Error::new("`(?R)` is the flag for CRLF line endings here, and not recursion").at(text, span).help(
        "a finite automaton cannot count nesting: write out each level; for the flag, put it first or write `(?R:...)`",
    )
}
