//! Recognisers, each with one long input.

use automata::{Dfa, dfa};

use crate::{data, english, prose, russian, unicode_data};

/// A multiple of three `a`s.
pub const MOD_3: Dfa = dfa!("(b|ab*ab*a)*");
/// The lines of the Unicode character database.
pub const RECORDS: Dfa = dfa!(
    r"(?:[A-Z0-9]+;[ -:<-~]+;[A-Za-z]+;[0-9]+;[A-Z]+;[ -:<-~]*;[0-9]*;[0-9]*;[-0-9/]*;[YN];[ -:<-~]*;[ -:<-~]*;[0-9A-F]*;[0-9A-F]*;[0-9A-F]*\n)*"
);
/// A binary number that five divides.
pub const DIVISIBLE_BY_5: Dfa = dfa!("(0|1(10)*(0|11)(01*01|01*00(10)*(0|11))*1)*");

/// `length` random bytes of `alphabet`.
pub fn random(alphabet: &str, length: usize) -> Vec<u8> {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..length).map(|_| alphabet.as_bytes()[rng.usize(..alphabet.len())]).collect()
}

fn lines(mut line: impl FnMut(&mut fastrand::Rng) -> String) -> Vec<u8> {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..20_000).flat_map(|_| line(&mut rng).into_bytes()).collect()
}

fn word(rng: &mut fastrand::Rng) -> String {
    (0..rng.usize(1..12)).map(|_| rng.lowercase()).collect()
}

/// A name, a recogniser, and what makes its input.
pub type Workload = (&'static str, Dfa, fn() -> Vec<u8>);

/// The workloads that the README quotes.
pub const HEADLINE: &[Workload] = &[
    ("mod-3", MOD_3, || random("ab", 1 << 20)),
    ("utf-8", dfa!("(?s).*"), || russian().into()),
    ("records", RECORDS, || unicode_data().into()),
];

/// One workload or more for each kernel.
pub const OTHERS: &[Workload] = &[
    ("long: mod-7", dfa!("(b|a(b*a){6})*"), || random("ab", 1 << 20)),
    ("long: binary multiple of 5", DIVISIBLE_BY_5, || random("01", 1 << 20)),
    ("long: tenth from the end", dfa!("[ab]*a[ab]{9}"), || random("ab", 1 << 20)),
    ("long: base64", dfa!("([A-Za-z0-9+/]{4})*([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?"), || {
        random("AZaz09+/Qq5", 1 << 20)
    }),
    ("long: lines of English", dfa!(r"(.+\n)*"), || english().into()),
    ("long: Unicode fields", dfa!(r"([0-9A-F]+(;[^;\n]*){14}\n)*"), || unicode_data().into()),
    ("long: English words", dfa!(r"(\W*\w+\W+)*"), || english().into()),
    ("long: Russian words", dfa!(r"(\w+\W+)*"), || russian().into()),
    ("long: Russian words of bounded length", dfa!(r"\PL*(\pL{1,120}\PL+)*"), || russian().into()),
    ("long: Chinese words", dfa!(r"(\w+\W+)*"), || {
        let han = |rng: &mut fastrand::Rng| rng.char('一'..='龥');
        lines(|rng| (0..rng.usize(2..30)).map(|_| han(rng)).chain(['。', '\n']).collect())
    }),
    ("long: quoted CSV", dfa!(r#"(("([^"]|"")*"|[^",\n]*)[,\n])*"#), || {
        lines(|rng| {
            format!(
                "{},\"{}, {}\",{},{}\n",
                rng.u32(..),
                word(rng),
                word(rng),
                word(rng),
                rng.u16(..)
            )
        })
    }),
    (
        "long: log",
        dfa!(
            r"([0-9]{4}-[0-9]{2}-[0-9]{2} [0-9]{2}:[0-9]{2}:[0-9]{2} (INFO|WARN|ERROR) [a-z]+: [ -~]*\n)*"
        ),
        || {
            lines(|rng| {
                let level = ["INFO", "WARN", "ERROR"][rng.usize(..3)];
                format!(
                    "2026-01-02 03:04:{:02} {level} {}: {} {}\n",
                    rng.u8(..60),
                    word(rng),
                    word(rng),
                    word(rng)
                )
            })
        },
    ),
];

/// Workloads whose automaton stays in one state for long stretches.
pub const LONG_RUNS: &[Workload] = &[
    ("runs: a script tag in English", dfa!(r"(?s-u).*<script.*"), || english().into()),
    ("runs: printable lines", dfa!(r"[ -~\n]*"), || unicode_data().into()),
    ("runs: closed strings of JSON", dfa!(r#"(?s-u)([^"]|"([^"\\]|\\.)*")*"#), || {
        data("twitter.json", |rng| format!("{:?}", Vec::from_iter(prose(rng, "etaoin").lines())))
            .into()
    }),
];
