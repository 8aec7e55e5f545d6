//! `dfa!(nfa = "path")`, through the real macro.

#![forbid(unsafe_code)]

use automata::{Dfa, dfa};

const COUNTER: Dfa = dfa!(nfa = "tests/machines/a-count-multiple-of-three.nfa");
const _: () = assert!(COUNTER.accepts_const(b"abaa"));

#[test]
fn a_file_gives_the_same_recogniser_as_its_pattern() {
    let pairs = [
        (COUNTER, dfa!("(b|ab*ab*a)*")),
        (dfa!(nfa = "tests/machines/zeros-ones-twos.nfa", backend = match), dfa!("0*1*2*")),
        (
            dfa!(nfa = "tests/machines/two-zeros-one-apart.nfa", max_states = 9,),
            dfa!("[01]*0[01]0[01]*"),
        ),
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    for ((file, pattern), symbols) in pairs.into_iter().zip([&b"ab"[..], b"012", b"01"]) {
        assert_eq!(file.state_count(), pattern.state_count());
        for _ in 0..2_000 {
            let word: Vec<u8> =
                (0..rng.usize(..9)).map(|_| symbols[rng.usize(..symbols.len())]).collect();
            assert_eq!(file.accepts(&word), pattern.accepts(&word), "{file:?} on {word:?}");
        }
    }
}

#[test]
fn the_path_may_come_through_macro_rules() {
    macro_rules! machine {
        ($path:expr) => {
            dfa!(nfa = $path)
        };
    }
    let dfa = machine!("tests/machines/four-state-ab.nfa");
    assert_eq!(
        (dfa.pattern(), dfa.state_count()),
        (r#"nfa = "tests/machines/four-state-ab.nfa""#, 8)
    );
}

/// Cargo rebuilds a crate when a file in rustc's list of its inputs changes.
#[test]
fn the_file_is_an_input_of_the_build() {
    let inputs =
        std::fs::read_to_string(std::env::current_exe().unwrap().with_extension("d")).unwrap();
    assert!(inputs.contains("zeros-ones-twos.nfa"), "{inputs}");
}

#[test]
fn tables_and_jflap_files_are_read() {
    let machines = [
        dfa!(nfa = "tests/machines/ends-in-01.md"),
        #[cfg(feature = "csv")]
        dfa!(nfa = "tests/machines/ends-in-01.csv"),
        #[cfg(feature = "jflap")]
        dfa!(nfa = "tests/machines/ends-in-01.jff"),
    ];
    for machine in machines {
        assert!(machine.accepts("1101") && !machine.accepts("010"));
    }
}
