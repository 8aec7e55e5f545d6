//! `dfa!` against its rivals. Arguments select workloads by name.

mod long;
mod short;
mod stress;

use automata::Dfa;
use bench_harness::instruction_sets;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input};

fn main() {
    long::run();
    short::run();
    stress::run();
}

/// The regex crate on whole inputs.
fn regex(dfa: Dfa) -> regex::bytes::Regex {
    regex::bytes::Regex::new(&format!(r"\A(?:{})\z", dfa.pattern())).unwrap()
}

/// regex-automata's dense DFA on whole inputs.
fn dense(dfa: Dfa) -> impl Fn(&[u8]) -> bool {
    let config = dense::Config::new().start_kind(StartKind::Anchored);
    let dense = dense::Builder::new()
        .configure(config)
        .build(&format!(r"(?:{})\z", dfa.pattern()))
        .unwrap();
    move |input| dense.try_search_fwd(&Input::new(input).anchored(Anchored::Yes)).unwrap().is_some()
}

/// A column for each instruction set, and then `others`.
fn columns(others: &[&str]) -> Vec<String> {
    let sets = instruction_sets().into_iter().map(|set| format!("{set:?}"));
    sets.chain(others.iter().map(ToString::to_string)).collect()
}
