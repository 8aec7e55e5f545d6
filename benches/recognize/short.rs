//! Many short inputs for each pattern.

use std::hint::black_box;

use automata::{Dfa, dfa};
use bench_harness::{
    Entrant, Report, english, on_each_instruction_set, race, russian, selected, unicode_data,
};
use fastrand::Rng;

/// Enough that no branch predictor learns them.
const COUNT: usize = 50_000;

/// Inputs from `valid`, a fifth of them spoiled at a random place.
fn generated(mut valid: impl FnMut(&mut Rng) -> String) -> Vec<String> {
    let mut rng = Rng::with_seed(1);
    let input = |_| {
        let mut input = valid(&mut rng);
        if rng.u8(..5) == 0 {
            let at = rng.usize(..input.len());
            input.replace_range(at..=at, "#");
        }
        input
    };
    (0..COUNT).map(input).collect()
}

fn letters(rng: &mut Rng, lengths: std::ops::Range<usize>) -> String {
    (0..rng.usize(lengths)).map(|_| rng.lowercase()).collect()
}

fn uuid(rng: &mut Rng) -> String {
    [8, 4, 4, 4, 12].map(|length| (0..length).map(|_| rng.digit(16)).collect::<String>()).join("-")
}

fn time_stamp(rng: &mut Rng) -> String {
    let date = format!("{}-{:02}-{:02}", rng.u16(1970..2100), rng.u8(1..13), rng.u8(1..29));
    let time = format!("{:02}:{:02}:{:02}", rng.u8(..24), rng.u8(..60), rng.u8(..60));
    let fraction = if rng.bool() { format!(".{}", rng.u32(..1_000_000)) } else { String::new() };
    format!("{date}T{time}{fraction}{}", ["Z", "+01:00", "-08:00"][rng.usize(..3)])
}

fn ipv4(rng: &mut Rng) -> String {
    std::net::Ipv4Addr::from(rng.u32(..)).to_string()
}

fn email(rng: &mut Rng) -> String {
    let name = (0..rng.usize(1..3)).map(|_| letters(rng, 3..9)).collect::<Vec<String>>().join(".");
    let host = (0..rng.usize(1..3)).map(|_| letters(rng, 3..10)).collect::<Vec<String>>().join(".");
    format!("{name}@{host}.{}", ["com", "org", "de", "info"][rng.usize(..4)])
}

fn version(rng: &mut Rng) -> String {
    let suffix = if rng.u8(..4) == 0 {
        format!("-{}.{}", letters(rng, 2..6), rng.u8(..))
    } else {
        String::new()
    };
    format!("{}.{}.{}{suffix}", rng.u8(..12), rng.u8(..40), rng.u8(..))
}

fn words() -> Vec<String> {
    (english() + &russian()).split_whitespace().map(String::from).collect()
}

/// A macro, so that each pattern is a constant where it is used, as in a user's program.
macro_rules! workload {
    ($report:ident, $name:literal, $pattern:tt, $inputs:expr $(, rival $anchored:tt)?) => {
        if selected($name) {
            const DFA: Dfa = dfa!($pattern);
            let inputs: Vec<String> = $inputs;
            // One buffer, so that the race is not about where the allocator put things.
            let text = inputs.concat();
            let inputs = slices(&text, &inputs);
            let rivals = vec![$({
                proc_macro_regex::regex!(rival $anchored);
                Box::new(|| count(&inputs, rival)) as Entrant<'_, usize>
            })?];
            row(&mut $report, $name, DFA, &inputs, || count(&inputs, |input| DFA.accepts(input)), rivals);
        }
    };
}

