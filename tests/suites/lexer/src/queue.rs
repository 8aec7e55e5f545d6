//! Tokens that are cut ahead of time must not show: not to `bump`, `peek`, a callback or a clone.

use std::cell::Cell;
use std::rc::Rc;

use automata::{Lex, Lexer};
use fastrand::Rng;
use test_support::{has_vectors, on_each_instruction_set};

use crate::Chunks;

/// Takes as many more bytes as the number says.
fn counted(lexer: &mut Lexer<'_, Token>) -> Option<()> {
    let count = lexer.slice().parse::<usize>().ok()?.min(lexer.remainder().len());
    lexer.extras += 1;
    (count < 10).then(|| lexer.bump(count))
}

#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(skip " +", extras = usize)]
enum Token {
    #[token("if")]
    If,
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9]+", counted)]
    Counted,
    #[token("-")]
    Minus,
    #[token("->")]
    Arrow,
}

fn text(rng: &mut Rng) -> String {
    let words = ["if ", "name ", "xif ", "a", "3", "1 ", "-", "->", " ", "  ", "if-"];
    (0..rng.usize(30..300)).map(|_| rng.choice(words).unwrap()).collect()
}

#[test]
fn each_token_is_the_first_of_the_rest() {
    assert!(<Token as Lex>::__SPLITTER.is_some());
    let rng = &mut Rng::with_seed(1);
    on_each_instruction_set(|| {
        for _ in 0..40 {
            let text = text(rng);
            let mut lexer = Token::lexer(&text).spanned();
            loop {
                // This is too little input for a queue.
                let at = lexer.span().end;
                let first = Token::lexer(&text[at..text.len().min(at + 80)]).spanned().next();
                let expected = first.map(|(token, span)| (token, at + span.start..at + span.end));
                let calls = lexer.extras;
                assert_eq!(lexer.peek(), expected, "{text:?}");
                assert_eq!(Lexer::peek(&lexer), expected.clone().map(|found| found.0));
                assert_eq!(lexer.extras, calls);
                assert_eq!(lexer.next(), expected, "{text:?}");
                if expected.is_none() {
                    break;
                }
                if rng.u8(..30) == 0 {
                    let most = if rng.bool() { 4 } else { 400 };
                    let count = rng.usize(..=lexer.remainder().len().min(most));
                    lexer.bump(count);
                }
            }
        }
    });
}

#[test]
fn a_callback_that_waits_for_more_of_a_stream_runs_once() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..40 {
        let text = text(rng);
        let mut whole = Token::lexer(&text).spanned();
        let reader = Chunks(text.as_bytes(), || rng.usize(100..300));
        let mut stream = Token::stream(reader).callback_lookahead(50);
        assert!(stream.by_ref().map(Result::unwrap).eq(whole.by_ref()), "{text:?}");
        assert_eq!(*stream.extras(), whole.extras);
    }
}

#[test]
fn a_partial_lexer_holds_back_the_token_at_its_end() {
    for length in 90..300 {
        let text = "if- ".repeat(80);
        let tokens = Lexer::<Token>::new_partial(&text[..length]).count();
        assert_eq!(tokens, length / 4 * 2 + usize::from(length % 4 == 3), "{length}");
    }
}

/// Counts its copies, which `peek` makes only for a token that the queue does not have.
#[derive(Default)]
struct Copies(Rc<Cell<usize>>);

impl Clone for Copies {
    fn clone(&self) -> Self {
        self.0.update(|count| count + 1);
        Copies(self.0.clone())
    }
}

#[derive(Lex)]
#[lex(skip r"\s+", extras = Copies)]
enum Query {
    #[token("select", ignore(case))]
    #[token("distinct", ignore(case))]
    #[token("savepoint", ignore(case))]
    Keyword,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex("[(),;<>=]|<=|<>")]
    Symbol,
}

#[test]
fn the_queue_has_nearly_all_names_numbers_and_operators_and_rests_on_floats() {
    let copies = |text: &str| {
        let mut lexer = Query::lexer(text);
        while lexer.peek().is_some() {
            lexer.next();
        }
        lexer.extras.0.get()
    };
    // A build with no vector code has no queue.
    let has_queue = size_of::<Lexer<'_, Query>>() > 800;
    assert!(has_queue || !has_vectors());
    let query = "Select DISTINCT имя, size_2 (a <= 10, b <> c);\n".repeat(100);
    assert_eq!(copies(&query) < 60, has_queue, "of 1,500 tokens");
    assert!(copies(&"1.5, ".repeat(1000)) > 1800, "of 2,000 tokens");
}
