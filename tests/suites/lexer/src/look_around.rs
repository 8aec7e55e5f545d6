//! Look-around in rules. `random.rs` checks it against an oracle.

use automata::{Lex, Lexer, StreamError};
use test_support::assert_linear;

use crate::{Chunks, show};

#[derive(Lex, Debug, PartialEq)]
#[lex(skip r"\s")]
enum Token {
    #[regex(r"(?<=(?m:^) *)#[a-z]+")]
    Directive,
    #[regex(r"(?<=\.\s*)[a-z]+")]
    Field,
    #[regex(r"(?!if\b)[a-z]+(?= *\()", priority = 3)]
    Call,
    #[regex("[a-z]+", priority = 1)]
    Name,
    #[regex(r#"".*?(?<!\\)""#)]
    Text,
    #[regex(r"(?<![a-z])(?<size>[0-9]+)(?=px)")]
    Pixels { size: u32 },
    #[regex("[#.()0-9]", priority = 1)]
    Other,
    #[token("<", morph)]
    Morph,
}

fn morph(lexer: &mut Lexer<'_, Token>) {
    *lexer = lexer.clone().morph();
}

#[test]
fn rules_see_both_sides_of_a_token() {
    assert_eq!(show::<Token>(" #if a #b\n#c"), "Directive:#if Name:a Other:# Name:b Directive:#c");
    assert_eq!(
        show::<Token>("f (if(a. b"),
        "Call:f Other:( Name:if Other:( Name:a Other:. Field:b"
    );
    assert_eq!(show::<Token>(r#""a\"" 12px"#), r#"Text:"a\"" Pixels { size: 12 }:12 Name:px"#);
}

#[test]
fn a_stream_remembers_what_it_has_dropped() {
    let gap = " ".repeat(100_000);
    let text = format!("a.{gap}b{gap}c\n{gap}#d{gap}#");
    let tokens = Token::stream(Chunks(text.as_bytes(), || 999)).map(|it| it.unwrap().0.unwrap());
    let expected =
        [Token::Name, Token::Other, Token::Field, Token::Name, Token::Directive, Token::Other];
    assert_eq!(Vec::from_iter(tokens), expected);
}

#[test]
fn a_new_lexer_cannot_look_at_what_a_stream_has_dropped() {
    assert_eq!(show::<Token>("<.b"), "Morph:< Other:. Field:b");
    let text = " ".repeat(200_000) + "<.b";
    let error = Token::stream(text.as_bytes()).find_map(Result::err);
    assert!(matches!(error, Some(StreamError::Lookbehind { offset: 200_000 })), "{error:?}");
}

#[derive(Lex)]
enum Far {
    #[regex("(?<=ba*)a")]
    #[regex("(?=x*y)x")]
    #[token("b")]
    Seen,
    #[regex("[axy]", priority = 1)]
    Unseen,
}

#[test]
fn looking_far_is_linear() {
    for ([before, piece, after], each) in
        [(["b", "a", ""], 1), (["b", "x", "y"], 1), (["bxa", "a", ""], 0), (["b", "x", ""], 0)]
    {
        assert_linear(piece, |length| {
            let text = [before, &piece.repeat(length), after].concat();
            let seen = Far::lexer(&text).filter(|it| matches!(it, Ok(Far::Seen))).count();
            let streamed = Far::stream(Chunks(text.as_bytes(), || 100))
                .filter(|it| matches!(it, Ok((Ok(Far::Seen), _))));
            assert_eq!([seen, streamed.count()], [1 + each * length; 2]);
        });
    }
}
