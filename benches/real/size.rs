//! The bytes that many real patterns add to a stripped binary.

use std::fs;
use std::process::Command;

use automata_compiler::macros::regex::tables;
use automata_format::search::program::Program;
use bench_harness::real::programs::Pattern;
use bench_harness::{Runner, is_build_only};

use crate::{PATTERNS_PER_CRATE, compile, joined};

pub const NAME: &str = "size of patterns";
pub const OF_SETS: &str = "size of rule files";
const PATTERNS: usize = 300;
const _: () = assert!(PATTERNS.is_multiple_of(PATTERNS_PER_CRATE));

/// A name, and the bytes that the part takes in one program.
type Part = (&'static str, fn(Program<'_>) -> usize);

const PARTS: [Part; 9] = [
    ("Patterns and names", |it| it.facts().len()),
    ("Classes", |it| it.symbols().len()),
    ("Prefilters", |it| it.prefilter().len()),
    ("Finders", |it| it.finder().len()),
    ("Tagged DFAs and fixed tags", |it| it.group_finder().len()),
    ("Unanchored DFAs", |it| it.forward().len()),
    ("Reverse DFAs", |it| it.reverse().len()),
    ("Backtrackers", |it| it.backtracker().len()),
    ("NFAs", |it| it.nfa().len()),
];

const BUILD: &str = "|text| regex::RegexBuilder::new(text).size_limit(usize::MAX).build()";

/// Prints a line for each of `regexes`, with every kind of search so that all engines are linked.
const SEARCH: &str = r#"for regex in regexes {
    let Ok(regex) = regex else { println!("refused"); continue };
    let groups = regex.captures(&text).map(|groups| groups.iter().flatten().count());
    println!("{} {} {groups:?}", regex.is_match(&text), regex.find_iter(&text).count());
}"#;

/// `crates` hold `regex!` of the `patterns`.
pub fn run(runner: &mut Runner, patterns: &[Pattern], crates: &[String]) {
    let texts = Vec::from_iter(patterns[..PATTERNS].iter().map(|pattern| &pattern.text));
    let crates = &crates[..PATTERNS / PATTERNS_PER_CRATE];
    let calls =
        Vec::from_iter(texts.iter().map(|text| format!("regex!({text:?}, optimize = size)")));
    let small_crates = compile(runner, "small", "Regex", &calls);
    let [plain, ours, small, rival] = [
        ("size-plain", r#"println!("{text}")"#.to_string()),
        ("size-ours", format!("let regexes = {}; {SEARCH}", joined(crates))),
        ("size-small", format!("let regexes = {}; {SEARCH}", joined(&small_crates))),
        ("size-regex", format!("let regexes = {texts:?}.into_iter().map({BUILD}); {SEARCH}")),
    ]
    .map(|(name, body)| measure(runner, name, &body));
    if is_build_only() {
        return;
    }
    println!("\n### Real patterns: bytes that the first {PATTERNS} add to a stripped binary\n");
    println!("| Part | `regex!` | With `optimize = size` |\n|---|--:|--:|");
    let (usual_parts, small_parts) = (parts(&texts, ""), parts(&texts, ", optimize = size"));
    let mut rest = [ours.0 - plain.0, small.0 - plain.0];
    for ((name, _), (usual, small)) in PARTS.iter().zip(usual_parts.into_iter().zip(small_parts)) {
        println!("| {name} | {usual} | {small} |");
        rest = [rest[0] - usual, rest[1] - small];
    }
    println!("| Code, headers, relocations and the table of atoms | {} | {} |", rest[0], rest[1]);
    println!("| **In all** | {} | {} |", ours.0 - plain.0, small.0 - plain.0);
    println!("\nThe regex crate adds {}.", rival.0 - plain.0);
    assert_eq!(ours.1, small.1);
    for ((pattern, ours), rival) in patterns.iter().zip(ours.1.lines()).zip(rival.1.lines()) {
        match ours {
            "refused" => println!("\nRefused, and so not in our binary: {}", pattern.name),
            _ => assert_eq!(ours, rival, "{}", pattern.name),
        }
    }
}

/// The bytes of each of [`PARTS`], summed over `patterns`. `options` follow each in its macro.
fn parts(patterns: &[&String], options: &str) -> [u64; PARTS.len()] {
    let compile = |pattern| tables(format!("{pattern:?}{options}").parse().unwrap()).ok();
    let programs = Vec::from_iter(patterns.iter().filter_map(compile).map(|it| it.0.program));
    PARTS.map(|(_, size)| programs.iter().map(|it| size(Program(it)) as u64).sum())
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
