//! Writes a `regex!` or `regex_set!` call for each case in the regex crate's `testdata/` that its API can express.

#[path = "../testdata.rs"]
mod testdata;

// A build-dependency by path alone would stop `cargo package --workspace`.
#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../support/random.rs"]
mod random;

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use testdata::Case;

/// An array of `regex!` calls for seeded random patterns of the form `^...$`.
fn whole_patterns() -> String {
    const ATOMS: &[&str] = &[
        "a",
        "b",
        "ab",
        "-",
        "[ab]",
        "[ab]+",
        "[a1-]*",
        "[^a]",
        ".*",
        "[ab]{2,40}",
        r"\w+",
        "(a|b1)",
        r"(?-u:\b)",
    ];
    let rng = &mut fastrand::Rng::with_seed(7);
    let mut call = |size: usize| {
        let pattern = format!("^(?:{})$", random::random_pattern(rng, ATOMS, 1 + size % 5));
        format!("automata::regex!({pattern:?}),")
    };
    format!("[{}]", String::from_iter((0..100).map(&mut call)))
}

fn main() {
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("whole.rs"), whole_patterns())
        .unwrap();
    let mut left_out = BTreeMap::new();
    let (mut literals, mut cases, mut refused) = (Vec::new(), String::new(), String::new());
    let mut sets = String::new();
    for case in testdata::cases() {
        if case.patterns.len() != 1 || case.name.starts_with("set/") {
            sets += &set_case(&case);
            continue;
        }
        if let Some(kind) = kind_left_out(&case) {
            *left_out.entry(kind).or_insert(0) += 1;
            continue;
        }
        let literal = literal(&case, &case.patterns[0]);
        if !case.compiles {
            write!(refused, "{literal:?},").unwrap();
            continue;
        }
        let regex = literals.iter().position(|known| *known == literal).unwrap_or_else(|| {
            literals.push(literal);
            literals.len() - 1
        });
        let Case { name, haystack, matches, match_limit, anchored, .. } = &case;
        let (start, end) = case.bounds.unwrap_or((0, haystack.len()));
        let haystack = haystack[..end].escape_ascii();
        let matches: String = matches.iter().map(|groups| format!("&{groups:?},")).collect();
        writeln!(
            cases,
            "Case {{ name: {name:?}, regex: {regex}, haystack: b\"{haystack}\", start: {start}, \
             is_anchored: {anchored}, limit: {match_limit:?}, matches: &[{matches}] }},"
        )
        .unwrap();
    }
    let call = |literal: &String| {
        let kind = if literal.starts_with('b') { "Bytes" } else { "Text" };
        format!("Subject::{kind}(regex!({literal})),\n")
    };
    let code = format!(
        "static REGEXES: &[Subject] = &[{}];\nstatic CASES: &[Case] = &[{cases}];\n\
         static REFUSED: &[&str] = &[{refused}];\nstatic LEFT_OUT: &[(&str, usize)] = &{:?};",
        literals.iter().map(call).collect::<String>(),
        Vec::from_iter(left_out),
    );
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("testdata.rs"), code).unwrap();
    let code = format!("static CASES: &[Case] = &[{sets}];");
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("sets.rs"), code).unwrap();
    println!("cargo::rerun-if-changed=build.rs");
}

/// A case that asks for all matches still says which rules have one.
fn set_case(case: &Case) -> String {
    let Case { name, haystack, rules, matches, anchored, .. } = case;
    let patterns: String = case.patterns.iter().map(|it| literal(case, it) + ",").collect();
    let is_leftmost_first = case.match_kind == "leftmost-first" && case.search_kind == "leftmost";
    let is_every_match = case.match_kind == "all" && case.search_kind == "overlapping";
    assert!(case.bounds.is_none() && case.match_limit.is_none(), "{name}");
    let matches: String = matches.iter().map(|groups| format!("&{groups:?},")).collect();
    format!(
        "Case {{ name: {name:?}, set: Set::{}(regex_set![{patterns} utf8 = {}]), haystack: b\"{}\", rules: &{rules:?}, \
         matches: &[{matches}], is_leftmost_first: {}, is_every_match: {} }},\n",
        if case.utf8 { "Text" } else { "Bytes" },
        case.utf8,
        haystack.escape_ascii(),
        is_leftmost_first && !anchored,
        is_every_match && !anchored,
    )
}

fn kind_left_out(case: &Case) -> Option<&'static str> {
    let pattern = &case.patterns[0];
    let end = case.bounds.map_or(case.haystack.len(), |bounds| bounds.1);
    // Cutting the haystack short stands in for an end bound, unless an assertion could tell.
    let looks_ahead = ["$", r"\b", r"\B", r"\z"].iter().any(|look| pattern.contains(look));
    match () {
        () if case.name.starts_with("regex-lite/") => Some("the differing rules of regex-lite"),
        () if case.match_kind != "leftmost-first" => Some("all matches, not leftmost-first"),
        () if case.search_kind != "leftmost" => Some("earliest or overlapping search"),
        () if case.line_terminator != b"\n" => Some("a custom line terminator"),
        () if end < case.haystack.len() && looks_ahead => Some("an assertion at an end bound"),
        () if case.utf8 && str::from_utf8(&case.haystack[..end]).is_err() => {
            Some("UTF-8 mode on a haystack that is not UTF-8")
        }
        () => None,
    }
}

/// One of the case's patterns and its flags, as a Rust literal.
fn literal(case: &Case, pattern: &str) -> String {
    let unicode = if case.unicode { "(?u)" } else { "(?-u)" };
    let pattern = [unicode, if case.case_insensitive { "(?i)" } else { "" }, pattern].concat();
    if case.utf8 {
        return format!("{pattern:?}");
    }
    let escape = |c: char| if c.is_ascii() { c.into() } else { c.escape_unicode().to_string() };
    format!("b\"{}\"", pattern.chars().map(escape).collect::<String>().as_bytes().escape_ascii())
}
