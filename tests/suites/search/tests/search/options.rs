//! What `max_states` and `optimize` change, and what they leave alone.

use automata::{Extract, regex, regex_set};
use automata_compiler::macros::regex::tables;

use crate::subject::Engine;

/// The bytes of the program of `regex!(input)`, and its engines.
fn plan(input: &str) -> (usize, Vec<Engine>) {
    let (strings, engines) = tables(input.parse().unwrap()).unwrap();
    (strings.program.len(), engines)
}

#[test]
fn a_low_limit_refuses_no_pattern() {
    let text = "price: 120";
    assert_eq!(regex!("(?<=price: )[0-9]+", max_states = 5).find(text).unwrap().as_str(), "120");
    assert_eq!(regex!("[a-z]+(?=: [0-9]{3})", max_states = 1).find(text).unwrap().range(), 0..5);
    assert!(
        regex_set!["(?<!cost: )120", "(?<=cost: )1", max_states = 1].matches(text).iter().eq([0])
    );

    #[derive(Extract, Debug, PartialEq)]
    #[extract(max_states = 1)]
    #[regex("[a-z]+: (?<=price: )([0-9]+)")]
    struct Price(u8);
    assert_eq!(Price::extract(text), Ok(Price(120)));
}

#[test]
fn only_optimize_lifts_the_cap_on_size() {
    let pattern = r#""Mozilla.{0,9}(?:Gecko|WebKit|Trident)/([0-9.]+)""#;
    let usual = plan(pattern);
    assert!(usual.1.contains(&Engine::LazyDfa), "{usual:?}");
    for max_states in [50_000, 200_000, 1_000_000] {
        assert_eq!(plan(&format!("{pattern}, max_states = {max_states}")), usual);
    }
    let fast = plan(&format!("{pattern}, optimize = speed"));
    assert!(fast.0 > 2 * usual.0 && fast.1.contains(&Engine::UnanchoredDfa), "{fast:?}");
}

#[test]
fn optimize_for_size_stores_no_dfa() {
    use Engine::*;
    for pattern in [r"(\w+)@(\w+)\.(com|org)", r"^([a-z]+)=([0-9]{1,8})$", r"[a-z]+(ing|ed)\z"] {
        let (bytes, engines) = plan(&format!("{pattern:?}, optimize = size"));
        let stored = [WholeTest, AnchoredDfa, Comb, Backward, UnanchoredDfa, OnePassDfa, TaggedDfa];
        assert!(
            engines.contains(&LazyDfa) && !stored.iter().any(|it| engines.contains(it)),
            "{engines:?}"
        );
        assert!(bytes < 1600, "{pattern} takes {bytes} bytes");
    }
    let groups = regex!(r"(\w+)@(\w+)", optimize = size).captures("to ann@home").unwrap();
    assert_eq!(groups.extract().1, ["ann", "home"]);
    assert!(regex_set!["a+", "b", "c", optimize = size].matches("cab").matched_all());
}

/// The cache of a lazy DFA outlives the program that filled it, whose address another may then take.
#[test]
fn programs_at_one_address_share_no_lazy_states() {
    let mut buffer = Vec::with_capacity(1 << 12);
    for (letter, expected) in [('a', true), ('b', false), ('a', true), ('c', false)] {
        let input = format!("\"{letter}+x\"").parse().unwrap();
        buffer.clear();
        buffer.extend(tables(input).unwrap().0.meaning);
        let program = automata::__private::accelerators::Program::of_meaning(&buffer);
        assert_eq!(program.matches_by_engines(b"zaax"), expected, "{letter}");
    }
}
