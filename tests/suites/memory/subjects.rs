//! Recognisers, searches and a lexer that between them reach every vector loop.

use automata::{Dfa, Lex, Regex, bytes, dfa, regex, regex_set};

/// Each with a piece of text that keeps it going when repeated.
const RECOGNIZERS: [(Dfa, &str); 10] = [
    (dfa!("(b|ab*ab*a)*"), "abbaa"),
    (dfa!("(?s).*"), "é€a"),
    (dfa!(r"([a-z]+;[0-9]{2};[A-Z]+;[-.]{3};[a-f]{5}\n)*"), "ab;12;C;-.-;abcde\n"),
    (dfa!("[ab]*a[ab]{6}"), "aab"),
    (dfa!("[^!]*"), "x"),
    (dfa!(r"(\w+\W+)*"), "слово 語。"),
    (dfa!("[a-z]+@?[0-9]*"), "k"),
    (dfa!("[a-f]{36}"), "c"),
    (dfa!("[a-f]{9}"), "c"),
    (dfa!("[a-f]{5}"), "c"),
];

static SEARCHES: [(bytes::Regex, &str); 10] = [
    (regex!(br"(?<=ab)c+(?![d-f]{2,9}g)"), "abccdefabc"),
    (regex!(br"(?-u)[a-z]+|\s+(?!\S)|(?s:.)"), "one  two."),
    (regex!(b"Sherlock"), "Sher lock Sherlock "),
    (regex!(b"(?i)holmes"), "holme HOLMES "),
    (regex!(b"Watson|Adler|Lestrade"), "Wats Adle Adler"),
    (regex!(br"\b[0-9A-Za-z_]+\b"), "one two_3 "),
    (regex!(br"(?u)\pL{3,5}"), "слово é "),
    (regex!(br"([a-z]+)@([a-z]+)"), "abc de@f "),
    (regex!(br"^([^;]*);([^;]*)"), "field"),
    (regex!(br"[a-q][^u-z]{20}x"), "abcdefghijk"),
];

/// Only a search of `str` reads runs of a class past ASCII with vectors.
static TEXT_SEARCHES: [(Regex, &str); 3] = [
    (regex!(r"\pL{3,5}"), "слово é 語語語 "),
    (regex!(r"\b\w+\b"), "één 𝒳y, два "),
    (regex!(r"\p{Cyrillic}+"), "я"),
];

#[derive(Lex)]
#[lex(utf8 = false, skip b" +")]
enum Token {
    #[token("while")]
    #[token("return")]
    Keyword,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name,
    #[regex(br#""[^"]*""#)]
    Text,
    #[regex("[0-9]+")]
    Number,
}

const TOKENS: [&str; 5] = ["while ", "x", "\"a long string with no end", " ", "return é1 123"];

/// Reads an input, and sums up what it found.
pub type Subject = Box<dyn Fn(&[u8]) -> usize>;

pub fn all() -> Vec<(Subject, &'static str)> {
    let mut subjects: Vec<(Subject, &str)> = Vec::new();
    for (dfa, text) in RECOGNIZERS {
        subjects.push((Box::new(move |input| dfa.accepts(input).into()), text));
    }
    for (regex, text) in &SEARCHES {
        let groups =
            |input: &[u8]| regex.captures(input).map_or(0, |found| found[found.len() - 1].len());
        subjects.push((
            Box::new(move |input| {
                groups(input) + regex.find_iter(input).map(|found| found.end()).sum::<usize>()
            }),
            text,
        ));
    }
    for (regex, text) in &TEXT_SEARCHES {
        let ends = |input: &[u8]| {
            let valid = input.utf8_chunks().next().map_or("", |chunk| chunk.valid());
            regex.find_iter(valid).map(|found| found.end()).sum()
        };
        subjects.push((Box::new(ends), text));
    }
    let set = regex_set![br"([a-z]+)@([a-z]+)", b"Sherlock", br"[0-9]+$"];
    let rules = move |input: &[u8]| {
        set.matches(input).iter().count()
            + set.first(input).map_or(0, |it| it.0)
            + set.captures_iter(input).count()
    };
    subjects.push((Box::new(rules), "Sherlock de@f 12"));
    for text in TOKENS {
        subjects.push((
            Box::new(|input| Token::lexer(input).spanned().map(|token| token.1.end).sum()),
            text,
        ));
    }
    subjects
}
