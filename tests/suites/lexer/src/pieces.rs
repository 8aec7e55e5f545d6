//! Tokens that are cut ahead of time must not show: not to `bump`, `peek`, a callback or a clone.

use std::cell::Cell;
use std::rc::Rc;

use automata::__private::InstructionSet;
use automata::{Lex, Lexer};
use fastrand::Rng;
use test_support::{instruction_sets, on_each_instruction_set, on_instruction_set};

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
    (0..rng.usize(100..400)).map(|_| rng.choice(words).unwrap()).collect()
}

#[test]
fn each_token_is_the_first_of_the_rest() {
    assert!(<Token as Lex>::__PRETOKENIZER.is_some());
    let rng = &mut Rng::with_seed(1);
    on_each_instruction_set(|| {
        for _ in 0..40 {
            let text = text(rng);
            let mut lexer = Token::lexer(&text).spanned();
            loop {
                // This is too little input for the pretokenizer.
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
        let reader = Chunks(text.as_bytes(), || rng.usize(200..600));
        let mut stream = Token::stream(reader).callback_lookahead(50);
        assert!(stream.by_ref().map(Result::unwrap).eq(whole.by_ref()), "{text:?}");
        assert_eq!(*stream.extras(), whole.extras);
    }
}

#[test]
fn a_partial_lexer_holds_back_the_token_at_its_end() {
    for length in 280..600 {
        let text = "if- ".repeat(150);
        let tokens = Lexer::<Token>::new_partial(&text[..length]).count();
        assert_eq!(tokens, length / 4 * 2 + usize::from(length % 4 == 3), "{length}");
    }
}

/// Counts its copies, which `peek` makes only for a token that is no piece.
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
fn nearly_all_names_keywords_and_operators_are_pieces_and_floats_bring_a_rest() {
    let copies = |text: &str| {
        let mut lexer = Query::lexer(text);
        while lexer.peek().is_some() {
            lexer.next();
        }
        lexer.extras.0.get()
    };
    let query = "Select DISTINCT name, size_2 (a <= 1, b <> c);\n".repeat(100);
    for set in instruction_sets() {
        on_instruction_set(set, || {
            // `peek` cuts no input, and the last stretch is too short.
            let has_pieces = set != InstructionSet::Scalar;
            assert_eq!(copies(&query) < 130, has_pieces, "of 1,500 tokens, with {set:?}");
            assert!(copies(&"1.5, 2.5 ".repeat(1000)) > 2700, "of 3,000 tokens");
        });
    }
}

/// Takes the next token too, if it is there yet.
fn with_next(lexer: &mut Lexer<'_, Nested>) {
    lexer.next();
}

#[derive(Lex)]
#[lex(extras = Vec<usize>)]
enum Nested {
    #[token("@", with_next)]
    At,
    #[regex("[a-z]+", |lexer| lexer.extras.push(lexer.span().start))]
    Name,
    #[token(";")]
    End,
}

#[test]
fn a_token_that_a_callback_could_not_yet_take_from_a_stream_is_not_lost() {
    assert!(<Nested as Lex>::__PRETOKENIZER.is_some());
    let text = "@name;".repeat(300);
    for chunk in 300..306 {
        let mut stream = Nested::stream(Chunks(text.as_bytes(), || chunk)).callback_lookahead(20);
        assert!(stream.by_ref().all(|item| item.unwrap().0.is_ok()));
        assert!(stream.extras().iter().copied().eq((1..1800).step_by(6)), "in chunks of {chunk}");
    }
}

/// `a` and `A` start runs of different kinds.
#[derive(Lex, Debug, PartialEq)]
#[lex(skip " ")]
enum Uneven {
    #[regex("[ab]+|[c-zA-Z][a-zA-Z]*")]
    Name,
    #[token("ab", ignore(case))]
    #[token("deliberately", ignore(case))]
    Keyword,
}

#[test]
fn a_keyword_is_found_in_each_case_though_they_start_runs_of_different_kinds() {
    assert!(<Uneven as Lex>::__PRETOKENIZER.is_some());
    assert!(Uneven::lexer(&"ab Ab AB ".repeat(30)).all(|token| token == Ok(Uneven::Keyword)));
}
