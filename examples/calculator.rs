//! Feeds tokens to a parser library, here winnow, and maps its errors back to the text.
//!
//! ```text
//! cargo run --example calculator -- '2 * (3 + 4.5) - -1'
//! ```

use std::error::Error;
use std::process::ExitCode;

use automata::{Lex, LexError, Location};
use winnow::combinator::{opt, terminated};
use winnow::error::ContextError;
use winnow::stream::TokenSlice;
use winnow::token::any;
use winnow::{Parser, Result};

/// A `(` pushes a mode only so that the lexer bounds the nesting, and with it the recursion.
#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lex(error = LexError, skip r"\s+")]
enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f64),
    #[regex("[-+*/]", |lex| lex.slice().chars().next())]
    Operator(char),
    #[token("(", push = main)]
    Open,
    #[token(")", pop)]
    Close,
}

type Tokens<'t> = TokenSlice<'t, Token>;

fn sum(tokens: &mut Tokens<'_>) -> Result<f64> {
    let mut value = product(tokens)?;
    while let Some(sign) = opt(operator("+-")).parse_next(tokens)? {
        value += product(tokens)? * if sign == '-' { -1.0 } else { 1.0 };
    }
    Ok(value)
}

fn product(tokens: &mut Tokens<'_>) -> Result<f64> {
    let mut value = factor(tokens)?;
    while let Some(operator) = opt(operator("*/")).parse_next(tokens)? {
        let right = factor(tokens)?;
        value = if operator == '*' { value * right } else { value / right };
    }
    Ok(value)
}

fn factor(tokens: &mut Tokens<'_>) -> Result<f64> {
    let sign = opt(operator("-")).parse_next(tokens)?.map_or(1.0, |_| -1.0);
    let is = |wanted: Token| any.verify(move |token: &Token| *token == wanted);
    if opt(is(Token::Open)).parse_next(tokens)?.is_some() {
        return Ok(sign * terminated(sum, is(Token::Close)).parse_next(tokens)?);
    }
    let mut number = any.verify_map(|token: &Token| match *token {
        Token::Number(value) => Some(sign * value),
        _ => None,
    });
    number.parse_next(tokens)
}

fn operator<'t>(symbols: &str) -> impl Parser<Tokens<'t>, char, ContextError> {
    any.verify_map(|token: &Token| match *token {
        Token::Operator(symbol) if symbols.contains(symbol) => Some(symbol),
        _ => None,
    })
}

fn evaluate(text: &str) -> Result<f64, Box<dyn Error>> {
    let (mut tokens, mut starts) = (Vec::new(), Vec::new());
    for (token, span) in Token::lexer(text).spanned() {
        tokens.push(token?);
        starts.push(span.start);
    }
    sum.parse(Tokens::new(&tokens)).map_err(|error| match starts.get(error.offset()) {
        Some(&start) => format!("unexpected token at {}", Location::of(text, start)).into(),
        None => "the expression is not complete".into(),
    })
}

fn main() -> ExitCode {
    let argument = std::env::args_os().nth(1).unwrap_or("2 * (3 + 4.5) - -1".into());
    let text = argument.to_string_lossy();
    match evaluate(&text) {
        Ok(value) => println!("{text} = {value}"),
        Err(error) => {
            eprintln!("error: {error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
