//! Each algorithm against its definition, on seeded random automata.

use automata_compiler::{Dfa, Label, Limit, Limits, Nfa, Syntax, Unit};

use crate::{a_b_epsilon, all_words, assert_equivalent, dfa, minimal, random_nfa};

/// Acceptance by a search over (state, position), which shares nothing with the library's.
fn accepts(nfa: &Nfa, word: &str) -> bool {
    let (mut seen, mut stack) = (Vec::new(), vec![(nfa.start(), word)]);
    while let Some((state, rest)) = stack.pop() {
        if seen.contains(&(state, rest)) {
            continue;
        }
        seen.push((state, rest));
        for transition in nfa.transitions(state) {
            let reads = |c: char| transition.label.ranges().any(|range| range.contains(&c.into()));
            let rest =
                if transition.label.is_epsilon() { Some(rest) } else { rest.strip_prefix(reads) };
            stack.extend(rest.map(|rest| (transition.target, rest)));
        }
    }
    seen.iter().any(|&(state, rest)| rest.is_empty() && nfa.is_accepting(state))
}

#[test]
fn every_conversion_keeps_the_language() {
    let (mut rng, words) = (fastrand::Rng::with_seed(1), all_words("ab", 5));
    for _ in 0..200 {
        let nfa = random_nfa(&mut rng, 6, &a_b_epsilon());
        let (free, found) = (nfa.remove_epsilon().unwrap(), nfa.subset_construction().unwrap());
        assert_eq!((free.state_count(), free.start()), (nfa.state_count(), nfa.start()));
        assert!(!free.to_string().contains('~'));
        let nfas = [free, nfa.remove_unreachable(), found.dfa.to_nfa()];
        let dfas =
            [found.dfa.minimize(), found.dfa.remove_unreachable(), found.dfa.to_bytes().unwrap()];
        for word in &words {
            let expected = accepts(&nfa, word);
            assert_eq!(nfa.accepts(word), expected, "{nfa:?} on {word}");
            assert!(nfas.iter().all(|nfa| nfa.accepts(word) == expected), "{nfa:?} on {word}");
            assert!(dfas.iter().all(|dfa| dfa.accepts(word) == expected), "{nfa:?} on {word}");
            let state = word.chars().try_fold(0, |state, c| found.dfa.step(state, c));
            let subset = state.map_or(Vec::new(), |state| found.subsets[state].clone());
            assert_eq!(nfa.simulate(word).last().unwrap().states, subset);
        }
    }
}

#[test]
fn a_simulation_counts_its_position_in_bytes() {
    let nfa = Nfa::from_pattern(".*").unwrap();
    assert!(nfa.simulate("aé€").map(|configuration| configuration.position).eq([0, 1, 3, 6]));
}

#[test]
fn refinement_ends_at_the_classes_that_minimisation_finds() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..300 {
        let dfa = random_nfa(&mut rng, 7, &a_b_epsilon()).subset_construction().unwrap().dfa;
        let mut classes = dfa.equivalence_classes();
        assert_eq!(classes.len(), dfa.minimize().state_count());
        classes.sort();
        assert_eq!(dfa.partition_refinement().last().unwrap(), classes, "{dfa:?}");
    }
}

#[test]
fn operations_and_counter_examples_agree_with_enumeration() {
    let (mut rng, words) = (fastrand::Rng::with_seed(3), all_words("ab", 7));
    for _ in 0..150 {
        let [a, b] = [(); 2].map(|()| minimal(&random_nfa(&mut rng, 4, &a_b_epsilon())));
        let results =
            [a.union(&b), a.intersection(&b), a.difference(&b), a.complement()].map(Result::unwrap);
        for word in &words {
            let (x, y) = (a.accepts(word), b.accepts(word));
            assert_eq!(
                results.each_ref().map(|dfa| dfa.accepts(word)),
                [x || y, x && y, x && !y, !x]
            );
        }
        let first = |test: &dyn Fn(&String) -> bool| words.iter().find(|word| test(word)).cloned();
        let text = |word: Option<automata_compiler::Word>| {
            word.map(|word| word.as_str().unwrap().to_string())
        };
        let differs = first(&|word| a.accepts(word) != b.accepts(word));
        let outside = first(&|word| a.accepts(word) && !b.accepts(word));
        assert_eq!(a.is_equivalent(&b).unwrap(), differs.is_none());
        assert_eq!(a.is_included_in(&b).unwrap(), outside.is_none());
        assert_eq!(text(a.distinguishing_word(&b).unwrap()), differs);
        assert_eq!(text(a.word_outside(&b).unwrap()), outside);
        let accepted: Vec<&str> =
            words.iter().map(String::as_str).filter(|word| a.accepts(word)).collect();
        assert_eq!(
            a.words().take_while(|word| word.as_bytes().len() <= 7).collect::<Vec<_>>(),
            accepted
        );
    }
}

#[test]
fn words_end_with_a_finite_language() {
    let mut words = dfa("[\u{D7FF}\u{E000}]|a{40}|").words();
    assert_eq!(words.by_ref().collect::<Vec<_>>(), ["", "\u{D7FF}", "\u{E000}", &"a".repeat(40)]);
    assert_eq!(words.next(), None);
    assert_eq!(dfa(r"[^\s\S]").words().next(), None);
}

