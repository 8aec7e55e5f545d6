//! Lexers give known tokens: whole, in a long input, and streamed.

use std::fmt::Debug;
use std::io::Read;

use automata_runtime::LexErrorKind::{NoMatch, NothingToPop, Rejected, TooDeep};
use automata_runtime::{LexErrorKind, Lexer, Span};
use logos::Logos;
use test_support::on_each_instruction_set;

include!(generated!("lexers.rs"));
include!(generated!("logos.rs"));

type Token<T, E = LexErrorKind> = (Result<T, E>, Span);

const COPIES: usize = 40;

/// `COPIES` copies of `text`, and the tokens in them, given those of one copy and their text.
fn repeated<T: Clone, E: Clone>(
    text: &[u8],
    tokens: &[(Result<T, E>, impl AsRef<[u8]>)],
) -> (Vec<u8>, Vec<Token<T, E>>) {
    let (text, mut end) = (text.repeat(COPIES), 0);
    let place = |(token, piece): &(Result<T, E>, _)| {
        let piece: &[u8] = AsRef::as_ref(piece);
        let start = (end..).find(|&start| text[start..].starts_with(piece)).unwrap();
        end = start + piece.len();
        (token.clone(), start..end)
    };
    let tokens = (0..COPIES).flat_map(|_| tokens).map(place).collect();
    (text, tokens)
}

fn check<'s, T>(text: &'s [u8], expected: &[Token<T>])
where
    T: Lex<'s, Source = str, Error = LexError, Extras: Default> + Debug + PartialEq,
{
    on_each_instruction_set(|| {
        let tokens = T::lexer(str::from_utf8(text).unwrap()).spanned();
        let tokens = tokens.map(|(token, span)| (token.map_err(|error| error.kind()), span));
        assert_eq!(tokens.collect::<Vec<_>>(), expected);
    });
}

