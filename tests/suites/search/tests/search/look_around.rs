//! Look-around, against a naive backtracker and against fancy-regex.

use std::collections::BTreeSet;

use automata::{Extract, dfa, regex, regex_set};
use automata_compiler::{Dfa, Nfa};
use fastrand::Rng;
use test_support::backtracking::Naive;
use test_support::{LOOKS, all_words, assert_linear, random_look_around, random_pattern};

use crate::random::seeds;
use crate::sets::Set;
use crate::subject::{Engine, Subject};

const PLAIN: &[&str] = &["a", "b", "c", "ab", "[ab]", "[^a]", ".", " ", "a*", "[ab]+", "abc"];
const WIDE: &[&str] = &[r"\x{E9}", r"[^\x{E9}b]", r"\s", "(?s:.)"];
const BYTES: &[&str] = &[r"(?-u:\xFF)", "(?-u:[^a])"];

/// Checks every way to search `haystack`, and from `at` on, with each of `subjects`.
fn check(pattern: &str, naive: &Naive, subjects: &[Subject], haystack: &[u8], at: usize) {
    let is_str = matches!(subjects[0], Subject::Text(_));
    let (mut all, mut first) = (naive.all(haystack, is_str), naive.first(haystack, at, is_str));
    let case = || format!("{pattern} on \"{}\", {at}, {is_str}", haystack.escape_ascii());
    // Only the start is then sure. The engines still have to agree with each other.
    if naive.has_empty_loop() {
        let own = subjects[0].captures_at(haystack, at);
        let [ours, theirs] = [&own, &first].map(|it| it.as_ref().map(|it| it[0].unwrap().0));
        assert_eq!(ours, theirs, "{}", case());
        (all, first) = (subjects[0].captures_all(haystack), own);
    }
    for subject in subjects {
        assert_eq!(subject.captures_all(haystack), all, "{}", case());
        assert!(
            subject.find_all(haystack).into_iter().eq(all.iter().map(|it| it[0].unwrap())),
            "{}",
            case()
        );
        assert_eq!(subject.captures_at(haystack, at), first, "{}", case());
        assert_eq!(
            subject.find_at(haystack, at),
            first.as_ref().and_then(|it| it[0]),
            "{}",
            case()
        );
        assert_eq!(subject.is_match_at(haystack, at), first.is_some(), "{}", case());
    }
}

#[test]
fn every_small_pattern_agrees_with_the_oracle_on_every_small_string() {
    let around = |bodies: &[&str]| {
        let each = |opener| bodies.iter().map(move |body| format!("(?{opener}{body})"));
        Vec::from_iter(["=", "!", "<=", "<!"].into_iter().flat_map(each))
    };
    let inner = around(&["a", "ab"]);
    let nested = Vec::from_iter(inner.iter().map(|it| format!("b{it}")));
    let bodies =
        ["", "a", "ab", "a*b", "a|$", "^a?"].into_iter().chain(nested.iter().map(|it| &it[..]));
    let words = all_words(&[b"a", b"b"], 4);
    for assertion in around(&Vec::from_iter(bodies)) {
        for shape in ["@", "@.", "a*@", "(a+?)@b?", "(?:@.)+", "@(a)|b+@"] {
            let pattern = &shape.replace('@', &assertion);
            let (naive, input) = (Naive::new(pattern), format!("{pattern:?}"));
            let (subject, dfa) =
                ([Subject::compile(&input).unwrap().0], Dfa::from_pattern(pattern).unwrap());
            for word in &words {
                check(pattern, &naive, &subject, word, word.len() / 2);
                assert_eq!(
                    dfa.accepts(word),
                    naive.ends(word, 0).contains(&word.len()),
                    "{pattern} on {word:?}"
                );
            }
        }
    }
}

/// A pattern with look-around made of `atoms`.
fn pattern(rng: &mut Rng, atoms: &[&str]) -> String {
    let depth = usize::from(rng.u8(..4) == 0);
    let around = [0, depth, depth].map(|depth| random_look_around(rng, atoms, depth));
    let atoms = [atoms, &around.each_ref().map(|it| &it[..]).repeat(atoms.len() / 6)].concat();
    let (size, edge) = (rng.usize(1..7), &around[2]);
    match rng.u8(..3) {
        0 => format!("{edge}{}", random_pattern(rng, &atoms, size)),
        1 => format!("{}{edge}", random_pattern(rng, &atoms, size)),
        _ => {
            format!("{}{edge}{}", random_pattern(rng, &atoms, 2), random_pattern(rng, &atoms, size))
        }
    }
}

