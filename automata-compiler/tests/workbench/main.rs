//! The public API, as another crate sees it.

mod algorithms;
mod formats;
mod known_answers;
mod nfa_files;
mod state_elimination;
mod textbook;

use automata_compiler::{Dfa, Label, Limits, Nfa};

fn parse(text: impl AsRef<[u8]>) -> automata_compiler::Result<Nfa> {
    Nfa::parse(text, "x.nfa", Limits::default())
}

fn minimal(nfa: &Nfa) -> Dfa {
    nfa.subset_construction().unwrap().dfa.minimize()
}

fn dfa(pattern: &str) -> Dfa {
    Dfa::from_pattern(pattern).unwrap()
}

#[track_caller]
fn assert_equivalent(left: &Dfa, right: &Dfa, context: impl std::fmt::Debug) {
    assert_eq!(left.distinguishing_word(right).unwrap(), None, "{context:?}");
}

/// An automaton of up to `most` states. It may have unreachable states, or accept nothing.
fn random_nfa(rng: &mut fastrand::Rng, most: usize, labels: &[Label]) -> Nfa {
    let count = rng.usize(1..=most);
    let mut nfa = Nfa::new(count);
    nfa.set_start(rng.usize(..count));
    for state in 0..count {
        nfa.set_accepting(state, rng.u8(..3) == 0);
        for _ in 0..rng.usize(..4) {
            nfa.add_transition(
                state,
                labels[rng.usize(..labels.len())].clone(),
                rng.usize(..count),
            );
        }
    }
    nfa
}

fn a_b_epsilon() -> [Label; 5] {
    ['a'.into(), 'a'.into(), 'b'.into(), 'b'.into(), Label::EPSILON]
}

/// Labels that some notation gives a meaning to, or cannot show.
fn awkward_labels() -> Vec<Label> {
    let singles =
        "ΛØ⁺⁰¹²³⁹ⁿΣ~εϵλ∅∗∪·∘α \t\n\r\0\x1A\\/[]()^$-&.*+?|{}#\"0é\u{85}\u{A0}\u{301}\u{FEFF}\u{202E}😀"
            .chars();
    let ranges = ['a'..='z', '*'..='0', 'Z'..='a', '\u{D7F0}'..='\u{E00F}', '%'..='\''];
    singles.map(Label::from).chain(ranges.map(Label::from)).chain([Label::EPSILON]).collect()
}

/// Every word of up to `length` symbols, shorter ones first and then in the order of `symbols`.
fn all_words(symbols: &str, length: usize) -> Vec<String> {
    let pieces: Vec<&[u8]> = symbols.split_inclusive(|_| true).map(str::as_bytes).collect();
    let words = test_support::all_words(&pieces, length).into_iter();
    words.map(|word| String::from_utf8(word).unwrap()).collect()
}
