//! No engine imports another, the shared folders import none, and the top-level modules have no cycle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

const ENGINES: [&str; 3] = ["lexer", "recognizer", "search"];
/// These stand above the engines.
const FRONTS: [&str; 4] = ["abi", "compat", "fuzzing", "lib"];

/// The code under `path`, without its comments and tests.
fn code(path: &Path) -> String {
    match path {
        _ if path.file_stem().unwrap() == "tests" => String::new(),
        _ if path.extension().is_some_and(|extension| extension != "rs") => String::new(),
        _ if path.is_dir() => {
            fs::read_dir(path).unwrap().map(|it| code(&it.unwrap().path())).collect()
        }
        _ => {
            let text = fs::read_to_string(path).unwrap();
            let lines = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
            lines.filter(|line| !line.trim_start().starts_with("//")).collect()
        }
    }
}

/// For each top-level module of `package`, the others that it names.
fn imports(package: &str) -> BTreeMap<String, BTreeSet<String>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(package).join("src");
    let word = regex::Regex::new(r"\bcrate::(\w+)").unwrap();
    let module = |entry: std::io::Result<fs::DirEntry>| {
        let path = entry.unwrap().path();
        let (name, code) = (path.file_stem().unwrap().to_str().unwrap(), code(&path));
        let named = word.captures_iter(&code).map(|it| it[1].to_string()).filter(|it| it != name);
        (name.to_string(), named.collect())
    };
    fs::read_dir(folder).unwrap().map(module).collect()
}

#[test]
fn only_the_fronts_import_an_engine() {
    for package in ["automata-plan", "automata-runtime"] {
        let imports = imports(package);
        assert!(ENGINES.iter().all(|&engine| imports[engine].contains("tables")));
        for (module, named) in imports.iter().filter(|it| !FRONTS.contains(&it.0.as_str())) {
            let engine = ENGINES.iter().find(|&&engine| named.contains(engine));
            assert_eq!(engine, None, "{package}: {module}");
        }
    }
}

#[test]
fn there_is_no_cycle() {
    for name in ["theory", "format", "plan", "codegen", "compiler", "runtime"] {
        let mut left = imports(&format!("automata-{name}"));
        // Version 1 sets items of the trait `Lex`, so the trait has to take those from `compat`.
        left.entry("lexer".into()).or_default().remove("compat");
        while let Some(leaf) =
            left.keys().find(|&it| left[it].iter().all(|named| !left.contains_key(named))).cloned()
        {
            left.remove(&leaf);
        }
        assert!(left.is_empty(), "{name}: {left:?}");
    }
}
