//! The regex crate's syntax: `regex-syntax` parses it, and each of its errors gains advice here.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, Span};
use regex_syntax::hir;

use super::parse_tree::{ParseTree, range};
use super::subpatterns::{Subpatterns, mask_references};
use super::translate::translate;
use super::{Pattern, false_friends, foreign};
use crate::error::{Error, Result};
use crate::limits::{Budget, Enforce, Limit, Limits};
use crate::tree::Tree;

/// Settings that do not come from the pattern's own text.
#[derive(Clone, Copy, Debug, Default)]
pub struct Flags {
    pub ignore_case: bool,
    /// Refuse a pattern that could match invalid UTF-8.
    pub only_utf8: bool,
    /// Whether groups capture, which they cannot do inside a look-around that must match.
    pub captures: bool,
    /// What to write in place of a back-reference, where there is a better way than the general one.
    pub backreference_help: Option<&'static str>,
}

/// How a text is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reading {
    /// As by the regex crate.
    Plain,
    /// `(?&name)` is a subpattern.
    WithSubpatterns,
    /// As a subpattern that is used where `(?x)` is on.
    UnderVerbose,
}

/// A byte-string pattern starts with Unicode mode off.
pub fn parse(pattern: &Pattern, flags: Flags, limits: &Limits) -> Result<Tree> {
    parse_within(pattern, flags, &mut Budget::new(limits)).map(|(tree, _)| tree)
}

/// [`parse`], as one of many that share a `budget`. It also gives the pattern's [`warnings`].
pub fn parse_within(
    pattern: &Pattern,
    flags: Flags,
    budget: &mut Budget,
) -> Result<(Tree, Vec<Error>)> {
    let tree = read(pattern, Reading::Plain, flags, &budget.limits)?;
    translate(&tree, &Subpatterns::default(), flags, budget)
}

/// The parts of `pattern` that most likely do not mean what its author had in mind. A pattern with a
/// syntax error has none.
pub fn warnings(pattern: &Pattern, limits: &Limits) -> Vec<Error> {
    read(pattern, Reading::Plain, Flags::default(), limits).map_or(Vec::new(), |it| it.warnings)
}

