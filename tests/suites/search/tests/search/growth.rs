//! Large patterns and hostile haystacks. Nothing is timed: steps are counted.

use fastrand::Rng;
use test_support::{assert_linear, on_each_instruction_set, random_pattern};

use crate::subject::{Engine, Subject};

/// Checks that `pattern` runs on `engine`, and agrees with the regex crate on a haystack with matches.
pub fn agrees(pattern: &str, engine: Engine, haystack: &str) {
    let (ours, engines) = Subject::compile(&format!("{pattern:?}")).unwrap();
    assert!(engines.contains(&engine), "{pattern}: {engines:?}");
    let theirs = Subject::TextOracle(regex::Regex::new(pattern).unwrap());
    let expected = theirs.captures_all(haystack.as_bytes());
    assert!(!expected.is_empty(), "{pattern}");
    on_each_instruction_set(|| {
        assert_eq!(ours.captures_all(haystack.as_bytes()), expected, "{pattern}")
    });
}

pub fn text(pieces: &[&str], count: usize) -> String {
    let mut rng = Rng::with_seed(1);
    (0..count).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}

#[test]
fn a_huge_dfa_is_done_without() {
    let haystack =
        text(&["a", "b", "c", "d", "e", "f", " ", "é", "abcdefghij ", "x", "Result"], 3000);
    agrees("[a-q][^u-z]{20}x", Engine::AttemptsAlone, &haystack);
    agrees("[a-q][^u-z]{20}x+", Engine::LazyDfa, &haystack);
    agrees(
        r"([A-Za-z]{10})\s+[\s\S]{0,100}Result([\s\S]{0,100})\s+[A-Za-z]{10}",
        Engine::Backtracker,
        &haystack,
    );
    agrees("([^x]*)a([^x]{20})", Engine::BacktrackerForGroups, &haystack);
    agrees("([^x]*)a([^x]{20})(b*)*", Engine::PikeVmForGroups, &haystack);
}

#[test]
fn many_groups() {
    let haystack = text(&["a", "b", "a", "b", ","], 400);
    agrees(&"([ab]*),".repeat(40), Engine::OnePassDfa, &haystack);
    agrees(&("([ab])?".repeat(70) + ".*a.{15}"), Engine::BacktrackerForGroups, &haystack);
    let branches: Vec<String> = (0..150).rev().map(|number| format!("({number})")).collect();
    agrees(&branches.join("|"), Engine::TaggedDfa, &text(&["1", "4", "9", "0", " "], 400));
}

#[test]
fn many_literals() {
    let mut rng = Rng::with_seed(1);
    let words: Vec<String> =
        (0..500).map(|_| (0..rng.usize(3..9)).map(|_| rng.lowercase()).collect()).collect();
    agrees(&words.join("|"), Engine::QGrams, &words[..200].join("x"));
}

