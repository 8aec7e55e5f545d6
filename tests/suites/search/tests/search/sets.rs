//! Sets against the regex crate's cases, and against regex-automata on seeded random ones.

use std::collections::BTreeMap;

use automata::__private::stable::Set as Program;
use automata::{RegexSet, bytes, regex_set};
use automata_compiler::macros::regex_set::tables;
use fastrand::Rng;
use test_support::assert_linear;
use test_support::sets::{Answers, Oracle, answers};

use crate::lists::lowercase_words;
use crate::random::{fewer_dfas, haystack, pattern, seeds};
use crate::subject::{Engine, Groups, Span, Strings, Subject};

#[derive(Clone, Copy)]
pub enum Set {
    Text(RegexSet),
    Bytes(bytes::RegexSet),
}

impl Set {
    /// What `regex_set![input]` would give, the set as a stale file runs it, and its engines.
    pub fn compile(input: &str, is_text: bool) -> ([Set; 2], Vec<Engine>) {
        let tables = tables(format!("{input}, utf8 = {is_text}").parse().unwrap()).unwrap();
        let patterns = &*Vec::from_iter(tables.patterns.into_iter().map(|it| &*it.leak())).leak();
        let Strings { meaning, program } = tables.strings;
        let programs = [
            Program::accelerated(patterns, program.leak()),
            Program::of_meaning(patterns, meaning.leak()),
        ];
        let sets = programs.map(|program| match Box::leak(Box::new(program)) {
            program if is_text => Set::Text(program.for_str()),
            program => Set::Bytes(program.for_bytes()),
        });
        (sets, tables.engines)
    }

    pub fn answers(self, haystack: &[u8]) -> Answers {
        match self {
            Set::Text(set) => answers(set, str::from_utf8(haystack).unwrap()),
            Set::Bytes(set) => answers(set, haystack),
        }
    }
}

fn input(patterns: &[String], is_text: bool) -> String {
    let literals = patterns.iter().map(|it| format!("{}{it:?}", if is_text { "" } else { "b" }));
    Vec::from_iter(literals).join(", ")
}

struct Case {
    name: &'static str,
    set: Set,
    haystack: &'static [u8],
    rules: &'static [usize],
    matches: &'static [&'static [Option<Span>]],
    is_leftmost_first: bool,
    is_every_match: bool,
}

include!(concat!(env!("OUT_DIR"), "/sets.rs"));

#[test]
fn the_set_cases_of_the_regex_crate_pass() {
    let mut checked = 0;
    for Case { name, set, haystack, rules, matches, is_leftmost_first, is_every_match } in CASES {
        let answers = set.answers(haystack);
        if *is_leftmost_first {
            assert!(answers.all.iter().map(|found| &found.0).eq(*rules), "{name}");
            let agrees = |((_, own), listed): (&(_, Groups), &&[_])| own.starts_with(listed);
            assert!(answers.all.iter().zip(*matches).all(agrees), "{name}");
        } else if *is_every_match {
            let expected = std::collections::BTreeSet::from_iter(*rules);
            assert!(answers.matches.iter().eq(expected), "{name}");
        } else {
            // Its kind of search is not ours, but whatever that finds is a match.
            assert!(rules.iter().all(|rule| answers.matches.contains(rule)), "{name}");
            continue;
        }
        checked += 1;
    }
    println!("{checked} of {} cases were checked in full", CASES.len());
    assert!(checked > 50);
}