pub(super) fn read(
    pattern: &Pattern,
    reading: Reading,
    flags: Flags,
    limits: &Limits,
) -> Result<ParseTree> {
    let text = pattern.text();
    let (masked, references) = match reading {
        Reading::Plain => (text.clone(), Vec::new()),
        _ => mask_references(&text),
    };
    let parse = |is_verbose: bool| {
        let mut parser = ast::parse::ParserBuilder::new();
        parser
            .nest_limit(u32::try_from(limits.get(Limit::Nesting)).unwrap_or(u32::MAX))
            .ignore_whitespace(is_verbose);
        parse_with_look_arounds(&masked, &parser).map_err(|error| {
            foreign::explain(&error, &text, flags.backreference_help)
                .unwrap_or_else(|| explain_syntax(&error, limits).at(&text, range(error.span())))
        })
    };
    let (parsed, look_arounds) = parse(reading == Reading::UnderVerbose)?;
    // A subpattern such as `#[0-9a-f]+` must not vanish in silence.
    if reading == Reading::UnderVerbose
        && let Some(comment) = parsed.comments.last()
        && !text[range(&comment.span)].ends_with('\n')
        && parse(false)?.0.comments.last() != Some(comment)
    {
        return Err(Error::new(
            "`(?x)` is on where it is used, which makes the rest of it a comment",
        )
        .at(&text, range(&comment.span))
        .help(r"write `\#` for the character, or start the subpattern with `(?x)` for a comment"));
    }
    // Beside a subpattern this is accepted as logos reads it, with a raw byte as `\xHH`.
    if matches!(pattern, Pattern::Bytes(bytes) if !bytes.is_ascii())
        && references.is_empty()
        && let Err(span) = ast::visit(&parsed.ast, UnicodeFlag)
    {
        return Err(Error::new("Unicode mode is ambiguous in a byte string that holds bytes past ASCII")
            .at(&text, range(&span))
            .help(r#"use a raw byte string, br"...", and write the bytes as `\xHH` where Unicode mode is off"#));
    }
    let warnings = false_friends::warnings(&text, &parsed.ast);
    let tree = ParseTree::new(text, pattern.unit(), parsed.ast, &references, &look_arounds);
    Ok(ParseTree { warnings, ..tree })
}

/// Parses `text`, and gives the span of each opener such as `(?=`. `regex-syntax` stops at those, so it
/// reads the text with a group in each place.
fn parse_with_look_arounds(
    text: &str,
    parser: &ast::parse::ParserBuilder,
) -> Result<(ast::WithComments, Vec<Range<usize>>), Box<ast::Error>> {
    let parse = |openers: &[Range<usize>], masks: [&str; 2]| {
        let mut masked = text.to_string();
        for span in openers {
            masked.replace_range(span.clone(), masks[span.len() - "(?=".len()]);
        }
        parser.build().parse_with_comments(&masked).map_err(Box::new)
    };
    match parse(&[], [""; 2]) {
        Err(error) if *error.kind() == ast::ErrorKind::UnsupportedLookAround => {}
        parsed => return Ok((parsed?, Vec::new())),
    }
    let mut openers = Vec::new();
    for (start, _) in text.match_indices("(?") {
        let opener =
            ["(?=", "(?!", "(?<=", "(?<!"].into_iter().find(|it| text[start..].starts_with(it));
        openers.extend(opener.map(|it| start..start + it.len()));
    }
    // Some stand in a class or a comment, or after a backslash. These masks are harmless there.
    let trial = parse(&openers, ["(!!", "(!!!"])?;
    let Ok(groups) = ast::visit(&trial.ast, GroupStarts(Vec::new()));
    openers.retain(|span| groups.binary_search(&span.start).is_ok());
    Ok((parse(&openers, ["(?:", "(?i:"])?, openers))
}

/// Where each group starts, in order.
struct GroupStarts(Vec<usize>);

impl ast::Visitor for GroupStarts {
    type Output = Vec<usize>;
    type Err = std::convert::Infallible;

    fn finish(self) -> Result<Vec<usize>, Self::Err> {
        Ok(self.0)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Self::Err> {
        if let Ast::Group(group) = ast {
            self.0.push(group.span.start.offset);
        }
        Ok(())
    }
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
        let flags = match ast {
            Ast::Flags(set) => Some(&set.flags),
            Ast::Group(group) => group.flags(),
            _ => None,
        };
        match flags {
            Some(flags) if flags.flag_state(ast::Flag::Unicode) == Some(true) => Err(flags.span),
            _ => Ok(()),
        }
    }
}

fn explain_syntax(error: &ast::Error, limits: &Limits) -> Error {
    use ast::ErrorKind as Kind;
    let help = match error.kind() {
        Kind::NestLimitExceeded(_) => return limits.exceeded(Limit::Nesting),
        Kind::UnsupportedLookAround => "write its opener with no space inside, as in `(?=`",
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
        Kind::FlagUnrecognized if error.pattern()[range(error.span())] == *"&" => {
            let help = r#"declare it after the pattern of a macro, with `subpattern name = "..."`"#;
            return Error::new("no subpattern is declared").help(help);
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

pub(super) fn explain_meaning(kind: &hir::ErrorKind) -> Error {
    use hir::ErrorKind as Kind;
    Error::new(kind.to_string()).help(match kind {
        Kind::UnicodeNotAllowed => "turn Unicode mode on around it, with `(?u:...)`",
        Kind::InvalidUtf8 => r#"leave Unicode mode on, or match bytes with a byte string: br"...""#,
        _ => r"name a general category, script or property, such as `\p{Lu}`, `\p{Greek}` or `\p{Alphabetic}`",
    })
}
