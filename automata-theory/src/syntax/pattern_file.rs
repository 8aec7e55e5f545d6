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

/// The name and the pattern on a `line` of definitions, or `None` for a comment.
pub fn definition(line: &str) -> Result<Option<(&str, &str)>> {
    let rest = line.trim_start();
    if rest.starts_with('#') {
        return Ok(None);
    }
    let start = line.len() - rest.len();
    let (name, pattern) = rest.split_once([' ', '\t']).unwrap_or((rest, ""));
    let pattern = pattern.trim_start_matches([' ', '\t']);
    let mut end = pattern.trim_end_matches([' ', '\t']).len();
    let backslashes = pattern[..end].bytes().rev().take_while(|&byte| byte == b'\\').count();
    end = pattern.len().min(end + backslashes % 2);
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
