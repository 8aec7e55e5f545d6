//! The patterns of published programs, against the regex crate.

use std::hint::black_box;
use std::time::Duration;

use automata::{Dfa, Regex};
use fastrand::Rng;
use regex_syntax::hir::{Hir, Look};
use serde::Deserialize;

use crate::real::comparison::{Comparison, excerpt};
use crate::real::{Compiled, examples};
use crate::{data_file, on_each_instruction_set, race_briefly, records, selected};

const SHARE: Duration = Duration::from_millis(20);

/// The mixed lines are the first [`LINES_PER_FILE`] of each of these.
const FILES: [&str; 6] = [
    "en-sampled.txt",
    "ru-sampled.txt",
    "twitter.json",
    "lexers/sql.txt",
    "user-agents.txt",
    "unstructured-to-json.log",
];
const LINES_PER_FILE: usize = 800;
const LINES_PER_EXAMPLE: usize = 50;

/// How often a validator sees each example, so that its branches cannot learn their order.
const SHUFFLED_COPIES: usize = 20;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Work {
    Match,
    Find,
    Captures,
    Validate,
}

const WORKS: [Work; 4] = [Work::Match, Work::Find, Work::Captures, Work::Validate];

/// A line of `programs.jsonl`.
pub struct Pattern {
    /// Has the number of the line.
    pub name: String,
    /// The pattern itself.
    pub text: String,
    source: String,
    hir: Hir,
}

/// All of them, in the file's order.
pub fn patterns() -> Vec<Pattern> {
    #[derive(Deserialize)]
    struct Record {
        pattern: String,
        from: String,
    }
    let pattern = |(Record { pattern, from }, line): (Record, usize)| {
        let name = format!("programs/{line:03}");
        let hir = regex_syntax::parse(&pattern).unwrap_or_else(|error| panic!("{name}: {error}"));
        Pattern { name, text: pattern, source: from, hir }
    };
    records("patterns/programs.jsonl").into_iter().zip(1..).map(pattern).collect()
}

impl Pattern {
    /// Whether every match starts where the text does, and whether every match ends where it does.
    fn anchors(&self) -> [bool; 2] {
        let properties = self.hir.properties();
        [
            properties.look_set_prefix().contains(Look::Start),
            properties.look_set_suffix().contains(Look::End),
        ]
    }

    /// Whether it has the form `^...$`.
    pub fn is_validator(&self) -> bool {
        self.anchors() == [true; 2]
    }

    /// The texts that `work` runs on, given the `mixed` lines. Empty if the work does not suit the pattern.
    pub(crate) fn texts(&self, work: Work, mixed: &[String]) -> Vec<String> {
        let (rival, examples) = self.rival_and_examples();
        if self.suits(work) { input(work, mixed, &examples, &rival) } else { Vec::new() }
    }

    fn rival_and_examples(&self) -> (regex::Regex, Vec<String>) {
        // Some patterns pass the regex crate's default limit.
        let rival = regex::RegexBuilder::new(&self.text).size_limit(usize::MAX).build().unwrap();
        let examples = examples::generate(&self.text, |text| rival.is_match(text));
        (rival, examples)
    }

    /// Whether the command line asks for any of its rows.
    pub fn is_selected(&self) -> bool {
        WORKS.iter().any(|&work| self.row(work).is_some())
    }

    fn suits(&self, work: Work) -> bool {
        match work {
            Work::Match | Work::Captures => true,
            Work::Find => self.anchors() == [false; 2],
            Work::Validate => self.is_validator(),
        }
    }

    /// The name of the row, if `work` suits the pattern and is selected.
    fn row(&self, work: Work) -> Option<String> {
        let name = format!("{}/{} {}", self.name, format!("{work:?}").to_lowercase(), self.source);
        (self.suits(work) && selected(&name)).then_some(name)
    }
}

/// Does a search with either crate's regex on each text, and sums up what it finds.
macro_rules! digest {
    ($regex:expr, $work:expr, $texts:expr) => {{
        let texts = black_box($texts).iter();
        match $work {
            Work::Match | Work::Validate => positions(texts, |text| $regex.is_match(text)),
            Work::Find => {
                let matches = texts.flat_map(|text| $regex.find_iter(text));
                matches.map(|it| it.start() + 3 * it.end()).sum()
            }
            Work::Captures => texts
                .filter_map(|text| $regex.captures(text))
                .map(|all| all.iter().flatten().map(|it| it.start() + 3 * it.end()).sum::<usize>())
                .sum(),
        }
    }};
}

