//! Kinds of token that the scanner has a way of its own for, by example.

use automata::{Lex, Lexer};

use crate::show;

/// What [`show`] gives for `text`, once it is sure that the same comes wherever `text` stands in a
/// longer input.
fn show_anywhere<T>(text: &str) -> String
where
    T: for<'s> Lex<'s, Source = str, Extras: Default> + std::fmt::Debug,
{
    let alone = show::<T>(text);
    assert_eq!(show::<T>(&format!("{text} ").repeat(50)), vec![&alone[..]; 50].join(" "));
    alone
}

#[derive(Lex, Debug)]
#[lex(skip " +")]
enum Query {
    #[token("ask", ignore(case))]
    #[token("current_timestamp", ignore(case))]
    #[regex("(?i)true|false")]
    Word,
    #[token("Self")]
    #[token("current_transaction")]
    Exact,
    #[token("ok", ignore(ascii_case))]
    Ascii,
    #[regex("[a-zA-Z_]+")]
    Name,
}

#[test]
fn a_keyword_is_found_in_each_of_its_cases_and_in_no_other() {
    let show = show_anywhere::<Query>;
    assert_eq!(show("ASK Ask asks FALSE tru"), "Word:ASK Word:Ask Name:asks Word:FALSE Name:tru");
    assert_eq!(show("Self self SELF"), "Exact:Self Name:self Name:SELF");
    assert_eq!(show("aſ\u{212A} falſe aſ"), "Word:aſ\u{212A} Word:falſe Name:a !:ſ");
    assert_eq!(show("oK o\u{212A}"), "Ascii:oK Name:o !:\u{212A}");
}

#[test]
fn a_name_may_take_one_odd_case_and_not_the_other() {
    #[derive(Lex, Debug)]
    #[lex(skip " +")]
    enum Token {
        #[token("ask", ignore(case))]
        Word,
        #[regex("[a-zA-Zſ]+")]
        Name,
    }
    let tokens = show_anywhere::<Token>("as\u{212A} aſk aſks");
    assert_eq!(tokens, "Word:as\u{212A} Word:aſk Name:aſks");
}

#[test]
fn a_long_keyword_is_told_from_a_name_that_starts_like_it() {
    for (text, token) in [
        ("Current_Timestamp", "Word"),
        ("current_timestamps", "Name"),
        ("current_timestamq", "Name"),
        ("current_transaction", "Exact"),
        ("Current_transaction", "Name"),
    ] {
        assert_eq!(show_anywhere::<Query>(text), format!("{token}:{text}"));
    }
}

#[test]
fn a_scan_backs_up_to_a_token_a_keyword_or_a_skip() {
    #[derive(Lex, Debug)]
    #[lex(skip " +")]
    enum Token {
        #[regex("[0-9]+(,[0-9]{3})*")]
        Number,
        #[token("if")]
        If,
        #[regex("[a-z]+")]
        Name,
        #[regex("[a-z]+::<| +,,|%record/insert%")]
        Rare,
        #[regex("[,:%/]")]
        Sign,
    }
    let show = show_anywhere::<Token>;
    assert_eq!(show("1,000,00 if::x"), "Number:1,000 Sign:, Number:00 If:if Sign:: Sign:: Name:x");
    assert_eq!(show("a ,b ,,"), "Name:a Sign:, Name:b Rare: ,,");
    assert_eq!(
        show("%record/insert%%record/in"),
        "Rare:%record/insert% Sign:% Name:record Sign:/ Name:in"
    );
}

#[test]
fn a_token_may_be_spelled_like_what_is_skipped() {
    #[derive(Lex, Debug)]
    #[lex(skip r"[ \t]+")]
    enum Token {
        #[token("\t", priority = 3)]
        Tab,
        #[regex("[a-z]+")]
        Name,
    }
    assert_eq!(show_anywhere::<Token>("a\tb \tc"), "Name:a Tab:\t Name:b Name:c");
}

/// Parsers clone, morph and recurse with a lexer.
#[test]
fn a_lexer_is_small() {
    assert!(size_of::<Lexer<'_, Query>>() <= 224, "{}", size_of::<Lexer<'_, Query>>());
}