pub fn run() {
    let columns = crate::columns(&["best, over regex"]);
    let mut report = Report::new("Short inputs: throughput over the best rival's", &columns);
    workload!(report, "UUIDs", "[0-9a-fA-F]{8}-[0-9a-fA-F]{4}-[0-9a-fA-F]{4}-[0-9a-fA-F]{4}-[0-9a-fA-F]{12}", generated(uuid),
        rival "^[0-9a-fA-F]{8}-[0-9a-fA-F]{4}-[0-9a-fA-F]{4}-[0-9a-fA-F]{4}-[0-9a-fA-F]{12}$");
    workload!(report, "time stamps", r"[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?(Z|[+-][0-9]{2}:[0-9]{2})", generated(time_stamp),
        rival r"^[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?(Z|[+-][0-9]{2}:[0-9]{2})$");
    workload!(report, "IPv4 addresses", r"((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])", generated(ipv4),
        rival r"^((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])$");
    workload!(report, "e-mail addresses", r"[A-Za-z0-9._%+-]+@[A-Za-z0-9.-]+\.[A-Za-z]{2,}", generated(email),
        rival r"^[A-Za-z0-9._%+-]+@[A-Za-z0-9.-]+\.[A-Za-z]{2,}$");
    // proc-macro-regex expands a class a character at a time, so it sits out those with Unicode.
    workload!(report, "identifiers", r"\p{XID_Start}\p{XID_Continue}*", words());
    workload!(
        report,
        "Unicode data lines",
        "^([A-Z0-9]+);([^;]+);([^;]+);([0-9]+);([^;]+);([^;]*);([0-9]*);([0-9]*);([-0-9/]*);([YN]);([^;]*);([^;]*);([^;]*);([^;]*);([^;]*)$",
        unicode_data().lines().map(String::from).collect()
    );
    report.finish();

    let mut report = Report::new("Other short inputs", &columns);
    workload!(
        report,
        "short: checked time stamps",
        r"\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])[Tt]([01]\d|2[0-3]):[0-5]\d:([0-5]\d|60)(\.\d+)?([Zz]|[+-]([01]\d|2[0-3]):[0-5]\d)",
        generated(time_stamp)
    );
    workload!(report, "short: e-mail by labels", r"[a-z0-9_+-]+(\.[a-z0-9_+-]+)*@([a-z0-9-]+\.)+[a-z]{2,}", generated(email),
        rival r"^[a-z0-9_+-]+(\.[a-z0-9_+-]+)*@([a-z0-9-]+\.)+[a-z]{2,}$");
    workload!(report, "short: versions", r"(0|[1-9][0-9]*)\.(0|[1-9][0-9]*)\.(0|[1-9][0-9]*)(-[0-9a-z]+(\.[0-9a-z]+)*)?", generated(version),
        rival r"^(0|[1-9][0-9]*)\.(0|[1-9][0-9]*)\.(0|[1-9][0-9]*)(-[0-9a-z]+(\.[0-9a-z]+)*)?$");
    report.finish();
}

fn slices<'a>(mut text: &'a str, inputs: &[String]) -> Vec<&'a str> {
    let next = |input: &String| {
        let (slice, rest) = text.split_at(input.len());
        text = rest;
        slice
    };
    inputs.iter().map(next).collect()
}

/// The sum of the places of the accepted inputs, so that rivals must agree on which they are.
#[inline(always)]
fn count(inputs: &[&str], accepts: impl Fn(&str) -> bool) -> usize {
    black_box(inputs)
        .iter()
        .enumerate()
        .map(|(index, input)| index * usize::from(accepts(input)))
        .sum()
}

fn row<'a>(
    report: &mut Report,
    name: &str,
    dfa: Dfa,
    inputs: &'a [&str],
    work: impl Fn() -> usize + Copy + 'a,
    rivals: Vec<Entrant<'a, usize>>,
) {
    let (regex, dense) = (crate::regex(dfa), crate::dense(dfa));
    let mut entrants = on_each_instruction_set(work);
    let ours = entrants.len();
    entrants.push(Box::new(move || count(inputs, |input| regex.is_match(input.as_bytes()))));
    entrants.push(Box::new(move || count(inputs, |input| dense(input.as_bytes()))));
    entrants.extend(rivals);
    let times = race(&mut entrants);
    let best = times[ours..].iter().copied().fold(f64::INFINITY, f64::min);
    let ratios = times[..ours].iter().map(|time| best / time).chain([times[ours] / times[0]]);
    report.row(name, inputs.iter().map(|input| input.len()).sum(), times[0], ratios.collect());
}
