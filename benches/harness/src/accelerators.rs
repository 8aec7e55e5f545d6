//! Races what a macro usually generates against what it generates without one accelerator, once
//! the benchmark `accelerators` has compiled both.

use std::collections::BTreeMap;
use std::hint::black_box;
use std::time::Duration;

use automata::{Dfa, Regex, RegexSet, bytes};

use crate::long_inputs::{HEADLINE, LONG_RUNS, OTHERS};
use crate::real::comparison::{Comparison, excerpt};
use crate::real::lexers::{Lex, digest_each};
use crate::real::programs::{self, Work};
use crate::real::rebar::{self, Benchmark};
use crate::{data_file, on_each_instruction_set, race_briefly};

const JSON_FILES: [&str; 3] = ["twitter.json", "citm_catalog.json", "canada.json"];

/// One workload's pattern or grammar, compiled several times.
pub struct Variants<T: 'static> {
    /// The name of the workload.
    pub name: &'static str,
    /// With every accelerator on.
    pub usual: T,
    /// Each accelerator whose absence changes the code, and that code.
    pub without: &'static [(&'static str, T)],
}

/// For one kind of work, a table for each accelerator.
struct Tables {
    kind: &'static str,
    /// The time that each entrant of a race gets.
    share: Duration,
    by_accelerator: BTreeMap<&'static str, Comparison>,
}

impl Tables {
    fn new(kind: &'static str, milliseconds: u64) -> Self {
        Tables { kind, share: Duration::from_millis(milliseconds), by_accelerator: BTreeMap::new() }
    }

    /// Does `work`, which reads so many `bytes`, with each of the `variants`, and adds their rows.
    fn race<T>(
        &mut self,
        variants: &Variants<T>,
        note: &str,
        bytes: usize,
        work: impl Fn(&T) -> usize + Copy,
    ) {
        let Variants { name, usual, without } = variants;
        let all = [usual].into_iter().chain(without.iter().map(|it| &it.1));
        let entrants = all.flat_map(|variant| on_each_instruction_set(move || work(variant)));
        let times = race_briefly(name, self.share, &mut Vec::from_iter(entrants));
        let (on, offs) = times.split_at(times.len() / (without.len() + 1));
        for ((accelerator, _), off) in without.iter().zip(offs.chunks(on.len())) {
            let title = format!("{accelerator} on {}: throughput with it, over without", self.kind);
            let table = self.by_accelerator.entry(accelerator).or_insert(Comparison::new(&title));
            table.add(name, note, bytes, on, off);
        }
    }

    fn print(self) {
        self.by_accelerator.values().for_each(Comparison::print);
    }
}

/// The workloads of `long_inputs`.
pub fn long_inputs(recognizers: &[Variants<Dfa>]) {
    let mut tables = Tables::new("long inputs", 120);
    for variants in recognizers {
        let workload =
            HEADLINE.iter().chain(OTHERS).chain(LONG_RUNS).find(|it| it.0 == variants.name);
        let input = &workload.expect("a workload of that name").2();
        tables.race(variants, "", input.len(), |dfa| dfa.accepts(black_box(input)).into());
    }
    tables.print();
}

/// The `^...$` patterns of real programs, on their examples.
pub fn validators(recognizers: &[Variants<Dfa>]) {
    let (patterns, mut tables) = (programs::patterns(), Tables::new("real validators", 10));
    for variants in recognizers {
        let pattern =
            patterns.iter().find(|it| it.name == variants.name).expect("a pattern of that name");
        let texts = &pattern.texts(Work::Validate, &[]);
        if !texts.is_empty() {
            let bytes = texts.iter().map(String::len).sum();
            tables.race(variants, &excerpt(&pattern.text), bytes, |dfa| {
                programs::positions(black_box(texts).iter(), |text| dfa.accepts(text))
            });
        }
    }
    tables.print();
}

