//! Inputs on which a quadratic lexer would not finish, or a recursive one would overflow.

use automata::Lex;

use crate::Chunks;

const LENGTH: usize = 60_000;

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

#[test]
fn failed_attempts_are_not_repeated() {
    assert_eq!(count(&"a".repeat(LENGTH)), LENGTH);
    assert_eq!(count(&"/* ".repeat(LENGTH / 3)), LENGTH / 3 * 3);
}

#[test]
fn trailing_contexts_are_not_read_again() {
    assert_eq!(count(&("x".repeat(LENGTH / 2) + "y")), LENGTH / 2 + 1);
    assert_eq!(count(&"p".repeat(LENGTH / 2)), LENGTH / 2);
}

#[test]
fn a_stream_does_not_read_a_token_again_for_each_chunk() {
    let count =
        |text: String| Token::stream(Chunks(text.as_bytes(), || 1)).map(Result::unwrap).count();
    assert_eq!(count("a".repeat(LENGTH) + "b"), 1);
    assert_eq!(count("a".repeat(LENGTH)), LENGTH);
    assert_eq!(count("x".repeat(LENGTH / 2) + "y"), LENGTH / 2 + 1);
    assert_eq!(count("p".repeat(LENGTH / 2) + "q"), 2);
}

#[test]
fn the_stack_does_not_grow_with_a_token_or_with_skips() {
    let work = || {
        assert_eq!(count(&format!("\"{}\"", r"some \n text, and then more. ".repeat(350_000))), 1);
        assert_eq!(count(&("/**/".repeat(1_000_000) + "a")), 1);
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}
