//! What the benchmarks share: their input, and a race between rivals in one process.
//!
//! The usual harnesses time each function alone, one after the other. On a noisy machine a ratio
//! is only fair if the rivals take turns, so that is what [`race`] does.

pub mod accelerators;
pub mod grammars;
#[cfg(feature = "hyperscan")]
pub mod hyperscan;
mod inputs;
pub mod long_inputs;
mod package;
pub mod real;
mod runner;

use std::env;
use std::fmt::Debug;
use std::hint::black_box;
use std::time::{Duration, Instant};

use automata::__private::{InstructionSet, force_instruction_set};
pub use inputs::{
    data, data_file, data_folder, english, prose, python, russian, rust, unicode_data,
};
pub use package::{Package, repository};
pub use runner::{Runner, is_build_only};

/// The records of the JSON Lines file `name` in the [`data_folder`].
pub fn records<T: serde::de::DeserializeOwned>(name: &str) -> Vec<T> {
    let record = |(index, line)| {
        serde_json::from_str(line).unwrap_or_else(|error| panic!("{name}:{}: {error}", index + 1))
    };
    data_file(name).lines().enumerate().map(record).collect()
}

/// Whether the command line asks for the workload `name`: any argument that is part of it, or none.
pub fn selected(name: &str) -> bool {
    let filters: Vec<String> = env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    filters.is_empty() || filters.iter().any(|filter| name.contains(filter.as_str()))
}

/// The instruction sets of this machine, best first. The best is left in force.
pub fn instruction_sets() -> Vec<InstructionSet> {
    let mut sets = InstructionSet::ALL.to_vec();
    sets.retain(|&set| force_instruction_set(set));
    sets.reverse();
    sets
}

/// One entrant in a race. It does the whole workload and returns a digest of its results.
pub type Entrant<'a, T> = Box<dyn FnMut() -> T + 'a>;

/// `work` as an entrant for each of this machine's instruction sets, best first.
pub fn on_each_instruction_set<'a, T>(work: impl Fn() -> T + Copy + 'a) -> Vec<Entrant<'a, T>> {
    let entrant = |set: InstructionSet| -> Entrant<'a, T> {
        Box::new(move || {
            force_instruction_set(set);
            work()
        })
    };
    instruction_sets().into_iter().map(entrant).collect()
}

/// The best time of each entrant in seconds, over rounds in which they take turns.
/// Panics unless all give the same result.
pub fn race<T: PartialEq + Debug>(entrants: &mut [Entrant<'_, T>]) -> Vec<f64> {
    const MIN_ROUNDS: usize = 6;
    const MIN_TIME: Duration = Duration::from_millis(600);
    take_turns("a race", entrants, |round, _, spent| {
        round < MIN_ROUNDS || spent.iter().sum::<Duration>() < MIN_TIME
    })
}

/// A [`race`] for workloads of many rows, some very slow. Each entrant runs until it has had
/// `share` of the time, and three times at least unless that takes five shares.
pub fn race_briefly<T: PartialEq + Debug>(
    name: &str,
    share: Duration,
    entrants: &mut [Entrant<'_, T>],
) -> Vec<f64> {
    take_turns(name, entrants, |round, entrant, spent| {
        spent[entrant] < if round < 3 { 5 * share } else { share }
    })
}

/// Runs rounds until no entrant `has_turn`, given the round, its index and the time that each spent.
fn take_turns<T: PartialEq + Debug>(
    name: &str,
    entrants: &mut [Entrant<'_, T>],
    has_turn: impl Fn(usize, usize, &[Duration]) -> bool,
) -> Vec<f64> {
    let mut best = vec![f64::INFINITY; entrants.len()];
    let (mut spent, mut first) = (vec![Duration::ZERO; entrants.len()], None);
    for round in 0.. {
        let running = Vec::from_iter((0..entrants.len()).filter(|&it| has_turn(round, it, &spent)));
        if running.is_empty() {
            break;
        }
        for index in running {
            let start = Instant::now();
            let result = black_box(entrants[index]());
            let time = start.elapsed();
            spent[index] += time;
            best[index] = best[index].min(time.as_secs_f64());
            match &first {
                Some(first) => assert_eq!(&result, first, "{name}: entrant {index} disagrees"),
                None => first = Some(result),
            }
        }
    }
    instruction_sets();
    best
}

/// A Markdown table of ratios, printed a row at a time.
pub struct Report {
    head: String,
    rows: Vec<Vec<f64>>,
}

impl Report {
    /// Nothing is printed until there is a row.
    pub fn new(title: &str, columns: &[String]) -> Self {
        let (names, rule) = (columns.join(" | "), "--:|".repeat(columns.len()));
        let head = format!("\n### {title}\n\n| Workload | GB/s | {names} |\n|---|--:|{rule}\n");
        Report { head, rows: Vec::new() }
    }

    /// Prints our throughput, from `bytes` in `seconds`, and the ratios. NaN is a gap.
    pub fn row(&mut self, name: &str, bytes: usize, seconds: f64, ratios: Vec<f64>) {
        print!("{}", std::mem::take(&mut self.head));
        println!("| {name} | {:.2} | {} |", bytes as f64 / seconds / 1e9, cells(&ratios));
        self.rows.push(ratios);
    }

    /// Prints the geometric mean of each column.
    pub fn finish(self) {
        let Some(first) = self.rows.first() else { return };
        let mean = |column| geometric_mean(self.rows.iter().map(|row| row[column]));
        let means: Vec<f64> = (0..first.len()).map(mean).collect();
        println!("| **geometric mean** | | {} |", cells(&means));
    }
}

/// The mean that suits ratios: 2x and 0.5x give 1x.
pub fn geometric_mean(ratios: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = ratios.len() as f64;
    (ratios.map(f64::ln).sum::<f64>() / count).exp()
}

/// Ratios as the cells of a Markdown row. NaN is a gap.
pub fn cells(ratios: &[f64]) -> String {
    let cell = |ratio: &f64| match ratio {
        _ if ratio.is_nan() => "-".to_string(),
        10.0.. => format!("{ratio:.1}x"),
        ..0.1 => format!("{ratio:.4}x"),
        _ => format!("{ratio:.2}x"),
    };
    ratios.iter().map(cell).collect::<Vec<String>>().join(" | ")
}
