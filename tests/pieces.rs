//! Patterns made of subpatterns, files and Rust's own macros.

#[macro_use]
#[path = "patterns/definition.rs"]
mod definition;
#[path = "patterns/caller/mod.rs"]
mod caller;

use automata::{Dfa, Lex, Regex, RegexSet, dfa, regex, regex_set};

#[test]
fn every_macro_takes_subpatterns() {
    const IP: Dfa = dfa!("(?&ipv4)" - "(?&zero).*", subpatterns = "tests/patterns/net.patterns", subpattern zero = "0");
    const SOCKET: Regex = regex!("(?&ipv4):([0-9]+)", subpatterns = "tests/patterns/net.patterns");
    const KINDS: RegexSet = regex_set!["(?&n)x", "[^(?&n)]", subpattern n = "[0-9]"];
    #[derive(Lex, Debug, PartialEq)]
    #[lex(subpatterns = "tests/patterns/net.patterns", skip concat!(" ", "+"))]
    enum Token {
        #[regex("(?&ipv4)")]
        Ip,
        #[regex(include_str!("patterns/word.pattern"))]
        Word,
    }

    assert!(IP.accepts("10.0.0.255") && !IP.accepts("10.0.0.256") && !IP.accepts("0.0.0.0"));
    assert_eq!(&SOCKET.captures("at 1.2.3.4:80").unwrap()[1], "80");
    assert!(KINDS.matches("1x").iter().eq([0, 1]) && !KINDS.is_match("12"));
    assert!(Token::lexer("to 1.2.3.4").eq([Ok(Token::Word), Ok(Token::Ip)]));
}

#[test]
fn the_flags_and_comments_of_a_subpattern_end_with_it() {
    let both = dfa!("(?&a)b c", subpattern a = "(?ix) a # a comment");
    assert!(both.accepts("Ab c") && !both.accepts("AB c"));
}

#[test]
fn with_no_subpatterns_a_class_means_what_it_does_in_the_regex_crate() {
    assert!(dfa!("[(?&a)]").accepts("&") && regex!("[(?&a)]").is_match("?"));
}

#[test]
fn concat_writes_each_literal_as_rust_does() {
    macro_rules! check {
        ($($part:expr),*) => { assert_eq!(regex!(concat!($($part),*)).as_str(), concat!($($part),*)) };
    }
    check!(
        "a{",
        2,
        "}",
        'é',
        -7,
        1_000u32,
        0x10,
        2.5,
        true,
        concat!(),
        ::core::concat!("x", r"\d",)
    );
    check!(env!("CARGO_PKG_NAME"), stringify!(word), include_str!("patterns/word.pattern"));
    check!(include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/patterns/word.pattern")));
    assert!(dfa!(concat!("a", "+") & !concat!("a")).accepts("aa"));
}

#[test]
fn a_borrowed_regex_lasts_for_ever() {
    fn date() -> &'static Regex {
        &regex!("[0-9]{4}")
    }
    let others: (&'static Regex, &'static automata::bytes::Regex) =
        (&regex!("(?&octet)", subpatterns = "tests/patterns/net.patterns"), &regex!(b"^a+$"));
    assert!(date().is_match("2026") && others.0.is_match("1") && others.1.is_match(b"a"));
}

#[test]
fn a_file_of_rules_keeps_its_spaces_and_skips_blank_lines() {
    let set = regex_set!(file = "tests/patterns/levels.patterns", "last");
    assert_eq!(set.patterns(), ["ERROR (.+)", " WARN", "#", "last"]);
}

#[test]
fn a_set_takes_a_list_as_the_regex_crate_does() {
    macro_rules! of {
        ($list:expr) => {
            regex_set!($list)
        };
    }
    for set in [
        regex_set!(["a", "b"]),
        regex_set!(&["a", concat!("b"),], max_states = 100),
        of!(&["a", "b"]),
    ] {
        assert_eq!(set.patterns(), ["a", "b"]);
    }
    assert!(regex_set!([]).is_empty() && regex_set!([b"\xFF"]).is_match(b"\xFF"));
}