fn haystack(rng: &mut Rng, is_str: bool) -> Vec<u8> {
    let pieces = ["a", "b", "ab", "c", " ", "abc", "é", "\n", "\r", "€"].map(str::as_bytes);
    let pieces =
        [&pieces[..rng.usize(2..=10)], if is_str { &[] } else { &[b"\xFF", b"\xC3"] }].concat();
    let length = if rng.u8(..8) == 0 { 40 } else { 8 };
    (0..rng.usize(..length)).flat_map(|_| rng.choice(&pieces).unwrap().iter().copied()).collect()
}

#[test]
fn random_patterns_agree_with_the_oracle() {
    let mut engines = BTreeSet::new();
    for seed in seeds(300) {
        let (rng, is_str) = (&mut Rng::with_seed(seed), seed % 4 > 0);
        // Among bytes, a Unicode word boundary cannot stand inside look-around.
        let looks =
            LOOKS.iter().filter(|it| is_str || it.contains(['^', '$']) || it.contains("-u"));
        let looks =
            rng.choose_multiple(looks.copied().filter(|it| !is_str || !it.contains("-u")), 3);
        let more = [(WIDE, rng.bool()), (&looks, rng.bool()), (BYTES, !is_str && rng.bool())];
        let more = more.iter().filter(|it| it.1).flat_map(|it| it.0);
        let pattern = &pattern(rng, &Vec::from_iter(PLAIN.iter().chain(more).copied()));
        let literal = if is_str {
            format!("{pattern:?}")
        } else {
            format!("b{:?}", format!("(?u){pattern}"))
        };
        let (subject, names) =
            Subject::compile(&literal).unwrap_or_else(|error| panic!("{literal}: {error}"));
        let mut subjects = vec![subject, Subject::plain(&literal)];
        // A low limit forces the lazy DFA. It does not apply to the automata of a look-around.
        let (small, more) = Subject::compile(&format!("{literal}, max_states = 2")).unwrap();
        engines.extend(names.into_iter().chain(more));
        subjects.push(small);
        let (naive, dfa) = (Naive::new(pattern), Dfa::from_pattern(pattern).unwrap());
        for _ in 0..10 {
            let haystack = &haystack(rng, is_str);
            let at = (rng.usize(..=haystack.len())..)
                .find(|&at| haystack.get(at).is_none_or(|it| it >> 6 != 2));
            check(pattern, &naive, &subjects, haystack, at.unwrap());
        }
        for word in dfa
            .words()
            .take(4)
            .map(|it| it.as_bytes().to_vec())
            .chain(all_words(&[b"a", b"b", b" "], 2))
        {
            assert_eq!(
                dfa.accepts(&word),
                naive.ends(&word, 0).contains(&word.len()),
                "{pattern} on {word:?}"
            );
        }
    }
    for engine in [
        Engine::AnchoredDfa,
        Engine::TaggedDfa,
        Engine::ReverseDfa,
        Engine::LazyDfa,
        Engine::Backtracker,
        Engine::PikeVm,
        Engine::LiteralBehind,
    ] {
        assert!(engines.contains(&engine), "no pattern had the {engine:?}");
    }
}

