//! Lexers from the real derive agree with the naive oracle, whole and streamed.
//!
//! A lexer is generated code, so the rule sets are those that the lexer suite's build script
//! writes. `LEXER_SEEDS=100..180` picks others.

#![no_main]
#![allow(dead_code, reason = "a variant for a skip rule is never built")]

#[path = "../../tests/suites/lexer/src/oracle.rs"]
mod oracle;
#[path = "../../tests/suites/lexer/src/words.rs"]
mod words;

use std::cell::RefCell;
use std::io::Read;

use automata::Lex;
use automata_fuzz::Choices;
use oracle::Language::{And, AndNot, Is, Minus, Or};
use oracle::{Oracle, Rule, Token, rule};
use test_support::on_each_instruction_set;

struct Case {
    seed: u64,
    is_program: bool,
    oracle: Oracle,
    /// `None` if the lexer takes text and the input is not.
    whole: fn(&[u8]) -> Option<Vec<Token>>,
    streamed: fn(&mut dyn Read) -> Vec<Token>,
}

trait Source {
    fn of(bytes: &[u8]) -> Option<&Self>;
}

impl Source for str {
    fn of(bytes: &[u8]) -> Option<&str> {
        str::from_utf8(bytes).ok()
    }
}

impl Source for [u8] {
    fn of(bytes: &[u8]) -> Option<&[u8]> {
        Some(bytes)
    }
}

macro_rules! lexer {
    ($token:ident, $seed:literal, $is_program:literal, $rules:expr) => {
        Case {
            seed: $seed,
            is_program: $is_program,
            oracle: Oracle::new(&$rules, <$token as Lex>::Source::of(b"\xFF").is_none()),
            whole: |input| {
                let tokens = $token::lexer(Source::of(input)?).spanned();
                Some(tokens.map(|(token, span)| (token.map(|it| it as usize), span)).collect())
            },
            streamed: |reader| {
                let tokens = $token::stream(reader).map(Result::unwrap);
                tokens.map(|(token, span)| (token.map(|it| it as usize), span)).collect()
            },
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/random.rs"));

thread_local!(static CASES: RefCell<Vec<Case>> = RefCell::new(lexers()));

const PIECES: [&[u8]; 14] = [
    b"a",
    b"b",
    b"c",
    b"ab",
    b" ",
    b"\n",
    b"\0",
    "é".as_bytes(),
    "я".as_bytes(),
    "€".as_bytes(),
    "😀".as_bytes(),
    b"aaaaaaaaaaaaaaa",
    b"\xFF",
    b"\xE2\x82",
];

/// A stream that comes in small chunks never has enough input for the pretokenizer.
fn check_program(case: &Case, length: usize, mut choices: Choices<'_>) {
    let input = words::program(length, choices.byte() > 127, &mut |options| choices.below(options));
    let Some(tokens) = (case.whole)(&input) else { return };
    let empty: Box<dyn Read> = Box::new(std::io::empty());
    let mut chunks = input.chunks(40).fold(empty, |head, chunk| Box::new(head.chain(chunk)));
    let context = format!("Lexer{} on \"{}\"", case.seed, input.escape_ascii());
    assert_eq!((case.streamed)(&mut chunks), tokens, "{context}");
    on_each_instruction_set(|| assert_eq!((case.whole)(&input).unwrap(), tokens, "{context}"));
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| CASES.with_borrow_mut(|cases| {
    let mut choices = Choices(data);
    let (index, pieces, cut) = (choices.below(cases.len()), 2 + choices.below(13), choices.byte());
    if cases[index].is_program {
        return check_program(&cases[index], 120 + 2 * usize::from(cut), choices);
    }
    let input: Vec<u8> = choices
        .0
        .iter()
        .take(48)
        .flat_map(|&byte| PIECES[usize::from(byte) % pieces])
        .copied()
        .collect();
    let case = &mut cases[index];
    let Some(tokens) = (case.whole)(&input) else { return };
    let context = format!("Lexer{} on \"{}\"", case.seed, input.escape_ascii());
    assert_eq!(tokens, case.oracle.tokens(&input, &tokens), "{context}");

    // The oracle is too slow for input that the pretokenizer cuts, so there a stream checks it.
    let long = input.repeat(1 + 600 * usize::from(cut % 2) / (input.len() + 1)).into_boxed_slice();
    let (head, tail) = long.split_at(usize::from(cut) % (long.len() + 1));
    let streamed = (case.streamed)(&mut head.chain(tail));
    on_each_instruction_set(|| assert_eq!((case.whole)(&long).unwrap(), streamed, "{context}"));
}));
