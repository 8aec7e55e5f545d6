//! Enums that between them use every option, argument, callback result and method of logos.

#![allow(dead_code, reason = "fields are read only by `Debug`")]
#![allow(deprecated, reason = "this is how a rule that can never win is reported")]

use std::fmt::Debug;
use std::num::ParseIntError;

use super::api::source::Chunk;
use super::api::{Filter, FilterResult, Lexer, Logos, Skip, Source, Span, SpannedIter, skip};

pub struct Case {
    pub name: &'static str,
    /// What inputs are made of, between `|`s.
    pub pieces: &'static str,
    pub run: fn(&str) -> String,
}

fn trace<'s, T: Logos<'s> + Debug>(mut lexer: SpannedIter<'s, T>) -> String
where
    T::Extras: Debug,
{
    let tokens: Vec<(Result<T, T::Error>, Span)> = lexer.by_ref().collect();
    format!("{tokens:?} {:?} {:?}", lexer.span(), lexer.extras)
}

macro_rules! case {
    ($token:ty, $pieces:literal) => {
        case!($token, $pieces, |text| <$token>::lexer(text))
    };
    ($token:ty, $pieces:literal, |$text:ident| $lexer:expr) => {
        Case { name: stringify!($token), pieces: $pieces, run: |$text| trace($lexer.spanned()) }
    };
}

pub const ALL: &[Case] = &[
    case!(Rules, "a|b|c|x| |é|è|€|₭|if|IF|k|K|\u{212A}|0|1|.|//|\n|ß"),
    case!(Rules, "a|b|bc|x| |é|if|0|1|.", |text| Lexer::<Rules>::new_partial(text)),
    case!(Fields, "a|b|c|d|e|f|1|7|99|#"),
    case!(Units, "a|b|c|d|e|f|g|h|i|j|k|l|m|n|1|1"),
    case!(Skips, "a|b|c|d|e|1|x|?"),
    case!(Named, "a|?|!"),
    case!(Bytes, "a|b|é|è|ÿ|€|₭|\0|A", |text| Bytes::lexer(text.as_bytes())),
    case!(Characters, "a|é|è|€|₭|😀", |text| Characters::lexer(text.as_bytes())),
    case!(Generic<&str, u8>, "a|1|?"),
    case!(Lifetimes, "a|b|?"),
    case!(Unrelated, "a|?"),
    case!(Terse, "a|A|b|B|c| |_|?"),
    case!(Logos397, "(|comment|)| |value"),
];

#[derive(Logos, Debug, Clone)]
#[logos(skip " +", skip b"\n")]
#[logos(subpattern digit = "[0-9]", subpattern number = "(?&digit)+", subpattern ascii = br"\w")]
enum Rules {
    #[token("abc")]
    #[token("aé")]
    #[token("a€")]
    Literal,
    #[token("if", ignore(case))]
    #[regex("k+", ignore(case))]
    AnyCase,
    #[regex(r"(?&number)(\.(?&number))?")]
    Number,
    #[regex("x(?&ascii)*")]
    Name,
    #[token("xa")]
    Keyword,
    #[regex("x[ab]b", priority = 7)]
    Raised,
    // By its bytes a token scores 4, and by its characters a regex 2.
    #[token("ß")]
    Wide,
    #[regex("[ß-à]", priority = 3)]
    Narrow,
    #[regex("//.*", allow_greedy = true)]
    Comment,
    #[regex("cc$")]
    Last,
    Unused,
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Error {
    #[default]
    Other,
    Number(String),
    Seen(String),
}

impl From<ParseIntError> for Error {
    fn from(error: ParseIntError) -> Self {
        Error::Number(error.to_string())
    }
}

impl From<&str> for Error {
    fn from(text: &str) -> Self {
        Error::Seen(text.into())
    }
}

fn is_short<'s, T: Logos<'s>>(lexer: &Lexer<'s, T>) -> bool {
    lexer.span().len() == 1
}

/// One outcome for each length of the match.
fn filter<'s, T: Logos<'s>, F>(lexer: &Lexer<'s, T>, field: F) -> FilterResult<F, &'static str> {
    match lexer.span().len() {
        1 => FilterResult::Emit(field),
        2 => FilterResult::Skip,
        _ => FilterResult::Error("long"),
    }
}

fn to_hash<'s>(lexer: &mut Lexer<'s, Fields<'s>>) -> Option<&'s str> {
    lexer.bump(lexer.remainder().find('#')? + 1);
    Some(lexer.slice())
}

#[derive(Logos, Debug)]
#[logos(error = Error, extras = Vec<&'s str>)]
enum Fields<'a> {
    #[regex("a[0-9]*")]
    Slice(&'a str),
    #[regex("b[0-9]*", |lex| { lex.extras.push(lex.slice()); lex.extras.len() })]
    Value(usize),
    #[regex("c[0-9]*", callback = |lex| lex.slice()[1..].parse().ok())]
    Optional(u8),
    #[regex("d[0-9]*", |lex| lex.slice()[1..].parse(), priority = 5)]
    Fallible(u8),
    #[regex("e[0-9]*", |lex| if is_short(lex) { Filter::Emit('e') } else { Filter::Skip })]
    Filtered(char),
    #[regex("f[0-9]*", |lex| filter(lex, "static"))]
    Both(&'a str),
    #[token("#", to_hash)]
    Bumped(&'a str),
}

fn pop(_: &mut Lexer<'_, Units>) {}

#[derive(Logos, Debug)]
#[logos(error(Error, |lex| lex.slice()))]
enum Units {
    #[regex("a1*", pop)]
    Unit,
    #[regex("b1*", is_short)]
    Bool,
    #[regex("c1*", |lex| is_short(lex).then_some(()))]
    Optional,
    #[regex("d1*", |lex| lex.slice()[1..].parse::<u8>().map(drop))]
    Fallible,
    #[regex("e1*", |lex| if is_short(lex) { Filter::Emit(()) } else { Filter::Skip })]
    Filtered,
    #[regex("f1*", |lex| filter(lex, ()))]
    Both,
    #[regex("g1*", |_| Skip)]
    #[regex("h1*", skip)]
    #[regex("i1*", |lex| lex.slice()[1..].parse::<u8>().map(|_| Skip))]
    Skipped,
    #[regex("j1*", |_| Units::Bool)]
    #[regex("k1*", |lex| lex.slice()[1..].parse::<u8>().map(|_| Units::Unit))]
    #[regex("l1*", |lex| if is_short(lex) { Filter::Emit(Units::Both) } else { Filter::Skip })]
    #[regex("m1*", |lex| filter(lex, Units::Skipped))]
    Another,
}

#[derive(Logos, Debug)]
#[logos(extras = usize, crate = super::api, export_dir = "target/graphs", error(Error))]
#[logos(skip("a", |lex| lex.extras += 1))]
#[logos(skip("b", callback = skip))]
#[logos(skip("e1", priority = 9))]
#[logos(skip("c1*", |lex| lex.slice()[1..].parse::<u8>().map(drop)))]
#[logos(skip("d1*", |lex| lex.slice()[1..].parse::<u8>().map(|_| Skip)))]
enum Skips {
    #[regex("[ex]1+")]
    Token,
}

fn describe(lexer: &mut Lexer<'_, Named>) -> Error {
    Error::Seen(format!("{:?}", lexer.span()))
}

#[derive(Logos, Debug)]
#[logos(error(Error, callback = describe))]
enum Named {
    #[token("a")]
    #[token("!", |_| false)]
    Token,
}

#[derive(Logos, Debug)]
#[logos(utf8 = false, skip b"\0")]
enum Bytes<'s> {
    #[token(b"\xC3")]
    Lead,
    #[regex(b"[\x80-\xAF]+")]
    Tail(&'s [u8]),
    #[regex("[é€]+")]
    Text,
    #[token(b"ab", ignore(case))]
    AnyCase,
}

#[derive(Logos, Debug)]
#[logos(utf8 = false)]
enum Characters {
    #[regex("a[é€]+")]
    Text,
}

#[derive(Logos, Debug)]
#[logos(type S = &str, type N = u8)]
enum Generic<S, N> {
    #[regex("a+")]
    Text(S),
    #[regex("1+", |lex| lex.slice().parse().ok())]
    Number(N),
}

#[derive(Logos, Debug)]
#[logos(lifetime = 'b, extras = &'a str)]
enum Lifetimes<'a, 'b> {
    #[token("a", |lex| lex.extras)]
    Extra(&'a str),
    #[token("b")]
    Text(&'b str),
}

#[derive(Logos, Debug)]
#[logos(lifetime = none)]
enum Unrelated<'s> {
    #[token("a", |_| "constant")]
    Text(&'s str),
}

/// Reported as a fault of logos. `Open` can never win, which here is no error.
#[derive(Logos, Debug)]
enum Logos397 {
    #[token("(", priority = 1)]
    Open,
    #[regex(r"[^\s\r\n\t;]+", priority = 2)]
    Word,
}

/// logos takes no comma after an option in parentheses.
#[derive(Logos, Debug)]
#[logos(crate = super::api, skip(" ") skip("_") error(u8, |_| 7) extras = u8)]
#[logos(export_dir = "graphs")]
enum Terse {
    #[token("a", ignore(case) priority = 5)]
    Error,
    #[regex("b", ignore(case) callback = |lex| Named::lexer(lex.slice()).count())]
    Source(usize),
    #[regex("[a-c]", priority = 1)]
    Extras,
}

pub fn methods() -> Vec<String> {
    let mut seen = Vec::new();
    let mut note = |value: &dyn Debug| seen.push(format!("{value:?}"));

    let mut lexer = Lexer::<Skips>::with_extras("ax1 x1é0abc1", 5);
    note(&(lexer.span(), lexer.next(), lexer.slice(), lexer.remainder(), lexer.source(), &lexer));
    let mut lexer = lexer.morph_default_extras::<Rules>();
    note(&(
        lexer.span(),
        lexer.clone().next(),
        lexer.next(),
        lexer.clone().spanned().clone().next(),
    ));
    for bytes in [1, 2, 99] {
        let mut lexer = lexer.clone();
        note(&std::panic::catch_unwind(move || lexer.bump(bytes)).is_ok());
    }
    let mut lexer = lexer.morph::<Named>().morph_with_extras::<Skips>(7).spanned();
    note(&(lexer.next(), lexer.extras));
    let lexer = Skips::lexer_with_extras("a", 2).morph_map_extras::<Fields, _>(|n| vec![""; n]);
    note(&trace(lexer.spanned()));
    note(&trace(Lexer::<Skips>::partial_with_extras("ax1x1", 1).spanned()));
    let reported = trace(Lexer::<Logos397>::new("(comment) value").spanned());
    assert_eq!(reported, "[(Ok(Word), 0..9), (Err(()), 9..10), (Ok(Word), 10..15)] 15..15 ()");

    let text = String::from("aé");
    note(&(
        Source::len(&text),
        Source::slice(&text, 0..2),
        text.find_boundary(2),
        text.is_boundary(3),
    ));
    note(&(
        text.read::<u8>(1),
        text.read::<&[u8; 2]>(1),
        text.read::<&[u8; 2]>(2),
        <u8 as Chunk>::SIZE,
    ));
    seen
}