/// Patterns as people write them, with rare and long literals, are where a prefilter looks into an assertion.
#[test]
fn prefilters_miss_no_match() {
    const PARTS: [(&str, &[&str]); 13] = [
        ("(?:GET|PUT)", &["GET", "PUT"]),
        ("(?:ERROR|WARN)", &["ERROR", "WARN"]),
        (" /internal/stations/", &[" /internal/stations/"]),
        (" on the other side of the street", &[" on the other side of the street"]),
        ("sixteen at least", &["sixteen at least"]),
        ("(?i:kg)", &["kg", "\u{212A}G"]),
        ("[#;]", &["#", ";"]),
        ("[QZ]{17,18}", &["QZQZQZQZQZQZQZQZQ", "ZZZZZZZZZZZZZZZZZZ"]),
        ("[@€]", &["@", "€"]),
        ("=? ?", &["", "=", "= "]),
        ("[0-9]+", &["7", "2048"]),
        ("(?m:^)", &[""]),
        ("(?!x)", &[""]),
    ];
    let check_on = |pattern: &str, texts: &[String]| {
        let (naive, subject) = (Naive::new(pattern), Subject::compile(&format!("{pattern:?}")));
        let subject = [subject.unwrap().0];
        texts.iter().for_each(|text| check(pattern, &naive, &subject, text.as_bytes(), 0));
    };
    check_on(r"(?<=(?:GET|PUT) /internal/stations/)\w+", &["GET /internal/stations/x".into()]);
    for seed in seeds(100) {
        let rng = &mut Rng::with_seed(seed);
        let (mut pattern, mut parts) = (String::new(), Vec::new());
        for openers in [["(?<=", "(?<=", "(?<!", "(?:"], ["(?:", "(?:", "(", "(?="], ["(?="; 4]] {
            let row = Vec::from_iter((0..rng.usize(..4)).map(|_| rng.choice(PARTS).unwrap()));
            let body = String::from_iter(row.iter().map(|it| it.0));
            pattern += &format!("{}{body})", rng.choice(openers).unwrap());
            parts.extend(row);
        }
        let mut line = || {
            let kept = Vec::from_iter(parts.iter().filter(|_| rng.u8(..10) > 0));
            String::from_iter(kept.iter().map(|it| *rng.choice(it.1).unwrap())) + "\n"
        };
        check_on(&pattern, &[line(), line() + &line()]);
    }
}

#[test]
fn random_patterns_agree_with_fancy_regex() {
    let mut compared = 0;
    for seed in seeds(150) {
        let rng = &mut Rng::with_seed(seed);
        let pattern = &pattern(rng, &[PLAIN, WIDE].concat());
        // It refuses some look-behind, and prefers other paths through a loop that can be empty.
        let Some(theirs) =
            fancy_regex::Regex::new(pattern).ok().filter(|_| !Naive::new(pattern).has_empty_loop())
        else {
            continue;
        };
        let ours = Subject::compile(&format!("{pattern:?}")).unwrap().0;
        for _ in 0..6 {
            let text = String::from_utf8([0; 4].map(|_| haystack(rng, true)).concat()).unwrap();
            // It may give up.
            let Ok(all) = theirs.captures_iter(&text).collect::<Result<Vec<_>, _>>() else {
                continue;
            };
            let spans = all.iter().map(|all| {
                Vec::from_iter(all.iter().map(|it| it.map(|it| (it.start(), it.end()))))
            });
            assert_eq!(
                ours.captures_all(text.as_bytes()),
                Vec::from_iter(spans),
                "{pattern} on {text:?}"
            );
        }
        compared += 1;
    }
    assert!(compared > 50, "{compared}");
}

#[test]
fn random_sets_agree_with_the_oracle() {
    for seed in seeds(60) {
        let rng = &mut Rng::with_seed(seed);
        let all = (0..rng.usize(2..6)).map(|_| pattern(rng, PLAIN));
        let patterns = Vec::from_iter(all.filter(|it| !Naive::new(it).has_empty_loop()));
        let rules = Vec::from_iter(patterns.iter().map(|it| Naive::new(it)));
        if rules.is_empty() {
            continue;
        }
        let (input, union) = (format!("{patterns:?}"), Naive::new(&patterns.join("|")));
        let sets = Set::compile(&input[1..input.len() - 1], true).0;
        for _ in 0..8 {
            let text = &haystack(rng, true);
            let firsts = rules
                .iter()
                .enumerate()
                .filter_map(|(rule, it)| Some((rule, it.first(text, 0, true)?)));
            let firsts = Vec::from_iter(firsts);
            let all = Vec::from_iter(union.all(text, true).into_iter().map(|groups| {
                let start = groups[0].unwrap().0;
                let rule = rules.iter().position(|it| !it.ends(text, start).is_empty()).unwrap();
                (rule, rules[rule].first(text, start, true).unwrap())
            }));
            for answers in sets.map(|set| set.answers(text)) {
                assert!(
                    answers.matches.iter().eq(firsts.iter().map(|it| &it.0)),
                    "{input} on {text:?}"
                );
                assert_eq!(
                    (answers.first.as_ref(), &answers.all),
                    (firsts.first(), &all),
                    "{input} on {text:?}"
                );
            }
        }
    }
}

