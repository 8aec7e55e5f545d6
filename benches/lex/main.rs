//! Lexing against logos, and against re2c on JSON when `RE2RUST` names its program.

mod growth;
mod inputs;
mod lexers;

use std::hint::black_box;
use std::ops::Range;

use bench_harness::{Entrant, Report, race, russian, selected};
use lexers::{Json, Rust, Veryl, Words};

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

/// Our lexer and that of logos for one type of token.
macro_rules! rivals {
    ($token:ty, $text:expr) => {{
        let text: &str = $text;
        let ours = move || {
            digest(automata::Lexer::<$token>::new(black_box(text)).spanned(), |t| t as usize)
        };
        let logos =
            move || digest(logos::Lexer::<$token>::new(black_box(text)).spanned(), |t| t as usize);
        vec![Box::new(ours) as Entrant<'_, usize>, Box::new(logos)]
    }};
}

fn main() {
    let mut report = Report::new("Lexing", &["logos".to_string(), "re2c".to_string()]);
    let mut row = |name: &str, bytes: usize, mut entrants: Vec<Entrant<'_, usize>>| {
        let times = race(&mut entrants);
        let ratio = |rival: usize| times.get(rival).map_or(f64::NAN, |time| time / times[0]);
        report.row(name, bytes, times[0], vec![ratio(1), ratio(2)]);
    };
    for name in ["twitter.json", "citm_catalog.json", "canada.json"] {
        if selected(name) {
            let text = inputs::json(name) + "\0";
            let bytes = text.len() - 1;
            let entrants = rivals!(Json, &text[..bytes]);
            #[cfg(re2c)]
            let entrants = {
                let re2c = || digest(re2c::Lexer::new(black_box(text.as_bytes())), |t| t as usize);
                entrants.into_iter().chain([Box::new(re2c) as Entrant<'_, usize>]).collect()
            };
            row(name, bytes, entrants);
        }
    }
    if selected("veryl") {
        let text = inputs::veryl();
        row("veryl", text.len(), rivals!(Veryl, &text));
    }
    if selected("rust") {
        let text = inputs::rust();
        row("rust", text.len(), rivals!(Rust, &text));
    }
    if selected("russian words") {
        let text = russian();
        row("russian words", text.len(), rivals!(Words, &text));
    }
    report.finish();
    if selected("growth") {
        growth::run();
    }
}
