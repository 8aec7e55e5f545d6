//! Each kernel and backend, against the regex crate.

use regex::bytes::Regex;
use test_support::on_each_instruction_set;

use crate::text;

include!(generated!("recognizers.rs"));

/// Tries each of `inputs` as it is and with one byte changed, and expects both answers to occur.
pub fn check(dfa: Dfa, pattern: &str, inputs: impl IntoIterator<Item = impl Into<Vec<u8>>>) {
    let regex = Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap();
    let (mut rng, mut seen) = (fastrand::Rng::with_seed(1), [false; 2]);
    for input in inputs {
        let input = input.into();
        let mut changed = input.clone();
        if let Some(byte) = rng.choice(&mut changed) {
            *byte = b"ab/9\xFF"[rng.usize(..5)];
        }
        for input in [input, changed] {
            let expected = regex.is_match(&input);
            let end = input.iter().fold(dfa.start(), |state, &byte| dfa.step(state, byte));
            let mut answers = vec![dfa.is_accepting(end), dfa.accepts_const(&input)];
            on_each_instruction_set(|| {
                let mut matcher = dfa.matcher();
                input.chunks(input.len() / 2 + 1).for_each(|half| matcher.feed(half));
                answers.extend([dfa.accepts(&input), matcher.is_accepting()]);
            });
            assert!(!answers.contains(&!expected), "{pattern} on {}", input.escape_ascii());
            seen[usize::from(expected)] = true;
        }
    }
    assert_eq!(seen, [true; 2], "{pattern}");
}

/// Texts of every short length, and some that are long enough for every kernel.
pub fn texts(pieces: &[&str]) -> impl Iterator<Item = String> {
    let mut rng = fastrand::Rng::with_seed(2);
    let lengths = (0..140).chain((1..16).map(|step| step * 900));
    lengths.map(move |length| text(&mut rng, pieces, length))
}

#[test]
fn kernels_for_long_input() {
    check(COUNTER, "(b|ab*ab*a)*", texts(&["a", "b"]));
    check(SUFFIX, "[ab]*a[ab]{4}", texts(&["a", "b"]));
    check(TRIPLE, "[a-f]*(abc|def|fed)[a-f]", texts(&["abc", "def", "e", "f"]));
    check(LARGE, "[ab]*a[ab]{8}", texts(&["a", "b"]));
    let records = ["x", "name"].map(|name| format!("{name};07;QR;-.-;{}\n", "faced".repeat(5)));
    let records = records.each_ref().map(String::as_str);
    check(RECORDS, r"([a-z]+;[0-9]{2};[A-Z]+;[-.]{3};[a-f]{25}\n)*", texts(&records));
    check(LINE, "[^!]*!?", texts(&["a", " "]).chain(texts(&["a", "é", "€"])).map(|it| it + "!"));
    let wide = texts(&["0", "7", "x"]).chain(texts(&["0", "é", "€", "x"])).map(|text| text + "x");
    let others = ["\u{10000}".repeat(85), "\u{10000}".repeat(84), "1".repeat(5000) + "x"];
    check(WIDE, r"\x{10000}{85}|([0-9é€]*x)*", wide.chain(others));
}

#[test]
fn kernels_for_short_input() {
    check(SERIAL, "[a-f]{4}-[0-9]{14}", ["face-01234567890123"; 100]);
    check(CODE, "a(b[c-e]{1,2})?", ["", "a", "ab", "abc", "abed", "abccc", "abf"].repeat(5));
}

#[test]
fn a_state_inside_a_character() {
    let is_dead = |byte| WIDE.is_dead(WIDE.step(WIDE.start(), byte));
    assert_eq!([0xC3, 0xC4, 0xE2, 0xE3].map(is_dead), [false, true, false, true]);
}

#[test]
fn backends() {
    check(PLAIN, "é[a-z]+!?", texts(&["a", "z"]).map(|text| format!("é{text}!")));
    check(MAGIC, r"(?s-u)\x89P.*", texts(&["é"]).map(|text| [b"\x89P", text.as_bytes()].concat()));
    assert_eq!((PLAIN.pattern(), PLAIN.state_count()), ("é[a-z]+!?", 4));
    assert_eq!(PLAIN.longest_prefix("éa!!"), Some(4));
    assert!(!NOTHING.accepts("") && !NOTHING.accepts("a") && NOTHING.is_dead(NOTHING.start()));
}