#[test]
fn keywords_runs_callbacks_and_context() {
    use Code::*;
    let long = "name_".repeat(30);
    let text = format!("#if let lets=={long} = continue_on F  (F 1..2. 256 слово€ #\n#\n");
    let tokens = [
        (Ok(Directive), "#if"),
        (Ok(Let), "let"),
        (Ok(Name("lets")), "lets"),
        (Ok(Equal), "=="),
        (Ok(Name(&long)), &long),
        (Ok(Assign), "="),
        (Ok(Continue), "continue_on"),
        (Ok(Call), "F"),
        (Ok(Mark), "("),
        (Err(NoMatch), "F"),
        (Ok(Integer(1)), "1"),
        (Ok(Mark), ".."),
        (Ok(Float), "2."),
        (Err(Rejected), "256"),
        (Ok(Name("слово")), "слово"),
        (Err(NoMatch), "€"),
        (Err(NoMatch), "#"),
    ];
    // The last `#` starts a line, and its callback skips it.
    let (text, expected) = repeated(text.as_bytes(), &tokens);
    check(&text, &expected);

    let mut lexer = Code::lexer("a\n\nb");
    assert_eq!((lexer.by_ref().count(), lexer.extras), (2, 2));
    assert_eq!(Lexer::<Code<'_>>::new_partial("let le").count(), 1);
}

#[test]
fn modes_whole_and_streamed() {
    use Template::*;
    let tokens = [
        (Ok(If), "if"),
        (Ok(Name), "ifé"),
        (Ok(Quote), "'"),
        (Ok(Text), "if €"),
        (Ok(Brace), "{"),
        (Ok(Name), "x"),
        (Err(TooDeep), "'"),
        (Ok(Brace), "}"),
        (Ok(Quote), "'"),
        (Err(NothingToPop), "}"),
    ];
    let (text, expected) = repeated("if ifé 'if €{ x'}' }".as_bytes(), &tokens);
    check(&text, &expected);
    for cut in 0..30 {
        let stream = Template::stream(text[..cut].chain(&text[cut..])).map(Result::unwrap);
        let tokens = stream.map(|(token, span)| (token.map_err(|error| error.kind()), span));
        assert_eq!(tokens.collect::<Vec<_>>(), expected);
    }
}

#[test]
fn the_pretokenizer_beside_modes_and_callbacks() {
    use Program::*;
    let long = "a_keyword_past_fifteen_bytes";
    let text = format!("while whiles({long}, {long}2)->-7\n1.5 \"while ->\" 1. x ");
    let tokens = [
        (Ok(While), "while"),
        (Ok(Name("whiles")), "whiles"),
        (Ok(Mark), "("),
        (Ok(Long), long),
        (Ok(Mark), ","),
        (Ok(Name("a_keyword_past_fifteen_bytes2")), "a_keyword_past_fifteen_bytes2"),
        (Ok(Mark), ")"),
        (Ok(Arrow), "->"),
        (Ok(Minus), "-"),
        (Ok(Integer(7)), "7"),
        (Ok(Float), "1.5"),
        (Ok(Quote), "\""),
        (Ok(Text), "while ->"),
        (Ok(Quote), "\""),
        (Ok(Integer(1)), "1"),
        (Err(NoMatch), "."),
        (Ok(Name("x")), "x"),
    ];
    let (text, expected) = repeated(text.as_bytes(), &tokens);
    check(&text, &expected);
}

#[test]
fn keywords_in_any_case() {
    use Query::*;
    let tokens = [
        (Ok(Select), "SeLect"),
        (Ok(Name), "selects"),
        (Ok(Transaction), "TRANSACTIOn"),
        (Ok(Name), "Trans"),
    ];
    let (text, expected) = repeated(b"SeLect selects TRANSACTIOn Trans ", &tokens);
    check(&text, &expected);
}

#[test]
fn hundreds_of_keywords() {
    let (mut text, mut tokens) = ("zip ".to_string(), vec![(Ok(Dictionary::Last), "zip".into())]);
    for first in 'b'..='h' {
        for (vowel, last) in "aeiou".chars().flat_map(|vowel| ('h'..='t').map(move |l| (vowel, l)))
        {
            let is_word = !"eh".contains(first) && !"io".contains(last);
            let word = String::from_iter([first, vowel, last]);
            text = text + &word + " ";
            tokens.push((Ok(if is_word { Dictionary::Word } else { Dictionary::Name }), word));
        }
    }
    let (text, expected) = repeated(text.as_bytes(), &tokens);
    check(&text, &expected);
}

#[test]
fn a_short_scanner_and_a_type_parameter() {
    use Data::*;
    let tokens = [
        (Ok(Text), r#""a\"é""#),
        (Ok(Mark), ":"),
        (Ok(Number(-5)), "-5"),
        (Ok(Mark), ","),
        (Ok(Word), "NaN"),
        (Ok(Word), "null"),
        (Err(Rejected), "200"),
    ];
    let (text, expected) = repeated(r#""a\"é": -5, NaN null 200 "#.as_bytes(), &tokens);
    check(&text, &expected);
}

#[test]
fn bytes_and_backing_up_under_the_logos_name() {
    let tokens = [(Ok(Raw::Many), &b"\xFF\xFF\0"[..]), (Ok(Raw::One), b"\xFF")];
    let (text, expected) = repeated(b"\xFF\xFF\0\xFF ", &tokens);
    on_each_instruction_set(|| {
        assert_eq!(<Raw as Logos>::lexer(&text).spanned().collect::<Vec<_>>(), expected);
    });
    assert!(Raw::stream(&text[..]).map(Result::unwrap).eq(expected));
    assert!(Raw::lexer(b"\xFF\xFF?").eq([Ok(Raw::One), Ok(Raw::One), Err(2)]));
    // Without the memory of failures this would take minutes.
    assert_eq!(Raw::lexer(&vec![0xFF; 300_000]).flatten().count(), 300_000);
}
