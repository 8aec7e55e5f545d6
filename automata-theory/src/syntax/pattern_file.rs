//! Files with a pattern or a definition on each line.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::encoding::decode;
use crate::collections::lists::CollectVec;
use crate::error::{Error, Result};

/// More than any limit on patterns lets through.
const MAX_BYTES: usize = 16 << 20;

/// The bytes of the file at `path`, which may be endless, as a device is.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let read =
        File::open(path).and_then(|it| it.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes));
    match read.map_err(|error| Error::io("read", path, &error))? {
        ..=MAX_BYTES => Ok(bytes),
        _ => Err(Error::new(format!("{} is past the limit of {MAX_BYTES} bytes", path.display()))),
    }
}

/// The text of a file that errors call `name`.
pub fn text(bytes: &[u8], name: &str) -> Result<String> {
    let decoded = decode(bytes);
    let text = decoded.text;
    // A guess at an older encoding would give patterns that match other text, with no sign of it.
    let (at, fault) = match (decoded.fault, text.find('\0')) {
        (Some(fault), _) => (text.len(), fault),
        (_, Some(at)) => (at, "the file has a zero byte, so it is not text"),
        _ if decoded.is_latin1 => {
            (text.find(|c: char| !c.is_ascii()).unwrap_or(0), "this byte is not UTF-8")
        }
        _ => return Ok(text),
    };
    Err(Error::new(fault).in_file(name, &text, at..at).help("save it as UTF-8"))
}

/// The lines that are not blank, each with its number.
pub fn lines(text: &str) -> Vec<(usize, &str)> {
    (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()).collect_vec()
}

/// A warning if `pattern`, which is a rule or a definition in a file, seems to be or to hold a comment.
pub fn apparent_comment(pattern: &str) -> Option<Error> {
    let after_blank = |at: usize| pattern[..at].chars().next_back().is_none_or(char::is_whitespace);
    let start = pattern.match_indices('#').map(|it| it.0).find(|&at| {
        after_blank(at) && pattern[at..].trim_start_matches('#').starts_with(char::is_whitespace)
    })?;
    let error = match pattern[..start].trim() {
        "" => {
            Error::new("this line is a rule and takes a number, since a rule file has no comments")
                .help(r"remove the line, or write `\#` if it is meant as a pattern")
        }
        _ if is_verbose(pattern) => return None,
        _ => Error::new("this is part of the pattern, and not a comment")
            .help(r"remove it, or write `\#` if it is meant as a pattern"),
    };
    Some(error.at(pattern, start..pattern.len()))
}

/// A warning if a `rule` ends in white space, which is part of it though no editor shows that.
pub fn trailing_space(rule: &str) -> Option<Error> {
    let mut end = rule.trim_end().len();
    if is_escaped(rule, end) {
        end += rule[end..].chars().next().map_or(0, char::len_utf8);
    }
    (end < rule.len() && !is_verbose(rule)).then(|| {
        Error::new("this rule ends in white space, which it has to match")
            .at(rule, end..rule.len())
            .help(r"remove the space, or write it as `[ ]` or `\t` if it is meant")
    })
}

/// Whether `pattern` starts with flags that turn `x` on.
fn is_verbose(pattern: &str) -> bool {
    let flags = pattern.trim_start().strip_prefix("(?").and_then(|rest| rest.split_once(')'));
    flags.is_some_and(|(flags, _)| {
        flags.chars().take_while(char::is_ascii_alphabetic).any(|flag| flag == 'x')
    })
}

/// Whether a backslash escapes the character at the offset `at`.
fn is_escaped(pattern: &str, at: usize) -> bool {
    pattern[..at].bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1
}

/// The name and the pattern on a `line` of definitions, or `None` for a comment.
pub fn definition(line: &str) -> Result<Option<(&str, &str)>> {
    let rest = line.trim_start();
    if rest.starts_with('#') {
        return Ok(None);
    }
    let start = line.len() - rest.len();
    let (name, pattern) = rest.split_once([' ', '\t']).unwrap_or((rest, ""));
    let pattern = pattern.trim_start_matches([' ', '\t']);
    let end = pattern.trim_end_matches([' ', '\t']).len();
    let end = pattern.len().min(end + usize::from(is_escaped(pattern, end)));
    let message = match () {
        () if !name.chars().all(|c| c.is_alphanumeric() || c == '_') => {
            "a name has only letters, digits and `_`"
        }
        () if end == 0 => "this name has no pattern",
        () if pattern.starts_with("= ") => "there is no `=` between a name and its pattern",
        () => return Ok(Some((name, &pattern[..end]))),
    };
    let help =
        "write a name, spaces and a pattern, as in `digits [0-9]+`; a comment starts with `#`";
    Err(Error::new(message).at(line, start..start + name.len()).help(help))
}
