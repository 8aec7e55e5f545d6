//! What a search asks of the theory: preferred paths, groups, and reading backwards.

use regex_syntax::hir::{Look, LookSet};
use test_support::{LOOKS, all_words, random_pattern};

use super::accepts;
use crate::automaton::StateId;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::look::{self, Side};
use crate::automaton::nfa::{Label, Nfa};
use crate::automaton::subset::{Mode, determinize};
use crate::automaton::symbols::{SymbolSet, Unit};
use crate::automaton::thompson::{Groups, construct};
use crate::testing::budget;

fn nfa(pattern: &str, groups: Groups) -> Nfa {
    construct(&crate::testing::tree(pattern), Unit::Char, groups, &mut budget()).unwrap()
}

/// The slots of the first path that accepts, by backtracking. Slot 1 is where it ends.
fn first_path(nfa: &Nfa, word: &[u8], groups: usize) -> Option<Vec<Option<usize>>> {
    let (mut seen, mut stack) = (Vec::new(), vec![(nfa.start, 0, vec![None; 2 * groups])]);
    while let Some((state, at, mut slots)) = stack.pop() {
        if seen.contains(&(state, at)) {
            continue;
        }
        seen.push((state, at));
        if nfa.states[state.index()].accepts.is_some() {
            slots[..2].copy_from_slice(&[Some(0), Some(at)]);
            return Some(slots);
        }
        for edge in nfa.states[state.index()].edges.iter().rev() {
            let (mut at, mut slots) = (at, slots.clone());
            match (edge.label, word.get(at)) {
                (Label::Epsilon, _) => {}
                (Label::Capture(slot), _) => slots[slot as usize] = Some(at),
                (Label::Symbols(set), Some(&byte))
                    if nfa.sets()[set.0 as usize].contains(byte.into()) =>
                {
                    at += 1;
                }
                _ => continue,
            }
            stack.push((edge.target, at, slots));
        }
    }
    None
}

#[test]
fn the_preferred_path_is_the_one_that_the_regex_crate_takes() {
    let atoms = ["a", "b", "[ab]", "", "(a)", "(b|)", "(?:ab|b|abb|a|ba)", "(?:aa|ba|b|bab)"];
    let (mut rng, words) = (fastrand::Rng::with_seed(7), all_words(&[b"a", b"b"], 4));
    for round in 0..300 {
        let pattern = random_pattern(&mut rng, &atoms, 1 + round % 6);
        let theirs = regex::bytes::Regex::new(&format!(r"\A(?:{pattern})")).unwrap();
        let nfa = nfa(&pattern, Groups::Capture);
        let dfa = determinize(&nfa, Mode::LeftmostFirst, &mut budget()).unwrap().dfa;
        for word in &words {
            let expected: Option<Vec<_>> = theirs.captures(word).map(|groups| {
                let ends = |group: Option<regex::bytes::Match<'_>>| {
                    [group.map(|it| it.start()), group.map(|it| it.end())]
                };
                groups.iter().flat_map(ends).collect()
            });
            let context = format!("{pattern} on {}", word.escape_ascii());
            assert_eq!(first_path(&nfa, word, theirs.captures_len()), expected, "{context}");
            let end = (0..=word.len()).rfind(|&end| accepts(&dfa, &word[..end]));
            assert_eq!(end, expected.and_then(|slots| slots[1]), "{context}");
        }
    }
}

#[test]
fn the_reversed_automaton_accepts_the_reversed_words() {
    let atoms = [&["a", " ", r"\n", r"\r", "(?s:.)", "(?s:.)"][..], LOOKS].concat();
    let (mut rng, words) = (fastrand::Rng::with_seed(8), all_words(&[b"a", b" ", b"\n", b"\r"], 3));
    for round in 0..60 {
        let pattern = random_pattern(&mut rng, &atoms, 2 + round % 4);
        let nfa = nfa(&pattern, Groups::Ignore);
        let [forwards, backwards, again] = [nfa.clone(), nfa.reversed(), nfa.reversed().reversed()]
            .map(|nfa| determinize(&nfa, Mode::Language, &mut budget()).unwrap().dfa);
        for word in &words {
            let reversed: Vec<u8> = word.iter().rev().copied().collect();
            let answers = [accepts(&backwards, &reversed), accepts(&again, word)];
            assert_eq!(answers, [accepts(&forwards, word); 2], "{pattern} on {word:?}");
        }
    }
}

#[test]
fn thompson_spends_no_state_without_need() {
    // The states without groups and with them. A search gets a trie of its literals.
    for (pattern, plain, for_search) in [
        ("(a)", 2, 4),
        ("a?", 3, 3),
        ("a*", 3, 3),
        ("a+", 3, 3),
        ("a{3}", 4, 4),
        ("a{0,2}", 6, 6),
        ("abc|abd|xy", 10, 8),
    ] {
        let states = [Groups::Ignore, Groups::Capture].map(|it| nfa(pattern, it).states.len());
        assert_eq!(states, [plain, for_search], "{pattern}");
    }
    let edges = |pattern| nfa(pattern, Groups::Ignore).states[0].edges.len();
    assert_eq!([edges("a?"), edges("a{0,2}")], [2, 1]);
}

#[test]
fn subsets_are_kept_few() {
    let subsets = |pattern, mode| determinize(&nfa(pattern, Groups::Ignore), mode, &mut budget());
    assert!(subsets("[a-z]{1,20}x{1,40}", Mode::Language).unwrap().dfa.len() <= 3 * 60);
    for pattern in ["(a|ab|b)*(ba|a)*", r"(b|a|ab)*(?-u:\B)(ab|a|b)*"] {
        for mode in [Mode::Textbook, Mode::Language] {
            let is_set = |subset: &Vec<StateId>| subset.is_sorted_by(|a, b| a < b);
            assert!(subsets(pattern, mode).unwrap().subsets.iter().all(is_set), "{pattern}");
        }
    }
}

#[test]
fn assertions_tell_apart_only_the_sides_that_they_must() {
    use Side::{AsciiWord, Invalid, Other, UnicodeWord};
    let (ascii, unicode) = (Look::WordAscii, Look::WordUnicode);
    // The number of classes, and the sides of `a`, a space, `é` and `×`, or of those bytes.
    for (looks, unit, classes, sides) in [
        (&[Look::End][..], Unit::Char, 2, [Other; 4]),
        (&[Look::End], Unit::Byte, 2, [Other; 4]),
        (&[ascii], Unit::Char, 3, [AsciiWord, Other, Other, Other]),
        (&[unicode], Unit::Char, 3, [AsciiWord, Other, AsciiWord, Other]),
        (&[ascii, unicode], Unit::Char, 4, [AsciiWord, Other, UnicodeWord, Other]),
        (&[unicode], Unit::Byte, 3, [AsciiWord, Other, Invalid, Invalid]),
    ] {
        let looks = looks.iter().fold(LookSet::empty(), |set, &look| set.insert(look));
        let mut sets = look::distinguished_sets(looks, unit);
        assert_eq!(Alphabet::partition(unit, &sets, &mut budget()).unwrap().len(), classes);
        let symbols = ['a', ' ', 'é', '×'].map(u32::from);
        sets.extend(symbols.map(SymbolSet::single));
        let alphabet = Alphabet::partition(unit, &sets, &mut budget()).unwrap();
        let side = |symbol| Side::of_class(&alphabet, alphabet.class_of(symbol), looks);
        assert_eq!(symbols.map(side), sides, "{looks:?} over {unit:?}");
    }
}
