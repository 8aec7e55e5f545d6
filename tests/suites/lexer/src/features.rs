//! What goes beyond logos, by example.

use automata::{Lex, LexError, LexErrorKind, Location};
use test_support::assert_linear;

use crate::{Chunks, show};

#[test]
fn a_lazy_repeat_stops_at_the_first_delimiter() {
    #[derive(Lex, Debug)]
    #[lex(skip " ")]
    enum Token {
        #[regex(r"(?s)/\*.*?\*/")]
        Comment,
        #[regex("[a-z]+")]
        Word,
    }
    assert_eq!(show::<Token>("/*a*/ b /*\n**/"), "Comment:/*a*/ Word:b Comment:/*\n**/");
}

/// Each span is that of Python's `re.match`, with the context as look-ahead.
#[test]
fn a_lazy_repeat_grows_until_its_trailing_context_holds() {
    #[derive(Lex, Debug)]
    enum Token {
        #[regex("<.*?", followed_by = ">")]
        #[regex("'.*?'", not_followed_by = "'")]
        #[regex("#.*?", followed_by = "-->")]
        #[regex("=.*?", followed_by = "[a-z]*;")]
        #[regex("@.*?", followed_by = "[0-9]+", not_followed_by = "[0-9]*%")]
        #[regex("&.*?x[a-z]?", followed_by = "y")]
        #[regex("1.*?", followed_by = "a.{20}")]
        #[regex("2.*?", followed_by = "a[^;]{0,30};")]
        #[regex("~a*?" | "~b*?", followed_by = "..$")]
        Text,
    }
    for (text, token) in [
        ("<ab>c>", "<ab"),
        ("'a'''b'", "'a'''"),
        ("#a-b--->-->", "#a-b-"),
        ("=ab cd;e;", "=ab "),
        ("@a12%b34", "@a12%b"),
        ("&xzzxyyxy", "&xzzxy"),
        ("1bbabaaaaaaaaaaaaaaaaaaaaaaaa", "1bb"),
        ("2babbbbbbbbbbbbbbbbbbbbbbbbbabbbbbab;", "2babbbbbbbbbbbbbbbbbbbbbbbbb"),
        ("~bbbb", "~bb"),
    ] {
        let mut lexer = Token::lexer(text);
        assert!(lexer.next().unwrap().is_ok(), "{text}");
        assert_eq!(lexer.slice(), token);
    }
    assert_eq!(show::<Token>("<ab"), "!:<ab");
}

#[test]
fn a_lazy_repeat_reaches_its_trailing_context_in_linear_time() {
    #[derive(Lex)]
    enum Token {
        #[regex("<.*?", followed_by = "[<a]*>")]
        #[regex("#.*?", followed_by = "(##)*;", not_followed_by = "#*;!")]
        #[regex("[<>#;!a ]", priority = 1)]
        Text,
    }
    // Whether each piece is a token, or all of them together are a few.
    for (piece, end, is_token) in [
        ("<", "", true),
        ("<", ">", true),
        ("<", " >", false),
        ("#", "", true),
        ("#", ";!", true),
        ("#", " ;", false),
    ] {
        assert_linear(&format!("{piece:?}, {end:?}"), |pieces| {
            let text = piece.repeat(pieces) + end;
            let tokens = if is_token { text.len() } else { 2 };
            assert_eq!(Token::lexer(&text).map(Result::unwrap).count(), tokens);
            assert_eq!(Token::stream(Chunks(text.as_bytes(), || 7)).count(), tokens);
        });
    }
}

#[test]
fn rules_take_operators() {
    #[derive(Lex, Debug)]
    #[lex(skip " ")]
    enum Token {
        #[regex("[a-z]+" - "goto")]
        Name,
        #[regex("<.*>" & !"<.*>.+")]
        Tag,
        #[token("+" | "*")]
        Operator,
    }
    assert_eq!(
        show::<Token>("got goto <a><b>*"),
        "Name:got Name:got Name:o Tag:<a> Tag:<b> Operator:*"
    );
}

#[test]
fn trailing_context_is_left_for_the_next_token() {
    #[derive(Lex, Debug)]
    #[lex(skip " ")]
    enum Token {
        #[regex("[0-9]+")]
        Integer,
        #[regex(r"[0-9]+\.[0-9]*", not_followed_by = r"\.")]
        Float,
        #[regex(r"\.\.|\(")]
        Mark,
        #[regex("[a-z]+")]
        Name,
        #[regex("[a-z]+", followed_by = r" *\(")]
        Call,
    }
    assert_eq!(show::<Token>("1..2 3."), "Integer:1 Mark:.. Integer:2 Float:3.");
    assert_eq!(show::<Token>("a bc  (d"), "Name:a Call:bc Mark:( Name:d");
}