#[test]
fn random_sets_agree_with_regex_automata() {
    let mut chosen = BTreeMap::new();
    for seed in seeds(60) {
        let rng = &mut Rng::with_seed(seed);
        let (is_text, count) = (rng.u8(..3) > 0, if seed % 30 == 0 { 70 } else { rng.usize(1..7) });
        // A rule that needs a literal has factors, and leaves room for the others to match.
        let mut rule =
            |_| pattern(rng, is_text) + ["", "", "Xb1", "b a", "(?i:abab)"][rng.usize(..5)];
        let patterns = Vec::from_iter((0..count).map(&mut rule));
        let (oracle, input) = (Oracle::new(&patterns, is_text), input(&patterns, is_text));
        // A low limit leaves out some DFAs, or all. So do many rules, even if they match nothing.
        let more = ["", r#", "[a&&b]""#][seed as usize % 2].repeat(64);
        let inputs = [input.clone(), format!("{input}{more}, {}", fewer_dfas(rng))];
        let compiled = inputs.each_ref().map(|input| Set::compile(input, is_text));
        compiled
            .iter()
            .flat_map(|it| &it.1)
            .for_each(|&engine| *chosen.entry(engine).or_insert(0) += 1);
        for length in [0, 2, 5, 9, 16, 70, 200] {
            let haystack = &haystack(rng, is_text, length);
            let expected = oracle.answers(haystack);
            for (input, (sets, _)) in inputs.iter().zip(&compiled) {
                for set in sets {
                    assert_eq!(
                        set.answers(haystack),
                        expected,
                        "seed {seed}: {input} on \"{}\"",
                        haystack.escape_ascii()
                    );
                }
            }
        }
    }
    let engines = [
        Engine::SetDfa,
        Engine::LazySetDfa,
        Engine::FactorFilter,
        Engine::AnchoredDfa,
        Engine::Backtracker,
        Engine::LazyDfa,
    ];
    assert!(engines.iter().all(|engine| chosen.get(engine) >= Some(&5)), "{chosen:#?}");
}

/// As a lexer's do, these rules have a match at every position, so blocks of them are found at once.
#[test]
fn sets_that_tile_agree_with_regex_automata() {
    let mut tiled = 0;
    for seed in seeds(40) {
        let rng = &mut Rng::with_seed(seed);
        let is_text = rng.bool();
        let rule = |_| {
            format!("(?:{})", pattern(rng, is_text))
                + ["[ab]", r"\w+\b", " ", "(?m:.$)"][rng.usize(..4)]
        };
        let mut patterns = Vec::from_iter((0..3).map(rule));
        patterns.extend([r"\bab\b", r"(?m)^a+", "(?s)."].map(String::from));
        let (oracle, input) = (Oracle::new(&patterns, is_text), input(&patterns, is_text));
        let (set, union) =
            (Set::compile(&input, is_text).0[0], [format!("(?:{})", patterns.join(")|(?:"))]);
        let (union, engines) = Subject::compile(&self::input(&union, is_text)).unwrap();
        tiled += usize::from(engines.contains(&Engine::Tiling));
        for length in [3, 70, 400] {
            let haystack = &haystack(rng, is_text, length);
            let expected = oracle.answers(haystack);
            assert_eq!(set.answers(haystack), expected, "seed {seed}: {input}");
            let spans = Vec::from_iter(expected.all.iter().map(|found| found.1[0].unwrap()));
            assert_eq!(union.find_all(haystack), spans, "seed {seed}: {input}");
        }
    }
    assert!(tiled >= 10, "only {tiled} were tiled");
}

#[test]
fn tiling_needs_a_match_at_every_position_and_none_that_is_empty() {
    for (pattern, expected) in
        [("(?s)[a-z]+|.", true), ("[a-z]+|.", false), ("(?s)[a-z]*|.", false), ("(?s)^.", false)]
    {
        let engines = Subject::compile(&format!("{pattern:?}")).unwrap().1;
        assert_eq!(engines.contains(&Engine::Tiling), expected, "{pattern}");
    }
}

#[test]
fn a_list_of_words_keeps_its_dfa_beside_a_rule_that_repeats() {
    let rng = &mut Rng::with_seed(1);
    let words = lowercase_words(rng, 4000, 9);
    for mut patterns in
        [words.clone(), vec![words.join("|")], vec![format!("(?:{}) *", words.join("|"))]]
    {
        let last_word = patterns.len() - 1;
        patterns.push("[0-9]+".into());
        let (sets, engines) = Set::compile(&input(&patterns, true), true);
        assert!(engines.contains(&Engine::Comb), "{engines:?}");
        let all = sets[0].answers(format!("12{}", words[3999]).as_bytes()).all;
        let found = all.iter().map(|found| (found.0, found.1[0].unwrap()));
        assert!(found.eq([(last_word + 1, (0, 2)), (last_word, (2, 11))]));
    }
}

/// More rules than a transition's first byte can number, and more factors than have a bit of their own.
#[test]
fn thousands_of_rules() {
    let rng = &mut Rng::with_seed(1);
    let words = Vec::from_iter(
        (0..2500).map(|_| String::from_iter((0..rng.usize(3..12)).map(|_| rng.lowercase()))),
    );
    let haystack = String::from_iter(
        [0, 7, 255, 256, 299, 300, 1024, 2047, 2048, 2499, 1500, 280]
            .map(|rule| format!("{}{}", words[rule], ["=7 ", "", " "][rule % 3])),
    );
    let with_groups =
        |(index, word): (usize, _)| format!("{word}=([0-9]+) {}", &words[index % 30][..index % 4]);
    for patterns in
        [words[..300].to_vec(), words.clone(), words.iter().enumerate().map(with_groups).collect()]
    {
        let expected = Oracle::new(&patterns, true).answers(haystack.as_bytes());
        assert!(expected.all.iter().any(|found| found.0 > 255));
        assert_eq!(
            Set::compile(&input(&patterns, true), true).0[0].answers(haystack.as_bytes()),
            expected
        );
    }
}

/// Each has a rule that reads far at every position, and that loses to a short match or fails.
#[test]
fn every_method_is_linear() {
    for (rules, piece, end) in [
        (r#""xa", "a[ax]*b""#, "xa", "b"),
        (r#""(a)*b", "(a)""#, "a", ""),
        (r#""(a|aa)*b", "(a*)*c", "a""#, "a", ""),
        (r#"r"\w+@\w+", "a.{0,30}z$", r"a\b""#, "a a", ""),
    ] {
        for limit in ["", ", max_states = 1"] {
            for set in Set::compile(&format!("{rules}{limit}"), true).0 {
                assert_linear(rules, |length| {
                    _ = set.answers((piece.repeat(length) + end).as_bytes())
                });
            }
        }
    }
}

#[test]
fn the_methods_are_those_of_the_regex_crate() {
    static SET: RegexSet = regex_set!["[0-9]+", r"(?<user>\w+)@(\w+)", "x",];
    let found = SET.matches("x 7");
    assert_eq!((found.len(), found.matched_any(), found.matched_all()), (3, true, false));
    assert_eq!([0, 1, 2].map(|rule| found.matched(rule)), [true, false, true]);
    assert!(found.iter().rev().eq([2, 0]) && SET.matches("x@7").matched_all());
    assert_eq!(format!("{found:?} {}", SET.patterns()[1]), r"{0, 2} (?<user>\w+)@(\w+)");
    let (rule, groups) = SET.first("to a@b").unwrap();
    assert_eq!((rule, &groups["user"], groups.extract().1), (1, "a", ["a", "b"]));

    let none: &'static RegexSet = &regex_set![];
    assert!(none.is_empty() && !none.is_match("") && none.first("a").is_none());
    assert!(!none.matches("a").matched_any() && none.find_iter("a").next().is_none());
    let raw: bytes::RegexSet = regex_set![br"\xFF+", "é"];
    assert!(raw.matches(b"\xC3\xA9\xFF").iter().eq([0, 1]));
}
