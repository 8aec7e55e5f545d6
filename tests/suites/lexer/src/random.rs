//! The lexers that build.rs wrote, on random input: whole against the oracle, and then streamed.

#![allow(dead_code, reason = "a variant for a skip rule is never built")]
#![allow(clippy::duplicated_attributes, reason = "two skip rules may both say `pop = true`")]

use automata::Lex;
use fastrand::Rng;
use test_support::on_each_instruction_set;

use crate::Chunks;
use crate::oracle::Language::{And, AndNot, Is, Minus, Or};
use crate::oracle::{Oracle, Rule, Token, rule};
use crate::words::program;

struct Case {
    seed: u64,
    rules: Vec<Rule>,
    is_text: bool,
    is_program: bool,
    has_pretokenizer: bool,
    whole: fn(&[u8]) -> Vec<Token>,
    streamed: fn(&mut dyn std::io::Read) -> Vec<Token>,
}

trait FromBytes {
    const IS_TEXT: bool;
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl FromBytes for str {
    const IS_TEXT: bool = true;

    fn from_bytes(bytes: &[u8]) -> &str {
        str::from_utf8(bytes).unwrap()
    }
}

impl FromBytes for [u8] {
    const IS_TEXT: bool = false;

    fn from_bytes(bytes: &[u8]) -> &[u8] {
        bytes
    }
}

macro_rules! lexer {
    ($token:ident, $seed:literal, $is_program:literal, $rules:expr) => {
        Case {
            seed: $seed,
            rules: $rules.to_vec(),
            is_text: <$token as Lex>::Source::IS_TEXT,
            is_program: $is_program,
            has_pretokenizer: <$token as Lex>::__PRETOKENIZER.is_some(),
            whole: |input| {
                let (mut lexer, mut tokens) = ($token::lexer(FromBytes::from_bytes(input)), vec![]);
                while let Some(token) = lexer.next() {
                    tokens.push((token.map(|token| token as usize), lexer.span()));
                }
                assert_eq!(lexer.span(), input.len()..input.len());
                tokens
            },
            streamed: |reader| {
                let mut tokens = vec![];
                for item in $token::stream(reader) {
                    let (token, span) = item.unwrap();
                    tokens.push((token.map(|token| token as usize), span));
                }
                tokens
            },
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/random.rs"));

/// Some pieces are repeated past the width of a vector, and past where the memo starts.
fn input(rng: &mut Rng, is_text: bool) -> Vec<u8> {
    let text =
        ["a", "a", "b", "b", "c", "ab", " ", "\n", "é", "я", "€", "😀", "\0"].map(str::as_bytes);
    // No stray continuation byte follows a character: the regex crate's `\b` would overlook it.
    let broken: &[&[u8]] =
        if is_text { &[] } else { &[b"\xFF", b"\xC3", b"\xFF\xA9", b"\xE2\x82"] };
    let pieces = [&text, broken].concat();
    let pieces = &pieces[..rng.usize(5..=pieces.len())];
    let mut input = Vec::new();
    let has_runs = rng.u8(..6) == 0;
    for _ in 0..rng.usize(..if has_runs { 8 } else { 30 }) {
        let count = if has_runs && rng.u8(..3) == 0 { rng.usize(14..45) } else { 1 };
        input.extend(pieces[rng.usize(..pieces.len())].repeat(count));
    }
    input
}

#[test]
fn random_lexers_agree_with_the_oracle_however_the_input_is_cut() {
    let mut matched = 0;
    for case in lexers().into_iter().filter(|case| !case.is_program) {
        let (rng, mut oracle) =
            (&mut Rng::with_seed(case.seed), Oracle::new(&case.rules, case.is_text));
        for _ in 0..32 {
            let input = input(rng, case.is_text);
            let context = format!("Lexer{} on \"{}\"", case.seed, input.escape_ascii());
            let tokens = (case.whole)(&input);
            assert_eq!(tokens, oracle.tokens(&input, &tokens), "{context}");
            let is_long = rng.u8(..12) == 0;
            on_each_instruction_set(|| {
                assert_eq!((case.whole)(&input), tokens, "{context}");
                for most in [1, 5, 60] {
                    let streamed = (case.streamed)(&mut Chunks(&input, || rng.usize(1..=most)));
                    assert_eq!(streamed, tokens, "{context}, in chunks of up to {most}");
                }
                // The runs of a long input cross from one vector to the next.
                if is_long {
                    let long = input.repeat(700 / (input.len() + 1));
                    let streamed = (case.streamed)(&mut Chunks(&long, || 99));
                    assert_eq!((case.whole)(&long), streamed, "{context}, repeated");
                }
            });
            matched += tokens.iter().filter(|token| token.0.is_ok()).count();
        }
    }
    assert!(matched > 1000, "only {matched} tokens were not errors");
}

/// A stream that comes in small chunks never has enough input for the pretokenizer.
#[test]
fn lexers_of_programs_agree_with_the_oracle_and_with_their_own_scanners() {
    let cases: Vec<Case> = lexers().into_iter().filter(|case| case.is_program).collect();
    let with_pretokenizer = cases.iter().filter(|case| case.has_pretokenizer).count();
    assert!(
        2 * with_pretokenizer > cases.len(),
        "only {with_pretokenizer} lexers have a pretokenizer"
    );
    for case in cases {
        let (rng, mut oracle) =
            (&mut Rng::with_seed(case.seed), Oracle::new(&case.rules, case.is_text));
        for round in 0..100 {
            let length = if round < 20 { 40 } else { rng.usize(300..900) };
            let input = program(length, case.is_text, &mut |options| rng.usize(..options));
            let context = format!("Lexer{} on \"{}\"", case.seed, input.escape_ascii());
            let tokens = (case.streamed)(&mut Chunks(&input, || 40));
            on_each_instruction_set(|| assert_eq!((case.whole)(&input), tokens, "{context}"));
            let streamed = (case.streamed)(&mut Chunks(&input, || rng.usize(1..700)));
            assert_eq!(streamed, tokens, "{context}, in large chunks");
            if round < 20 {
                assert_eq!(tokens, oracle.tokens(&input, &tokens), "{context}");
            }
        }
    }
}