#[test]
fn assertions_see_both_sides_of_a_token() {
    #[derive(Lex, Debug)]
    #[lex(skip r"\s")]
    enum Token {
        #[regex("(?m)^#", priority = 3)]
        Heading,
        #[regex(r"\bif\b")]
        If,
        #[regex(r"\.$", priority = 3)]
        Last,
        #[regex(r"\S")]
        C,
    }
    assert_eq!(show::<Token>("##\n#.."), "Heading:# C:# Heading:# C:. Last:.");
    assert_eq!(show::<Token>("if éif ifé"), "If:if C:é C:i C:f C:i C:f C:é");
}

#[derive(Lex, Debug, PartialEq)]
#[lex(error = LexError, max_depth = 3)]
#[lex(skip " ", skip(r"/\*", mode = main | comment, push = comment))]
#[lex(skip(r"\*/", mode = comment, pop), skip("(?s).", mode = comment))]
enum Script {
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Byte(u8),
    #[token("\"", push = string)]
    Open,
    #[token("\"", mode = string, pop)]
    Close,
    #[regex(r#"[^"{]+"#, mode = string)]
    Text,
    #[token("{", mode = string, push = main)]
    Enter,
    #[token("}", pop)]
    Leave,
    #[token("\n")]
    Newline,
}

#[test]
fn modes_nest() {
    assert_eq!(show::<Script>("a /* /* \" */ b */ c"), "Name:a Name:c");
    assert_eq!(
        show::<Script>(r#""a {b "c"} d""#),
        r#"Open:" Text:a  Enter:{ Name:b Open:" Text:c Close:" Leave:} Text: d Close:""#
    );
    let mut lexer = Script::lexer("\"{\"");
    assert_eq!((lexer.by_ref().count(), lexer.mode(), lexer.depth()), (3, "string", 3));
}

#[test]
fn the_ready_error_tells_kind_span_text_and_place() {
    let first = |text: &str| Script::lexer(text).find_map(Result::err).unwrap();
    let error = first("a\n\"é\" €");
    assert_eq!((error.kind(), error.span(), error.text()), (LexErrorKind::NoMatch, 7..10, "€"));
    assert_eq!(error.to_string(), "unexpected `€` at line 2, column 5");
    assert_eq!(first("256").to_string(), "invalid token `256` at line 1, column 1");
    assert_eq!(first("a}").to_string(), "unmatched `}` at line 1, column 2");
    assert_eq!(first("\"{\"{").to_string(), "too deeply nested `{` at line 1, column 4");
    assert_eq!(first("\u{1b}").to_string(), r"unexpected `\u{1b}` at line 1, column 1");
    let long = format!("invalid token `{}`... at line 1, column 1", "9".repeat(30));
    assert_eq!(first(&"9".repeat(99)).to_string(), long);
    let _: Box<dyn std::error::Error + Send + Sync> = Box::new(error);
}

#[test]
fn an_error_type_is_built_from_the_ready_one_if_it_can_be() {
    #[derive(Clone, Debug, Default, PartialEq)]
    struct At(usize, String);

    impl From<LexError> for At {
        fn from(error: LexError) -> Self {
            At(error.span().start, error.to_string())
        }
    }

    #[derive(Lex, Debug, PartialEq)]
    #[lex(error = At, utf8 = false)]
    enum Token {
        #[token("a")]
        Error,
    }
    let expected = At(1, r"unexpected `\xff` at line 1, column 2".into());
    assert_eq!(Token::lexer(b"a\xFF").collect::<Vec<_>>(), [Ok(Token::Error), Err(expected)]);
}

#[test]
fn a_failed_change_of_mode_changes_nothing() {
    assert_eq!(show::<Script>("} a"), "!:} Name:a");
    assert_eq!(show::<Script>("\"{\"{a\""), "Open:\" Enter:{ Open:\" !:{ Text:a Close:\"");
}

#[test]
fn peeking_leaves_the_lexer_as_it_was() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(extras = u32, skip(" ", |lex| lex.extras += 1))]
    enum Token<'a> {
        #[regex("[a-z]+")]
        Word(&'a str),
    }
    let mut lexer = Token::lexer("a b");
    lexer.next();
    assert_eq!((lexer.peek(), lexer.span(), lexer.extras), (Some(Ok(Token::Word("b"))), 0..1, 0));
    let mut lexer = lexer.spanned();
    assert_eq!(lexer.peek(), lexer.next());
    assert_eq!((lexer.peek(), lexer.extras), (None, 1));
}

#[test]
fn locations_count_lines_and_characters() {
    let text = "a\n\n\"é\r\n😀\" b";
    let (mut lexer, mut places) = (Script::lexer(text), Vec::new());
    while lexer.next().is_some() {
        assert_eq!(lexer.location(), Location::of(text, lexer.span().start));
        places.push(lexer.location().to_string());
    }
    assert_eq!(places, ["1:1", "1:2", "2:1", "3:1", "3:2", "4:2", "4:4"]);
    assert_eq!(Location::of(text, usize::MAX), lexer.location());
}

