//! Writes many `dfa!` calls: the patterns of the regex crate's test data, and seeded random ones.

#[path = "../testdata.rs"]
mod testdata;

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

fn main() {
    let mut haystacks: BTreeMap<String, Vec<Vec<u8>>> = BTreeMap::new();
    let mut refused = 0;
    for case in testdata::cases() {
        for pattern in &case.patterns {
            let flags = [(case.case_insensitive, "(?i)"), (!case.unicode, "(?-u)")];
            let pattern =
                flags.iter().filter(|flag| flag.0).map(|flag| flag.1).collect::<String>() + pattern;
            if regex::bytes::Regex::new(&pattern).is_err() {
                refused += 1;
                continue;
            }
            let spans = case.matches.iter().filter_map(|groups| groups[0]);
            let inputs = haystacks.entry(pattern).or_default();
            inputs.extend(spans.map(|(start, end)| case.haystack[start..end].to_vec()));
            inputs.push(case.haystack.clone());
        }
    }

    let mut code =
        format!("const REFUSED: usize = {refused};\nstatic TESTDATA: &[(Dfa, &[&[u8]])] = &[\n");
    for (pattern, inputs) in &haystacks {
        let inputs: Vec<String> =
            inputs.iter().map(|input| format!("b\"{}\"", input.escape_ascii())).collect();
        writeln!(code, "(dfa!({pattern:?}), &[{}]),", inputs.join(", ")).unwrap();
    }
    code += "];\nstatic RANDOM: &[Dfa] = &[\n";
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..60 {
        writeln!(code, "dfa!({:?}),", shape(&mut rng, 2)).unwrap();
    }
    code += "];\n";
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("patterns.rs"), code).unwrap();
    println!("cargo::rerun-if-changed=build.rs");
}

/// Classes in a row, repeated or in alternatives: the kind of pattern that short inputs have.
fn shape(rng: &mut fastrand::Rng, depth: usize) -> String {
    let part = |_| match rng.u8(..6) {
        0 if depth > 0 => {
            let repeat = ["", "", "?", "{1,2}"][rng.usize(..4)];
            format!("({}|{}){repeat}", shape(rng, depth - 1), shape(rng, 0))
        }
        _ => {
            let class = ["a", "b", "[ab]", "[0-9]", "[^a]", r"\x00", "-"][rng.usize(..7)];
            format!("{class}{}", ["", "", "", "*", "+", "?", "{2}", "{0,3}"][rng.usize(..8)])
        }
    };
    (0..1 + depth * 2).map(part).collect()
}
