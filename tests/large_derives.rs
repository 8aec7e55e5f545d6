//! Derives with so many rules that their code is split among methods, and their searches are shared.

use std::io::Read;
use std::str::FromStr;

use automata::{Extract, Lex, LexError, LexErrorKind};

/// Calls a macro with 70 names.
macro_rules! with_names {
    ($then:ident) => {
        $then! {
            A0 A1 A2 A3 A4 A5 A6 A7 A8 A9 B0 B1 B2 B3 B4 B5 B6 B7 B8 B9 C0 C1 C2 C3 C4 C5 C6 C7 C8 C9
            D0 D1 D2 D3 D4 D5 D6 D7 D8 D9 E0 E1 E2 E3 E4 E5 E6 E7 E8 E9 F0 F1 F2 F3 F4 F5 F6 F7 F8 F9
            G0 G1 G2 G3 G4 G5 G6 G7 G8 G9
        }
    };
}

macro_rules! commands {
    ($($name:ident)*) => {
        #[derive(Extract, Debug, PartialEq)]
        enum Command<'a, 'b, T> where T: FromStr {
            #[regex("none")]
            None,
            $(#[regex(concat!(stringify!($name), " ([0-9]+) ([a-z]+)"))] $name(T, &'a str),)*
            #[regex("last(?: (?<count>[0-9]+))? (?<rest>.)")]
            Last { rest: &'b [u8], count: Option<u8> },
        }

        #[test]
        fn every_variant_of_a_large_enum_is_extracted() {
            let extract = Command::<u8>::extract;
            $(assert_eq!(extract(concat!(stringify!($name), " 7 x")), Ok(Command::$name(7, "x")));)*
            assert_eq!(extract("none"), Ok(Command::None));
            assert_eq!(extract("last !"), Ok(Command::Last { rest: b"!", count: None }));
            let error = extract("last 300 !").unwrap_err();
            assert_eq!((error.field(), error.span()), (Some("count"), Some(5..8)));
            let all = Vec::from_iter(Command::<u8>::extract_iter("G9 1 a, none").flatten());
            assert_eq!(all, [Command::G9(1, "a"), Command::None]);
        }
    };
}
with_names!(commands);

macro_rules! tokens {
    ($($name:ident)*) => {
        #[derive(Lex, Debug, PartialEq)]
        #[lex(skip " ", skip("#", |lex| lex.extras += 1), error = LexError, extras = usize)]
        enum Token<'t> {
            #[token("!")]
            Plain,
            // These four all match `k=1`, and the first in order is never the first by priority.
            #[regex("(?<key>[a-z])=(?<value>[0-9]+)", priority = 1)]
            Pair { key: &'t str, value: u8 },
            #[regex("k=(?<value>[0-9])", priority = 2)]
            Digit { value: char },
            #[regex("(?<all>k=1)", followed_by = "!", priority = 3)]
            Followed { all: &'t str },
            #[regex("k(?<sign>.)1", mode = inner, pop)]
            Inner { sign: char },
            $(#[regex(concat!(stringify!($name), ":(?<count>[0-9]+)"))] $name { count: u8 },)*
            #[regex("<(?<depth>[0-9])", push = inner)]
            Open { depth: u8 },
            #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
            Number(u8),
            #[regex("_+")]
            Line(&'t str),
        }

        #[test]
        fn every_token_of_a_large_lexer_gets_its_fields() {
            $(assert!(Token::lexer(concat!(stringify!($name), ":7")).eq([Ok(Token::$name { count: 7 })]));)*
        }
    };
}
with_names!(tokens);

#[test]
fn the_lexer_chooses_among_rules_that_overlap() {
    let tokens = Vec::from_iter(Token::lexer("k=12 k=1 k=1! <3k=1").map(Result::unwrap));
    let expected = [
        Token::Pair { key: "k", value: 12 },
        Token::Digit { value: '1' },
        Token::Followed { all: "k=1" },
        Token::Plain,
        Token::Open { depth: 3 },
        Token::Inner { sign: '=' },
    ];
    assert_eq!(tokens, expected);
}

#[test]
fn a_large_lexer_skips_rejects_and_fails() {
    let mut lexer = Token::lexer("## 25 300 G9:300 __ ?");
    let items = Vec::from_iter(lexer.by_ref().map(|item| item.map_err(|error| error.kind())));
    let (rejected, unknown) = (|| Err(LexErrorKind::Rejected), Err(LexErrorKind::NoMatch));
    assert_eq!(
        items,
        [Ok(Token::Number(25)), rejected(), rejected(), Ok(Token::Line("__")), unknown]
    );
    assert_eq!(lexer.extras, 2);
}

macro_rules! streamed {
    ($($name:ident)*) => {
        #[derive(Lex, Debug, PartialEq)]
        enum Streamed {
            $(#[regex(concat!(stringify!($name), ":(?<count>[0-9]+)"))] $name { count: u8 },)*
            #[token("~", |lex| lex.remainder().len())]
            Rest(usize),
        }
    };
}
with_names!(streamed);

#[test]
fn a_callback_of_a_large_lexer_waits_for_a_stream() {
    let tokens =
        Streamed::stream(b"A0:1~G".chain(&b"9:2"[..])).map(|item| item.unwrap().0.unwrap());
    assert!(tokens.eq([Streamed::A0 { count: 1 }, Streamed::Rest(4), Streamed::G9 { count: 2 }]));
}
