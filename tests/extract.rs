//! The documented behaviour of `#[derive(Extract)]`, and of named fields in tokens.

use std::net::Ipv4Addr;
use std::str::FromStr;

use automata::{Extract, Lex, LexError, LexErrorKind};

#[derive(Extract, Debug, PartialEq)]
#[regex(r"(?<host>[a-z.]+)(?::(?<port>[0-9]+))?")]
struct Address<'h> {
    port: Option<u16>,
    host: &'h str,
}

#[derive(Extract, Debug, PartialEq)]
enum Command<'a> {
    #[regex("noop")]
    #[regex("nop")]
    Noop,
    #[regex("add (-?[0-9]+) ([a-z])")]
    Add(i32, char),
    #[regex("(say|add) (?<type>.+)")]
    Say { r#type: &'a [u8] },
}

#[test]
fn the_whole_input_has_to_match() {
    assert_eq!(Address::extract("a.b:80"), Ok(Address { host: "a.b", port: Some(80) }));
    assert_eq!(Address::extract(&String::from("a")), Ok(Address { host: "a", port: None }));
    for input in ["", "a:", " a", "a\n"] {
        let error = Address::extract(input).unwrap_err();
        assert_eq!((error.field(), error.span()), (None, None));
        assert_eq!(error.to_string(), "the input does not match the pattern");
    }
}

#[test]
fn a_whole_match_is_found_where_a_shorter_one_is_preferred() {
    #[derive(Extract, Debug, PartialEq)]
    #[regex("(a|ab)(.*?)")]
    struct Parts<'x, 'y>(&'x str, &'y str);

    #[derive(Extract, Debug, PartialEq)]
    #[regex("(?x) (a|ab) # a comment to the end")]
    struct Word(String);

    assert_eq!(Parts::extract("abc"), Ok(Parts("a", "bc")));
    assert_eq!(Word::extract("ab"), Ok(Word("ab".into())));
    assert!(Word::extract_iter("ab").eq([Ok(Word("a".into()))]));
}

