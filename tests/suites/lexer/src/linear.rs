//! Inputs on which a naive lexer takes a quadratic number of steps, or a recursive one overflows.

use automata::Lex;
use test_support::assert_linear;

use crate::Chunks;

#[derive(Lex)]
#[lex(skip r"(?s)/\*.*?\*/")]
enum Token {
    #[token("a")]
    #[regex("a*b")]
    #[regex("[/* ]")]
    Short,
    #[token("x", followed_by = "x*y")]
    #[token("xx", followed_by = "x*z")]
    #[regex("p+", followed_by = "(pp)*q")]
    #[regex("[pqy]", priority = 1)]
    Context,
    #[regex(r#""([^"\\]|\\.)*""#)]
    String,
}

fn count(text: &str) -> usize {
    Token::lexer(text).map(Result::unwrap).count()
}

/// A piece to repeat, what comes after the last, and the tokens in so many pieces.
type Case = (&'static str, &'static str, fn(usize) -> usize);

const CASES: [Case; 7] = [
    // Attempts that fail.
    ("a", "", |pieces| pieces),
    ("/* ", "", |pieces| 3 * pieces),
    // Trailing contexts.
    ("x", "y", |pieces| pieces + 1),
    ("p", "", |pieces| pieces),
    // One long token.
    ("a", "b", |_| 1),
    ("p", "q", |_| 2),
    // Short ones.
    ("a y", "", |pieces| 3 * pieces),
];

fn assert_all_linear(count: impl Fn(&str) -> usize) {
    for (piece, end, tokens) in CASES {
        assert_linear(&format!("{piece:?}, {end:?}"), |pieces| {
            assert_eq!(count(&(piece.repeat(pieces) + end)), tokens(pieces));
        });
    }
}

#[test]
fn failed_attempts_and_trailing_contexts_are_not_read_again() {
    assert_all_linear(count);
}

#[test]
fn a_stream_does_not_read_a_token_again_for_each_chunk() {
    for size in [1, 100] {
        assert_all_linear(|text| {
            Token::stream(Chunks(text.as_bytes(), || size)).map(Result::unwrap).count()
        });
    }
}

#[test]
fn the_stack_does_not_grow_with_a_token_or_with_skips() {
    let work = || {
        assert_eq!(count(&format!("\"{}\"", r"some \n text, and then more. ".repeat(350_000))), 1);
        assert_eq!(count(&("/**/".repeat(1_000_000) + "a")), 1);
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}
