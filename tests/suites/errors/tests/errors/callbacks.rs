//! A field or a callback of the wrong type is one error, on its rule.

use automata::{Lex, LexError};

#[derive(Lex)]
enum NoCallback {
    #[regex("[0-9]+")]
    Integer(i64),
    #[regex("[a-z]+")]
    Name(String),
}

#[derive(Lex)]
enum UnitError {
    #[regex("[0-9]+", |lex| lex.slice().parse::<i64>())]
    Integer(i64),
}

#[derive(Lex)]
#[lex(error = LexError)]
enum OtherError {
    #[regex("[0-9]+", |lex| lex.slice().parse::<i64>())]
    Integer(i64),
}

#[derive(Lex)]
enum NoField {
    #[regex("[a-z]+", |lex| lex.slice().to_string())]
    Name,
}

#[derive(Lex)]
enum OptionAsCallback {
    #[token("a", ignore_case)]
    A,
}

fn main() {}
