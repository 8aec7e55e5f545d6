//! Input built to defeat each prefilter and skip, and how the time grows with it.

use automata::{Regex, regex};
use bench_harness::{Entrant, Report, english, race, selected};

use crate::{Task, Workload, compare};

const BYTES: usize = 200_000;

/// Each with the piece that its haystack repeats.
const CASES: [(&str, Regex, &str); 8] = [
    ("rare bytes everywhere", regex!("Sherlock Holmes"), "Sherlock Holmez"),
    ("rare bytes at every offset", regex!("ZZZZZZZZZZZZZZZe"), "Z"),
    (
        "nibbles everywhere",
        regex!("Xavier!|Quentin!|Zachary!|Jacques!"),
        "XavierQuentinZacharyJacques",
    ),
    ("inner factor everywhere", regex!("[a-z]+@@[a-z]+[a-z]e"), "abcdefgh@@ab"),
    ("attempts that never end", regex!("X[^e]*e"), "X"),
    (
        "loops left at once",
        regex!("<(?:[^,>]*,)*>"),
        "<aaa,aaa,aaa,aaa,aaa,aaa,aaa,aaa,aaa,aaa,aaa,aaa,>",
    ),
    ("runs just too short", regex!(r"\p{L}{8,13}"), "ééééééé "),
    ("runs that need decoding", regex!(r"\p{Lu}+"), "яЯ"),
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
    });
    compare("hostile input", &workloads.collect::<Vec<_>>());

    if !selected("growth") {
        return;
    }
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
            Box::new(move || _ = std::hint::black_box(regex.find_iter(text).count()))
        });
        let times = race(&mut entrants);
        report.row(name, large.len(), times[1], vec![times[1] / times[0]]);
    }
    report.finish();
}
