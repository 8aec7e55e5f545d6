//! The accelerators of searches and sets. A program is a byte string, so these need no rustc.

use automata_codegen::macros::{regex, regex_set};
use automata_plan::switch::{self, Accelerator};
use automata_runtime::__private::stable::{Search, Set};
use bench_harness::accelerators::{self, Variants};
use bench_harness::is_build_only;
use bench_harness::real::{look_around, programs, rebar, sets};

use crate::wanted;

/// Whether `accelerator` is in a search's byte string. Those come last, after the whole test, which is code.
pub fn changes_tables(accelerator: Accelerator) -> bool {
    accelerator as usize > Accelerator::WholeTest as usize
}

pub fn run() {
    if is_build_only() {
        return;
    }
    let text =
        |(name, pattern): (String, String)| search(name, &format!("{pattern:?}"), Search::for_str);
    let patterns = programs::patterns().into_iter().map(|it| (it.name, it.text));
    accelerators::searches(&Vec::from_iter(patterns.filter_map(text)));
    let tokenizers = look_around::patterns().into_iter().filter(|it| it.0.starts_with("tokenizer"));
    accelerators::tokenizers(&Vec::from_iter(tokenizers.filter_map(text)));

    let (several, single): (Vec<_>, Vec<_>) =
        rebar::benchmarks().into_iter().partition(|it| it.is_set());
    accelerators::rebar(
        &Vec::from_iter(
            single.iter().filter_map(|it| search(it.row(), &it.literals(), Search::for_bytes)),
        ),
        &Vec::from_iter(
            several.iter().filter_map(|it| set(it.row(), &it.literals(), Set::for_bytes)),
        ),
    );
    let rules = |(name, patterns): (String, Vec<String>)| {
        set(name, &String::from_iter(patterns.iter().map(|it| format!("{it:?},"))), Set::for_str)
    };
    accelerators::sets(&Vec::from_iter(sets::workloads().into_iter().filter_map(rules)));
}

fn search<T>(name: String, input: &str, handle: fn(&'static Search) -> T) -> Option<Variants<T>> {
    let plan = || Some(regex::tables(input.parse().ok()?).ok()?.0.program);
    variants(name, plan, |program| handle(Box::leak(Search::accelerated(program).into())))
}

fn set<T>(name: String, input: &str, handle: fn(&'static Set) -> T) -> Option<Variants<T>> {
    let tables = || regex_set::tables(input.parse().ok()?).ok();
    let patterns =
        std::cell::LazyCell::new(|| &*vec![""; tables().map_or(0, |it| it.patterns.len())].leak());
    let load = |program| handle(Box::leak(Set::accelerated(*patterns, program).into()));
    variants(name, || Some(tables()?.strings.program), load)
}

/// The program that `plan` gives, and each that it gives with one selected accelerator off, if that differs.
fn variants<T>(
    name: String,
    plan: impl Fn() -> Option<Vec<u8>>,
    load: impl Fn(&'static [u8]) -> T,
) -> Option<Variants<T>> {
    let wanted = wanted(&name, changes_tables);
    let usual = wanted.first().and_then(|_| plan())?;
    let differing = |accelerator: Accelerator| {
        let program = switch::without(accelerator, &plan).filter(|it| *it != usual)?;
        Some((&*format!("{accelerator:?}").leak(), load(program.leak())))
    };
    let without = Vec::from_iter(wanted.into_iter().filter_map(differing)).leak();
    (!without.is_empty()).then(|| Variants {
        name: name.leak(),
        usual: load(usual.leak()),
        without,
    })
}
