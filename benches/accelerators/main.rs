//! What each accelerator is worth: our usual code against the code that we would generate without it.
//!
//! A row is named `ACCELERATOR/WORKLOAD`, and arguments select rows by name. `--build-only` stops
//! before the measurements. This program expands each macro itself, once for each position of the
//! planner's switch. It writes the expansions that differ into packages, which hand them to
//! `bench_harness::accelerators`.

mod searches;

use automata_codegen::macros::{self, Expand, Files};
use automata_plan::switch::{self, Accelerator};
use bench_harness::grammars::{NAMES, drop_in_dependency, token_enum};
use bench_harness::long_inputs::{HEADLINE, LONG_RUNS, OTHERS};
use bench_harness::real::programs;
use bench_harness::{Runner, data_folder, repository, selected};
use quote::quote;

const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");

fn main() {
    let long = HEADLINE.iter().chain(OTHERS).chain(LONG_RUNS).map(|it| (it.0, it.1.pattern()));
    patterns("long_inputs", "Dfa", macros::dfa::expand, long.collect());
    if data_folder().is_none() {
        println!("Left out: real lexers and real patterns, since AUTOMATA_BENCH_DATA is not set.");
        return;
    }
    let all = programs::patterns();
    let validators = all.iter().filter(|it| it.is_validator()).map(|it| (&*it.name, &*it.text));
    patterns("validators", "Dfa", macros::dfa::expand, validators.clone().collect());
    patterns("searches", "Regex", macros::regex::expand, validators.collect());
    lexers();
    searches::run();
}

/// The accelerators that pass `test`, and whose rows for the workload `name` are selected.
fn wanted(name: &str, test: impl Fn(Accelerator) -> bool) -> Vec<Accelerator> {
    let is_wanted = |it: &Accelerator| test(*it) && selected(&format!("{it:?}/{name}"));
    Accelerator::ALL.iter().copied().filter(is_wanted).collect()
}

/// A workload's generated code, as text.
struct Expansions {
    name: String,
    usual: String,
    /// Each selected accelerator whose absence changes the code, and that code.
    without: Vec<(Accelerator, String)>,
}

impl Expansions {
    /// `None` if the workload has no row. `expand` gives `None` for input that the macro refuses.
    fn of(name: &str, expand: impl Fn() -> Option<String>) -> Option<Self> {
        let wanted = wanted(name, |accelerator| !searches::changes_tables(accelerator));
        let usual = wanted.first().and_then(|_| expand())?;
        let differing = |accelerator| {
            let code = switch::without(accelerator, &expand).filter(|code| *code != usual)?;
            Some((accelerator, code))
        };
        let without = Vec::from_iter(wanted.into_iter().filter_map(differing));
        (!without.is_empty()).then(|| Expansions { name: name.into(), usual, without })
    }

    /// An expression of type `Variants`. `value` makes an expression from a label and its code.
    fn variants(&self, mut value: impl FnMut(&str, &str) -> String) -> String {
        let (name, usual) = (&self.name, value("usual", &self.usual));
        let entry = |(accelerator, code): &(Accelerator, String)| {
            let label = format!("{accelerator:?}");
            format!("({label:?}, {}),", value(&label.to_lowercase(), code))
        };
        let without = String::from_iter(self.without.iter().map(entry));
        format!("Variants {{ name: {name:?}, usual: {usual}, without: &[{without}] }},\n")
    }
}

/// Races `workloads`, each a name and a pattern, which `expand` compiles to our type `kind`.
/// `function` is the one in `bench_harness::accelerators` that has their input.
fn patterns(function: &'static str, kind: &str, expand: Expand, workloads: Vec<(&str, &str)>) {
    let mut runner = Runner::new(SCRATCH, function);
    let runtime =
        format!("automata-runtime = {{ path = {:?} }}", repository().join("automata-runtime"));
    let (mut variants, mut count) = (String::new(), 0);
    let (library, mut source) = (format!("{function}_compiled"), String::new());
    for (name, pattern) in workloads {
        let code = || {
            let expansion =
                expand(&quote!(::automata_runtime), quote!(#pattern), &mut Files::of_cargo());
            Some(expansion.ok()?.tokens.to_string())
        };
        let Some(expansions) = Expansions::of(name, code) else { continue };
        variants += &expansions.variants(|_, code| {
            count += 1;
            source += &format!("pub const C{count}: automata_runtime::{kind} = {code};\n");
            format!("{library}::C{count}")
        });
    }
    runner.library(&library, &runtime, &source);
    run(&runner, function, &variants);
}

/// Each variant of each grammar is a crate, with the uses that the benchmark `real` gives it.
fn lexers() {
    let (mut runner, mut variants) = (Runner::new(SCRATCH, "lexers"), String::new());
    let json = include_str!("../lex/lexers/json.rs").replace("pub enum Json", "enum Token");
    let real = NAMES.into_iter().map(|name| (name, token_enum(name)));
    for (grammar, declaration) in real.chain([("json", json)]) {
        let (_, item) = declaration.split_once(")]\n").expect("it starts with the derive");
        let code = || Some(macros::lex::derive_logos(item.parse().ok()?).to_string());
        let Some(expansions) = Expansions::of(&format!("lexers/{grammar}"), code) else { continue };
        let names = item.lines().filter_map(|line| line.strip_suffix(',')?.rsplit(' ').next());
        let (names, uses) = (Vec::from_iter(names).join(", "), include_str!("../real/uses.rs"));
        variants += &expansions.variants(|label, code| {
            let name = format!("{grammar}_{label}");
            let source = format!("use logos::Lexer;\nenum Token {{ {names} }}\n{code}\n{uses}");
            runner.library(&name, &drop_in_dependency(), &source);
            format!("[{name}::as_a_parser, {name}::in_a_loop]")
        });
    }
    run(&runner, "lexers", &variants);
}

/// Hands the list of `variants`, unless it is empty, to `function` of `bench_harness::accelerators`.
fn run(runner: &Runner, function: &str, variants: &str) {
    if !variants.is_empty() {
        let import = "use bench_harness::accelerators::{self, Variants};";
        runner.run(&format!("{import} accelerators::{function}(const {{ &[{variants}] }})"));
    }
}
