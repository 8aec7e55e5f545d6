//! Other people's lexers and patterns. Arguments select rows by name, and `--build-only` stops
//! before the measurements.
//!
//! The rules and patterns are in the data folder, and take minutes to compile. So this program
//! writes them into packages outside the workspace, where `cargo test` and Clippy never see them,
//! then builds and runs those. They hand what they compiled to `bench_harness::real`.

mod size;

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use bench_harness::grammars::{LOGOS_DEPENDENCY, NAMES, drop_in_dependency, token_enum};
use bench_harness::real::{extract, lexers, look_around, programs, rebar, sets};
use bench_harness::{Package, data_folder, repository, selected};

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
    let mut runner = Runner::new("real-lexers");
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
    let mut runner = Runner::new("real-programs");
    let regexes = Vec::from_iter(patterns.iter().map(|it| format!("regex!({:?})", it.text)));
    let regexes = runner.compile("regexes", "Regex", &regexes);
    if has_size {
        size::run(&runner, &patterns, &regexes);
    }
    if has_rows {
        let validators = patterns.iter().filter(|it| it.is_validator());
        let dfas = Vec::from_iter(validators.map(|it| format!("dfa!({:?})", it.text)));
        let dfas = runner.compile("validators", "Dfa", &dfas);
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
    let mut runner = Runner::new("real-rebar");
    let regexes = runner.compile("rebar", "bytes::Regex", &calls("regex", false));
    let sets = runner.compile("rebar_sets", "bytes::RegexSet", &calls("regex_set", true));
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
    let mut runner = Runner::new("real-sets");
    if selected(size::OF_SETS) {
        let agents = runner.compile("agents", "RegexSet", &calls[..sets::USER_AGENTS.len()]);
        size::of_sets(&runner, &agents);
    }
    if workloads.iter().any(|(name, _)| selected(name)) {
        let sets = runner.compile("sets", "RegexSet", &calls);
        runner.run(&format!("bench_harness::real::sets::run(&{})", joined(&sets)));
    }
}

fn real_look_around() {
    let patterns = look_around::patterns();
    if patterns.iter().any(|(name, _)| selected(name)) {
        let calls = Vec::from_iter(patterns.iter().map(|(_, text)| format!("regex!({text:?})")));
        let mut runner = Runner::new("real-look-around");
        let regexes = runner.compile("look_around", "Regex", &calls);
        runner.run(&format!("bench_harness::real::look_around::run(&{})", joined(&regexes)));
    }
}

/// An expression for all that the crates of [`Runner::compile`] hold, in order.
fn joined(crates: &[String]) -> String {
    let slices: String = crates.iter().map(|name| format!("{name}::COMPILED, ")).collect();
    format!("[{slices}].concat()")
}

fn is_build_only() -> bool {
    env::args().any(|argument| argument == "--build-only")
}

/// A generated workspace: libraries of compiled rules or patterns, and programs that use them.
struct Runner {
    name: &'static str,
    dependencies: String,
}

impl Runner {
    fn new(name: &'static str) -> Self {
        let rivals =
            [("hyperscan", cfg!(feature = "hyperscan")), ("pcre2", cfg!(feature = "pcre2"))];
        let features = Vec::from_iter(rivals.iter().filter(|it| it.1).map(|it| it.0));
        let path = repository().join("benches/harness");
        let dependencies = format!(
            "bench-harness = {{ path = {path:?}, features = {features:?} }}\nregex = \"1\"\n"
        );
        Runner { name, dependencies }
    }

    fn library(&mut self, name: &str, dependencies: &str, source: &str) {
        let root = Path::new(SCRATCH).join(self.name);
        self.dependencies += &Package::library(&root, name, dependencies, source);
    }

    /// Adds libraries that hold the macro `calls`, which give our type `kind`. Returns their names.
    fn compile(&mut self, prefix: &str, kind: &str, calls: &[String]) -> Vec<String> {
        let attempt = repository().join("benches/attempt");
        let dependencies = format!(
            "automata-dfa = {{ path = {:?} }}\nbench-attempt = {{ path = {attempt:?} }}",
            repository()
        );
        let library = |(index, calls): (usize, &[String])| {
            let items: String =
                calls.iter().map(|call| format!("bench_attempt::{call},\n")).collect();
            let source =
                format!("pub static COMPILED: &[Result<automata::{kind}, &str>] = &[\n{items}];");
            let name = format!("{prefix}_{index}");
            self.library(&name, &dependencies, &source);
            name
        };
        calls.chunks(PATTERNS_PER_CRATE).enumerate().map(library).collect()
    }

    /// Builds a stripped program whose `main` is `body`, and returns its path.
    fn build(&self, program: &str, body: &str) -> PathBuf {
        let Runner { name, dependencies } = self;
        let manifest = format!("{dependencies}[profile.release.package.{name}]\nstrip = true");
        let package = Package::new(SCRATCH, name, &manifest);
        package.write(&format!("src/bin/{program}.rs"), &format!("fn main() {{ {body} }}"));
        // The workspace's own target folder has most of the dependencies built.
        let target = Path::new(SCRATCH).parent().expect("it is in the target folder");
        package.cargo(target, &["build", "--release", "--bin", program]);
        target.join("release").join(program).with_extension(env::consts::EXE_EXTENSION)
    }

    /// Builds a program and runs it with our arguments.
    fn run(&self, body: &str) {
        let program = self.build(self.name, body);
        if !is_build_only() {
            let status = Command::new(program).args(env::args_os().skip(1)).status().unwrap();
            assert!(status.success(), "{} failed: {status}", self.name);
        }
    }
}
