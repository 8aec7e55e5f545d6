//! What the benchmarks share: their input, and a race between rivals in one process.
//!
//! The usual harnesses time each function alone, one after the other. On a noisy machine a ratio
//! is only fair if the rivals take turns, so that is what [`race`] does.

mod inputs;

use std::env;
use std::fmt::Debug;
use std::hint::black_box;
use std::time::{Duration, Instant};

use automata::__private::{InstructionSet, force_instruction_set};
pub use inputs::{data, english, prose, russian, unicode_data};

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
    const LEAST_ROUNDS: usize = 5;
    const LEAST_TIME: Duration = Duration::from_millis(600);
    let expected = entrants[0]();
    let mut best = vec![f64::INFINITY; entrants.len()];
    let (began, mut rounds) = (Instant::now(), 0);
    while rounds < LEAST_ROUNDS || began.elapsed() < LEAST_TIME {
        for (index, entrant) in entrants.iter_mut().enumerate() {
            let start = Instant::now();
            let result = black_box(entrant());
            best[index] = best[index].min(start.elapsed().as_secs_f64());
            assert_eq!(result, expected, "entrant {index} disagrees with the first");
        }
        rounds += 1;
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
        let mean = |column: usize| {
            let logs = self.rows.iter().map(|row| row[column].ln());
            (logs.sum::<f64>() / self.rows.len() as f64).exp()
        };
        let means: Vec<f64> = (0..first.len()).map(mean).collect();
        println!("| **geometric mean** | | {} |", cells(&means));
    }
}

fn cells(ratios: &[f64]) -> String {
    let cell = |ratio: &f64| match ratio {
        _ if ratio.is_nan() => "-".to_string(),
        10.0.. => format!("{ratio:.1}x"),
        _ => format!("{ratio:.2}x"),
    };
    ratios.iter().map(cell).collect::<Vec<String>>().join(" | ")
}
