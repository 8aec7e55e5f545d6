//! No engine imports another, the shared folders import none, and no imports form a cycle.
//!
//! In each folder, a file or a subfolder imports another if any code in the first names a path
//! in the second. Names that a module takes from the `mod.rs` above it are not followed.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

const PACKAGES: [&str; 6] = ["theory", "format", "plan", "codegen", "compiler", "runtime"];
const ENGINES: [&str; 3] = ["lexer", "recognizer", "search"];
/// These stand above the engines.
const FRONTS: [&str; 4] = ["abi", "compat", "fuzzing", "no_constructor"];

/// Imports that close a cycle and are let stand.
const EXCUSED: &[(&str, &str)] = &[
    // The public methods of the trait `Lex` take and give these two types, whose parameter is a `Lex`.
    ("runtime/lexer/api/token", "runtime/lexer/api/iter"),
    ("runtime/lexer/api/token", "runtime/lexer/stream"),
];

/// Cycles that are yet to be mended: a folder, and those of its modules that import each other.
const KNOWN: &[(&str, &[&str])] = &[
    ("compiler/workbench", &["dfa", "nfa"]),
    ("theory/automaton", &["alphabet", "symbols"]),
    (
        "theory/automaton",
        &["closure", "dfa", "look_around", "minimize", "nfa", "subset", "word_boundary"],
    ),
    ("theory/automaton/look_around", &["assertion", "product"]),
    ("theory/syntax", &["regex", "subpatterns", "translate"]),
];

/// A module's path, starting with its package: `["runtime", "lexer", "ways"]`.
type Module = Vec<String>;

/// Adds the code of each module at or under `path`, without its comments and tests.
fn read_modules(path: &Path, mut module: Module, all: &mut BTreeMap<Module, String>) {
    if path.is_dir() {
        for entry in fs::read_dir(path).unwrap().map(|it| it.unwrap().path()) {
            let name = entry.file_stem().unwrap().to_str().unwrap();
            if name != "tests" {
                read_modules(&entry, [&module[..], &[name.to_string()]].concat(), all);
            }
        }
    } else if path.extension().is_some_and(|extension| extension == "rs") {
        module.pop_if(|name| name == "mod" || name == "lib");
        let text = fs::read_to_string(path).unwrap();
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let lines = code.split("\n#[test]").next().unwrap().lines();
        all.insert(module, lines.filter(|line| !line.trim_start().starts_with("//")).collect());
    }
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Adds the paths that `text` starts with, such as `super::a::{b, c::d}`, each after `path`.
/// Returns the rest of the text.
fn read_paths<'t>(text: &'t str, mut path: Module, paths: &mut Vec<Module>) -> &'t str {
    let mut text = text.trim_start();
    if text.starts_with('{') {
        while text.starts_with(['{', ',']) {
            text = read_paths(&text[1..], path.clone(), paths);
            text = &text[text.find([',', '}']).unwrap()..];
        }
        return &text[1..];
    }
    let (name, rest) = text.split_at(text.find(|it| !is_in_name(it)).unwrap_or(text.len()));
    match name {
        "crate" => path.truncate(1),
        "super" => _ = path.pop(),
        _ => path.push(name.to_string()),
    }
    if let Some(rest) = rest.strip_prefix("::") {
        return read_paths(rest, path, paths);
    }
    paths.push(path);
    rest
}

/// Each module of `package` with each module of it that it names.
fn imports(package: &str) -> BTreeSet<(Module, Module)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("automata-{package}/src"));
    let (mut modules, mut imports) = (BTreeMap::new(), BTreeSet::new());
    read_modules(&folder, vec![package.to_string()], &mut modules);
    for (module, code) in &modules {
        let mut paths = Vec::new();
        for (at, _) in code.match_indices("crate::").chain(code.match_indices("super::")) {
            if !code[..at].ends_with(|it| is_in_name(it) || it == ':') {
                read_paths(&code[at..], module.clone(), &mut paths);
            }
        }
        for mut path in paths {
            while !modules.contains_key(&path) && path.pop().is_some() {}
            imports.insert((module.clone(), path));
        }
    }
    imports
}

/// The two neighbours in one folder that an import joins, unless one module holds the other.
fn neighbours((from, to): &(Module, Module)) -> Option<(&[String], &[String])> {
    let fork = from.iter().zip(to).position(|(one, other)| one != other)?;
    Some((&from[..=fork], &to[..=fork]))
}

/// The `imports` that lie on a cycle of neighbours.
fn on_cycles(imports: &BTreeSet<(Module, Module)>) -> Vec<&(Module, Module)> {
    let edges = BTreeSet::from_iter(imports.iter().filter_map(neighbours));
    let leads_back = |(from, to): (&[String], &[String])| {
        let (mut seen, mut stack) = (BTreeSet::new(), vec![to]);
        while let Some(module) = stack.pop() {
            let next = edges.iter().filter(|edge| edge.0 == module).map(|edge| edge.1);
            stack.extend(next.filter(|&next| seen.insert(next)));
        }
        seen.contains(from)
    };
    imports.iter().filter(|import| neighbours(import).is_some_and(leads_back)).collect()
}

#[test]
fn only_the_fronts_import_an_engine() {
    for package in ["plan", "runtime"] {
        let imports = imports(package);
        let edges = imports.iter().filter_map(neighbours).filter(|edge| edge.0.len() == 2);
        let edges = BTreeSet::from_iter(edges.map(|(from, to)| (&*from[1], &*to[1])));
        assert!(ENGINES.iter().all(|&engine| edges.contains(&(engine, "tables"))));
        for (from, to) in edges {
            assert!(FRONTS.contains(&from) || !ENGINES.contains(&to), "{package}: {from} -> {to}");
        }
    }
}

#[test]
fn there_is_no_cycle() {
    let mut all = BTreeSet::from_iter(PACKAGES.into_iter().flat_map(imports));
    let module = |path: &str| Vec::from_iter(path.split('/').map(String::from));
    for (from, to) in EXCUSED {
        assert!(all.remove(&(module(from), module(to))), "{from} -> {to} needs no excuse now");
    }
    let mut cyclic = on_cycles(&all);
    for (folder, names) in KNOWN {
        let is_named =
            |path: &[String]| names.iter().any(|it| path == module(&format!("{folder}/{it}")));
        let before = cyclic.len();
        cyclic.retain(|import| {
            !neighbours(import).is_some_and(|it| is_named(it.0) && is_named(it.1))
        });
        assert!(cyclic.len() < before, "{folder}: {names:?} is mended, so take it off the list");
    }
    let cyclic =
        Vec::from_iter(cyclic.iter().map(|it| [it.0.join("/"), it.1.join("/")].join(" -> ")));
    assert!(cyclic.is_empty(), "these imports lie on cycles:\n{}", cyclic.join("\n"));
}
