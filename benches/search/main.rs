//! `regex!` against the regex crate. Arguments pick workloads by name, or tables by title.

mod cost;
mod hostile;
mod workloads;

use automata::Regex;
use bench_harness::{Entrant, Report, instruction_sets, on_each_instruction_set, race, selected};

/// What is asked of a regex.
#[derive(Clone, Copy)]
enum Task {
    /// Every match in the text.
    Find,
    /// Every match in the text, with its groups.
    CaptureAll,
    /// The groups of each line.
    CaptureLines,
    /// Whether each line has a match.
    TestLines,
}

struct Workload<'a> {
    name: &'a str,
    regex: Regex,
    task: Task,
    text: &'a str,
    /// Checked, since a search that finds nothing may time only its prefilter.
    has_match: bool,
}

/// Does a task with either crate's regex, and sums up the offsets that it finds.
macro_rules! digest {
    ($regex:expr, $task:expr, $text:expr, $lines:expr) => {{
        macro_rules! groups {
            () => {
                |groups| groups.iter().flatten().map(|it| it.start() + 3 * it.end()).sum::<usize>()
            };
        }
        match $task {
            Task::Find => $regex.find_iter($text).map(|it| it.start() + 3 * it.end()).sum(),
            Task::CaptureAll => $regex.captures_iter($text).map(groups!()).sum(),
            Task::CaptureLines => {
                $lines.iter().filter_map(|line| $regex.captures(line).map(groups!())).sum()
            }
            Task::TestLines => $lines.iter().filter(|line| $regex.is_match(line)).count(),
        }
    }};
}

/// Prints a table of our throughput over the regex crate's, which keeps its own choice of SIMD.
fn compare(title: &str, workloads: &[Workload<'_>]) {
    let chosen: Vec<_> =
        workloads.iter().filter(|it| selected(&format!("{title}/{}", it.name))).collect();
    if chosen.is_empty() {
        return;
    }
    let columns: Vec<String> = instruction_sets().iter().map(|set| format!("{set:?}")).collect();
    let mut report =
        Report::new(&format!("Search, {title}: throughput over the regex crate's"), &columns);
    for &Workload { name, regex, task, text, has_match } in chosen {
        let (rival, lines) =
            (regex::Regex::new(regex.as_str()).unwrap(), &Vec::from_iter(text.lines()));
        assert_eq!(digest!(rival, task, text, lines) > 0, has_match, "whether {name} has a match");
        let mut entrants: Vec<Entrant<'_, usize>> =
            on_each_instruction_set(move || digest!(regex, task, text, lines));
        entrants.push(Box::new(|| digest!(rival, task, text, lines)));
        let times = race(&mut entrants);
        let (rival, ours) = times.split_last().unwrap();
        report.row(name, text.len(), ours[0], ours.iter().map(|time| rival / time).collect());
    }
    report.finish();
}

fn main() {
    workloads::run();
    hostile::run();
    cost::run();
}