/// Each filter has loops of its own for long haystacks, short ones and the last few bytes.
#[test]
fn a_literal_is_found_at_every_offset_of_every_length() {
    let words =
        (0..64u64).map(|n| format!("{:012x}", (n + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 16));
    let many = words.collect::<Vec<_>>().join("|");
    for (pattern, needle) in [
        ("@", "@"),
        (r#"[<>&"]"#, "&"),
        (";Lu;", ";Lu;"),
        ("(?i)Q[a-z ]{19}Z", "quite a few letters z"),
        ("Sherlock Holmes|Irene Adler|John Watson", "Irene Adler"),
        (&many, &many[..12]),
    ] {
        let subject = Subject::compile(&format!("{pattern:?}")).unwrap().0;
        on_each_instruction_set(|| {
            for (before, after) in (0..210).flat_map(|n| [0, 1, 7, 40, 200].map(|after| (n, after)))
            {
                let haystack =
                    [&".".repeat(before), needle, &".".repeat(after)].concat().into_bytes();
                let end = before + needle.len();
                for at in [0, before / 2, before] {
                    assert_eq!(subject.find_at(&haystack, at), Some((before, end)), "{pattern}");
                }
                assert!(!subject.is_match_at(&haystack, before + 1), "{pattern}");
                assert!(!subject.is_match_at(&haystack[..end - 1], 0), "{pattern}");
            }
        });
    }
}

#[test]
fn an_nfa_too_large_for_the_stack() {
    agrees(
        "[ab]*a[ab]{12}(c{12000})",
        Engine::Backtracker,
        &("ab".repeat(10) + "a" + &"c".repeat(12_001)),
    );
}

#[test]
fn a_prefilter_steps_aside_and_comes_back() {
    let hostile = "Xa".repeat(6000);
    let haystack =
        [&hostile, "Y.", &" ".repeat(9000), "XaY", &hostile, " XaXaY. XaXaXaXaXaZ"].concat();
    for pattern in ["(Xa)+Y", r"\w+aY\.", "XaXaXaXaXa[YZ]", "XaXaXaXaXaZ"] {
        agrees(pattern, Engine::RareBytes, &haystack);
    }
}

/// Near misses pass the probes, and differ in a byte that only an attempt looks at.
#[test]
fn near_misses_are_told_from_matches() {
    let mut rng = Rng::with_seed(1);
    let literals = ["Professor Moriarty", "Irene Adler", "John Watson"];
    let mut haystack = String::new();
    for _ in 0..600 {
        let mut bytes = literals[rng.usize(..3)].as_bytes().to_vec();
        if let Some(byte) = bytes.get_mut(rng.usize(..20)) {
            *byte ^= 1 << rng.u8(..6);
        }
        haystack += str::from_utf8(&bytes).unwrap();
    }
    on_each_instruction_set(|| {
        agrees(literals[0], Engine::RareBytes, &haystack);
        agrees("(?i)John Watson", Engine::RareBytes, &haystack);
        agrees(&literals.join("|"), Engine::RareBytes, &haystack);
        agrees("[a-z]{6,} [A-Za-z]{6}", Engine::AnchoredDfa, &haystack);
    });
}

/// Attempts keep failing, so a scan reads the text, with its loop for characters of two bytes.
#[test]
fn a_scan_reads_characters_of_every_length() {
    let pieces = ["я", "я", "Ж", "é", "я", "ж", "a", " ", " ", "€", "𝒳", "\u{2003}"];
    for pattern in [r"\w{3}\s\w{4}\s\w{2}", r"(?:\w+\W){6}€\b", r"\pL.{6}𝒳\s"] {
        agrees(pattern, Engine::ReverseDfa, &text(&pieces, 20_000));
    }
}

#[test]
fn iteration_is_linear() {
    type Matches = fn(usize) -> usize;
    let (each, none): (Matches, Matches) = (|pieces| pieces, |_| 0);
    for (input, piece, matches) in [
        (r#"".*[^A-Z]|[A-Z]""#, "A", each),
        (r#"".*[^A-Z]|[A-Z]", max_states = 1"#, "A", each),
        (r#""(?:a|a)*b|a", max_states = 1"#, "a", each),
        (r#""(?:a+)+b", max_states = 1"#, "a", none),
        (r#""^.*?,.*?,.*?,.*;", max_states = 1"#, ",", none),
        (r#""X[^!]*!", max_states = 1"#, "X ", none),
        (r#""(?:...)*x|.{5}(.*)y|(Я)""#, "Я", each),
        (r#""(a*b)?""#, "a", |pieces| pieces + 1),
        (r#""([a-z])=(?:[^;]*;ok)?""#, "x=1", each),
        (r#""[a-z]{3}""#, "a", |pieces| pieces / 3),
        (r#""a+b""#, "a", none),
        (r#""X[^!]*!""#, "X", none),
        (r#""X[^!]*!""#, "X                ", none),
        (r#""[a-zA-Z]+X[0-9]+!""#, "X1", none),
        (r#""[a-zA-Z]+X[0-9]+!""#, "X", none),
        (r#""[ab]{2}""#, "a", |pieces| pieces / 2),
        (r#""(?:a|b+)*$""#, "ab", |_| 1),
        (r#""abababababababababac""#, "ab", none),
    ] {
        for subject in [Subject::compile(input).unwrap().0, Subject::plain(input)] {
            assert_linear(input, |length| {
                let (haystack, expected) = (piece.repeat(length), matches(length));
                assert_eq!(subject.find_all(haystack.as_bytes()).len(), expected, "{input}");
                assert_eq!(subject.captures_all(haystack.as_bytes()).len(), expected, "{input}");
            });
        }
    }
}

/// Each pattern has a preferred branch that reads far and mostly fails, which turns on the memory
/// of failure.
#[test]
fn remembering_failure_changes_no_result() {
    let mut rng = Rng::with_seed(1);
    let long = ["[^!]*x", "(?:[^!][^!])*x", r"a[^!]{3}([^!]+?)\bx", "(a|b|é| )+x", "b[^!]*x$"];
    let short = ["a", "(ab|é)+", "", r"\b", "b*", "(a)|b ", "[^a]{2}"];
    for (long, short) in long.iter().flat_map(|long| short.map(|short| (long, short))) {
        let mut haystack = String::new();
        for _ in 0..4 {
            haystack.extend((0..rng.usize(200..300)).map(|_| ["a", "b", "é", " "][rng.usize(..4)]));
            haystack += ["!", "!", "!ab x", "!bx!"][rng.usize(..4)];
        }
        agrees(&format!("{long}|{short}"), Engine::AnchoredDfa, &haystack);
    }
}

/// The remembered threads and the new ones share lists that have no room to spare.
#[test]
fn random_patterns_remember_failure() {
    let atoms = ["a", "b", "[ab]", "[ab]*", "(b|a)", ""];
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let [before, after, short] = [3, 3, 4].map(|size| random_pattern(rng, &atoms, size));
        let pattern = format!("{before}[ab]*{after}x|{short}|a");
        agrees(&pattern, Engine::PikeVmForOverruns, &(text(&["a", "b"], 400) + "!abbax"));
    }
}
