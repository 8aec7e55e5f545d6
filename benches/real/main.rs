//! Other people's lexers and patterns. Arguments select rows by name, and `--build-only` stops
//! before the measurements.
//!
//! The rules and patterns are in the data folder, and take minutes to compile. So this program
//! writes them into packages outside the workspace, where `cargo test` and Clippy never see them,
//! then builds and runs those. They hand what they compiled to `bench_harness::real`.

mod size;

use bench_harness::grammars::{LOGOS_DEPENDENCY, NAMES, drop_in_dependency, token_enum};
use bench_harness::real::{extract, lexers, look_around, programs, rebar, sets};
use bench_harness::{Runner, data_folder, is_build_only, repository, selected};

const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");

/// One rustc expands its macros one at a time, so patterns are spread over several crates.
const PATTERNS_PER_CRATE: usize = 50;

fn main() {
    if data_folder().is_none() {
        println!("Left out: real lexers and real patterns, since AUTOMATA_BENCH_DATA is not set.");
        return;
    }
    real_lexers();
    real_programs();
    real_rebar();
    real_sets();
    if !is_build_only() {
        extract::run();
    }
    real_look_around();
}

/// Each side of each grammar is a crate. Those of logos use none of ours, so they are built once.
fn real_lexers() {
    const STREAM: &str = "pub fn from_a_stream(text: &str) -> usize {
        digest(Token::stream(text.as_bytes()).map(Result::unwrap))
    }";
    let mut runner = Runner::new(SCRATCH, "real-lexers");
    let mut grammars = String::new();
    for name in NAMES.into_iter().filter(|name| lexers::is_selected(name)) {
        let (tokens, uses) = (token_enum(name), include_str!("uses.rs"));
        let sides = [("automata", &*drop_in_dependency(), STREAM), ("logos", LOGOS_DEPENDENCY, "")];
        for (side, dependency, more) in sides {
            let source = format!("use logos::Lexer;\n{tokens}\n{uses}\n{more}");
            runner.library(&format!("{name}_{side}"), dependency, &source);
        }
        grammars += &format!(
            "bench_harness::real::lexers::Grammar {{
                name: {name:?},
                as_a_parser: [{name}_automata::as_a_parser, {name}_logos::as_a_parser],
                in_a_loop: [{name}_automata::in_a_loop, {name}_logos::in_a_loop],
                from_a_stream: {name}_automata::from_a_stream,
            }},"
        );
    }
    if !grammars.is_empty() {
        runner.run(&format!("bench_harness::real::lexers::run(&[{grammars}])"));
    }
}

fn real_programs() {
    let patterns = programs::patterns();
    let (has_rows, has_size) = (patterns.iter().any(|it| it.is_selected()), selected(size::NAME));
    if !has_rows && !has_size {
        return;
    }
    let mut runner = Runner::new(SCRATCH, "real-programs");
    let regexes = Vec::from_iter(patterns.iter().map(|it| format!("regex!({:?})", it.text)));
    let regexes = compile(&mut runner, "regexes", "Regex", &regexes);
    if has_size {
        size::run(&mut runner, &patterns, &regexes);
    }
    if has_rows {
        let validators = patterns.iter().filter(|it| it.is_validator());
        let dfas = Vec::from_iter(validators.map(|it| format!("dfa!({:?})", it.text)));
        let dfas = compile(&mut runner, "validators", "Dfa", &dfas);
        runner.run(&format!(
            "bench_harness::real::programs::run(&{}, &{})",
            joined(&regexes),
            joined(&dfas)
        ));
    }
}

fn real_rebar() {
    let benchmarks = rebar::benchmarks();
    if !benchmarks.iter().any(|it| selected(&it.row())) {
        return;
    }
    let calls = |name: &str, is_set: bool| {
        let own = benchmarks.iter().filter(|it| it.is_set() == is_set);
        Vec::from_iter(own.map(|it| format!("{name}!({})", it.literals())))
    };
    let mut runner = Runner::new(SCRATCH, "real-rebar");
    let regexes = compile(&mut runner, "rebar", "bytes::Regex", &calls("regex", false));
    let sets = compile(&mut runner, "rebar_sets", "bytes::RegexSet", &calls("regex_set", true));
    runner.run(&format!(
        "bench_harness::real::rebar::run(&{}, &{})",
        joined(&regexes),
        joined(&sets)
    ));
}

fn real_sets() {
    let workloads = sets::workloads();
    let calls =
        Vec::from_iter(workloads.iter().map(|(_, patterns)| format!("regex_set!{patterns:?}")));
    let mut runner = Runner::new(SCRATCH, "real-sets");
    if selected(size::OF_SETS) {
        let agents = compile(&mut runner, "agents", "RegexSet", &calls[..sets::USER_AGENTS.len()]);
        size::of_sets(&runner, &agents);
    }
    if workloads.iter().any(|(name, _)| selected(name)) {
        let sets = compile(&mut runner, "sets", "RegexSet", &calls);
        runner.run(&format!("bench_harness::real::sets::run(&{})", joined(&sets)));
    }
}

fn real_look_around() {
    let patterns = look_around::patterns();
    if patterns.iter().any(|(name, _)| selected(name)) {
        let calls = Vec::from_iter(patterns.iter().map(|(_, text)| format!("regex!({text:?})")));
        let mut runner = Runner::new(SCRATCH, "real-look-around");
        let regexes = compile(&mut runner, "look_around", "Regex", &calls);
        runner.run(&format!("bench_harness::real::look_around::run(&{})", joined(&regexes)));
    }
}

/// An expression for all that the crates of [`compile`] hold, in order.
fn joined(crates: &[String]) -> String {
    let slices: String = crates.iter().map(|name| format!("{name}::COMPILED, ")).collect();
    format!("[{slices}].concat()")
}

/// Adds libraries that hold the macro `calls`, which give our type `kind`. Returns their names.
fn compile(runner: &mut Runner, prefix: &str, kind: &str, calls: &[String]) -> Vec<String> {
    let attempt = repository().join("benches/attempt");
    let dependencies = format!(
        "automata-dfa = {{ path = {:?} }}\nbench-attempt = {{ path = {attempt:?} }}",
        repository()
    );
    let library = |(index, calls): (usize, &[String])| {
        let items: String = calls.iter().map(|call| format!("bench_attempt::{call},\n")).collect();
        let source =
            format!("pub static COMPILED: &[Result<automata::{kind}, &str>] = &[\n{items}];");
        let name = format!("{prefix}_{index}");
        runner.library(&name, &dependencies, &source);
        name
    };
    calls.chunks(PATTERNS_PER_CRATE).enumerate().map(library).collect()
}