/// A pattern, what stands before and after a run of one character, and the matches for each of the run.
const RUNS: [(&str, [&str; 3], usize); 9] = [
    ("a(?=a*b)", ["", "a", ""], 0),
    ("a(?=a*b)", ["", "a", "b"], 1),
    ("(?<=ba*)a", ["", "a", ""], 0),
    ("(?<=ba*)a", ["b", "a", ""], 1),
    (r"\s+(?!\S)|x(?=y)", ["", " ", "x"], usize::MAX),
    (r"\s+(?!\S)", ["", " ", ""], usize::MAX),
    ("(é)(?!(?:é(?<=^é*))*$)", ["", "é", "!"], 1),
    ("(?:(?=a*b)a)+c|(a)(?<=b.*)", ["b", "a", "b"], 1),
    ("(?:a*)*(?<!a.*b)c|a(?=.*b)", ["", "a", "b"], 1),
];

fn check_run(subject: &Subject, ([before, piece, after], each): ([&str; 3], usize), length: usize) {
    let text = [before, &piece.repeat(length), after].concat();
    let expected = if each == usize::MAX { 1 } else { each * length };
    assert_eq!(subject.find_all(text.as_bytes()).len(), expected);
    assert_eq!(subject.captures_all(text.as_bytes()).len(), expected);
}

#[test]
fn iterating_is_linear() {
    for (pattern, text, each) in RUNS {
        let literal = format!("{pattern:?}");
        for subject in [Subject::compile(&literal).unwrap().0, Subject::plain(&literal)] {
            assert_linear(pattern, |length| check_run(&subject, (text, each), length));
        }
    }
    let set = regex_set!["x", "(a)(?=a*b)"];
    assert_linear("a set", |length| {
        assert_eq!(set.captures_iter(&("a".repeat(length) + "b")).count(), length)
    });
}

#[test]
fn a_megabyte_takes_a_few_steps_for_each_byte() {
    for (pattern, [before, piece, after], _) in &RUNS[..6] {
        let subject = Subject::compile(&format!("{pattern:?}")).unwrap().0;
        let (text, start) =
            ([*before, &piece.repeat(1 << 20), after].concat(), automata::__private::steps_taken());
        subject.find_all(text.as_bytes());
        let steps = automata::__private::steps_taken() - start;
        assert!(steps < 20 << 20, "{pattern} took {steps} steps");
    }
}

/// Once the assertions have read enough, a sweep answers for them, and the next search starts afresh.
#[test]
fn a_sweep_gives_the_same_answers() {
    for seed in seeds(40) {
        let rng = &mut Rng::with_seed(seed);
        let [near, far] =
            [0, 1].map(|depth| random_look_around(rng, &[PLAIN, WIDE].concat(), depth));
        let pattern = [
            format!("(?=[^c]*{far}c)."),
            format!("(?<!c{far}[^c]*)."),
            format!("(?!(?:{near}[^c])*c)."),
        ];
        let literal = format!("b{:?}", format!("(?u){}", pattern[seed as usize % 3]));
        let subject = Subject::compile(&literal).unwrap().0;
        let mut text =
            Vec::from_iter((0..60).flat_map(|_| haystack(rng, false)).filter(|&it| it != b'c'));
        (0..3).for_each(|_| text.insert(rng.usize(..=text.len()), b'c'));
        let one_by_one =
            std::iter::successors(subject.find_at(&text, 0), |it| subject.find_at(&text, it.1));
        assert_eq!(subject.find_all(&text), Vec::from_iter(one_by_one), "{literal}");
    }
}

