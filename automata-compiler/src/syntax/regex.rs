//! The regex crate's syntax: `regex-syntax` parses it, and each of its errors gains advice here.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, Span};
use regex_syntax::hir::{self, Hir};

use super::{Pattern, class_cost};
use crate::automaton::symbols::Unit;
use crate::error::{Error, Result};
use crate::limits::{Limit, Limits};

/// Settings that do not come from the pattern's own text.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Flags {
    pub(crate) ignore_case: bool,
    /// Refuse a pattern that could match invalid UTF-8.
    pub(crate) only_utf8: bool,
    /// What to write in place of look-around, where the operators of `dfa!` are not the answer.
    pub(crate) look_around_help: Option<&'static str>,
}

/// A byte-string pattern starts with Unicode mode off.
pub(crate) fn parse(pattern: &Pattern, flags: Flags, limits: &Limits) -> Result<Hir> {
    let text = pattern.text();
    let ast = ast::parse::ParserBuilder::new()
        .nest_limit(u32::try_from(limits.get(Limit::Nesting)).unwrap_or(u32::MAX))
        .build()
        .parse(&text)
        .map_err(|error| explain_syntax(&error, flags, limits).at(&text, range(error.span())))?;
    if matches!(pattern, Pattern::Bytes(bytes) if !bytes.is_ascii())
        && let Err(span) = ast::visit(&ast, UnicodeFlag)
    {
        return Err(Error::new("Unicode mode is ambiguous in a byte string that holds bytes past ASCII")
            .at(&text, range(&span))
            .help(r#"use a raw byte string, br"...", and write the bytes as `\xHH` where Unicode mode is off"#));
    }
    class_cost::check(&text, &ast, flags.ignore_case, limits)?;
    hir::translate::TranslatorBuilder::new()
        .unicode(pattern.unit() == Unit::Char)
        .utf8(flags.only_utf8)
        .case_insensitive(flags.ignore_case)
        .build()
        .translate(&text, &ast)
        .map_err(|error| explain_meaning(error.kind()).at(&text, range(error.span())))
}

fn range(span: &Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// Stops at the first flag that turns Unicode mode on.
struct UnicodeFlag;

impl ast::Visitor for UnicodeFlag {
    type Output = ();
    type Err = Span;

    fn finish(self) -> Result<(), Span> {
        Ok(())
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Span> {
        turns_on(ast, ast::Flag::Unicode).map_or(Ok(()), Err)
    }
}

/// The flags of `ast` itself, if they turn `flag` on.
pub(super) fn turns_on(ast: &Ast, flag: ast::Flag) -> Option<Span> {
    let flags = match ast {
        Ast::Flags(set) => &set.flags,
        Ast::Group(group) => group.flags()?,
        _ => return None,
    };
    (flags.flag_state(flag) == Some(true)).then_some(flags.span)
}

fn explain_syntax(error: &ast::Error, flags: Flags, limits: &Limits) -> Error {
    use ast::ErrorKind as Kind;
    let help = match error.kind() {
        Kind::NestLimitExceeded(_) => return limits.exceeded(Limit::Nesting),
        Kind::UnsupportedLookAround => flags.look_around_help.unwrap_or(
            r#"in `dfa!`, join whole patterns with `&` and `!`: `(?=.*[0-9])(?!.*x).{8}` is ".{8}" & ".*[0-9].*" & !".*x.*""#,
        ),
        Kind::UnsupportedBackreference => {
            "a finite automaton cannot remember text: list the cases, as in `'[^']*'|\"[^\"]*\"`, or compare the parts in Rust"
        }
        Kind::GroupUnclosed => r"close it with `)`, or write `\(` for the character",
        Kind::GroupUnopened => r"open it with `(`, or write `\)` for the character",
        Kind::ClassUnclosed => r"close it with `]`, or write `\[` for the character",
        Kind::ClassRangeInvalid => r"put the lower end first, or write `\-` for the character",
        Kind::ClassRangeLiteral => r"a range runs between two characters; write `\-` for a hyphen",
        Kind::ClassEscapeInvalid => "a class holds only characters: move this outside the brackets",
        Kind::RepetitionMissing => {
            "put what is repeated before it, or a backslash to mean the character"
        }
        Kind::RepetitionCountInvalid => "put the smaller count first, as in `{2,5}`",
        Kind::RepetitionCountUnclosed
        | Kind::RepetitionCountDecimalEmpty
        | Kind::DecimalEmpty
        | Kind::DecimalInvalid => r"write `{3}`, `{3,}` or `{0,3}`, or `\{` for the character",
        Kind::EscapeHexEmpty | Kind::EscapeHexInvalid | Kind::EscapeHexInvalidDigit => {
            r"write `\x7F`, or a Unicode scalar value such as `\x{1F600}`"
        }
        Kind::EscapeUnexpectedEof | Kind::EscapeUnrecognized => {
            r"finish or remove the escape, or write `\\` for a backslash"
        }
        Kind::FlagDanglingNegation
        | Kind::FlagDuplicate { .. }
        | Kind::FlagRepeatedNegation { .. }
        | Kind::FlagUnexpectedEof
        | Kind::FlagUnrecognized => {
            "the flags are `i m s R U u x`, each at most once: `(?i)`, `(?s-u:...)`"
        }
        Kind::GroupNameDuplicate { .. } => "give each group a name of its own",
        Kind::GroupNameEmpty | Kind::GroupNameInvalid | Kind::GroupNameUnexpectedEof => {
            "write `(?<name>...)`, where the name starts with a letter or `_`"
        }
        Kind::UnicodeClassInvalid => r"write `\pL` or `\p{Greek}`",
        Kind::SpecialWordBoundaryUnclosed
        | Kind::SpecialWordBoundaryUnrecognized
        | Kind::SpecialWordOrRepetitionUnexpectedEof => {
            r"write `\b{start}`, `\b{end}`, `\b{start-half}` or `\b{end-half}`"
        }
        _ => "see the syntax in the documentation of the regex crate",
    };
    Error::new(error.kind().to_string()).help(help)
}

fn explain_meaning(kind: &hir::ErrorKind) -> Error {
    use hir::ErrorKind as Kind;
    Error::new(kind.to_string()).help(match kind {
        Kind::UnicodeNotAllowed => "turn Unicode mode on around it, with `(?u:...)`",
        Kind::InvalidUtf8 => r#"leave Unicode mode on, or match bytes with a byte string: br"...""#,
        _ => r"name a general category, script or property, such as `\p{Lu}`, `\p{Greek}` or `\p{Alphabetic}`",
    })
}