/// The real lexers, and one for JSON. Each variant is the lexer as a parser calls it, and in a plain loop.
pub fn lexers(grammars: &[Variants<[Lex; 2]>]) {
    let mut tables = [
        "real lexers, as a parser calls them",
        "real lexers, in a plain loop",
        "real lexers, a line at a time",
    ]
    .map(|kind| Tables::new(kind, 80));
    let [parser, plain, by_line] = &mut tables;
    for variants in grammars {
        let files = match variants.name {
            "lexers/json" => JSON_FILES.map(String::from).into(),
            name => vec![format!("{name}.txt")],
        };
        for file in &files {
            let text = data_file(file);
            let (whole, lines) = (&[text.as_str()], &Vec::from_iter(text.lines()));
            parser.race(variants, file, text.len(), |uses| digest_each(uses[0], whole));
            plain.race(variants, file, text.len(), |uses| digest_each(uses[1], whole));
            by_line.race(variants, file, text.len(), |uses| digest_each(uses[1], lines));
        }
    }
    tables.into_iter().for_each(Tables::print);
}

/// The patterns of real programs, in each kind of search.
pub fn searches(regexes: &[Variants<Regex>]) {
    let (patterns, mixed) = (programs::patterns(), programs::mixed_lines());
    let kinds =
        [(Work::Match, "is_match"), (Work::Find, "find_iter"), (Work::Captures, "captures")];
    for (work, kind) in kinds {
        let mut tables = Tables::new(kind, 1);
        for variants in regexes {
            let pattern = patterns.iter().find(|it| it.name == variants.name);
            let pattern = pattern.expect("a pattern of that name");
            let texts = &pattern.texts(work, &mixed);
            if !texts.is_empty() {
                let (note, bytes) = (excerpt(&pattern.text), texts.iter().map(String::len).sum());
                tables.race(variants, &note, bytes, |&regex| programs::digest(regex, work, texts));
            }
        }
        tables.print();
    }
}

/// rebar's benchmarks with one pattern, and those with several.
pub fn rebar(regexes: &[Variants<bytes::Regex>], sets: &[Variants<bytes::RegexSet>]) {
    fn race<T: Copy>(
        tables: &mut Tables,
        all: &[Variants<T>],
        count: impl Fn(&Benchmark, T, &[&str]) -> usize,
    ) {
        for benchmark in &rebar::benchmarks() {
            let variants = all.iter().find(|it| it.name == benchmark.row());
            if let Some((variants, haystack)) =
                variants.and_then(|it| Some((it, benchmark.haystack()?)))
            {
                let texts = &benchmark.texts(&haystack);
                tables.race(variants, "", haystack.len(), |&it| {
                    count(benchmark, it, black_box(texts))
                });
            }
        }
    }
    let mut tables = Tables::new("rebar", 5);
    race(&mut tables, regexes, |it, regex, texts| {
        texts.iter().copied().map(it.search(regex)).sum()
    });
    race(&mut tables, sets, |it, set, texts| texts.iter().copied().map(it.search_set(set)).sum());
    tables.print();
}

/// How tokenizers split English, Russian and Chinese.
pub fn tokenizers(regexes: &[Variants<Regex>]) {
    let mut tables = Tables::new("tokenizers", 10);
    for file in ["en-sampled.txt", "ru-sampled.txt", "zh-sampled.txt"] {
        let texts = &[data_file(file)];
        for variants in regexes {
            tables.race(variants, file, texts[0].len(), |&it| {
                programs::digest(it, Work::Find, texts)
            });
        }
    }
    tables.print();
}

/// Rule files on user agents, and sets of the programs' patterns on mixed lines.
pub fn sets(sets: &[Variants<RegexSet>]) {
    let agents = Vec::from_iter(data_file("user-agents.txt").lines().map(String::from));
    let (mixed, mut tables) = (programs::mixed_lines(), Tables::new("sets", 5));
    for variants in sets {
        let lines = if variants.name.contains("user-agents") { &agents } else { &mixed };
        // Without its filter, a large set takes seconds on all of them.
        let lines = &Vec::from_iter(lines.iter().step_by(8));
        tables.race(variants, "", lines.iter().map(|it| it.len()).sum(), |set| {
            black_box(lines).iter().flat_map(|line| set.matches(line)).map(|rule| rule + 1).sum()
        });
    }
    tables.print();
}