#[test]
fn look_ahead_gives_the_automaton_of_an_intersection() {
    let dfa = |pattern: &str| Dfa::from_pattern(pattern).unwrap();
    let both = dfa(".*[0-9].*")
        .intersection(&dfa(".*[a-z].*"))
        .unwrap()
        .intersection(&dfa(".{8,}"))
        .unwrap();
    assert_eq!(dfa("(?=.*[0-9])(?=.*[a-z]).{8,}").to_string(), both.minimize().to_string());

    let password = dfa!("(?=.*[0-9])(?=.*[a-z])(?!.*é).{8,}");
    let inputs =
        ["abcdefg1", "abcdefgh", "12345678", "abc1", "abcdefg1é", "abcdefg1я", "abcdefg1\n"];
    assert_eq!(
        inputs.map(|it| password.accepts(it)),
        [true, false, false, false, false, true, false]
    );
    let nfa = Nfa::from_pattern(r"(?!ab)\w+(?<=b)").unwrap();
    assert_eq!(["b", "ab", "aab", "ba"].map(|it| nfa.accepts(it)), [true, false, true, false]);
}

#[test]
fn only_an_opener_opens() {
    let spans = |regex: automata::Regex, text: &'static str| {
        Vec::from_iter(regex.find_iter(text).map(|it| it.as_str()))
    };
    assert_eq!(spans(regex!(r"[(?!-9]+(?=\(?=)"), "!0?(= a:="), ["!0?("]);
    assert_eq!(spans(regex!("(?x) a (?=b) # (?<!\n [(?=]?b"), "ab ac"), ["ab"]);
    assert_eq!(spans(regex!("(?=(?i)A)ab(?<!(?i:C))"), "ab Ab aB"), ["ab"]);
    assert_eq!(
        spans(regex!("(?&word)(?=!)", subpattern word = r"(?<![a-z])([a-z]+)"), "ab cd!"),
        ["cd"]
    );
}

#[test]
fn groups_keep_their_numbers() {
    let regex = regex!("(a)(?!(b))(?<last>.)");
    let groups = regex.captures("ab ac").unwrap();
    assert_eq!(
        Vec::from_iter(groups.iter().map(|it| it.map(|it| it.as_str()))),
        [Some("ac"), Some("a"), None, Some("c")]
    );
    assert_eq!(Vec::from_iter(regex.capture_names()), [None, None, None, Some("last")]);
    assert_eq!(regex!("(?<=a)(b)(?=cd)").static_captures_len(), Some(2));

    #[derive(Extract, Debug, PartialEq)]
    #[regex(r"(?<=price: )(?<whole>[0-9]+)(?!(\.)?[0-9])")]
    struct Price {
        whole: u32,
    }
    let prices = Price::extract_iter("price: 12, size: 3, price: 4.5, price: 60.").flatten();
    assert_eq!(Vec::from_iter(prices), [Price { whole: 12 }, Price { whole: 60 }]);
}

/// These have a match at every position, so blocks of them are found at once.
#[test]
fn tokenizers_agree_with_fancy_regex() {
    let pieces = [
        "a",
        "word",
        " ",
        " ",
        "'",
        "'ll",
        "l",
        "12",
        "\n",
        "я",
        "語",
        "!",
        "\"",
        "aaaaaaaaaaaaaaaaaaaaaaaaa",
    ];
    for pattern in
        [r"'s|'ll| ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+", r#""[^"]*"|a+l|(?s:.)"#]
    {
        let (ours, theirs) = (
            Subject::compile(&format!("{pattern:?}")).unwrap().0,
            fancy_regex::Regex::new(pattern).unwrap(),
        );
        for (count, pieces) in [(60, &pieces[..]), (3000, &pieces), (900, &["я", "яя", " ", "ж!"])]
        {
            let text = crate::growth::text(pieces, count);
            let expected =
                theirs.find_iter(&text).map(|it| it.map(|it| (it.start(), it.end())).unwrap());
            assert_eq!(ours.find_all(text.as_bytes()), Vec::from_iter(expected), "{pattern}");
        }
    }
}

#[test]
fn explain_says_how_far_the_assertions_see() {
    for (pattern, expected) in [
        (r#"(?<!\\)"[a-z]"#, Some("look-around beside a position")),
        ("[a-z]+=(?=abc)", Some("bounded look-around")),
        ("[a-z]+=(?=.*x)", Some("unbounded look-around")),
        (r"\b[a-z]+=", None),
    ] {
        let reasons =
            automata_compiler::programs::search_engines(pattern, Default::default()).unwrap();
        assert_eq!(
            reasons
                .iter()
                .filter_map(|it| it.split(':').next())
                .find(|it| it.contains("look-around")),
            expected
        );
    }
}
