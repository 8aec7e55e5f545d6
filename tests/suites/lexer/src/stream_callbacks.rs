//! Callbacks that look past their token give from a stream what they give from memory.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, Read};
use std::panic::{RefUnwindSafe, UnwindSafe};

use automata::{Lex, Lexer, Span, StreamError, StreamLexer};
use fastrand::Rng;

use crate::Chunks;

/// A side effect, which must happen once for each match and in order.
fn note(lexer: &mut Lexer<'_, Token>) {
    let mut hasher = DefaultHasher::new();
    (lexer.extras, lexer.span(), lexer.location()).hash(&mut hasher);
    lexer.extras = hasher.finish();
}

fn raw(lexer: &mut Lexer<'_, Token>) -> Option<String> {
    note(lexer);
    let opening = lexer.slice();
    let length = lexer.remainder().find("\"#")?;
    lexer.bump(length + 2);
    assert!(lexer.slice().starts_with(opening));
    Some(lexer.slice().into())
}

fn counted(lexer: &mut Lexer<'_, Token>) {
    note(lexer);
    lexer.bump(lexer.slice().trim_end_matches([':', '!']).parse().unwrap());
}

fn singly(lexer: &mut Lexer<'_, Token>) {
    while !lexer.slice().ends_with('>') {
        lexer.bump(1);
    }
}

#[derive(Lex, PartialEq)]
enum Comment {
    #[token("{")]
    Open,
    #[token("}")]
    Close,
    #[regex("[^{}]+")]
    Text,
}

fn comment(lexer: &mut Lexer<'_, Token>) {
    let (mut inner, mut depth) = (lexer.clone().morph_default_extras::<Comment>(), 1);
    while depth > 0
        && let Some(Ok(token)) = inner.next()
    {
        depth += i32::from(token == Comment::Open) - i32::from(token == Comment::Close);
    }
    lexer.bump(inner.span().end - lexer.span().end);
}

#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(extras = u64, skip r"\s+", skip("[0-9]+!", counted), skip(r"\{", comment))]
enum Token {
    #[token("r#\"", raw)]
    Raw(String),
    #[regex("[0-9]+:", counted)]
    Counted,
    #[token("<", singly)]
    Tag,
    #[token("?", |lex| lex.remainder().starts_with("é;"))]
    Question,
    #[token("@", |lex| lex.next().is_some())]
    At,
    #[token("'", |lex| lex.peek() == Some(Ok(Token::Name)))]
    Quote,
    #[token("$", |lex| lex.source().len())]
    Length(usize),
    #[regex("[a-zé]+", note)]
    Name,
    #[token(";")]
    End,
}

/// The pieces whose callbacks never ask for all the rest.
const NEAR: [&str; 12] = [
    "name ",
    "é\n",
    ";",
    "3:a b",
    "4:éé",
    "12!0123456789ab",
    "<a long tag, with spaces>",
    "@x ",
    "@ @2:ab",
    "'x ",
    "';",
    "{a{é}{}b}",
];

fn text(rng: &mut Rng, pieces: &[&str], count: usize) -> String {
    (0..count).map(|_| *rng.choice(pieces).unwrap()).collect()
}

fn assert_as_from_memory(text: &str, mut stream: StreamLexer<Token, impl Read>) {
    let mut whole = Token::lexer(text).spanned();
    while let Some(expected) = whole.next() {
        assert_eq!(stream.next().unwrap().unwrap(), expected);
        assert_eq!((stream.location(), stream.slice()), (whole.location(), whole.slice()));
    }
    assert!(stream.next().is_none());
    assert_eq!(*stream.extras(), whole.extras);
}

/// The spans of the tokens, and the error that ends the stream.
fn outcome(mut stream: StreamLexer<Token, impl Read>) -> (Vec<Span>, StreamError) {
    let mut spans = Vec::new();
    loop {
        match stream.next().expect("an error") {
            Ok((_, span)) => spans.push(span),
            Err(error) => {
                assert!(stream.next().is_none());
                _ = (stream.location(), stream.slice());
                return (spans, error);
            }
        }
    }
}

#[test]
fn tokens_and_side_effects_do_not_depend_on_the_sizes_of_reads() {
    let rng = &mut Rng::with_seed(1);
    let all = [&NEAR[..], &["r#\"a \"é\"\n\"#", "?é;", "?é ", "$"]].concat();
    for round in 0..600 {
        let (pieces, count) = (if round % 2 == 0 { &NEAR[..] } else { &all }, rng.usize(..150));
        let text = text(rng, pieces, count) + rng.choice(["", "@", "r#\"open", "{{}"]).unwrap();
        let most = rng.choice([1, 3, 20, 300]).unwrap();
        let stream = Token::stream(Chunks(text.as_bytes(), || rng.usize(1..=most)));
        match round % 4 {
            0 if !text.ends_with("open") => {
                assert_as_from_memory(&text, stream.callback_lookahead(round % 7))
            }
            _ => assert_as_from_memory(&text, stream),
        }
    }
}

