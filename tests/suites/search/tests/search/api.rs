//! The documented behaviour of `regex!`, through the real macro.

use std::borrow::Cow;

use automata::{Captures, NoExpand, Regex, Replacer, bytes, regex};

static DATE: Regex = regex!(r"(?<year>[0-9]{4})-([0-9]{2})(?<day>-[0-9]{2})?");
const RAW: bytes::Regex = regex!(br"(?<high>\xFF+)|(\x00)");
const TEXT: &str = "é 1999-12, 2026-07-04.";

fn oracle(regex: Regex) -> regex::Regex {
    regex::Regex::new(regex.as_str()).unwrap()
}

#[test]
fn a_regex_is_a_plain_value_that_prints_as_the_regex_crates_does() {
    fn plain<T: Copy + Send + Sync + 'static>(value: T) -> usize {
        size_of_val(&value)
    }
    assert_eq!([plain(DATE), plain(RAW)], [size_of::<usize>(); 2]);
    let theirs = oracle(DATE);
    assert_eq!(format!("{DATE} {DATE:?}"), format!("{theirs} {theirs:?}"));
    assert_eq!(format!("{:?}", DATE.find(TEXT)), format!("{:?}", theirs.find(TEXT)));
    assert_eq!(format!("{:?}", DATE.captures(TEXT)), format!("{:?}", theirs.captures(TEXT)));
}

#[test]
fn an_iterator_outlives_the_expression_that_made_it_and_stays_finished() {
    let owned = String::from("a bc");
    let mut words = regex!(r"\w+").find_iter(&owned);
    assert!(words.by_ref().map(<&str>::from).eq(["a", "bc"]));
    assert_eq!(words.next(), None);
}

#[test]
fn groups_by_number_and_by_name() {
    let groups = DATE.captures(TEXT).unwrap();
    assert_eq!((&groups[0], &groups["year"], &groups[2]), ("1999-12", "1999", "12"));
    assert_eq!((groups.len(), groups.get_match().range()), (4, 3..10));
    for missing in [groups.get(3), groups.get(4), groups.get(usize::MAX)] {
        assert_eq!(missing, None);
    }
    for name in ["day", "", "yea", "year,", "years"] {
        assert_eq!(groups.name(name), None);
    }
    assert_eq!(&RAW.captures(b"a\xFF\xFF").unwrap()["high"], b"\xFF\xFF");
}

#[test]
fn groups_are_counted_as_in_the_regex_crate() {
    for ours in [DATE, regex!(""), regex!("(a)|(b)"), regex!("(a){0}(?<é>b)"), regex!("(a)(b){0}")]
    {
        let theirs = oracle(ours);
        assert!(ours.capture_names().eq(theirs.capture_names()), "{ours}");
        assert_eq!(ours.captures_len(), theirs.captures_len(), "{ours}");
        assert_eq!(ours.static_captures_len(), theirs.static_captures_len(), "{ours}");
    }
}

