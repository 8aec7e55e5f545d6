//! Sorts the lines of a log by a file of rules, of which the first that matches wins.
//!
//! ```text
//! cargo run --release --example classify                       # a built-in sample
//! cargo run --release --example classify -- /var/log/syslog
//! ```

use std::process::ExitCode;

use automata::{bytes, regex_set};

/// Cargo rebuilds the program when the file changes. A log need not be UTF-8, so it is searched as bytes.
static RULES: bytes::RegexSet = regex_set!(file = "examples/log_levels.patterns", utf8 = false);

const SAMPLE: &str = "GET /index.html 200
worker 3 failed to start, code=13
upstream timed out after 30s
GET /health failed
listening on port 8080
";

fn classify(log: &[u8]) {
    let mut counts = vec![0; RULES.len()];
    for (line, number) in log.split(|&byte| byte == b'\n').zip(1..) {
        let Some((rule, groups)) = RULES.first(line) else { continue };
        counts[rule] += 1;
        if let Some(detail) = groups.get(1) {
            println!("line {number}: rule {rule}, {}", detail.as_bytes().escape_ascii());
        }
    }
    for (count, pattern) in counts.iter().zip(RULES.patterns()) {
        println!("{count:>8}  {pattern}");
    }
}

fn main() -> ExitCode {
    let Some(path) = std::env::args_os().nth(1) else {
        classify(SAMPLE.as_bytes());
        return ExitCode::SUCCESS;
    };
    match std::fs::read(&path) {
        Ok(log) => classify(&log),
        Err(error) => {
            eprintln!("{}: {error}", path.display());
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
