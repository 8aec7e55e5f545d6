//! Patterns made of subpatterns, files and Rust's own macros.

use std::fs;
use std::path::Path;

use automata::{Dfa, Lex, Regex, RegexSet, dfa, regex, regex_set};
use automata_compiler::macros::regex_set::tables;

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

/// The patterns of `regex_set!(input)`, or its errors, where `FILE` stands for a file of `bytes`.
fn read(name: &str, bytes: &[u8], input: &str) -> Result<Vec<String>, Vec<String>> {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, bytes).unwrap();
    let path = path.to_str().unwrap();
    let tables = tables(input.replace("FILE", &format!("{path:?}")).parse().unwrap());
    let messages = |errors: Box<dyn Iterator<Item = String>>| {
        errors.map(|it| it.replace(path, "FILE")).collect()
    };
    tables
        .map(|it| it.patterns)
        .map_err(|all| messages(Box::new(all.into_iter().map(|it| it.to_string()))))
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let text = "a é\n\n \t\nb\\d+\n";
    let wide =
        |text: &str, unit: fn(u16) -> [u8; 2]| Vec::from_iter(text.encode_utf16().flat_map(unit));
    let (marked, windows) = (format!("\u{FEFF}{text}"), text.replace('\n', "\r\n"));
    let savings = [
        text.trim_end().into(),
        marked.clone().into(),
        windows.clone().into(),
        wide(&marked, u16::to_le_bytes),
        wide(&marked, u16::to_be_bytes),
        wide(&windows, u16::to_le_bytes),
    ];
    for bytes in savings {
        assert_eq!(read("saved", &bytes, "file = FILE").unwrap(), ["a é", r"b\d+"]);
    }
    let errors = read("saved", b"a\n\xE9", "file = FILE").unwrap_err();
    assert!(errors[0].starts_with("FILE:2:1: this byte is not UTF-8"), "{errors:?}");
}

#[test]
fn all_bad_lines_come_at_once() {
    let errors = read("bad", b"fine\n\nx(\nfine\n[z-a]\n", "file = FILE").unwrap_err();
    assert_eq!(errors.len(), 2);
    assert!(errors[0].starts_with("FILE:3: unclosed group\n    x(\n     ^\n"), "{errors:?}");
    assert!(errors[1].starts_with("FILE:5: invalid character class range"), "{errors:?}");
    let errors = read("bad", "(\n".repeat(500).as_bytes(), "file = FILE").unwrap_err();
    assert_eq!(errors.concat().matches("unclosed group").count(), 500);

    let definitions = b"a-b x\nlonely\nc = y\nd (?&e)\ne x(?&d)\nf (?&f)\ng [\ng h\ni (?&g)\n";
    let errors = read("bad", definitions, r#""(?&i)", "(?&j)", subpatterns = FILE"#).unwrap_err();
    let expected = [
        "FILE:1: a name has only letters",
        "FILE:2: this name has no pattern",
        "FILE:3: there is no `=`",
        "FILE:5: the subpattern `e` uses itself, by way of `d`",
        "FILE:6: the subpattern `f` uses itself\n",
        "FILE:7: unclosed character class",
        "FILE:8: the subpattern `g` is given twice",
        "there is no subpattern `j`",
    ];
    assert!(
        errors.len() == 8 && errors.iter().zip(expected).all(|it| it.0.starts_with(it.1)),
        "{errors:#?}"
    );
}
