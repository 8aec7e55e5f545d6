//! `convert`, `compare` and `nfae2nfa`.

use std::fs;

use crate::{COUNTER, Folder, NFAE2NFA, automata, machine};

fn text(name: &str) -> String {
    fs::read_to_string(machine(name)).unwrap().replace('\r', "")
}

#[test]
fn nfae2nfa_may_replace_its_input() {
    let (folder, expected) = (Folder::new(), text("zeros-ones-twos.epsilon-free"));
    folder.write("x.nfa", text("zeros-ones-twos"));
    assert_eq!(folder.run(NFAE2NFA, &["x.nfa", "x.nfa"], b"").ok(), "");
    assert_eq!(folder.read("x.nfa"), expected);
    assert_eq!(folder.run(NFAE2NFA, &["-"], text("zeros-ones-twos").as_bytes()).ok(), expected);
}

#[test]
fn each_form_has_the_same_language() {
    let (folder, source) = (Folder::new(), machine("two-zeros-one-apart"));
    for (form, states) in [("nfa", "4"), ("epsilon-free", "4"), ("dfa", "8"), ("minimal", "5")] {
        folder.automata(&["convert", &source, "--to", form, "-o", "out.nfa"]).ok();
        assert_eq!(folder.read("out.nfa").lines().next(), Some(states));
        assert_eq!(folder.automata(&["compare", "out.nfa", &source]).ok(), "equal\n");
    }
    assert_eq!(automata(&["convert", &source, "--to", "regex"]).ok(), "[01]*0[01]0[01]*\n");
    assert_eq!(
        automata(&["convert", &source, "--to", "regex", "--textbook"]).ok(),
        "(0+1)*0(0+1)0(0+1)*\n"
    );
    assert_eq!(
        automata(&["convert", COUNTER, "--to", "minimal"]).ok(),
        text("a-count-multiple-of-three")
    );
}

#[test]
fn the_empty_language_is_one_state() {
    for form in ["nfa", "epsilon-free", "dfa", "minimal"] {
        assert_eq!(automata(&["convert", "--textbook", "a∅", "--to", form]).ok(), "1\n0\n\n0 0\n");
    }
}

#[test]
fn a_pattern_needs_only_one_of_its_automata_to_be_small() {
    let pattern = "[ab]*a[ab]{30}";
    assert_eq!(
        automata(&["convert", pattern, "--to", "regex", "--max-states", "99"]).ok(),
        format!("{pattern}\n")
    );
}

#[test]
fn compare_gives_a_shortest_word_and_says_whose_it_is() {
    let expected = "different on \"aaba\"\n  accepted by  (b|ab*ab*a)*\n  rejected by  (b|aaa)*\n";
    assert_eq!(automata(&["compare", "(b|aaa)*", COUNTER]).with(1), expected);
    assert!(
        automata(&["compare", "a*", "a+"])
            .with(1)
            .starts_with("different on \"\" (the empty word)")
    );
    assert_eq!(automata(&["compare", "--textbook", "(a+b)*", "(a*b*)*"]).ok(), "equal\n");
    assert_eq!(automata(&["compare", "-e", "x.nfa", "x.nf[a]"]).ok(), "equal\n");
    assert_eq!(automata(&["compare", &machine("zeros-ones-twos"), "-e", "0*1*2*"]).ok(), "equal\n");
    automata(&["compare", "a"]).fails("two patterns or files, not 1");
}