#[test]
fn the_first_variant_that_matches_wins() {
    assert_eq!(["noop", "nop"].map(Command::extract), [Ok(Command::Noop), Ok(Command::Noop)]);
    assert_eq!(Command::extract("add -4 x"), Ok(Command::Add(-4, 'x')));
    assert_eq!(Command::extract("add -4 xy"), Ok(Command::Say { r#type: b"-4 xy" }));
    assert_eq!(Command::extract("noop!").unwrap_err().field(), None);
    let error = Command::extract("add 4000000000 x").unwrap_err();
    assert_eq!((error.field(), error.span()), (Some("0"), Some(4..14)));
}

#[test]
fn iteration_goes_on_after_an_error() {
    let ports = Address::extract_iter("a:1 b:70000 c")
        .map(|it| it.map(|it| it.port).map_err(|it| it.span()));
    assert!(ports.eq([Ok(Some(1)), Err(Some(6..11)), Ok(None)]));
    let commands = Command::extract_iter("nop; add 1 b; say é\nnoop").flatten();
    assert!(commands.eq([
        Command::Noop,
        Command::Add(1, 'b'),
        Command::Say { r#type: "é".as_bytes() },
        Command::Noop
    ]));
}

#[test]
fn a_cause_is_kept_whatever_the_error_of_from_str_implements() {
    #[derive(Debug)]
    struct Fails<const KIND: u8>;
    #[derive(Debug)]
    struct OnlyDebug;
    struct Nothing;
    macro_rules! fails {
        ($($kind:literal => $error:ty = $value:expr),*) => {$(
            impl FromStr for Fails<$kind> {
                type Err = $error;
                fn from_str(_: &str) -> Result<Self, $error> { Err($value) }
            }
        )*};
    }
    fails!(0 => String = "é".repeat(100), 1 => OnlyDebug = OnlyDebug, 2 => Nothing = Nothing);

    #[derive(Extract, Debug)]
    #[regex("(a)|(b)|(c)")]
    #[expect(dead_code)]
    struct Each(Option<Fails<0>>, Option<Fails<1>>, Option<Fails<2>>);

    let message =
        |input| Box::<dyn std::error::Error>::from(Each::extract(input).unwrap_err()).to_string();
    assert_eq!(message("a"), format!("invalid `0` at bytes 0..1: {}...", "é".repeat(39)));
    assert_eq!(message("b"), "invalid `1` at bytes 0..1: OnlyDebug");
    assert_eq!(message("c"), "invalid `2` at bytes 0..1: it does not parse");
}

#[test]
fn bytes_become_text_only_if_they_are() {
    #[derive(Extract, Debug, PartialEq)]
    #[regex(br"\xFF(?<raw>.)(?<text>.*);(?<count>.+)")]
    struct Packet<'h> {
        raw: &'h [u8],
        text: &'h str,
        count: u8,
    }

    assert_eq!(
        Packet::extract(b"\xFF\x80\xC3\xA9;7"),
        Ok(Packet { raw: b"\x80", text: "é", count: 7 })
    );
    let message = |input| Packet::extract(input).unwrap_err().to_string();
    assert_eq!(message(b"\xFF-\xC3;7"), "invalid `text` at bytes 2..3: it is not UTF-8");
    assert_eq!(message(b"\xFF-;\x80"), "invalid `count` at bytes 3..4: it is not UTF-8");
}

#[test]
fn generic_types_and_those_of_a_macro() {
    #[derive(Extract, Debug, PartialEq)]
    #[regex("(?<low>.+)-(?<high>.+)")]
    struct Range<T: PartialOrd, U = T>
    where
        U: Copy,
    {
        low: T,
        high: Option<U>,
    }
    macro_rules! wrapper {
        ($name:ident, $kind:ty, $pattern:expr) => {
            #[derive(Extract, Debug, PartialEq)]
            #[regex(concat!(stringify!($name), "(", $pattern, ")?"))]
            struct $name($kind);
        };
    }
    wrapper!(Ip, Option<Ipv4Addr>, "[0-9.]+");

    assert_eq!(Range::extract("1-2.5"), Ok(Range { low: 1, high: Some(2.5) }));
    assert_eq!(Ip::extract("Ip127.0.0.1"), Ok(Ip(Some(Ipv4Addr::LOCALHOST))));
}

#[test]
fn subpatterns_of_any_attribute_serve_every_variant() {
    #[derive(Extract, Debug, PartialEq)]
    #[extract(subpatterns = "tests/patterns/net.patterns")]
    enum Peer {
        #[regex("((?&ipv4)):((?&port))", subpattern port = "([0-9])+")]
        Socket(Ipv4Addr, u16),
        #[regex(":((?&port))")]
        Local(u16),
    }

    assert_eq!(Peer::extract("127.0.0.1:80"), Ok(Peer::Socket(Ipv4Addr::LOCALHOST, 80)));
    assert_eq!(Peer::extract(":443"), Ok(Peer::Local(443)));
}

#[test]
fn groups_that_no_field_takes_cost_nothing() {
    #[derive(Extract, Debug, PartialEq)]
    #[regex(r"(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)(q)(?:(?<last>\d),)+")]
    struct Last {
        last: u8,
    }

    assert_eq!(Last::extract("abcdefghijklmnopq1,2,"), Ok(Last { last: 2 }));
}

#[test]
fn a_token_fills_its_named_fields() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(skip " +", error = LexError)]
    enum Token<'t> {
        #[regex("(?<value>[0-9]+)(?<unit>[a-z]+)?")]
        Length { value: u8, unit: Option<&'t str> },
        // The longest match is not the preferred one, and the assertion sees past the token.
        #[regex(r"#(?<tag>x|xy)(?<rest>z?)\B", ignore(case))]
        Tag { tag: &'t str, rest: String },
    }

    let tokens = Vec::from_iter(Token::lexer("12px 300 #XY7").map(|it| it.map_err(|it| it.kind())));
    let expected = [
        Ok(Token::Length { value: 12, unit: Some("px") }),
        Err(LexErrorKind::Rejected),
        Ok(Token::Tag { tag: "XY", rest: String::new() }),
        Ok(Token::Length { value: 7, unit: None }),
    ];
    assert_eq!(tokens, expected);
}
