//! The bytes that many real patterns add to a stripped binary.

use std::fs;
use std::process::Command;

use bench_harness::real::programs::Pattern;
use bench_harness::{Runner, is_build_only};

use crate::{PATTERNS_PER_CRATE, joined};

pub const NAME: &str = "size of patterns";
pub const OF_SETS: &str = "size of rule files";
const PATTERNS: usize = 300;
const _: () = assert!(PATTERNS.is_multiple_of(PATTERNS_PER_CRATE));

const BUILD: &str = "|text| regex::RegexBuilder::new(text).size_limit(usize::MAX).build()";

/// Prints a line for each of `regexes`, with every kind of search so that all engines are linked.
const SEARCH: &str = r#"for regex in regexes {
    let Ok(regex) = regex else { println!("refused"); continue };
    let groups = regex.captures(&text).map(|groups| groups.iter().flatten().count());
    println!("{} {} {groups:?}", regex.is_match(&text), regex.find_iter(&text).count());
}"#;

/// `crates` hold `regex!` of the `patterns`.
pub fn run(runner: &Runner, patterns: &[Pattern], crates: &[String]) {
    let texts = Vec::from_iter(patterns[..PATTERNS].iter().map(|pattern| &pattern.text));
    let crates = &crates[..PATTERNS / PATTERNS_PER_CRATE];
    let [plain, ours, rival] = [
        ("size-plain", r#"println!("{text}")"#.to_string()),
        ("size-ours", format!("let regexes = {}; {SEARCH}", joined(crates))),
        ("size-regex", format!("let regexes = {texts:?}.into_iter().map({BUILD}); {SEARCH}")),
    ]
    .map(|(name, body)| measure(runner, name, &body));
    if is_build_only() {
        return;
    }
    println!("\n### Real patterns: bytes that the first {PATTERNS} add to a stripped binary\n");
    println!("| Library | Bytes |\n|---|--:|");
    println!("| **`regex!`** | {} |\n| **regex** | {} |", ours.0 - plain.0, rival.0 - plain.0);
    for ((pattern, ours), rival) in patterns.iter().zip(ours.1.lines()).zip(rival.1.lines()) {
        match ours {
            "refused" => println!("\nRefused, and so not in our binary: {}", pattern.name),
            _ => assert_eq!(ours, rival, "{}", pattern.name),
        }
    }
}

/// `crates` hold the sets of the user-agent rules.
pub fn of_sets(runner: &Runner, crates: &[String]) {
    let search = r#"println!("{:?} {}", set.first(&text), set.find_iter(&text).count())"#;
    let ours = format!("for set in {} {{ let set = set.unwrap(); {search}; }}", joined(crates));
    let [plain, ours] = [("agents-plain", r#"println!("{text}")"#), ("agents-ours", &ours)]
        .map(|(name, body)| measure(runner, name, body).0);
    if !is_build_only() {
        println!(
            "\n### User agents: the three sets add {} bytes to a stripped binary",
            ours - plain
        );
    }
}

/// The size and the output of a program that has `body` and a `text`.
fn measure(runner: &Runner, name: &str, body: &str) -> (u64, String) {
    let program =
        runner.build(name, &format!("let text = std::env::args().nth(1).unwrap(); {body}"));
    let output = Command::new(&program).arg("v1.20 of `x` is due on 2026-07-04").output().unwrap();
    assert!(output.status.success(), "{name} failed");
    (fs::metadata(program).unwrap().len(), String::from_utf8(output.stdout).unwrap())
}
