//! Seeded random patterns against the regex crate, on every engine and instruction set.

use std::collections::BTreeMap;

use fastrand::Rng;
use test_support::{LOOKS, instruction_sets, on_instruction_set};

use crate::subject::{Engine, Subject};

/// The parts that other tests reach: those of sets, look-behind, long lists, and the whole test.
const TESTED_ELSEWHERE: [Engine; 6] = [
    Engine::SetDfa,
    Engine::LazySetDfa,
    Engine::FactorFilter,
    Engine::LiteralBehind,
    Engine::Comb,
    Engine::WholeTest,
];

const ASCII: &[&str] = &[
    "a",
    "a",
    "b",
    "b",
    "X",
    "ab",
    "Xb1",
    "1",
    " ",
    "[ab]",
    "[a-z]",
    "[ab]{2,}",
    "[a-z]{3,5}?",
    "[^a]",
    "[^X1]",
    r"[X\r!]",
    ".",
    "(?s:.)",
    ".*?",
    ".*",
    "",
    r"\n",
    "(?i:xa)",
    "(?:Xb1a|abab|b a1)",
    "(?:ab|a|bX|abb|b|aX)",
];
const UNICODE: &[&str] = &[
    "é",
    "я€",
    "(?i:k)",
    "(?i:я)",
    "[a-яé]",
    r"[^\x00-я]",
    "𝒳",
    r"\s",
    r"\d",
    r"(?-u:\w)",
    r"(?-u:\B)",
    r"[a&&b]",
];
const BYTES: &[&str] =
    &[r"\xFF", r"[\x80-\xBF]", r"\xC3", r"(?u:\u{E9})", r"(?u:[^a])", r"(?u:\b)", r"(?u:\B)"];
const REPEATS: &[&str] =
    &["*", "+", "?", "*?", "+?", "??", "{2}", "{0,3}", "{1,3}?", "{2,}", "{3,5}"];
const PIECES: &[&str] = &[
    "a", "a", "b", "b", "X", "ab", "Xb1", "1", " ", "\n", "\r", "x", "é", "я", "Я", "€",
    "\u{212A}", "𝒳", "３",
];

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

fn tree(rng: &mut Rng, atoms: &[&str], size: usize) -> String {
    if size <= 1 {
        return pick(rng, atoms).to_string();
    }
    let (left, open) = (rng.usize(1..size), pick(rng, &["(", "(?:"]));
    match rng.u8(..10) {
        0..5 => tree(rng, atoms, left) + &tree(rng, atoms, size - left),
        5..7 => format!("{open}{}|{})", tree(rng, atoms, left), tree(rng, atoms, size - left)),
        _ => format!("{open}{}){}", tree(rng, atoms, size - 1), pick(rng, REPEATS)),
    }
}

/// Words cut from the kind of text that they will be looked for in.
fn word_list(rng: &mut Rng, is_text: bool) -> String {
    let least = rng.usize(1..5) * rng.usize(1..4);
    let words: Vec<String> = (0..1 << rng.u8(1..8))
        .map(|_| {
            let length = least + rng.usize(..6);
            let word = String::from_utf8(haystack(rng, true, length)).unwrap();
            word.chars().take(length).flat_map(char::escape_default).collect()
        })
        .collect();
    let flags = pick(rng, if is_text { &["", "(?i)"] } else { &["(?u)", "(?iu)"] });
    let before = pick(rng, &["", "", "", "(?m:^)", "[ab]+", ".?"]);
    format!("{flags}{before}({}){}", words.join("|"), pick(rng, &["", "", "a*", "[ X]"]))
}

