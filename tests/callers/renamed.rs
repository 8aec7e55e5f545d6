//! Every macro with no prelude, a renamed dependency, and common names taken.

#![no_std]
#![no_implicit_prelude]

/// Hides the real one.
#[derive(::core::fmt::Debug)]
pub struct Option;

/// Hides the real one.
#[derive(::core::fmt::Debug)]
pub struct Result;

/// A recogniser.
pub const WORD: ::machines::Dfa = ::machines::dfa!(r"\w+" - "[0-9]{4}");

/// A search.
pub static DATE: ::machines::Regex = ::machines::regex!("([0-9]{4})-([0-9]{2})");

/// A set.
pub static KINDS: ::machines::RegexSet = ::machines::regex_set![concat!("[0-9]", "+"), "x"];

/// A value.
#[derive(::machines::Extract, ::core::fmt::Debug)]
pub enum Value<'h> {
    /// A name, and perhaps a number.
    #[regex("([a-z]+)([0-9]+)?")]
    Ok(&'h str, ::core::option::Option<u8>),
    /// Nothing.
    #[regex("-")]
    Haystack,
}

/// A lexer.
#[derive(::machines::Lex, ::core::fmt::Debug)]
#[lex(skip " +")]
pub enum Token<'s> {
    /// A keyword.
    #[token("let")]
    Let,
    /// A name.
    #[regex(r"\pL+")]
    Name(&'s str),
    /// The length of a number.
    #[regex("[0-9]+", |lex| lex.slice().len())]
    Digits(usize),
}

/// A lexer whose variants have the names of the prelude and of the trait's types.
#[derive(::machines::Lex, ::core::fmt::Debug)]
#[lex(type T = ::core::primitive::usize)]
pub enum Taken<'s, T> {
    /// A keyword.
    #[token("some")]
    Some,
    /// A keyword.
    #[token("none")]
    None,
    /// An operator.
    #[token("<=")]
    Error,
    /// A name.
    #[regex("[a-z]+")]
    Ok(&'s str),
    /// The length of a number.
    #[regex("[0-9]+", |lex| lex.slice().len())]
    Err(T),
}

#[cfg(test)]
#[::core::prelude::v1::test]
fn they_run() {
    let first = ::core::iter::Iterator::next(&mut <Token<'_> as ::machines::Lex>::lexer("123"));
    ::core::assert!(::core::matches!(first, ::core::option::Option::Some(::core::result::Result::Ok(Token::Digits(3)))));
    ::core::assert!(WORD.accepts("größe") && DATE.is_match("on 2026-12"));
}