#[test]
fn long_words_take_no_table_of_every_state_at_every_length() {
    let lengths = |pattern| dfa(pattern).words().take(3).map(|word| word.as_bytes().len());
    assert!(lengths("a{30000}a*").eq([30_000, 30_001, 30_002]));
    assert!(lengths("(a{30000})*").eq([0, 30_000, 60_000]));
}

#[test]
fn an_operator_from_another_book_is_not_taken_for_a_symbol() {
    let compile = |pattern| Dfa::compile(pattern, Syntax::Textbook, Limits::default());
    for pattern in ["a∗", "a ∪ b", "a·b", "a∘b"] {
        assert!(compile(pattern).unwrap_err().to_string().contains("is not an operator here"));
    }
    assert_eq!(compile(r"ϵ + \∪").unwrap().words().collect::<Vec<_>>(), ["", "∪"]);
}

#[test]
fn a_dfa_by_hand_must_have_the_states_that_it_names() {
    for [count, start, accepting, from, target] in
        [[0, 0, 0, 0, 0], [1, 1, 0, 0, 0], [1, 0, 1, 0, 0], [1, 0, 0, 1, 0], [1, 0, 0, 0, 1]]
    {
        let error = Dfa::new(count, start, [accepting], [(from, 'a', target)]).unwrap_err();
        assert!(error.to_string().starts_with(&format!("no state {count} ")), "{error}");
    }
}

#[test]
fn a_counter_example_is_easy_to_type_or_else_escaped() {
    assert_eq!(dfa("..").shortest_word().unwrap(), "aa");
    assert_eq!(dfa("[0a][!A0][!A][!é][ é][\t ]").shortest_word().unwrap(), "a0A!é ");
    assert_eq!(dfa("(?s).").word_outside(&dfa(".")).unwrap().unwrap().to_string(), r#""\n""#);
    assert_eq!(
        dfa(r"(?-u)a\xFF").word_outside(&dfa(".*")).unwrap().unwrap().to_string(),
        r#"b"a\xff""#
    );
}

#[test]
fn assertions_become_ordinary_states() {
    let atoms = [
        "a",
        " ",
        "é",
        r"\n",
        r"\r",
        "(?s:.)",
        "^",
        "$",
        r"\b",
        r"\B",
        "(?m:^)",
        "(?mR:$)",
        r"(?-u:\b)",
        r"\b{end}",
        "(?-u:.)",
    ];
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..120 {
        let mut atom = || atoms[rng.usize(..atoms.len())];
        let pattern = format!("{}(?:{}{}|{})*{}", atom(), atom(), atom(), atom(), atom());
        assert_equivalent(
            &minimal(&Nfa::from_pattern(&pattern).unwrap()),
            &dfa(&pattern),
            &pattern,
        );
    }
}

#[test]
fn a_dfa_by_hand_keeps_its_numbers_and_must_be_deterministic() {
    let dfa =
        Dfa::new(4, 3, [1], [(3, 'a'..='z', 1), (1, '0'..='9', 1), (0, 'a'..='a', 3)]).unwrap();
    assert_eq!(
        (dfa.start(), dfa.step(3, 'q'), dfa.step(3, '0'), dfa.unit()),
        (Some(3), Some(1), None, Unit::Char)
    );
    let trimmed = dfa.remove_unreachable();
    assert_eq!(
        (trimmed.state_count(), trimmed.start(), trimmed.accepts("q42")),
        (2, Some(1), true)
    );

    let error = Dfa::new(2, 0, [], [(0, 'a'..='m', 0), (0, 'm'..='z', 1)]).unwrap_err();
    assert!(error.to_string().starts_with("state 0 has two targets on `m`"), "{error}");
    assert!(
        Dfa::new(1, 0, [], [(0, Label::EPSILON, 0)])
            .unwrap_err()
            .to_string()
            .contains("ε-transition")
    );
}

#[test]
fn the_empty_language_has_no_live_state() {
    let empty = dfa("a").difference(&dfa("a")).unwrap().minimize().remove_unreachable();
    assert_eq!((empty.state_count(), empty.start(), empty.shortest_word()), (0, None, None));
    assert_eq!(empty.to_string(), "1\n0\n\n0 0\n");
}

#[test]
fn labels_are_readable() {
    for (pattern, label) in [
        ("[a-z_]", "_,a-z"),
        ("[01]", "0,1"),
        (r"[,\-]", r"\,,\-"),
        (" ", r"\x20"),
        ("ε", r"\ε"),
        ("[^\"]", "[^\"]"),
        (r"\w", r"\w"),
        (r"[\w&&[^f]]", r"[\w--f]"),
        (r"[\w&&\D]", r"[\w--\d]"),
        ("(?s).", "any"),
        (r"(?-u)[\x80-\xBF]", r"\x80-\xBF"),
    ] {
        assert_eq!(dfa(pattern).transitions(0)[0].label.to_string(), label);
    }
}

#[test]
fn limits_are_passed_on() {
    let nfa = Nfa::thompson("[ab]*a[ab]{5}", Syntax::Regex, Limits::with_max_states(20)).unwrap();
    let free = nfa.remove_epsilon().unwrap();
    assert_eq!(free.subset_construction().unwrap_err().limit(), Some(Limit::DfaStates));
    assert_eq!(minimal(&free.with_limits(Limits::default())).state_count(), 64);
}
