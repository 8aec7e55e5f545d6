//! The input of each workload, and what stands in for it without the data files.

use std::path::{Path, PathBuf};
use std::{env, fs};

use bench_harness::{data, prose};
use fastrand::Rng;

pub fn json(name: &str) -> String {
    data(name, |rng| {
        let lines = prose(rng, "etaoinshrdlué");
        let record = |line: &str| {
            let (id, x, is_set) = (rng.u32(..), rng.f64() * 180.0 - 90.0, rng.bool());
            format!(
                "  {{\n    \"id\": {id},\n    \"text\": \"{line}\",\n    \"at\": [{x},{is_set}]\n  }}"
            )
        };
        format!("[\n{}\n]", lines.lines().take(10_000).map(record).collect::<Vec<_>>().join(",\n"))
    })
}

pub fn veryl() -> String {
    data("parol-veryl.vl", |rng| {
        let name =
            |rng: &mut Rng| (0..rng.usize(1..9)).map(|_| rng.lowercase()).collect::<String>();
        let line = |_| match (rng.u8(..4), name(rng), name(rng), rng.u8(..)) {
            (0, a, _, n) => format!("    var {a}: logic<{n}>;\n"),
            (1, a, b, _) => format!("    // {a} {b}\n"),
            (2, a, b, n) => format!("    assign {a} = {b} + 8'h{n:x};\n"),
            (_, a, b, n) => format!("    always_comb {{ if {a} >= {n} {{ {b} <<= 1; }} }}\n"),
        };
        (0..5_000).map(line).collect()
    })
}

/// Seeded queries, whose names are the words of `text`.
pub fn sql(text: &str) -> String {
    let words: Vec<&str> =
        text.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| word.len() > 2).collect();
    let rng = &mut Rng::with_seed(1);
    let query = |_| {
        let [a, b, c, d] = [(); 4].map(|()| words[rng.usize(..words.len())]);
        match (rng.u8(..4), rng.u16(..)) {
            (0, n) => format!("SELECT {a}, {b} FROM {c} WHERE {d} >= {n};\n"),
            (1, n) => format!("select * from {a} join {b} on {a}.{c} = {b}.{d} limit {n};\n"),
            (2, n) => format!("INSERT INTO {a} VALUES ({n}, '{b} {c}', NULL);\n"),
            (_, n) => format!("Update {a}\n  Set {b} = {c} * 1.{n}\n  Where {d} Is Not Null;\n"),
        }
    };
    (0..20_000).map(query).collect()
}

/// The sources of the newest `syn` that Cargo has unpacked. Building this benchmark needs one.
pub fn rust() -> String {
    let home = env::var_os("CARGO_HOME").map(PathBuf::from);
    let home = home.or_else(|| Some(env::home_dir()?.join(".cargo"))).expect("no Cargo home");
    let is_syn = |path: &PathBuf| {
        path.file_name().is_some_and(|name| name.to_string_lossy().starts_with("syn-3."))
    };
    let crates = children(&home.join("registry/src")).into_iter().flat_map(|each| children(&each));
    let syn =
        crates.filter(is_syn).max().expect("the sources of syn 3 are not in Cargo's registry");
    let (mut text, mut paths) = (String::new(), vec![syn.join("src")]);
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(children(&path));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            text += &fs::read_to_string(&path).expect("Rust is UTF-8");
        }
    }
    text
}

fn children(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
    paths.sort();
    paths
}
