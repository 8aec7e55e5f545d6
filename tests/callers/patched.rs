//! A user of logos and of a published lexer, for `.ci/patch`.

#![cfg(test)]
#![deny(warnings)]

use logos::Logos;
use wasm_wave::lex::Token as Wave;

#[derive(Logos, Debug, PartialEq)]
enum Token {
    #[token("a", |_| ((1, 2)))]
    Pair((u8, u8)),
}

trait Tokens: Sized {
    fn stream(text: &str) -> Vec<Self>;
}

impl Tokens for Token {
    fn stream(text: &str) -> Vec<Self> {
        Self::lexer(text).flatten().collect()
    }
}

#[test]
fn a_function_named_stream_is_the_users_own() {
    assert_eq!(Token::stream("a"), [Token::Pair((1, 2))]);
}

#[test]
fn the_lexer_of_a_dependency_is_ours() {
    let mut lexer = Wave::lexer("[1, // one\n 'x']");
    let tokens = [Wave::BracketOpen, Wave::Number, Wave::Comma, Wave::Char];
    assert!(lexer.by_ref().take(4).eq(tokens.map(Ok)));
    // logos has no such method.
    assert_eq!(lexer.location().line, 2);
}