pub fn pattern(rng: &mut Rng, is_text: bool) -> String {
    if rng.u8(..12) == 0 {
        let repeat = pick(rng, &["", "+", "{2}", "{3,}", "{1,4}", "{8,13}", "{70,}", "{2,100}"]);
        return match rng.u8(..8) {
            0 if repeat.len() < 5 && !repeat.contains("70") => format!(r"\b\w{repeat}\b"),
            1 | 2 => format!(r"(?-u)\b(\w{repeat})\b"),
            3 => format!(r"(?u)[^\x00-a\u{{44F}}]{repeat}"),
            _ => format!(
                "{}{repeat}",
                pick(rng, &["[a-z]", "[^a]", ".", r"\S", "[ X]", "(?u:\\p{Ll})"])
            ),
        };
    }
    if rng.u8(..12) == 0 {
        return word_list(rng, is_text);
    }
    let mut atoms = ASCII.to_vec();
    for extra in [if is_text { UNICODE } else { BYTES }, LOOKS] {
        if rng.bool() {
            atoms.extend((0..4).map(|_| pick(rng, extra)));
        }
    }
    let size = rng.usize(1..10);
    let [before, after] = ["^", "$"].map(|anchor| match rng.u8(..16) {
        0 => anchor.to_string(),
        1 => format!("(?m:{anchor})"),
        _ => String::new(),
    });
    [before, tree(rng, &atoms, size), after].concat()
}

/// Stretches that each use a few pieces, so that long runs and long failures are common.
pub fn haystack(rng: &mut Rng, is_text: bool, length: usize) -> Vec<u8> {
    let mut pieces: Vec<&[u8]> = PIECES.iter().map(|piece| piece.as_bytes()).collect();
    if !is_text {
        pieces.extend([&b"\xFF"[..], b"\x80", b"\xC3", b"\xE2\x82", b"\0"]);
    }
    let mut haystack = Vec::new();
    while haystack.len() < length {
        rng.shuffle(&mut pieces);
        let variety = rng.usize(1..8);
        for _ in 0..rng.usize(1..=length.div_ceil(2)) {
            haystack.extend(pieces[rng.usize(..variety)]);
        }
    }
    haystack
}

/// An option that leaves out some DFAs, or all.
pub fn fewer_dfas(rng: &mut Rng) -> String {
    match rng.usize(..7) {
        0 => "optimize = size".into(),
        states => format!("max_states = {states}"),
    }
}

/// A longer run: `SEARCH_SEEDS=100000 cargo test --release`, or with `=5000..6000`.
pub fn seeds(usual: u64) -> std::ops::Range<u64> {
    let seeds = std::env::var("SEARCH_SEEDS").unwrap_or(usual.to_string());
    let (first, end) = seeds.split_once("..").unwrap_or(("0", &seeds));
    first.parse().unwrap()..end.parse().unwrap()
}

#[test]
fn every_engine_agrees_with_the_regex_crate() {
    let (mut chosen, sets) = (BTreeMap::new(), instruction_sets());
    for seed in seeds(700) {
        let rng = &mut Rng::with_seed(seed);
        let is_text = rng.u8(..3) > 0;
        let pattern = pattern(rng, is_text);
        let (literal, oracle) = match is_text {
            true => {
                (format!("{pattern:?}"), Subject::TextOracle(regex::Regex::new(&pattern).unwrap()))
            }
            false => {
                let oracle = regex::bytes::Regex::new(&format!("(?-u){pattern}")).unwrap();
                (format!("b{pattern:?}"), Subject::BytesOracle(oracle))
            }
        };
        let inputs = [literal.clone(), format!("{literal}, {}", fewer_dfas(rng))];
        let subjects = inputs.each_ref().map(|input| Subject::compile(input).unwrap());
        for engine in subjects.iter().flat_map(|subject| &subject.1) {
            *chosen.entry(*engine).or_insert(0) += 1;
        }
        let plain = inputs.each_ref().map(|input| Subject::plain(input));
        for length in [0, 2, 4, 8, 16, 70, 140, 400] {
            let set = sets[rng.usize(..sets.len())];
            let haystack = &haystack(rng, is_text, length);
            let at = rng.usize(..=haystack.len());
            for ((input, (subject, _)), plain) in inputs.iter().zip(&subjects).zip(&plain) {
                let name = format!("seed {seed}, {set:?}: {input}");
                on_instruction_set(set, || subject.assert_agrees(&oracle, haystack, at, &name));
                plain.assert_agrees(&oracle, haystack, at, &format!("{name}, plain"));
            }
        }
    }
    for engine in Engine::ALL.iter().filter(|it| !TESTED_ELSEWHERE.contains(it)) {
        assert!(chosen.get(engine) >= Some(&5), "{engine:?} is seldom chosen: {chosen:#?}");
    }
}
