//! What users of logos 0.13 to 0.15 wrote, and 0.16 refuses.

#![deny(warnings)]

use renamed::Logos;

#[test]
fn ascii_case_leaves_other_letters_as_they_are() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " ")]
    enum Token {
        #[token("élk", ignore(ascii_case))]
        #[regex("0x[a-fé]+", ignore(ascii_case))]
        Word,
    }
    let is_word = |text| Token::lexer(text).eq([Ok(Token::Word)]);
    assert_eq!(
        ["éLK", "0XaFé", "Élk", "él\u{212A}", "0xÉ"].map(is_word),
        [true, true, false, false, false]
    );
}

#[test]
fn the_source_is_bytes_if_it_is_named_or_needed() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = [u8])]
    enum Named {
        #[token("a")]
        A,
    }
    #[derive(Logos, Debug, PartialEq)]
    enum Needed {
        #[regex(b"[\x80-\xFF]+")]
        High,
    }
    #[derive(Logos, Debug, PartialEq)]
    enum Text {
        #[token(b"a")]
        A,
    }
    assert!(Named::lexer(b"a\xFF").eq([Ok(Named::A), Err(())]));
    assert!(Needed::lexer(b"\xFF\x80a").eq([Ok(Needed::High), Err(())]));
    assert!(Text::lexer("a").eq([Ok(Text::A)]));
}

#[test]
fn a_skip_rule_may_match_nothing() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip "[ \t]*")]
    enum Token {
        #[regex("\n*", renamed::skip, priority = 1)]
        Blank,
        #[token("a")]
        A,
    }
    let tokens: Vec<_> = Token::lexer(" a?\n\na\t").spanned().collect();
    assert_eq!(tokens, [(Ok(Token::A), 1..2), (Err(()), 2..3), (Ok(Token::A), 5..6)]);
}

#[test]
fn a_tuple_in_double_parentheses_raises_no_warning() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("a", |_| ((1, 2)))]
        #[token("b", |_| (3, 4))]
        Pair((u8, u8)),
        #[token("c", |_| ())]
        Unit,
    }
    assert!(Token::lexer("abc").flatten().eq([
        Token::Pair((1, 2)),
        Token::Pair((3, 4)),
        Token::Unit
    ]));
}

#[test]
fn the_callback_skip_of_the_library_drops_its_matches() {
    use renamed as logos;

    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex(" +", logos::skip)]
        #[regex("#.*", |_| logos::Skip)]
        Trivia,
        #[regex("[a-z]+\n?")]
        Name,
        #[token("\n")]
        Line,
    }
    let text = "one  two #three\n".repeat(50);
    let line = || [Token::Name, Token::Name, Token::Line].map(Ok);
    assert!(Token::lexer(&text).eq((0..50).flat_map(|_| line())));
}