/// [`digest!`] with one of ours.
pub(crate) fn digest(regex: Regex, work: Work, texts: &[String]) -> usize {
    digest!(regex, work, texts)
}

/// The sum of the positions of the texts that pass.
pub(crate) fn positions<'a>(
    texts: impl Iterator<Item = &'a String>,
    test: impl Fn(&str) -> bool,
) -> usize {
    texts.zip(1..).map(|(text, position)| usize::from(test(text)) * position).sum()
}

/// Prose, JSON, SQL and logs.
pub(crate) fn mixed_lines() -> Vec<String> {
    let files = FILES.map(data_file);
    files.iter().flat_map(|text| text.lines().take(LINES_PER_FILE)).map(String::from).collect()
}

/// The texts that `work` runs on.
fn input(work: Work, mixed: &[String], examples: &[String], rival: &regex::Regex) -> Vec<String> {
    let lines = || {
        let mut lines = mixed.to_vec();
        let places = lines.iter_mut().skip(LINES_PER_EXAMPLE - 1).step_by(LINES_PER_EXAMPLE);
        places.zip(examples).for_each(|(line, example)| line.clone_from(example));
        lines
    };
    match work {
        Work::Match => lines(),
        Work::Find => vec![lines().join("\n")],
        Work::Captures => examples.to_vec(),
        Work::Validate => {
            let (mut texts, rng) = (examples.to_vec(), &mut Rng::with_seed(2));
            texts.iter_mut().step_by(5).for_each(|text| *text = examples::spoil(text, rival, rng));
            let mut order = Vec::from_iter(&texts).repeat(SHUFFLED_COPIES);
            rng.shuffle(&mut order);
            order.into_iter().cloned().collect()
        }
    }
}

/// Prints a table for each kind of work. There is a regex for each pattern, and a DFA for each validator.
pub fn run(regexes: &[Compiled<Regex>], dfas: &[Compiled<Dfa>]) {
    let mixed = mixed_lines();
    let mut tables =
        WORKS.map(|work| Comparison::new(&format!("Real programs, {work:?}, over regex")));
    let mut dfas = dfas.iter();
    for (pattern, regex) in patterns().iter().zip(regexes) {
        let dfa = pattern.is_validator().then(|| dfas.next().expect("a DFA for each validator"));
        if !pattern.is_selected() {
            continue;
        }
        let (rival, examples) = pattern.rival_and_examples();
        for (work, table) in WORKS.into_iter().zip(&mut tables) {
            let Some(name) = pattern.row(work) else { continue };
            if examples.is_empty() && matches!(work, Work::Captures | Work::Validate) {
                table.leave_out(&name, "no example of the pattern was found");
                continue;
            }
            let texts = &input(work, &mixed, &examples, &rival);
            let ours = match (work, dfa) {
                (Work::Validate, Some(dfa)) => dfa.map(|dfa| {
                    on_each_instruction_set(move || {
                        positions(black_box(texts).iter(), |text| dfa.accepts(text))
                    })
                }),
                _ => {
                    regex.map(|regex| on_each_instruction_set(move || digest!(regex, work, texts)))
                }
            };
            match ours {
                Ok(mut entrants) => {
                    // A clone has empty caches, so no row depends on those before it.
                    let rival = rival.clone();
                    entrants.push(Box::new(move || digest!(rival, work, texts)));
                    let times = race_briefly(&name, SHARE, &mut entrants);
                    let (ours, rival) = times.split_at(times.len() - 1);
                    let bytes = texts.iter().map(String::len).sum();
                    table.add(&name, &excerpt(&pattern.text), bytes, ours, rival);
                }
                Err(error) => table.refuse(&name, error),
            }
        }
    }
    tables.iter().for_each(Comparison::print);
    let [searches @ .., _validators] = tables;
    Comparison::print_total(
        "Real programs, Match, Find and Captures together, over regex",
        searches,
    );
}