#[test]
fn keywords_are_exact_at_every_length_and_place() {
    #[derive(Lex, Debug)]
    #[lex(skip " ")]
    enum Token {
        #[regex(r"[\w\x00]+", priority = 1)]
        Name,
        #[token("a")]
        #[token("für")]
        #[token("eight_88")]
        #[token("fifteen_15_15_1")]
        #[token("sixteen_16_16_16")]
        #[token("select", ignore(case))]
        Key,
    }
    for key in ["a", "für", "eight_88", "fifteen_15_15_1", "sixteen_16_16_16", "sELect", "ſelect"]
    {
        for padding in ["", "                    "] {
            let show = |word: &str| show::<Token>(&format!("{word}{padding}"));
            assert_eq!(show(key), format!("Key:{key}"));
            for word in
                [format!("{key}\0"), format!("{key}x"), format!("x{}", &key[key.len() / 3..])]
            {
                assert_eq!(show(&word), format!("Name:{word}"));
            }
        }
    }
}

#[test]
fn patterns_may_come_through_macro_rules_and_enums_may_be_generic() {
    macro_rules! token {
        ($pattern:literal, $context:expr, $callback:expr, $kind:ty) => {
            #[derive(Lex, Debug)]
            #[lex(extras = std::collections::BTreeMap<u8, $kind>, skip $pattern)]
            enum Token<T: Default, const N: usize> {
                #[regex("a", $callback, followed_by = $context)]
                A(usize),
                #[token("b", |_| Result::<T, ()>::Ok(T::default()), priority = 3)]
                B(T),
            }
        };
    }
    token!(" ", "b", |lex| lex.span().end + N, u8);
    let tokens: Vec<_> = Token::<bool, 5>::lexer(" ab").flatten().collect();
    assert!(matches!(tokens[..], [Token::A(7), Token::B(false)]));
}

/// Generated code relies on no prelude and raises no lint.
#[no_implicit_prelude]
#[deny(warnings, clippy::pedantic, unused_qualifications, unused_results, unreachable_pub)]
#[forbid(unsafe_code)]
mod strict {
    #[derive(::automata::Lex)]
    #[lex(error = ::automata::LexError, skip r"\s+", skip(r"(?s)/\*.*?\*/", ::automata::skip))]
    pub(super) enum Token<'s> {
        #[token("let")]
        Let,
        #[regex(r"\w+")]
        Name(&'s str),
        #[regex(r"\b<", |lex| lex.span().start > 0, push = inner, not_followed_by = " *>")]
        Open,
        #[regex("[^>]*>", mode = inner, pop)]
        Close,
    }

    #[derive(::automata::Lex)]
    pub(super) enum Nothing {}
}

#[test]
fn strict_lexers_work() {
    let tokens: Vec<_> = strict::Token::lexer("let a<b>").map(Result::unwrap).collect();
    use strict::Token::{Close, Let, Name, Open};
    assert!(matches!(tokens[..], [Let, Name("a"), Open, Close]));
    assert_eq!(strict::Nothing::lexer("é!").filter(Result::is_err).count(), 2);
}

#[test]
fn keywords_that_no_hash_tells_apart_are_still_found() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(skip " ")]
    enum Token {
        #[token("abcdefg\x0Fhijklmn")]
        First,
        #[token("hijklmn\x0Fabcdefg")]
        Second,
        #[regex("[^ ]+")]
        Other,
    }
    let tokens = Token::lexer("hijklmn\x0Fabcdefg abcdefg\x0Fhijklmn abcdefg");
    assert!(tokens.eq([Token::Second, Token::First, Token::Other].map(Ok)));
}

#[test]
fn a_subpattern_is_a_tree_and_not_pasted_text() {
    #[derive(Lex, Debug)]
    #[lex(subpattern stop = ",;", subpattern other = r"\s\d", skip "[(?&stop) ]")]
    #[lex(subpattern unit = "(?xi) p[xt] # pixels or points", subpattern key = "if|in")]
    enum Token {
        #[regex("[^(?&stop)(?&other)]+")]
        Word,
        #[regex("[0-9]+(?&unit)s?")]
        Length,
        #[regex("(?&key)", ignore(case), not_followed_by = "[^(?&stop)]")]
        Key,
    }
    assert_eq!(show::<Token>("cup,(?u:);a"), "Word:cup Word:(?u:) Word:a");
    assert_eq!(show::<Token>("1PXs 2ptS"), "Length:1PXs Length:2pt Word:S");
    assert_eq!(show::<Token>("IF;in "), "Key:IF Word:in");
}
