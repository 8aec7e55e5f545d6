//! Every macro, with patterns that between them reach every kernel and engine.

#![no_std]

use automata::{Dfa, Extract, Lex, Regex, RegexSet, dfa, regex, regex_set};

const RECOGNIZERS: [Dfa; 15] = [
    dfa!("(b|ab*ab*a)*"),
    dfa!("(b|ab*ab*a)*", backend = match),
    dfa!("(b|ab*ab*a)*", backend = table),
    dfa!("[0-9a-f]{8}-[0-9a-f]{4}"),
    dfa!("[0-9]{4}-[0-9]{2}(T[0-9]+)?|[0-9]{3}"),
    dfa!(r"[a-z.]+@[a-z.]+\.[a-z]{2,}"),
    dfa!(r#"("[^"]*",[0-9]{3}[a-f]+;[A-Z]{5}\n)*"#),
    dfa!(r"\p{XID_Start}\p{XID_Continue}*" - "if|else"),
    dfa!(r"\w{2}", backend = match),
    dfa!(br"(?s).*"),
    dfa!(br"(?s)..[\x00-\x09]"),
    dfa!("[ab]*a[ab]{9}"),
    dfa!(r"key=(?&n){2,9}\b(,x+)*.*?;end" | !"[^-]*", subpattern n = "[0-9]"),
    dfa!(""),
    dfa!("∅", syntax = textbook),
];

static SEARCHES: [Regex; 6] = [
    regex!("(?<year>[0-9]{4})-([0-9]{2})"),
    regex!("(?i)sherlock|watson"),
    regex!(r"\b\w+\b"),
    regex!("^([^;]+);(.*?)x$"),
    regex!("^id:[0-9]+$"),
    regex!("[a-q][^u-z]{20}x"),
];

static SETS: [RegexSet; 2] =
    [regex_set!["b(a+)", "[0-9]"], regex_set![r"x.{0,20}(y\w)", concat!("a.{", 12, "}b")]];

/// A.
#[derive(Extract, Debug)]
#[regex("(?<head>a)(?<tail>[a-z]+)(?<count>[0-9]+)?")]
pub struct Fields<'h, T> {
    /// A.
    pub head: T,
    /// A.
    pub tail: &'h str,
    /// A.
    pub count: Option<u8>,
}

/// A.
#[derive(Debug, Extract)]
pub enum Choice {
    /// A.
    #[regex("none")]
    None,
    /// A.
    #[regex("([a-z])[a-z]+")]
    Some(char),
}

#[derive(Lex)]
#[lex(skip r"\s+", skip r"(?s)/\*.*?\*/")]
enum Token<'s> {
    #[token("let")]
    Let,
    #[token("(")]
    #[token("..")]
    Range,
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().len())]
    Digits(usize),
    #[regex(r"[0-9]+\.[0-9]*", not_followed_by = r"\.")]
    Float,
    #[token("\"", push = Text)]
    Open,
    #[regex("[^\"]+", mode = Text)]
    Text,
    #[token("\"", mode = Text, pop)]
    Close,
}

/// With no names it has no pretokenizer, and is inlined. It has one constant token.
#[derive(Lex, Debug)]
pub enum Short {
    /// A.
    #[token("null")]
    None,
    /// A.
    #[regex("[0-9]+", |lex| lex.slice().len())]
    Some(usize),
}

/// It has a pretokenizer, and no constant token.
#[derive(Lex, Debug)]
pub enum Word<'s> {
    /// A.
    #[regex("[a-z]+")]
    Ok(&'s str),
    /// A.
    #[regex("(?<size>[0-9]+)(?<unit>%)?")]
    Err {
        /// A.
        size: u8,
        /// A.
        unit: Option<&'s str>,
    },
}

/// The recognisers that accept `input`, plus the groups found in it, plus the size of its tokens,
/// plus the rules that match and the values that it gives.
#[must_use]
pub fn all_three(input: &str) -> usize {
    let accepted = RECOGNIZERS.iter().filter(|dfa| dfa.accepts(input)).count();
    let groups = SEARCHES.iter().filter_map(|regex| regex.captures(input)).map(|found| found.len());
    let sizes = Token::lexer(input).map(|token| match token {
        Ok(Token::Name(name)) => name.len(),
        Ok(Token::Digits(count)) => count,
        _ => 0,
    });
    let rules = SETS.iter().flat_map(|set| set.matches(input)).count();
    let values =
        usize::from(Fields::<char>::extract(input).is_ok()) + Choice::extract_iter(input).count();
    accepted + groups.sum::<usize>() + sizes.sum::<usize>() + rules + values
}

#[test]
fn they_run() {
    assert_eq!(all_three("abaa"), 5 + 1 + 4 + 1 + 2);
}
