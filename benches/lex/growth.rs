//! Run time at ten times the input, on rules and input that make a naive lexer quadratic.

use std::hint::black_box;

use automata::Lex;
use bench_harness::{Entrant, race};

#[derive(Lex)]
enum BacksUp {
    #[token("a")]
    #[regex("a*b")]
    Token,
}

#[derive(Lex)]
enum LooksAhead {
    #[token("a", followed_by = "a*b")]
    #[token("aa", followed_by = "a*c")]
    #[token("b")]
    Token,
}

#[derive(Lex)]
#[lex(skip r"(?s)/\*.*?\*/", skip " ")]
enum Unclosed {
    #[regex("[/*]")]
    Token,
}

pub fn run() {
    println!("\n### Lexing ten times the input\n\n| Rules, input | 100 kB | 1 MB | Growth |");
    println!("|---|--:|--:|--:|");
    row("`a` and `a*b`, `aaa...`", "a", "", |text| BacksUp::lexer(text).count());
    row("`a` followed by `a*b`, `aaa...b`", "a", "b", |text| LooksAhead::lexer(text).count());
    row("comments, `/* /* /* ...`", "/* ", "", |text| Unclosed::lexer(text).count());
    row("`a*b` from a stream, `aaa...b`", "a", "b", |text| {
        BacksUp::stream(text.as_bytes()).count()
    });
}

fn row(name: &str, unit: &str, end: &str, lex: fn(&str) -> usize) {
    let texts = [100_000, 1_000_000].map(|bytes| unit.repeat(bytes / unit.len()) + end);
    let entrant = |text| Box::new(move || _ = black_box(lex(text))) as Entrant<'_, ()>;
    let times = race(&mut [entrant(&texts[0]), entrant(&texts[1])]);
    let (small, large) = (times[0] * 1e3, times[1] * 1e3);
    println!("| {name} | {small:.2} ms | {large:.2} ms | {:.1}x |", large / small);
}
