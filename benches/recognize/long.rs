//! One long input for each pattern.

use std::hint::black_box;

use bench_harness::long_inputs::{HEADLINE, OTHERS, Workload};
use bench_harness::{Report, on_each_instruction_set, race, selected};

pub fn run() {
    table("Long inputs: throughput over the regex crate's", HEADLINE);
    table("Other long inputs", OTHERS);
}

fn table(title: &str, workloads: &[Workload]) {
    let mut report =
        Report::new(title, &crate::columns(&["best, over regex-automata", "best, over Hyperscan"]));
    for &(name, dfa, input) in workloads.iter().filter(|workload| selected(workload.0)) {
        let input = &input()[..];
        let (regex, dense) = (crate::regex(dfa), crate::dense(dfa));
        let mut entrants = on_each_instruction_set(|| dfa.accepts(black_box(input)));
        let ours = entrants.len();
        entrants.push(Box::new(move || regex.is_match(input)));
        entrants.push(Box::new(move || dense(input)));
        // Hyperscan never checks UTF-8, so it can only race where the input is ASCII.
        #[cfg(feature = "hyperscan")]
        if let Some(hyperscan) =
            bench_harness::hyperscan::recognizer(dfa.pattern()).filter(|_| input.is_ascii())
        {
            entrants.push(Box::new(move || hyperscan(input)));
        }
        assert!(
            !dfa.is_dead(input.iter().fold(dfa.start(), |state, &byte| dfa.step(state, byte))),
            "{name} ends early"
        );
        let times = race(&mut entrants);
        let mut ratios: Vec<f64> = times[..ours].iter().map(|time| times[ours] / time).collect();
        ratios.extend(
            [1, 2].map(|rival| times.get(ours + rival).map_or(f64::NAN, |time| time / times[0])),
        );
        report.row(name, input.len(), times[0], ratios);
    }
    report.finish();
}
