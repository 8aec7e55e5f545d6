//! Input built to defeat a kernel, growth with the input's length, and threads.

use std::hint::black_box;
use std::thread;

use automata::{Dfa, dfa};
use bench_harness::long_inputs::{DIVISIBLE_BY_5, MOD_3, RECORDS, random};
use bench_harness::{Entrant, Report, on_each_instruction_set, race, selected, unicode_data};

pub fn run() {
    hostile();
    growth();
    threads();
}

macro_rules! with_table {
    ($pattern:literal) => {
        (dfa!($pattern), dfa!($pattern, backend = table))
    };
}

fn hostile() {
    let escapes = |gap: usize| {
        format!("\"{}\"", ("x".repeat(gap) + "\\n").repeat((1 << 20) / gap)).into_bytes()
    };
    let workloads = [
        // The count of `a`s is forgotten only at a line's end, and none comes.
        (
            "hostile: wrong guesses, lanes",
            with_table!(r"((b|a(b*a){6})*(c[ab]*)?\n|[d-z]+ [0-9]+\n)*"),
            random("ab", 1 << 20),
        ),
        (
            "hostile: wrong guesses, interleaved",
            with_table!(r"((b|a(b*a){200})*(c[ab]*)?\n|[d-z]+ [0-9]+\n)*"),
            random("ab", 1 << 20),
        ),
        (
            "hostile: every page of characters",
            with_table!(r"(\w+\W+)*"),
            "éĀȀαжաبߊกあ語한 ".repeat(40_000).into_bytes(),
        ),
        ("hostile: skips that end at once", with_table!(r#""([^"\\]|\\.)*""#), escapes(15)),
        ("hostile: skips just long enough", with_table!(r#""([^"\\]|\\.)*""#), escapes(1150)),
        (
            "hostile: almost ASCII",
            with_table!(r"(\w+ )*"),
            ("word ".repeat(10_000) + "é ").repeat(20).into_bytes(),
        ),
    ];
    let mut report =
        Report::new("Hostile input: throughput over the plain table loop's", &crate::columns(&[]));
    for (name, (tuned, table), input) in workloads.iter().filter(|workload| selected(workload.0)) {
        let mut entrants = on_each_instruction_set(|| tuned.accepts(black_box(input)));
        entrants.push(Box::new(|| table.accepts(black_box(input))));
        let mut times = race(&mut entrants);
        let plain = times.pop().unwrap();
        report.row(name, input.len(), times[0], times.iter().map(|time| plain / time).collect());
    }
    report.finish();
}

/// Each pair is raced, and the ratio is the second's time over the first's.
fn compare(title: &str, column: &str, pairs: Vec<(&str, usize, [Entrant<'_, ()>; 2])>) {
    let mut report = Report::new(title, &[column.to_string()]);
    for (name, bytes, mut entrants) in pairs.into_iter().filter(|pair| selected(pair.0)) {
        let times = race(&mut entrants);
        report.row(name, bytes, times[0], vec![times[1] / times[0]]);
    }
}

fn growth() {
    let accepts = |dfa: Dfa, input: Vec<u8>, times: usize| -> Entrant<'_, ()> {
        Box::new(move || (0..times).for_each(|_| _ = black_box(dfa.accepts(black_box(&input)))))
    };
    let tenfold = |name: &'static str, dfa: Dfa, input: Vec<u8>| {
        (name, input.len(), [accepts(dfa, input.clone(), 1), accepts(dfa, input.repeat(10), 1)])
    };
    let rejected = |length: usize| accepts(RECORDS, vec![b'!'; length], 1000);
    compare(
        "Growth",
        "time at ten times the input",
        vec![
            tenfold("growth: mod-3", MOD_3, random("ab", 1 << 20)),
            tenfold("growth: records", RECORDS, unicode_data().into()),
            ("growth: rejected at the first byte", 1000, [rejected(1 << 20), rejected(10 << 20)]),
        ],
    );
}

fn threads() {
    if !selected("threads") {
        return;
    }
    let records = unicode_data().into_bytes();
    let inputs = [
        ("threads: records, 64 MiB", RECORDS, records.repeat((64 << 20) / records.len()), 1),
        ("threads: binary multiple of 5, 64 MiB", DIVISIBLE_BY_5, random("01", 64 << 20), 1),
        ("threads: tenth from the end, 64 MiB", dfa!("[ab]*a[ab]{9}"), random("ab", 64 << 20), 1),
        ("threads: mod-3, 1 KiB", MOD_3, random("ab", 1 << 10), 1000),
    ];
    let columns = ["over `accepts`".into(), "two bare threads, over `accepts`".into()];
    let mut report = Report::new("`par_accepts`", &columns);
    for (name, dfa, input, times) in inputs.iter().filter(|input| selected(input.0)) {
        let expected = dfa.accepts(input);
        let repeat = |accepts: &dyn Fn(&[u8]) -> bool| {
            (0..*times).for_each(|_| assert_eq!(accepts(black_box(input)), expected));
        };
        // What two cores can give just now: each reads a copy of one half, with nothing to join.
        let (half, copy) = (&input[..input.len() / 2], input[..input.len() / 2].to_vec());
        let read = |half: &[u8]| _ = black_box(dfa.accepts(black_box(half)));
        let seconds = race(&mut [
            Box::new(|| repeat(&|input| dfa.par_accepts(input))),
            Box::new(|| repeat(&|input| dfa.accepts(input))),
            Box::new(|| thread::scope(|scope| _ = (scope.spawn(|| read(&copy)), read(half)))),
        ]);
        let bare = if *times == 1 { seconds[1] / seconds[2] } else { f64::NAN };
        report.row(name, input.len() * times, seconds[0], vec![seconds[1] / seconds[0], bare]);
    }
}
