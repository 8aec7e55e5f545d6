//! Log lines into structs, against the regex crate's `captures` and `parse`.

use std::hint::black_box;
use std::time::Duration;

use automata::Extract;
use regex::{Captures, Regex};

use crate::real::comparison::Comparison;
use crate::{data_file, on_each_instruction_set, race_briefly, selected};

const SHARE: Duration = Duration::from_millis(200);

/// Declares a struct that derives `Extract`, and its pattern as a constant.
macro_rules! line {
    ($name:ident, $pattern:literal, { $($field:ident: $kind:ty),* }) => {
        #[derive(Extract, Debug, PartialEq)]
        #[regex($pattern)]
        struct $name<'h> { $($field: $kind),* }

        impl $name<'_> {
            const PATTERN: &'static str = concat!("^(?:", $pattern, ")$");
        }
    };
}

line!(
    Event,
    r"(?<time>[^ ]+ [^ ]+) (?<level>[DIWEF])(?<rank>[1234]): (?<header>(?:(?:\[[^\]]*?\]|\([^)]*?\)): )*)(?<body>.*?) \{(?<file>[^}:]*):[^}]*:(?<line>[0-9]+)\}",
    { time: &'h str, level: char, rank: u8, header: &'h str, body: &'h str, file: &'h str, line: u32 }
);

line!(
    Request,
    r#"(?<client>\S+) \S+ \S+ \[(?<time>[^\]]+)\] "(?<method>[A-Z]+) (?<path>[^ "]+) [^"]*" (?<status>[0-9]{3}) (?:(?<bytes>[0-9]+)|-) "[^"]*" "(?<agent>[^"]*)""#,
    { client: &'h str, time: &'h str, method: &'h str, path: &'h str, status: u16, bytes: Option<u64>, agent: &'h str }
);

fn text<'h>(groups: &Captures<'h>, index: usize) -> &'h str {
    groups.get(index).map_or("", |group| group.as_str())
}

fn event<'h>(groups: &Captures<'h>) -> Option<Event<'h>> {
    let [time, level, rank, header, body, file, line] =
        [1, 2, 3, 4, 5, 6, 7].map(|it| text(groups, it));
    let (level, rank, line) = (level.parse().ok()?, rank.parse().ok()?, line.parse().ok()?);
    Some(Event { time, level, rank, header, body, file, line })
}

fn request<'h>(groups: &Captures<'h>) -> Option<Request<'h>> {
    let [client, time, method, path, status, agent] = [1, 2, 3, 4, 5, 7].map(|it| text(groups, it));
    let bytes = groups.get(6).map(|it| it.as_str().parse()).transpose().ok()?;
    Some(Request { client, time, method, path, status: status.parse().ok()?, bytes, agent })
}

/// Lines in the "combined" format, made up around real user agents.
fn access_log() -> String {
    let rng = &mut fastrand::Rng::with_seed(1);
    let line = |agent: &str| {
        let client = [(); 4].map(|()| rng.u8(..).to_string()).join(".");
        let path: String = (0..rng.usize(4..40))
            .map(|_| if rng.u8(..7) == 0 { '/' } else { rng.lowercase() })
            .collect();
        let (second, status, bytes) =
            (rng.u8(10..60), [200, 200, 304, 404][rng.usize(..4)], rng.u32(..100_000));
        format!(
            "{client} - - [04/Jul/2026:09:15:{second} +0000] \"GET /{path} HTTP/1.1\" {status} {bytes} \"-\" \"{agent}\"\n"
        )
    };
    data_file("user-agents.txt").lines().filter(|agent| !agent.contains('"')).map(line).collect()
}

fn race<'h, T: Extract<'h, Haystack = str> + PartialEq>(
    table: &mut Comparison,
    name: &str,
    log: &'h str,
    pattern: &str,
    build: fn(&Captures<'h>) -> Option<T>,
) {
    let (lines, regex) = (&Vec::from_iter(log.lines()), Regex::new(pattern).unwrap());
    let rival = |line: &'h str| build(&regex.captures(line)?);
    assert!(lines.iter().all(|line| rival(line).is_some() && T::extract(line).ok() == rival(line)));
    let mut entrants = on_each_instruction_set(|| {
        lines.iter().filter(|it| black_box(T::extract(it)).is_ok()).count()
    });
    entrants.push(Box::new(|| lines.iter().filter(|it| black_box(rival(it)).is_some()).count()));
    let times = race_briefly(name, SHARE, &mut entrants);
    let (ours, rival) = times.split_at(times.len() - 1);
    table.add(name, &format!("{} lines", lines.len()), log.len(), ours, rival);
}

/// Prints the table.
pub fn run() {
    let mut table = Comparison::new("A log line into a struct, over regex");
    if selected("extract/events") {
        race(
            &mut table,
            "extract/events",
            &data_file("unstructured-to-json.log"),
            Event::PATTERN,
            event,
        );
    }
    if selected("extract/access-log") {
        race(&mut table, "extract/access-log", &access_log(), Request::PATTERN, request);
    }
    table.print();
}
