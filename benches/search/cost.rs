//! What a program pays for having a regex at all: time to its first match, and size.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use bench_harness::{Package, repository, selected};

const PATTERN: &str = "[0-9]{4}-[0-9]{2}-[0-9]{2}";

/// Each program's name, and how it finds the start of a date in `text`.
const PROGRAMS: [(&str, &str); 3] = [
    ("plain", "text.bytes().position(|byte| byte.is_ascii_digit())"),
    ("ours", "automata::regex!(PATTERN).find(&text).map(|date| date.start())"),
    ("rival", "regex::Regex::new(PATTERN).unwrap().find(&text).map(|date| date.start())"),
];

/// Builds the programs, stripped, in a crate outside the workspace. Returns their folder.
fn build() -> PathBuf {
    let manifest = format!(
        "regex = \"1\"\nautomata-dfa = {{ path = {:?} }}\n[profile.release]\nstrip = true",
        repository()
    );
    let package = Package::new(env!("CARGO_TARGET_TMPDIR"), "search-cost", &manifest);
    for (name, search) in PROGRAMS {
        let source = format!(
            "fn main() {{
                let text = std::env::args().nth(1).unwrap();
                let began = std::time::Instant::now();
                let start = {};
                let nanoseconds = began.elapsed().as_nanos();
                assert_eq!(start, Some(7));
                print!(\"{{nanoseconds}}\");
            }}",
            search.replace("PATTERN", &format!("{PATTERN:?}"))
        );
        package.write(&format!("src/bin/{name}.rs"), &source);
    }
    package.cargo("target", &["build", "--quiet", "--release"]);
    package.folder.join("target/release")
}

pub fn run() {
    if !selected("cost") {
        return;
    }
    let folder = build();
    let [plain, ours, rival] = PROGRAMS.map(|(name, _)| {
        let program = folder.join(name).with_extension(env::consts::EXE_EXTENSION);
        let run = |_| {
            let output = Command::new(&program).arg("due on 2026-07-04").output().unwrap();
            str::from_utf8(&output.stdout).unwrap().parse().unwrap()
        };
        let mut nanoseconds: Vec<u32> = (0..101).map(run).collect();
        nanoseconds.sort_unstable();
        (fs::metadata(&program).unwrap().len(), f64::from(nanoseconds[50]) / 1e3)
    });
    println!("\n### Search, cost of `{PATTERN}`\n");
    println!(
        "| | Bytes added to a stripped binary | First match in a new process, median |\n|---|--:|--:|"
    );
    for (name, (bytes, microseconds)) in [("`regex!`", ours), ("regex crate", rival)] {
        println!("| {name} | {} | {microseconds:.1} µs |", bytes - plain.0);
    }
}
