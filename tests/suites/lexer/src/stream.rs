//! What is particular to streams. That chunks change no token is tested on the random lexers.

use std::io::{self, Read};

use automata::{Lex, LexError, StreamError};

use crate::Chunks;

#[derive(Lex, Debug, PartialEq)]
#[lex(skip r"\s", error = LexError, extras = Vec<usize>)]
enum Token {
    #[regex(r"\w+", |lex| lex.extras.push(lex.span().start))]
    Word,
    #[token(";")]
    End,
}

struct Failing(io::ErrorKind);

impl Read for Failing {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(std::mem::replace(&mut self.0, io::ErrorKind::BrokenPipe).into())
    }
}

/// The spans of the tokens, and then the error that ends the stream.
fn outcome(stream: automata::StreamLexer<Token, impl Read>) -> String {
    let show = |item: Result<(_, _), StreamError>| match item {
        Ok((_, span)) => format!("{span:?}"),
        Err(error) => error.to_string(),
    };
    stream.map(show).collect::<Vec<String>>().join(" ")
}

#[test]
fn text_spans_and_locations_are_those_of_the_whole_stream() {
    let mut stream = Token::stream(Chunks("one two\n  três ?".as_bytes(), || 2));
    let mut seen = Vec::new();
    while let Some((Ok(_), span)) = stream.next().transpose().unwrap() {
        let location = stream.location();
        seen.push(format!("{} {span:?} {location}", stream.slice()));
    }
    assert_eq!(seen, ["one 0..3 1:1", "two 4..7 1:5", "três 10..15 2:3"]);
    assert_eq!(stream.extras(), &[0, 4, 10]);

    let mut tokens = Token::stream(Chunks(b"one two\n  three ?", || 1)).map(Result::unwrap);
    let error = tokens.find_map(|(token, _)| token.err()).unwrap();
    assert_eq!((error.span(), error.location().to_string()), (16..17, "2:9".into()));
}

#[test]
fn a_callback_sees_the_lookahead_that_was_asked_for() {
    #[derive(Lex)]
    #[lex(utf8 = false)]
    enum Field {
        #[regex("[0-9]:", |lex| lex.bump(usize::from(lex.slice()[0] - b'0')))]
        Counted,
    }
    for size in 1..12 {
        let stream = Field::stream(Chunks(b"3:a1:9:1234567890:1:x", || size)).callback_lookahead(9);
        let spans: Vec<_> = stream.map(|item| item.unwrap().1).collect();
        assert_eq!(spans, [0..5, 5..16, 16..18, 18..21]);
    }
}

#[test]
fn invalid_utf8_comes_after_the_tokens_before_it() {
    for size in 1..8 {
        let outcome = |bytes: &[u8]| outcome(Token::stream(Chunks(bytes, || size)));
        assert_eq!(outcome(b"a bc\xFF d"), "0..1 2..4 invalid UTF-8 at byte 4");
        assert_eq!(outcome(b"a;\xE2\x82"), "0..1 1..2 invalid UTF-8 at byte 2");
    }
}

#[test]
fn a_read_error_comes_after_the_tokens_that_are_certain() {
    let outcome = |bytes: &[u8], kind| outcome(Token::stream(bytes.chain(Failing(kind))));
    assert_eq!(outcome(b"a bc", io::ErrorKind::TimedOut), "0..1 cannot read byte 4: timed out");
    assert_eq!(
        outcome(b"a;", io::ErrorKind::Interrupted),
        "0..1 1..2 cannot read byte 2: broken pipe"
    );
}

#[test]
fn the_cap_is_on_one_token_and_does_not_depend_on_chunks() {
    for size in [1, 3, 100] {
        let outcome =
            |text: &str| outcome(Token::stream(Chunks(text.as_bytes(), || size)).max_token_len(4));
        assert_eq!(outcome("abc def ghi jklm"), "0..3 4..7 8..11 12..16");
        assert_eq!(outcome("ab cdefg h"), "0..2 the token at byte 3 is past the limit of 4 bytes");
    }
    let endless = Token::stream(io::repeat(b'a')).max_token_len(100_000);
    assert_eq!(outcome(endless), "the token at byte 0 is past the limit of 100000 bytes");
}
