//! The test cases that the regex crate ships in its package, read from where Cargo unpacked it.
//!
//! Two build scripts include this file. As a crate, it would keep `cargo package --workspace` from
//! resolving theirs.

#![allow(dead_code, reason = "each build script reads its own fields")]

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use toml::Value;

/// The start and end of a match or a group.
pub type Span = (usize, usize);

/// One `[[test]]`, with the defaults filled in. The fields have the names that the files use.
#[derive(Clone, Debug)]
pub struct Case {
    /// The file's name and the case's: `crlf/basic`.
    pub name: String,
    /// One pattern, except in the cases for sets.
    pub patterns: Vec<String>,
    pub haystack: Vec<u8>,
    /// For each match, group 0 and then any other groups that the case lists.
    pub matches: Vec<Vec<Option<Span>>>,
    /// The pattern of each match. Some cases of sets list only these.
    pub rules: Vec<usize>,
    pub bounds: Option<Span>,
    pub match_limit: Option<usize>,
    pub line_terminator: Vec<u8>,
    pub match_kind: String,
    pub search_kind: String,
    pub compiles: bool,
    pub anchored: bool,
    pub case_insensitive: bool,
    pub unicode: bool,
    pub utf8: bool,
}

/// Every case, in a fixed order.
pub fn cases() -> Vec<Case> {
    let (mut pending, mut files) = (vec![folder()], Vec::new());
    while let Some(path) = pending.pop() {
        match fs::read_dir(&path) {
            Ok(entries) => pending.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => files.extend(path.extension().is_some_and(|it| it == "toml").then_some(path)),
        }
    }
    files.sort();
    assert!(!files.is_empty(), "the regex package has no testdata");
    files.iter().flat_map(|file| read(file)).collect()
}

fn folder() -> PathBuf {
    let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--format-version=1", "--filter-platform=host-tuple"])
        .args(["--manifest-path", manifest])
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let mut packages = metadata["packages"].as_array().unwrap().iter();
    let regex = packages.find(|package| package["name"] == "regex").unwrap();
    Path::new(regex["manifest_path"].as_str().unwrap()).with_file_name("testdata")
}

fn read(file: &Path) -> Vec<Case> {
    let table: toml::Table = fs::read_to_string(file).unwrap().parse().unwrap();
    let group = file.file_stem().unwrap().to_string_lossy();
    table["test"].as_array().unwrap().iter().map(|test| case(&group, test)).collect()
}

fn case(group: &str, test: &Value) -> Case {
    let flag = |key: &str, default: bool| test.get(key).map_or(default, |it| it.as_bool().unwrap());
    let text = |key: &str, default: &str| {
        test.get(key).map_or(default, |it| it.as_str().unwrap()).to_string()
    };
    let patterns = test["regex"].as_array().cloned().unwrap_or_else(|| vec![test["regex"].clone()]);
    let haystack = text("haystack", "");
    Case {
        name: format!("{group}/{}", text("name", "")),
        patterns: patterns.iter().map(|it| it.as_str().unwrap().to_string()).collect(),
        haystack: if flag("unescape", false) { unescape(&haystack) } else { haystack.into() },
        matches: test["matches"].as_array().unwrap().iter().map(groups).collect(),
        rules: test["matches"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it.get("id").map_or(0, number))
            .collect(),
        bounds: test.get("bounds").and_then(span),
        match_limit: test.get("match-limit").map(number),
        line_terminator: unescape(&text("line-terminator", "\n")),
        match_kind: text("match-kind", "leftmost-first"),
        search_kind: text("search-kind", "leftmost"),
        compiles: flag("compiles", true),
        anchored: flag("anchored", false),
        case_insensitive: flag("case-insensitive", false),
        unicode: flag("unicode", true),
        utf8: flag("utf8", true),
    }
}

fn groups(found: &Value) -> Vec<Option<Span>> {
    let found = found.get("spans").or(found.get("span")).unwrap_or(found);
    match found.get(0) {
        Some(Value::Array(_)) => found.as_array().unwrap().iter().map(span).collect(),
        _ => vec![span(found)],
    }
}

fn span(value: &Value) -> Option<Span> {
    Some((number(value.get(0).or(value.get("start"))?), number(value.get(1).or(value.get("end"))?)))
}

fn number(value: &Value) -> usize {
    value.as_integer().unwrap() as usize
}

fn unescape(text: &str) -> Vec<u8> {
    let escape = regex::bytes::Regex::new(r"\\(?:x([[:xdigit:]]{2})|[0nrt\\])").unwrap();
    let byte = |found: &regex::bytes::Captures<'_>| match found[0][1] {
        b'x' => [u8::from_str_radix(str::from_utf8(&found[1]).unwrap(), 16).unwrap()],
        b'0' => [0],
        b'n' => *b"\n",
        b'r' => *b"\r",
        b't' => *b"\t",
        other => [other],
    };
    escape.replace_all(text.as_bytes(), byte).into_owned()
}
