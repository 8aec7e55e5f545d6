//! Lexing against logos, and against re2c on JSON when `RE2RUST` names its program.

mod growth;
mod hostile;
mod inputs;
mod lexers;

use std::hint::black_box;
use std::ops::Range;

use automata::Lex;
use bench_harness::{
    Entrant, Report, english, instruction_sets, on_each_instruction_set, race, russian, selected,
};
use lexers::{Json, Rust, Sql, Veryl, Words};

#[cfg(re2c)]
#[allow(unsafe_code, unused, clippy::all, clippy::undocumented_unsafe_blocks)]
mod re2c {
    use super::Json;
    include!(concat!(env!("OUT_DIR"), "/json.rs"));
}

/// Consumes the kind and the span of every token.
#[inline(always)]
fn digest<T>(
    tokens: impl Iterator<Item = (Result<T, ()>, Range<usize>)>,
    kind: impl Fn(T) -> usize,
) -> usize {
    let mut digest = 0_usize;
    for (token, span) in tokens {
        let kind = token.map_or(0xFF, &kind);
        digest = digest.rotate_left(1) ^ (kind + (span.start << 8) + (span.end << 32));
    }
    digest
}

/// Our lexer and that of logos for one type of token, each started afresh on every text.
macro_rules! rivals {
    ($token:ty, $texts:expr) => {{
        let texts: &[&str] = $texts;
        let ours =
            |text: &&str| digest(automata::Lexer::<$token>::new(text).spanned(), |t| t as usize);
        let logos =
            |text: &&str| digest(logos::Lexer::<$token>::new(text).spanned(), |t| t as usize);
        let mut entrants = on_each_instruction_set(move || digest_all(texts, ours));
        entrants.push(Box::new(move || digest_all(texts, logos)));
        entrants
    }};
}

fn digest_all(texts: &[&str], digest: impl Fn(&&str) -> usize) -> usize {
    black_box(texts).iter().map(digest).fold(0, usize::wrapping_add)
}

/// The entrants are ours on each instruction set, then logos, and perhaps re2c.
fn row(report: &mut Report, name: &str, bytes: usize, mut entrants: Vec<Entrant<'_, usize>>) {
    let times = race(&mut entrants);
    let (ours, rivals) = times.split_at(instruction_sets().len());
    let over_re2c = rivals.get(1).map_or(f64::NAN, |time| time / ours[0]);
    let over_logos = ours.iter().map(|time| rivals[0] / time);
    report.row(name, bytes, ours[0], over_logos.chain([over_re2c]).collect());
}

fn main() {
    let sets = instruction_sets().into_iter().map(|set| format!("{set:?}"));
    let columns: Vec<String> = sets.chain(["over re2c".to_string()]).collect();
    let mut report = Report::new("Lexing: throughput over that of logos", &columns);
    for name in ["twitter.json", "citm_catalog.json", "canada.json"] {
        if selected(name) {
            let text = inputs::json(name) + "\0";
            let bytes = text.len() - 1;
            let texts = [&text[..bytes]];
            let entrants = rivals!(Json, &texts);
            #[cfg(re2c)]
            let entrants = {
                let re2c = || digest(re2c::Lexer::new(black_box(text.as_bytes())), |t| t as usize);
                entrants.into_iter().chain([Box::new(re2c) as Entrant<'_, usize>]).collect()
            };
            row(&mut report, name, bytes, entrants);
        }
    }
    if selected("veryl") {
        let text = inputs::veryl();
        let texts = [text.as_str()];
        row(&mut report, "veryl", text.len(), rivals!(Veryl, &texts));
    }
    let rust = bench_harness::rust();
    let (whole, lines) = ([rust.as_str()], Vec::from_iter(rust.lines()));
    if selected("rust") {
        row(&mut report, "rust", rust.len(), rivals!(Rust, &whole));
    }
    if selected("russian words") {
        let text = russian();
        let texts = [text.as_str()];
        row(&mut report, "russian words", text.len(), rivals!(Words, &texts));
    }
    report.finish();

    let mut report = Report::new("Lexing other input: throughput over that of logos", &columns);
    let (english, floats) = (english(), inputs::json("canada.json"));
    let sql = inputs::sql(&english);
    let texts = [sql.as_str(), &english, &floats];
    if selected("SQL") {
        row(&mut report, "SQL, keywords in any case", sql.len(), rivals!(Sql, &texts[..1]));
    }
    if selected("english words") {
        row(&mut report, "english words", english.len(), rivals!(Words, &texts[1..2]));
    }
    if selected("floats") {
        row(&mut report, "rust rules, a table of floats", floats.len(), rivals!(Rust, &texts[2..]));
    }
    if selected("lines") {
        row(&mut report, "rust, a lexer for each line", rust.len(), rivals!(Rust, &lines));
    }
    if selected("stream") {
        let stream =
            || digest(Rust::stream(black_box(rust.as_bytes())).map(Result::unwrap), |t| t as usize);
        let mut entrants = on_each_instruction_set(stream);
        entrants.extend(rivals!(Rust, &whole).pop());
        row(&mut report, "rust from a stream, logos from memory", rust.len(), entrants);
    }
    if selected("hostile") {
        hostile::run();
    }
    if selected("growth") {
        growth::run();
    }
}
