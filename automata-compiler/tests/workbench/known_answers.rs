//! Exercises whose answers are known.

use automata_compiler::{Dfa, Limits, Nfa, Syntax};

use crate::{all_words, assert_equivalent, dfa, minimal};

fn path(name: &str) -> String {
    format!("{}/../tests/machines/{name}.nfa", env!("CARGO_MANIFEST_DIR"))
}

fn machine(name: &str) -> Nfa {
    Nfa::read(path(name), Limits::default()).unwrap()
}

fn text(name: &str) -> String {
    std::fs::read_to_string(path(name)).unwrap().replace('\r', "")
}

#[test]
fn reachable_accepting_and_minimal_counts() {
    for (name, expected) in [
        ("last-symbol-repeats", (15, 7, 15)),
        ("two-zeros-one-apart", (8, 4, 5)),
        ("four-state-ab", (9, 7, 8)),
        ("zeros-ones-twos", (3, 3, 3)),
        ("a-count-multiple-of-three", (3, 1, 3)),
        ("even-a-or-odd-b", (5, 3, 5)),
    ] {
        let dfa = machine(name).subset_construction().unwrap().dfa;
        let accepting = (0..dfa.state_count()).filter(|&state| dfa.is_accepting(state)).count();
        assert_eq!(
            (dfa.state_count(), accepting, dfa.minimize().state_count()),
            expected,
            "{name}"
        );
        assert_eq!(machine(name).to_string(), text(name));
    }
}

#[test]
fn rows_of_the_subset_table() {
    let step = |name: &str, from: &[usize], symbol: char| {
        let found = machine(name).subset_construction().unwrap();
        let state = found.subsets.iter().position(|subset| subset == from).unwrap();
        found.dfa.step(state, symbol).map_or(Vec::new(), |target| found.subsets[target].clone())
    };
    assert_eq!(step("last-symbol-repeats", &[0, 1], '1'), [0, 1, 4]);
    assert_eq!(step("last-symbol-repeats", &[0, 1], '2'), [0, 1, 2]);
    assert_eq!(step("last-symbol-repeats", &[0, 1], '3'), [0, 1, 3]);
    assert_eq!(step("two-zeros-one-apart", &[0, 2], '0'), [0, 1, 3]);
    assert_eq!(step("two-zeros-one-apart", &[0, 2], '1'), [0]);
    assert_eq!(step("four-state-ab", &[3], 'a'), []);
    assert_eq!(step("four-state-ab", &[3], 'b'), [0]);
}

#[test]
fn epsilon_removal_gives_exactly_the_worked_answer() {
    let nfa = machine("zeros-ones-twos");
    assert_eq!(nfa.epsilon_closure([1]), [1, 2]);
    assert_eq!(nfa.subset_construction().unwrap().subsets[0], [0, 1, 2]);
    assert_eq!(nfa.remove_epsilon().unwrap().to_string(), text("zeros-ones-twos.epsilon-free"));
}

#[test]
fn languages() {
    assert_equivalent(&minimal(&machine("zeros-ones-twos")), &dfa("0*1*2*"), "");
    assert_equivalent(&minimal(&machine("a-count-multiple-of-three")), &dfa("(b|ab*ab*a)*"), "");
    let parity = machine("even-a-or-odd-b");
    for word in all_words("ab", 8) {
        let (a, b) = (word.matches('a').count(), word.matches('b').count());
        assert_eq!(parity.accepts(&word), !word.is_empty() && (a % 2 == 0 || b % 2 == 1), "{word}");
    }
}

#[test]
fn the_counter_comes_back_as_its_pattern() {
    let nfa = machine("a-count-multiple-of-three");
    assert_eq!(nfa.state_elimination(Syntax::Regex).unwrap(), "(b|ab*ab*a)*");
    assert_eq!(minimal(&nfa).state_elimination(Syntax::Textbook).unwrap(), "(b+ab*ab*a)*");
}

#[test]
fn textbook_patterns_survive_the_round_trip_and_grow_no_longer() {
    for pattern in [
        "10 + (0 + 11)0*1",
        "01(((10)* + 111)* + 0)*1",
        "ab*c",
        "(0+1)*(0110 + 1000)(0+1)*",
        "(0+1)*010010(0+1)*",
        "(a + b(b + ab)*aa)*",
        "(bb + (a + ba)(ba)*(a + bb))*(a + ba)(ba)*(λ + b)",
    ] {
        let nfa = Nfa::thompson(pattern, Syntax::Textbook, Limits::default()).unwrap();
        let dfa = nfa.subset_construction().unwrap().dfa;
        let again = dfa.state_elimination(Syntax::Textbook).unwrap();
        let compiled = Dfa::compile(&again, Syntax::Textbook, Limits::default()).unwrap();
        assert_equivalent(&compiled, &dfa, (pattern, &again));
        assert!(again.len() <= pattern.replace(' ', "").len(), "{pattern} became {again}");
    }
}