#[test]
fn extract_gives_the_groups_that_took_part() {
    let quoted = regex!(r#"'([^']*)'|"([^"]*)""#);
    assert_eq!(quoted.captures(r#"x "y""#).unwrap().extract(), (r#""y""#, ["y"]));
}

#[test]
#[should_panic(expected = "asked for 2 groups, but the pattern has 1")]
fn extract_checks_the_count() {
    regex!("(a)").captures("a").unwrap().extract::<2>();
}

#[test]
#[should_panic(expected = "no group named 'day'")]
fn indexing_a_group_that_took_no_part_panics() {
    let _ = &DATE.captures(TEXT).unwrap()["day"];
}

#[test]
fn assertions_see_what_comes_before_the_start() {
    let word = regex!(r"\bchew\b");
    assert!(word.is_match(&"eschew"[2..]) && !word.is_match_at("eschew", 2));
    assert_eq!(regex!("").find_at("é", 1).unwrap().range(), 2..2);
    assert_eq!(regex!("").find_at("é", 3), None);
    assert_eq!(regex!("a+").shortest_match("baaa"), Some(2));
    assert_eq!(regex!("[ab]+").shortest_match("cbaa"), Some(2));
}

#[test]
fn splitting_agrees_with_the_regex_crate() {
    for ours in [regex!(""), regex!(", *"), regex!("a*"), regex!(r"\b"), regex!("[ ,]+")] {
        for text in ["", ",", "a, é,,b ", ",aa,"] {
            assert!(ours.split(text).eq(oracle(ours).split(text)), "{ours} {text}");
            for limit in 0..7 {
                let pieces = ours.splitn(text, limit);
                assert!(pieces.eq(oracle(ours).splitn(text, limit)), "{ours} {text} {limit}");
            }
        }
    }
    assert!(RAW.split(b"a\xFFb").eq([b"a", b"b"]));
}

#[test]
fn templates_agree_with_the_regex_crate() {
    let pieces = [
        "$",
        "$",
        "{",
        "}",
        "1",
        "2",
        "0",
        "+",
        "year",
        "day",
        "_",
        "é",
        " ",
        "99999999999999999999",
    ];
    let (theirs, mut rng) = (oracle(DATE), fastrand::Rng::with_seed(1));
    for _ in 0..5000 {
        let template: String =
            (0..rng.usize(..7)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let limit = rng.usize(..3);
        let expected = theirs.replacen(TEXT, limit, &template);
        assert_eq!(DATE.replacen(TEXT, limit, &template), expected, "{template}");
    }
}

#[test]
fn every_kind_of_replacer() {
    struct Count(usize);
    impl Replacer for Count {
        fn replace_append(&mut self, _: &Captures<'_>, output: &mut String) {
            self.0 += 1;
            output.push_str(&self.0.to_string());
        }
    }
    let mut count = Count(0);
    assert_eq!(DATE.replace_all(TEXT, count.by_ref()), "é 1, 2.");
    assert_eq!(DATE.replace(TEXT, count), "é 3, 2026-07-04.");
    assert_eq!(DATE.replace_all(TEXT, NoExpand("$1")), "é $1, $1.");
    assert_eq!(DATE.replace_all(TEXT, |groups: &Captures| groups[2].repeat(2)), "é 1212, 0707.");
    assert!(matches!(DATE.replace_all("none", String::new()), Cow::Borrowed("none")));

    assert_eq!(RAW.replace_all(b"a\xFF\0", b"\x80$high"), &b"a\x80\xFF\x80"[..]);
    assert_eq!(RAW.replace(b"\0", bytes::NoExpand(b"$2")), &b"$2"[..]);
    assert_eq!(RAW.replace(b"\0", |groups: &bytes::Captures| groups[2].repeat(2)), &b"\0\0"[..]);
}

#[test]
fn literals_may_come_through_macro_rules() {
    macro_rules! wrapped {
        ($pattern:expr, $most:literal) => {
            regex!($pattern, max_states = $most,)
        };
    }
    assert!(wrapped!("a+b", 1).is_match("caab"));
}

#[test]
fn patterns_that_hung_or_misled_other_tools() {
    assert!(!regex!("A00[12]").is_match("A003"));
    assert!(regex!("(0+)*.0+").is_match("00x0"));
    assert!(regex!("[a-q][^u-z]{13}x").is_match("za0123456789abcx"));
    let overlapping = regex!("([a-f]|[x-z]){1,256}[x]{1,1024}");
    assert_eq!(overlapping.captures(&"x".repeat(1300)).unwrap().get(1).unwrap().range(), 255..256);
    let length = regex!("^(?s:.){0,10000}$");
    assert!(length.is_match(&"é".repeat(10_000)) && !length.is_match(&"é".repeat(10_001)));
}

#[no_implicit_prelude]
#[forbid(warnings, unused_qualifications, unreachable_pub, clippy::pedantic)]
mod strict {
    // The expansion has items of these names.
    struct Program;
    const PROGRAM: Program = Program;

    pub(super) const fn digits() -> ::automata::Regex {
        let _ = PROGRAM;
        ::automata::regex!("[0-9]+")
    }
}

#[test]
fn the_expansion_needs_no_prelude_and_raises_no_lint() {
    assert!(strict::digits().is_match("a1"));
}

/// Before 0.8.12, regex-syntax rewrote this as `[a-z]+(?:ing|s)`, which prefers another match.
#[test]
fn alternatives_that_start_with_the_same_repeat_keep_their_order() {
    let found = regex!("[a-z]+ing|[a-z]+s").find_iter("singers").map(|found| found.range());
    assert_eq!(Vec::from_iter(found), [0..4, 4..7]);
}
