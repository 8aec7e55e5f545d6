//! Reads an automaton from a file: `.nfa`, a transition table or JFLAP. `docs/nfa-format.md` describes each.
//!
//! The contents say which it is, so a file may have any name.

mod cells;
#[cfg(feature = "csv")]
mod csv;
#[cfg(feature = "jflap")]
mod jflap;
mod markdown;
pub mod names;
mod nfa;
mod outline;
mod symbols;
mod table;
mod text;

use std::io::Read;
use std::path::Path;

use crate::automaton::nfa::Nfa;
use crate::error::{Error, Result};
use crate::limits::Limits;
use crate::syntax::encoding::decode;
use text::File;

/// The most that is read, unless it is a regular file whose name ends in `.nfa`.
const MAX_BYTES: usize = 256 << 20;
/// The most that a table or a JFLAP file may have.
const MAX_DOCUMENT_BYTES: usize = 4 << 20;

pub struct Contents {
    pub nfa: Nfa,
    /// The name of each state. Empty if they are numbered.
    pub names: Vec<String>,
    /// The file's number for state 0, which is 0 or 1.
    pub first_number: usize,
    pub format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Nfa,
    Table,
    Jflap,
}

/// Reads the file at `path`, which errors call `name`.
pub fn read(path: &Path, name: &str, limits: &Limits) -> Result<Contents> {
    let bytes = match has_extension(name, ".nfa") && path.is_file() {
        true => std::fs::read(path),
        false => std::fs::File::open(path).and_then(|mut file| read_all(&mut file)),
    };
    parse(&bytes.map_err(|error| Error::io("read", path, &error))?, name, limits)
}

/// All of `input`, which may be endless.
pub fn read_all(input: &mut dyn Read) -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    match input.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)? {
        ..=MAX_BYTES => Ok(bytes),
        _ => Err(std::io::Error::other(format!("it is past the limit of {MAX_BYTES} bytes"))),
    }
}

pub fn parse(bytes: &[u8], name: &str, limits: &Limits) -> Result<Contents> {
    if bytes.starts_with(b"PK\x03\x04") {
        let error =
            Error::new("this is a ZIP archive, as a workbook or a document is").prefixed(name);
        return Err(error.help("save the table as CSV"));
    }
    let decoded = decode(bytes);
    let file = File { name, text: &decoded.text, is_latin1: decoded.is_latin1 };
    if let Some(fault) = decoded.fault {
        let end = file.text.len();
        return Err(Error::new(fault).in_file(name, file.text, end..end).help("save it as UTF-8"));
    }
    let start = file.text.trim_start();
    if start.is_empty() && !has_extension(name, ".nfa") {
        return Err(Error::new("the file is empty").prefixed(name));
    } else if start.starts_with("<?xml") || start.starts_with('<') && start.contains("<structure") {
        check_size(file)?;
        #[cfg(feature = "jflap")]
        return jflap::parse(file, limits);
        #[cfg(not(feature = "jflap"))]
        return Err(needs_feature(file, "a JFLAP file", "jflap"));
    }
    // A table's title may be a number, which a `.nfa` file also starts with. So the likelier format is
    // tried first, and its error is the one to give.
    let first =
        start.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with("//"));
    let count = first.and_then(|line| line.split("//").next()).unwrap_or_default().trim();
    let may_be_table = file.text.contains([',', ';', '\t', '|']);
    let is_nfa =
        !may_be_table || has_extension(name, ".nfa") || count.bytes().all(|it| it.is_ascii_digit());
    match is_nfa {
        true => nfa::parse(file, limits).or_else(|error| parse_table(file, limits).or(Err(error))),
        false => parse_table(file, limits),
    }
}

pub fn has_extension(name: &str, extension: &str) -> bool {
    name.to_ascii_lowercase().ends_with(extension)
}

fn parse_table(file: File<'_>, limits: &Limits) -> Result<Contents> {
    check_size(file)?;
    if let Some(rows) = markdown::rows(file)? {
        return table::parse(file, &rows, limits);
    }
    #[cfg(feature = "csv")]
    return csv::parse(file, limits);
    #[cfg(not(feature = "csv"))]
    Err(needs_feature(file, "a table in CSV or TSV", "csv"))
}

fn check_size(file: File<'_>) -> Result<()> {
    if file.text.len() > MAX_DOCUMENT_BYTES {
        let message =
            format!("a table or a JFLAP file is past the limit of {MAX_DOCUMENT_BYTES} bytes");
        return Err(Error::new(message).prefixed(file.name).help("a `.nfa` file may be larger"));
    }
    Ok(())
}

#[cfg(not(all(feature = "csv", feature = "jflap")))]
fn needs_feature(file: File<'_>, what: &str, feature: &str) -> Error {
    Error::new(format!("this seems to be {what}, which needs the feature `{feature}`"))
        .prefixed(file.name)
        .help(format!("add `features = [\"{feature}\"]` to the dependency, or convert it with `automata convert`"))
}
