//! Input built to defeat each prefilter and skip, and how the time grows with it.

use std::hint::black_box;

use automata::{Dfa, Regex, dfa, regex};
use bench_harness::{Entrant, Report, english, race, selected};

use crate::{Task, Workload, compare};

const BYTES: usize = 200_000;

/// Each with the piece that its haystack repeats.
const CASES: [(&str, Regex, &str); 10] = [
    ("rare bytes everywhere", regex!("Sherlock Holmes"), "Sherlock Holmez"),
    ("rare bytes at every offset", regex!("ZZZZZZZZZZZZZZZe"), "Z"),
    (
        "nibbles everywhere",
        regex!("Xavier!|Quentin!|Zachary!|Jacques!"),
        "XavierQuentinZacharyJacques",
    ),
    ("inner factor everywhere", regex!("[a-z]+@@[a-z]+[a-z]e"), "abcdfghi@@ab"),
    ("inner factor, with matches", regex!("[a-z]+@@[a-z]+[a-z]e"), "abcdefgh@@ab"),
    ("attempts that never end", regex!("X[^e]*e"), "X"),
    (
        "loops left soon",
        regex!("<(?:[^,>]*,)*>"),
        "<aa,aaaaaa,a,aaa,aaaaaa,aaaaaa,aa,aaaa,aaaaa,aaaaaa,>",
    ),
    ("runs just too short", regex!(r"\p{L}{8,13}"), "ééééééé "),
    ("runs that need decoding", regex!(r"\p{Lu}+"), "я"),
    ("runs that need decoding, with matches", regex!(r"\p{Lu}+"), "яЯ"),
];

fn repeated(piece: &str, bytes: usize) -> String {
    piece.repeat(bytes / piece.len())
}

pub fn run() {
    let texts = CASES.map(|case| repeated(case.2, BYTES));
    let workloads = CASES.iter().zip(&texts).map(|(&(name, regex, _), text)| Workload {
        name,
        regex,
        task: Task::Find,
        text,
        has_match: name.ends_with("with matches") || name == "loops left soon",
    });
    compare("hostile input", &workloads.collect::<Vec<_>>());

    if selected("table loop") {
        against_the_table_loop(&texts);
    }
    if selected("growth") {
        growth();
    }
}

/// A guess that fails should cost no more than a small factor over making none.
fn against_the_table_loop(texts: &[String]) {
    const PLAIN: Dfa = dfa!(br"(?s).*a.", backend = table);
    let mut report = Report::new(
        "Search, hostile input: throughput over a plain table loop's",
        &["Best".into()],
    );
    for ((name, regex, _), text) in CASES.into_iter().zip(texts) {
        let times = race(&mut [
            Box::new(|| _ = black_box(regex.find_iter(text).count())),
            Box::new(|| _ = black_box(PLAIN.accepts(text))),
        ]);
        report.row(name, text.len(), times[0], vec![times[1] / times[0]]);
    }
    report.finish();
}

fn growth() {
    let english = english();
    let prose = &english[..english.char_indices().nth(BYTES / 4).unwrap().0];
    let more = [
        ("matches with a long failure past each", regex!(".*[^A-Z]|[A-Z]"), "A"),
        ("NFA simulation", regex!("[a-z ]*[aeiou][a-z ]{16}[a-z]"), prose),
        ("words", regex!(r"\w+"), prose),
    ];
    let mut report = Report::new("Search, growth", &["time at ten times the input".into()]);
    for (name, regex, piece) in CASES.into_iter().chain(more) {
        let small = repeated(piece, BYTES);
        let large = small.repeat(10);
        let mut entrants = [&small, &large].map(|text| -> Entrant<'_, ()> {
            Box::new(move || _ = black_box(regex.find_iter(text).count()))
        });
        let times = race(&mut entrants);
        report.row(name, large.len(), times[1], vec![times[1] / times[0]]);
    }
    report.finish();
}
