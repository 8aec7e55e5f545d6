//! Sets of rules: user agents against regex-filtered, and the programs' patterns against `RegexSet`.

use std::hint::black_box;
use std::time::Duration;

use automata::RegexSet;

use crate::real::comparison::Comparison;
use crate::real::{Compiled, programs};
use crate::{Entrant, data_file, on_each_instruction_set, race_briefly, selected};

const SHARE: Duration = Duration::from_millis(200);

/// The files of rules, as in `patterns/user-agent-browsers.patterns`.
pub const USER_AGENTS: [&str; 3] = ["browsers", "devices", "systems"];
/// The patterns of the programs are also cut into sets of this size, which is what most users have.
const SMALL_SET: usize = 10;
const SMALL_SETS: usize = 12;

/// The name of each row, and its patterns.
pub fn workloads() -> Vec<(String, Vec<String>)> {
    let agents = USER_AGENTS.map(|name| {
        let rules = data_file(&format!("patterns/user-agent-{name}.patterns"));
        (format!("sets/user-agents/{name}"), rules.lines().map(String::from).collect())
    });
    let all = Vec::from_iter(programs::patterns().into_iter().map(|pattern| pattern.text));
    let small = all.chunks(SMALL_SET).take(SMALL_SETS).enumerate().map(|(index, patterns)| {
        (format!("sets/small/from-{:03}", 1 + SMALL_SET * index), patterns.to_vec())
    });
    let mut workloads = Vec::from_iter(agents.into_iter().chain(small));
    workloads.push(("sets/programs".into(), all));
    workloads
}

/// Prints a table for each kind of work. There is a set for each of the [`workloads`].
pub fn run(sets: &[Compiled<RegexSet>]) {
    let mut tables = [
        "User agents, the first rule and its groups, over regex-filtered",
        "Ten patterns of real programs as a set, over RegexSet",
        "All patterns of real programs as one set, over RegexSet",
    ]
    .map(Comparison::new);
    let agents = Vec::from_iter(data_file("user-agents.txt").lines().map(String::from));
    let mixed = programs::mixed_lines();
    for ((name, patterns), set) in workloads().iter().zip(sets).filter(|it| selected(&it.0.0)) {
        let kind = ["user-agents", "small", "programs"].iter().position(|kind| name.contains(kind));
        let (table, is_first) = (&mut tables[kind.expect("each has a kind")], kind == Some(0));
        let set = match set {
            Ok(set) => set,
            Err(error) => {
                table.refuse(name, error);
                continue;
            }
        };
        let (lines, mut entrants) = match is_first {
            true => (&agents, first(set, patterns, &agents)),
            false => (&mixed, matches(set, patterns, &mixed)),
        };
        let times = race_briefly(name, SHARE, &mut entrants);
        let (ours, rival) = times.split_at(times.len() - 1);
        let bytes = lines.iter().map(String::len).sum();
        table.add(name, &format!("{} rules", patterns.len()), bytes, ours, rival);
    }
    tables.iter().for_each(Comparison::print);
}

/// Sums up a rule and its groups, of either crate.
macro_rules! digest {
    () => {
        |(rule, groups)| {
            rule + groups.iter().flatten().map(|it| it.start() + 3 * it.end()).sum::<usize>()
        }
    };
}

fn first<'a>(
    set: &'a RegexSet,
    patterns: &[String],
    lines: &'a [String],
) -> Vec<Entrant<'a, usize>> {
    let mut entrants = on_each_instruction_set(move || {
        black_box(lines).iter().filter_map(|line| set.first(line)).map(digest!()).sum()
    });
    let rival = regex_filtered::Builder::new().push_all(patterns).unwrap().build().unwrap();
    entrants.push(Box::new(move || {
        let first = |line: &'a String| {
            let (rule, regex) = rival.matching(line).next()?;
            Some((rule, regex.captures(line)?))
        };
        black_box(lines).iter().filter_map(first).map(digest!()).sum()
    }));
    entrants
}

fn matches<'a>(
    set: &'a RegexSet,
    patterns: &[String],
    lines: &'a [String],
) -> Vec<Entrant<'a, usize>> {
    let mut entrants = on_each_instruction_set(move || {
        black_box(lines).iter().flat_map(|line| set.matches(line)).map(|rule| rule + 1).sum()
    });
    let rival = regex::RegexSetBuilder::new(patterns).size_limit(usize::MAX).build().unwrap();
    entrants.push(Box::new(move || {
        black_box(lines).iter().flat_map(|line| rival.matches(line)).map(|rule| rule + 1).sum()
    }));
    entrants
}
