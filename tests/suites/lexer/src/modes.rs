//! Rules in every mode, modes that code changes, and the token for the end of the input.

use automata::{Lex, Lexer, ModeError, StreamError};

use crate::{Chunks, show};

#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(skip(" ", mode = *), max_depth = 2)]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("'", push = string)]
    #[token("'", mode = string, pop)]
    Quote,
    #[regex("[^'; ]+", mode = string)]
    Text,
    #[regex("[0-9a-f]{2}", mode = hex)]
    Byte,
    #[token("#", |lexer| lexer.push_mode("hex").is_ok())]
    Hash,
    #[token(";", mode = *)]
    Stop,
    #[lex(end)]
    End,
}

#[test]
fn a_rule_can_be_in_every_mode() {
    let expected = "Name:a Stop:; Quote:' Text:b Stop:; Quote:' Hash:# Byte:ab Stop:; End:";
    assert_eq!(show::<Token>("a ;'b ;'#ab ;"), expected);
}

#[test]
fn a_parser_recovers_from_a_string_that_is_not_closed() {
    // Long enough for the pretokenizer, which must not show through another mode.
    let text = "abc def ghi jkl mno 'abc def; ".repeat(40);
    let (mut lexer, mut tokens) = (Token::lexer(&text), Vec::new());
    while let Some(Ok(token)) = lexer.next() {
        if token == Token::Stop {
            assert_eq!((lexer.mode(), lexer.depth()), ("string", 1));
            lexer.reset_modes();
        }
        tokens.push(token);
    }
    let count = |kind| tokens.iter().filter(|&token| *token == kind).count();
    assert_eq!([Token::Name, Token::Text, Token::End].map(count), [200, 80, 1]);
}

#[test]
fn a_change_that_fails_says_why_and_changes_nothing() {
    macro_rules! check {
        ($lexer:expr) => {
            let mut lexer = $lexer;
            assert_eq!(lexer.pop_mode(), Err(ModeError::NothingToPop));
            assert_eq!(lexer.push_mode("Hex"), Err(ModeError::Unknown));
            assert_eq!((lexer.push_mode("hex"), lexer.push_mode("string")), (Ok(()), Ok(())));
            assert_eq!(lexer.push_mode("main"), Err(ModeError::TooDeep));
            assert_eq!((lexer.mode(), lexer.depth()), ("string", 2));
            assert_eq!((lexer.pop_mode(), lexer.mode()), (Ok(()), "hex"));
            assert_eq!(lexer.by_ref().count(), 3);
            lexer.reset_modes();
            assert_eq!((lexer.mode(), lexer.depth()), ("main", 0));
        };
    }
    check!(Token::lexer("abcd"));
    check!(Token::stream(&b"abcd"[..]));
}

#[test]
fn the_end_comes_once_with_an_empty_span() {
    let mut lexer = Token::lexer("a  ").spanned();
    assert_eq!(lexer.next(), Some((Ok(Token::Name), 0..1)));
    assert_eq!(lexer.peek(), Some((Ok(Token::End), 3..3)));
    assert_eq!(lexer.next(), Some((Ok(Token::End), 3..3)));
    assert_eq!((lexer.peek(), lexer.next(), lexer.next()), (None, None, None));
    assert_eq!(show::<Token>(""), "End:");
    assert_eq!(show::<Token>("'?"), "Quote:' Text:? End:");
    assert_eq!(show::<Token>("?"), "!:? End:");
}

#[test]
fn only_the_true_end_of_the_input_has_a_token() {
    assert!(Lexer::<Token>::new_partial("a;").eq([Ok(Token::Name), Ok(Token::Stop)]));
    for size in 1..8 {
        let stream = Token::stream(Chunks(b"ab ;#0f ", || size)).map(Result::unwrap);
        assert!(stream.eq(Token::lexer("ab ;#0f ").spanned()), "in chunks of {size}");
    }
    let items: Vec<_> = Token::stream(&b"a \xFF"[..]).collect();
    assert!(matches!(items[..], [Ok(_), Err(StreamError::InvalidUtf8 { offset: 2 })]), "{items:?}");
}
