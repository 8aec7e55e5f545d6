//! Errors for the constructs of other tools: Perl and its relatives, lex and grok.
//!
//! `regex-syntax` does not know them, so it names whatever it tripped over, such as an unknown flag
//! in `(?#note)`. This names the construct, and says what to write in its place.

use std::ops::Range;

use regex_syntax::ast::{self, ErrorKind as Kind};

use super::parse_tree::range;
use crate::error::Error;

const BACKREFERENCE_HELP: &str = "a finite automaton cannot remember text: list the cases, as in `'[^']*'|\"[^\"]*\"`, or compare the parts in Rust";
const CALL_HELP: &str = r#"a finite automaton cannot count nesting: write out each level; to use a part twice, declare `subpattern name = "..."` and write `(?&name)`"#;

/// The openers that follow `(?`, each with the name of its construct and the advice.
const GROUPS: [(&str, &str, &str); 12] = [
    (
        ">",
        "atomic groups",
        "an automaton never backtracks, so `(?:...)` is as fast; to keep a repeat from giving back, say what cannot follow it, as in `a+(?!a)`",
    ),
    ("(DEFINE)", "`DEFINE` groups", r#"declare each part with `subpattern name = "..."`"#),
    ("(?", "conditional groups", "write out both cases: `(?(?=a)b|c)` is `(?:(?=a)b|(?!a)c)`"),
    ("(", "conditional groups", "write out both cases: `(a)?(?(1)b|c)` is `(?:(a)b|c)`"),
    ("#", "`(?#...)` comments", "remove it, or start the pattern with `(?x)` and write `# note`"),
    ("|", "branch reset groups", "write `(?:...|...)`, where each group has a number of its own"),
    ("'", "group names in quotes", "write `(?<name>...)`"),
    ("^", "resets of all flags", "turn each flag off by name, as in `(?-imsx:...)`"),
    ("[", "extended classes", "an ordinary class has `&&`, `--` and `~~`, as in `[a-z--[aeiou]]`"),
    ("{", "code blocks", "match first, and then check the groups in Rust"),
    ("?{", "code blocks", "match first, and then check the groups in Rust"),
    ("C", "callouts", "match first, and then check the groups in Rust"),
];

/// The letters that follow a backslash, each with what the escape does elsewhere and the advice.
const ESCAPES: [(char, &str, &str); 13] = [
    ('Q', "quotes text", "put a backslash before each special character up to the `\\E`"),
    ('E', "ends quoted text", "remove it"),
    (
        'K',
        "moves the start of the match",
        r"put what comes before it in a look-behind: `a\Kb` is `(?<=a)b`",
    ),
    (
        'G',
        "matches where the last match ended",
        r"write `\A`, and search the rest of the text; or use a lexer",
    ),
    (
        'Z',
        "matches at the end",
        r"write `\z` for the end, or `(?=\n?\z)` to allow a last line break as Perl does",
    ),
    ('R', "matches a line break", r"write `(?:\r\n|[\n\r])`"),
    (
        'N',
        "matches anything but a line feed",
        r"write `[^\n]`; for `\N{...}`, give the code, as in `\x{263A}`",
    ),
    ('X', "matches a grapheme cluster", r"`\P{M}\p{M}*` is a character with its combining marks"),
    (
        'h',
        "matches horizontal white space",
        r"write `[\t\p{Zs}]`; for Ruby's hex digit, write `[[:xdigit:]]`",
    ),
    ('H', "matches anything but horizontal white space", r"write `[^\t\p{Zs}]`"),
    ('V', "matches anything but vertical white space", r"write `[^\n-\r\x85\u2028\u2029]`"),
    ('e', "matches the escape character", r"write `\x1B`"),
    ('C', "matches one byte", "write `(?s-u:.)` in a byte string"),
];

/// The error for the construct that `error` stands in, if that is another tool's. `text` is the
/// pattern as it was written.
pub(super) fn explain(
    error: &ast::Error,
    text: &str,
    backreference_help: Option<&str>,
) -> Option<Error> {
    let span = range(error.span());
    let (before, rest) = text.split_at_checked(span.start)?;
    let backreference = || {
        let help = backreference_help.unwrap_or(BACKREFERENCE_HELP);
        (Error::new(Kind::UnsupportedBackreference.to_string()).help(help), span.clone())
    };
    let (error, span) = match error.kind() {
        Kind::UnsupportedBackreference => {
            octal(error.pattern(), span.start).unwrap_or_else(backreference)
        }
        Kind::EscapeUnrecognized if rest.starts_with(r"\g<") || rest.starts_with(r"\g'") => {
            (call(), span)
        }
        Kind::EscapeUnrecognized if rest.starts_with(r"\k") || rest.starts_with(r"\g") => {
            backreference()
        }
        Kind::EscapeUnrecognized => (escape(rest.strip_prefix('\\')?)?, span),
        Kind::ClassEscapeInvalid if rest.starts_with(r"\b") => {
            let help = r"for a backspace, write `\x08`; a word boundary goes outside the brackets";
            (Error::new(r"a class cannot hold `\b`").help(help), span)
        }
        Kind::FlagUnrecognized if rest.starts_with("P=") => backreference(),
        Kind::FlagUnrecognized => {
            let start = before.strip_suffix('-').unwrap_or(before).strip_suffix("(?")?.len();
            group(text, start)?
        }
        Kind::RepetitionMissing if before.trim_end().ends_with("(?R)") => {
            let end = before.trim_end().len();
            (call(), end - "(?R)".len()..end)
        }
        Kind::RepetitionMissing if before.ends_with('(') && rest.starts_with('*') => {
            verb(text, span.start - 1)?
        }
        Kind::RepetitionMissing => placeholder(text, span.start)?,
        Kind::RepetitionCountDecimalEmpty => placeholder(text, before.strip_suffix('{')?.len())?,
        _ => return None,
    };
    Some(error.at(text, span))
}

/// The error for `(?&name)`, if `text` has a group of that name, which Perl would call.
pub(super) fn call_by_name(text: &str, name: &str) -> Option<Error> {
    (text.contains(&format!("(?<{name}>")) || text.contains(&format!("(?P<{name}>"))).then(call)
}

fn call() -> Error {
    Error::new("recursion and calls of groups are not supported").help(CALL_HELP)
}

/// The construct whose `(?` is at the offset `start`.
fn group(text: &str, start: usize) -> Option<(Error, Range<usize>)> {
    let inside = &text[start + "(?".len()..];
    let through = |length: usize| start..start + "(?".len() + length;
    let is_number = inside.trim_start_matches(['+', '-']).starts_with(|c: char| c.is_ascii_digit());
    let to_the_end = || through(inside.find(')').map_or(0, |at| at + 1));
    if is_number || inside.starts_with("P>") {
        return Some((call(), to_the_end()));
    }
    if let Some(name) = inside.strip_prefix('&') {
        return Some((call_by_name(text, name.split(')').next()?)?, to_the_end()));
    }
    let (opener, name, help) = GROUPS.iter().find(|group| inside.starts_with(group.0))?;
    Some((Error::new(format!("{name} are not supported")).help(*help), through(opener.len())))
}

/// The escape whose backslash stands before `rest`.
fn escape(rest: &str) -> Option<Error> {
    let code = match rest.as_bytes() {
        [b'c', letter, ..] if letter.is_ascii_alphabetic() => u32::from(letter & 0x1F),
        [b'o', b'{', ..] => u32::from_str_radix(rest[2..].split('}').next()?, 8).ok()?,
        _ => {
            let (letter, meaning, help) = ESCAPES.iter().find(|it| rest.starts_with(it.0))?;
            let message = format!(r"`\{letter}`, which {meaning} in Perl, is not supported");
            return Some(Error::new(message).help(*help));
        }
    };
    Some(by_code(if rest.starts_with('c') { "control" } else { "octal" }, code))
}

/// The escape at the offset `start`, if Perl reads its digits as a code and not as a group's number.
fn octal(text: &str, start: usize) -> Option<(Error, Range<usize>)> {
    let (before, rest) = (&text[..start], &text[start + 1..]);
    let digits = &rest[..rest.bytes().take(3).take_while(|it| matches!(it, b'0'..=b'7')).count()];
    let number: usize = digits.parse().ok()?;
    let is_in_class = || {
        let parsed = ast::parse::Parser::new().parse(before);
        parsed.is_err_and(|error| *error.kind() == Kind::ClassUnclosed)
    };
    let is_past_the_groups = number > 9 && number > before.matches('(').count();
    let code = u32::from_str_radix(digits, 8).ok()?;
    (digits.starts_with('0') || is_past_the_groups || is_in_class())
        .then(|| (by_code("octal", code), start..start + 1 + digits.len()))
}

fn by_code(kind: &str, code: u32) -> Error {
    let hex = if code <= 0xFF { format!("{code:02X}") } else { format!("{{{code:X}}}") };
    Error::new(format!("{kind} escapes are not supported")).help(format!(r"write `\x{hex}`"))
}

/// The construct whose `(*` is at the offset `start`, such as `(*SKIP)`.
fn verb(text: &str, start: usize) -> Option<(Error, Range<usize>)> {
    let inside = &text[start + "(*".len()..];
    let name = &inside[..inside.find([')', ':', '='])?];
    let (message, help) = match name {
        _ if !name.chars().all(is_in_name) => return None,
        "F" | "FAIL" | "ACCEPT" | "COMMIT" | "PRUNE" | "SKIP" | "THEN" | "MARK" => (
            "backtracking verbs",
            "an automaton never backtracks; for `a(*SKIP)(*FAIL)|b`, write `a|(b)` and keep the matches that have the group",
        ),
        _ if name.len() > 1 && name.starts_with(|c: char| c.is_ascii_uppercase()) => {
            ("PCRE's settings", "remove it: Unicode mode is on in a string, and `(?R)` is for CRLF")
        }
        _ if inside[name.len()..].starts_with(':') => {
            ("groups that start with `(*`", "write `(?:`, `(?=`, `(?!`, `(?<=` or `(?<!`")
        }
        _ => return None,
    };
    let error = Error::new(format!("{message} are not supported")).help(help);
    Some((error, start..start + "(*".len() + name.len() + 1))
}

/// A name in braces at the offset `open`: grok's `%{NAME:field}`, or the `{NAME}` of lex or a template.
fn placeholder(text: &str, open: usize) -> Option<(Error, Range<usize>)> {
    let (inside, _) = text[open..].strip_prefix('{')?.split_once('}')?;
    let mut parts = inside.split(':');
    let name = parts.next().filter(|name| name.chars().all(is_in_name))?;
    name.strip_prefix(|c: char| c.is_alphabetic() || c == '_')?;
    let has_sigil = text[..open].ends_with(['%', '$', '#']);
    let span = open - usize::from(has_sigil)..open + inside.len() + "{}".len();
    let rewritten = match parts.next().filter(|it| !it.is_empty() && it.chars().all(is_in_name)) {
        Some(field) => format!("(?<{field}>(?&{name}))"),
        None => format!("(?&{name})"),
    };
    let error =
        Error::new(format!("placeholders such as `{}` are not filled in", &text[span.clone()]));
    let help = format!(
        r#"write `{rewritten}` and declare `subpattern {name} = "..."`, or write `\{{` for the character"#
    );
    Some((error.help(help), span))
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}
