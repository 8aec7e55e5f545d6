//! The search benchmarks of rebar (github.com/BurntSushi/rebar).

mod engines;

use std::hint::black_box;
use std::time::Duration;

use automata::bytes::{Regex, RegexSet};
use serde::Deserialize;

use crate::real::Compiled;
use crate::real::comparison::Comparison;
use crate::{data_file, on_each_instruction_set, python, race_briefly, records, rust, selected};
use engines::{OPTIONAL_RIVALS, Search};

const SHARE: Duration = Duration::from_millis(100);

/// A short haystack is searched again and again up to this, or the clock would cost more than it.
const MIN_BYTES: usize = 20_000;

/// What a benchmark counts.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Model {
    /// Matches.
    Count,
    /// The bytes in matches.
    CountSpans,
    /// The groups that take part in matches.
    CountCaptures,
    /// Lines with a match.
    Grep,
    /// The groups that take part in matches, line by line.
    GrepCaptures,
}

/// A line of `rebar.jsonl`.
#[derive(Deserialize)]
pub struct Benchmark {
    name: String,
    model: Model,
    unicode: bool,
    ignore_case: bool,
    patterns: Vec<String>,
    text: Option<String>,
    file: Option<String>,
    lines: Option<[usize; 2]>,
    /// The right answer, where the haystack is the same as rebar's.
    count: Option<usize>,
}

/// All of them, in the file's order.
pub fn benchmarks() -> Vec<Benchmark> {
    records("patterns/rebar.jsonl")
}

impl Benchmark {
    /// The name of its row.
    pub fn row(&self) -> String {
        format!("rebar/{}", self.name)
    }

    /// Whether it has several patterns.
    pub fn is_set(&self) -> bool {
        self.patterns.len() > 1
    }

    /// The input of a macro: its patterns as byte strings, with their flags.
    pub fn literals(&self) -> String {
        let literal = |pattern: &String| {
            let mut text = String::from(if self.unicode { "(?u)" } else { "(?-u)" });
            text.extend(self.ignore_case.then_some("(?i)"));
            for character in pattern.chars() {
                match character {
                    '\0'..='\x7F' => text.push(character),
                    _ => text.extend(character.escape_unicode()),
                }
            }
            format!("b\"{}\"", text.as_bytes().escape_ascii())
        };
        Vec::from_iter(self.patterns.iter().map(literal)).join(", ")
    }

    /// Our search of one text with `regex`, as its model counts.
    pub(crate) fn search(&self, regex: Regex) -> Search {
        engines::ours(regex, self.model)
    }

    /// As [`search`](Self::search), if it has several patterns.
    pub(crate) fn search_set(&self, set: RegexSet) -> Search {
        engines::our_set(set, self.model)
    }

    /// The texts of `haystack` that its model searches one by one.
    pub(crate) fn texts<'h>(&self, haystack: &'h str) -> Vec<&'h str> {
        match self.model {
            Model::Grep | Model::GrepCaptures => haystack.lines().collect(),
            _ => vec![haystack],
        }
    }

    /// `None` if that is Python's library and there is no Python.
    pub(crate) fn haystack(&self) -> Option<String> {
        let text = match self.file.as_deref() {
            Some("PYTHON") => python()?,
            Some("RUST") => rust(),
            Some(file) => data_file(file),
            None => self.text.clone().expect("a benchmark has a file or a text"),
        };
        let Some([start, end]) = self.lines else { return Some(text) };
        Some(text.split_inclusive('\n').take(end).skip(start).collect())
    }
}

/// Prints a table for each rival. There is a set for each benchmark that has several patterns, and a
/// regex for each other.
pub fn run(regexes: &[Compiled<Regex>], sets: &[Compiled<RegexSet>]) {
    let (several, single): (Vec<_>, Vec<_>) = benchmarks().into_iter().partition(Benchmark::is_set);
    let search = |(it, regex): (Benchmark, &Compiled<Regex>)| (regex.map(|own| it.search(own)), it);
    compare("rebar", single.into_iter().zip(regexes).map(search));
    let search =
        |(it, set): (Benchmark, &Compiled<RegexSet>)| (set.map(|own| it.search_set(own)), it);
    compare("rebar with several patterns", several.into_iter().zip(sets).map(search));
    if OPTIONAL_RIVALS.len() < 2 {
        println!(
            "\nLeft out: PCRE2-JIT without the feature `pcre2`, and Hyperscan without `hyperscan`."
        );
    }
}

fn compare(title: &str, rows: impl Iterator<Item = (Compiled<Search>, Benchmark)>) {
    let table = |rival: &str| Comparison::new(&format!("{title}, over {rival}"));
    let (mut over_regex, mut over_best) = (table("regex"), table("the best rival in each row"));
    let mut over_others = Vec::from_iter(OPTIONAL_RIVALS.iter().map(|rival| table(rival.0)));
    for (ours, benchmark) in rows.filter(|row| selected(&row.1.row())) {
        let name = &benchmark.row();
        let (ours, haystack) = match (ours, benchmark.haystack()) {
            (Ok(ours), Some(haystack)) => (ours, haystack),
            (Err(error), _) => {
                over_regex.refuse(name, error);
                continue;
            }
            (_, None) => {
                over_regex.leave_out(name, "python3 does not run");
                continue;
            }
        };
        let texts = &benchmark.texts(&haystack);
        let repeats = MIN_BYTES.div_ceil(haystack.len());
        let count = |search: &Search| black_box(texts).iter().map(|it| search(it)).sum::<usize>();
        let repeat = |search: &Search| (0..repeats).map(|_| count(search)).sum::<usize>();

        let mut rivals = vec![("regex", engines::regex(&benchmark), &mut over_regex)];
        let expected = count(&rivals[0].1);
        assert_eq!(expected, benchmark.count.unwrap_or(expected), "{name}: not rebar's count");
        for (&(rival, compile), table) in OPTIONAL_RIVALS.iter().zip(&mut over_others) {
            match compile(&benchmark).map(|search| (count(&search), search)) {
                Ok((found, search)) if found == expected => rivals.push((rival, search, table)),
                Ok((found, _)) => {
                    table.leave_out(name, &format!("it counts {found} for {expected}"))
                }
                Err(reason) => table.leave_out(name, &reason),
            }
        }

        let mut entrants = on_each_instruction_set(|| repeat(&ours));
        let sets = entrants.len();
        for (_, search, _) in &rivals {
            entrants.push(Box::new(|| repeat(search)));
        }
        let times = race_briefly(name, SHARE, &mut entrants);
        drop(entrants);
        let ((ours, times), bytes) = (times.split_at(sets), repeats * haystack.len());
        let (best, &time) = rivals.iter().zip(times).min_by(|a, b| a.1.total_cmp(b.1)).unwrap();
        over_best.add(name, best.0, bytes, ours, &[time]);
        for ((_, _, table), &time) in rivals.into_iter().zip(times) {
            table.add(name, &format!("counts {expected}"), bytes, ours, &[time]);
        }
    }
    over_regex.print();
    over_others.iter().for_each(Comparison::print);
    if !over_others.is_empty() {
        over_best.print();
    }
}