#[test]
fn a_stream_may_be_far_longer_than_the_limit() {
    let rng = &mut Rng::with_seed(2);
    let mixed = text(rng, &[&NEAR[..], &["r#\"é\"#", "?é;"]].concat(), 20_000);
    for text in [mixed, "ab r#\"hello world\"# cd\n".repeat(20_000), "9!123456789".repeat(20_000)] {
        for (limit, most) in [(100, 7), (100, 1000), (5000, 100_000), (16 << 20, 100_000)] {
            let reader = Chunks(text.as_bytes(), || rng.usize(1..=most));
            assert_as_from_memory(&text, Token::stream(reader).max_token_len(limit));
        }
    }
}

#[test]
fn a_callback_that_cannot_have_what_it_needs_ends_the_stream() {
    let tail = "x ".repeat(100);
    for size in [1, 7, 1000] {
        let error = |text: &[u8]| {
            let (spans, error) = outcome(Token::stream(Chunks(text, || size)).max_token_len(20));
            assert_eq!(spans, [0..1, 1..2]);
            error.to_string()
        };
        let too_long = "the token at byte 2 is past the limit of 20 bytes";
        assert_eq!(error(format!("a;100:{tail}").as_bytes()), too_long);
        assert_eq!(error(format!("a;r#\"{}\"#{tail}", &tail[..20]).as_bytes()), too_long);
        assert_eq!(error(b"a;5:abc\xFFe"), "invalid UTF-8 at byte 7");
        assert_eq!(
            error(format!("a;r#\"{tail}\"#").as_bytes()),
            "the callback of the token at byte 2 may need to look past the limit of 20 bytes: \
             raise `max_token_len`, or say what it needs with `callback_lookahead`"
        );
    }
    let late = "; ".repeat(100_000) + "$";
    let (_, error) = outcome(Token::stream(late.as_bytes()));
    assert!(matches!(error, StreamError::Lookbehind { offset: 200_000 }), "{error}");
}

/// Stands for a peer that has nothing more to say yet.
struct Silent;

impl Read for Silent {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::ErrorKind::TimedOut.into())
    }
}

#[test]
fn only_a_callback_that_asks_for_the_rest_waits_for_it() {
    let stream = |text: &'static str| Token::stream(Chunks(text.as_bytes(), || 1).chain(Silent));
    for (stream, expected) in [
        (stream("a;2:xy"), &[0..1, 1..2, 2..6][..]),
        (stream("a;2:x"), &[0..1, 1..2]),
        (stream("a;?é;"), &[0..1, 1..2]),
        (stream("a;?é;").callback_lookahead(3), &[0..1, 1..2, 2..3]),
    ] {
        let (spans, error) = outcome(stream);
        assert_eq!(spans, expected);
        assert!(matches!(error, StreamError::Read { .. }), "{error}");
    }
}

#[test]
#[should_panic = "Invalid Lexer bump"]
fn a_bump_past_the_end_of_the_stream_panics_as_from_memory() {
    Token::stream(Chunks(b"5:abc", || 1)).next();
}

#[test]
#[should_panic = "keeps calling `bump`: cannot read byte 3"]
fn a_callback_does_not_bump_for_ever_on_a_failed_stream() {
    Token::stream(b"<ab".chain(Silent)).next();
}

#[test]
fn a_lexer_may_cross_threads_though_its_reader_may_not() {
    fn shareable<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>(_: &T) {}
    shareable(&Token::lexer(""));
    shareable(&Token::stream(io::empty()));

    #[derive(Lex, Debug)]
    enum Shared {
        #[token("a", |lex| std::thread::scope(|scope| _ = scope.spawn(|| lex.remainder().len())))]
        A,
    }
    let error = Shared::stream(&b"aa"[..]).next().unwrap().unwrap_err();
    assert!(error.to_string().ends_with("on another thread"), "{error}");
}

#[test]
fn a_match_that_was_given_back_is_found_whole_again() {
    #[derive(Lex)]
    #[lex(extras = Vec<Span>)]
    enum Far {
        #[token("@", |lex| _ = lex.next())]
        #[token("%", |lex| _ = Far::lex(lex))]
        At,
        #[regex("a+", |lex| lex.extras.push(lex.span()))]
        As,
        #[regex("a+b+c")]
        Long,
        #[token("b")]
        B,
        #[token(";")]
        End,
    }
    for first in ['@', '%'] {
        let text = format!("{first}aaaa{};;", "b".repeat(40));
        let mut stream = Far::stream(text.as_bytes()).callback_lookahead(45);
        assert!(stream.by_ref().all(|item| item.unwrap().0.is_ok()));
        assert_eq!(stream.extras()[..], [Span { start: 1, end: 5 }]);
    }
}
