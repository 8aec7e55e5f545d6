//! Input on which the pretokenizer's pieces are no tokens, so that its work is wasted.

use std::hint::black_box;

use automata::{Dfa, Lex, dfa};
use bench_harness::{Report, instruction_sets, on_each_instruction_set, race};

use crate::lexers::Rust;

const CASES: [(&str, &str); 5] = [
    ("floats", "12.5, 0.25, "),
    ("names that need decoding", "café déjà "),
    ("operators with no space between", "=================+="),
    ("comments full of keywords", "x // if if if if if if if if if if if if if if if if\n"),
    ("too few misses for a rest", "alpha beta(gamma, delta) \"text\" "),
];

pub fn run() {
    const PLAIN: Dfa = dfa!(br"(?s).*a.", backend = table);
    let sets: Vec<String> = instruction_sets().iter().map(|set| format!("{set:?}")).collect();
    let mut report =
        Report::new("Lexing hostile input: throughput over a plain table loop's", &sets);
    for (name, piece) in CASES {
        let text = &piece.repeat(1_000_000 / piece.len());
        let mut entrants = on_each_instruction_set(|| _ = black_box(Rust::lexer(text).count()));
        entrants.push(Box::new(|| _ = black_box(PLAIN.accepts(text))));
        let times = race(&mut entrants);
        let ratios = times[..sets.len()].iter().map(|time| times[sets.len()] / time);
        report.row(name, text.len(), times[0], ratios.collect());
    }
}
