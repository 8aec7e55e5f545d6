//! Automaton, pattern, automaton.

use automata_compiler::{Dfa, Limits, Nfa, Syntax};

use crate::{a_b_epsilon, assert_equivalent, awkward_labels, dfa, minimal, random_nfa};

fn check(nfa: &Nfa, syntax: Syntax) {
    let dfa = minimal(nfa);
    for pattern in
        [nfa.state_elimination(syntax), dfa.state_elimination(syntax)].map(Result::unwrap)
    {
        let again = Dfa::compile(&pattern, syntax, Limits::default()).unwrap();
        assert_equivalent(&again, &dfa, (&pattern, nfa));
    }
}

#[test]
fn random_automata_survive_the_round_trip() {
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..300 {
        let labels = if round % 3 == 0 { awkward_labels() } else { a_b_epsilon().to_vec() };
        check(&random_nfa(&mut rng, 5, &labels), [Syntax::Regex, Syntax::Textbook][round % 2]);
    }
}

#[test]
fn random_repeats_survive_the_round_trip() {
    let (atoms, counts) = (
        ["a", "b", "[ab]", "(ab)", "(a|ba)", "(a*b)"],
        ["", "", "?", "*", "+", "{2}", "{2,}", "{0,2}", "{2,3}"],
    );
    let mut rng = fastrand::Rng::with_seed(2);
    for round in 0..150 {
        let mut part =
            || format!("{}{}", atoms[rng.usize(..atoms.len())], counts[rng.usize(..counts.len())]);
        let pattern = format!("{}{}|{}", part(), part(), part());
        check(&Nfa::from_pattern(&pattern).unwrap(), [Syntax::Regex, Syntax::Textbook][round % 2]);
    }
}

#[test]
fn each_awkward_symbol_is_escaped() {
    for label in awkward_labels() {
        let mut nfa = Nfa::new(2);
        nfa.add_transition(0, label, 1);
        nfa.set_accepting(1, true);
        check(&nfa, Syntax::Regex);
        check(&nfa, Syntax::Textbook);
    }
    for pattern in [
        r"(?-u)\xFF[^a]a.",
        r"(?-u:\xC3)é",
        r"[\w\-.--a]\W",
        r"[^\pL\n]\S",
        r"[\pL--\p{Lu}]",
        "(?s).",
        r"[^\x{D7FF}\x{E000}]",
    ] {
        check(&Nfa::from_pattern(pattern).unwrap(), Syntax::Regex);
    }
}

#[test]
fn everyday_patterns_come_back_from_their_minimal_dfa() {
    for pattern in [
        "()",
        r"[^\s\S]",
        "[0-9]{4}-[0-9]{2}",
        r"\p{XID_Start}\p{XID_Continue}*",
        r"\w+@\w+\.com",
        r#""(\\.|[^"\\])*""#,
        "if|else|while",
        ".{8,64}",
        "[ab]*a[ab]{6}",
        "[01]*010010[01]*",
        "[ab]*ab",
        r"-?(0|[1-9][0-9]*)(\.[0-9]+)?",
        "[ ]a b[ ]",
    ] {
        assert_eq!(dfa(pattern).state_elimination(Syntax::Regex).unwrap(), pattern);
    }
    assert_eq!(dfa("").state_elimination(Syntax::Textbook).unwrap(), "λ");
    assert_eq!(dfa(r"[^\s\S]").state_elimination(Syntax::Textbook).unwrap(), "∅");
}

/// In a poor order the same automata take many times as much.
#[test]
fn the_order_of_elimination_keeps_patterns_short() {
    let mut rng = fastrand::Rng::with_seed(3);
    let length = |_| {
        let mut nfa = Nfa::new(16);
        nfa.set_accepting(15, true);
        for (state, symbol) in (0..16).flat_map(|state| [(state, 'a'), (state, 'b')]) {
            nfa.add_transition(state, symbol, rng.usize(..16));
        }
        nfa.state_elimination(Syntax::Textbook).unwrap().len()
    };
    let total: usize = (0..30).map(length).sum();
    assert!(total < 6000, "{total}");
}

#[test]
fn what_is_too_large_is_refused() {
    let refusal =
        |dfa: &Dfa, syntax| dfa.to_nfa().state_elimination(syntax).unwrap_err().to_string();
    assert_eq!(dfa("a{1999}").to_nfa().state_elimination(Syntax::Regex).unwrap(), "a{1999}");
    assert!(refusal(&dfa("a{2000}"), Syntax::Regex).contains("at most 2000 states"));
    assert!(refusal(&dfa("[ab]*a[ab]{6}"), Syntax::Regex).contains("100000 bytes"));
    assert!(refusal(&dfa("."), Syntax::Textbook).contains("use the regex syntax"));
    assert!(refusal(&dfa(r"(?-u)\xFF"), Syntax::Textbook).contains("raw bytes"));
}
