//! The theory modules against the regex crate and against slow, obvious versions.

mod limits;
mod preference;

use std::collections::BTreeMap;

use test_support::{LOOKS, all_words, random_pattern};

use super::StateId;
use super::alphabet::{Alphabet, ClassId, INVALID};
use super::dfa::{DEAD, Dfa};
use super::lower::to_bytes;
use super::minimize::{minimize, minimize_with_map};
use super::product::{self, Operator};
use super::set_algebra;
use super::symbols::{SymbolSet, Unit};
use super::utf8::{Branch, Entry, Trie};
use crate::testing::{budget, dfa};

fn accepts(dfa: &Dfa, input: &[u8]) -> bool {
    let symbols: Vec<u32> = match (dfa.unit(), str::from_utf8(input)) {
        (Unit::Byte, _) => input.iter().map(|&byte| byte.into()).collect(),
        (Unit::Char, Ok(text)) => text.chars().map(u32::from).collect(),
        (Unit::Char, Err(_)) => {
            assert!(dfa.ids().all(|state| dfa.target(state, INVALID) == DEAD));
            return false;
        }
    };
    let step = |state, &symbol| dfa.target(state, dfa.alphabet.class_of(symbol));
    dfa.has_output(symbols.iter().fold(dfa.starts[0], step))
}

fn check(pattern: &str, words: &[Vec<u8>]) {
    let (ours, theirs) =
        (dfa(pattern), regex::bytes::Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap());
    for word in words {
        assert_eq!(
            accepts(&ours, word),
            theirs.is_match(word),
            "{pattern} on {}",
            word.escape_ascii()
        );
    }
}

#[test]
fn every_small_pattern_on_every_small_string() {
    let mut by_size = vec![vec![], ["a", "b", "", "$"].map(String::from).to_vec()];
    for size in 2..=5 {
        let mut patterns = Vec::new();
        for inner in &by_size[size - 1] {
            patterns.extend(["*", "+", "{0,2}"].map(|repeat| format!("(?:{inner}){repeat}")));
        }
        for left_size in 1..size - 1 {
            for left in &by_size[left_size] {
                for right in &by_size[size - 1 - left_size] {
                    patterns.extend([format!("{left}{right}"), format!("(?:{left}|{right})")]);
                }
            }
        }
        by_size.push(patterns);
    }
    let (patterns, words) = (by_size.concat(), all_words(&[b"a", b"b"], 5));
    assert_eq!(patterns.len(), 3044);
    patterns.iter().for_each(|pattern| check(pattern, &words));
}

#[test]
fn random_patterns_with_unicode_and_assertions() {
    let atoms = [
        &["a", "é", "(?i:k)", "[^a]", "(?s:.)", "(?s:.)", r"\s", "[a-я]", r"\n", r"\r"][..],
        LOOKS,
    ]
    .concat();
    let pieces = ["a", "é", "\u{212A}", " ", "\n", "\r", "😀"].map(str::as_bytes);
    let (mut rng, words) = (fastrand::Rng::with_seed(1), all_words(&pieces, 3));
    for round in 0..250 {
        check(&random_pattern(&mut rng, &atoms, 2 + round % 7), &words);
    }
}

#[test]
fn classes_of_characters_among_raw_bytes() {
    let atoms = [r"(?-u:\xC3)", "(?s-u:.)", "[é€😀]", "[^€]", "[a-я]", r"[^\s\S]"];
    let pieces = [b"a", &b"\xC3"[..], b"\xA9", "€".as_bytes(), "₭".as_bytes(), "😀".as_bytes()];
    let (mut rng, words) = (fastrand::Rng::with_seed(9), all_words(&pieces, 3));
    for round in 0..40 {
        check(&format!(r"{}(?-u:\xFF)?", random_pattern(&mut rng, &atoms, 1 + round % 4)), &words);
    }
}

#[test]
fn unicode_word_boundaries_among_raw_bytes() {
    let words = all_words(
        &[
            b"a",
            b" ",
            "é".as_bytes(),
            "€".as_bytes(),
            b"\xC3",
            b"\xE2\x82",
            b"\xFF",
            b"\x80",
            b"\x80\x80",
        ],
        3,
    );
    for look in LOOKS.iter().filter(|look| look.contains('\\')) {
        check(&format!("(?s-u:.){look}(?s-u:.{{0,3}})"), &words);
        check(&format!("(?s-u:.*){look}"), &words);
        check(&format!("(?s-u:..){look}(?:é|(?s-u:.))?"), &words);
    }
}

#[test]
fn lowering_keeps_the_language_and_stays_minimal() {
    let pieces: [&[u8]; 10] =
        [b"a", b"\xC3", b"\xA9", b"\x80", b"\xE0", b"\xED", b"\xF0\x9F", b"\xF4", b"\xC0", b"\x9F"];
    let words = all_words(&pieces, 4);
    for pattern in ["(?s).*", r"[^a]é?|\x00a", r"\d|a\s", r"[\u{7FF}-\u{10001}]+a"] {
        let (chars, bytes) = (dfa(pattern), to_bytes(&dfa(pattern), &mut budget()).unwrap());
        assert_eq!(minimize(&bytes).len(), bytes.len(), "{pattern}");
        for word in &words {
            assert_eq!(accepts(&bytes, word), accepts(&chars, word), "{pattern} on {word:x?}");
        }
    }
}

#[test]
fn the_trie_finds_the_class_of_every_edge_of_a_range() {
    let alphabet = dfa(r"\w\d\p{Greek}[\u{D7FF}\u{E000}\u{10FFFF}]").into_dfa().alphabet;
    let trie = Trie::new(&alphabet);
    let walk = |entry, byte| match entry {
        Entry::Node(node) => trie.get(node, byte),
        Entry::Class(_) => panic!("the trie ends inside a character"),
    };
    for (class, set) in alphabet.sets().iter().enumerate() {
        for symbol in
            set.ranges().iter().flat_map(|&(first, last)| [first, first.midpoint(last), last])
        {
            let text = char::from_u32(symbol).unwrap().to_string();
            assert_eq!(
                text.bytes().fold(Entry::Node(trie.root()), walk),
                Entry::Class(ClassId(class)),
                "{symbol:x}"
            );
        }
    }
}

/// A node that no character passes through would look like a live state.
#[test]
fn the_trie_of_all_characters_is_the_table_of_the_unicode_standard() {
    let trie = Trie::new(&dfa("(?s).").alphabet);
    let is_valid = |branch: &&Branch| branch.entry != Entry::Class(INVALID);
    let runs = trie.nodes().iter().map(|node| node.iter().filter(is_valid).count());
    assert_eq!(runs.collect::<Vec<_>>(), [1, 1, 1, 1, 1, 1, 1, 9]);
}

#[test]
fn ascii_ends_at_delete() {
    let is_ascii = |last| set_algebra::is_ascii(&SymbolSet::new([(0, last)]));
    assert!(is_ascii(0x7F) && !is_ascii(0x80));
}

#[test]
fn products_are_the_boolean_operations() {
    let (mut rng, words) =
        (fastrand::Rng::with_seed(2), all_words(&[b"a", b"b", b"\xC3", b"\xA9"], 4));
    for _ in 0..60 {
        let [left, right] = [(); 2]
            .map(|()| dfa(&random_pattern(&mut rng, &["a", "[ab]", "é", ".", r"(?-u:\xC3)"], 4)));
        let [union, both, only] = [Operator::Union, Operator::Intersection, Operator::Difference]
            .map(|operator| product::combine(&left, operator, &right, &mut budget()).unwrap());
        let [strings, bytes] = [Unit::Char, Unit::Byte]
            .map(|unit| product::complement(&left, unit, &mut budget()).unwrap());
        for word in &words {
            let (l, r) = (accepts(&left, word), accepts(&right, word));
            let ours = [&union, &both, &only, &strings, &bytes].map(|dfa| accepts(dfa, word));
            assert_eq!(ours, [l || r, l && r, l && !r, !l && str::from_utf8(word).is_ok(), !l]);
        }
    }
}

/// Moore's algorithm: refine by the blocks of the targets until nothing changes.
fn textbook_blocks(dfa: &Dfa) -> Vec<usize> {
    let mut blocks: Vec<usize> = dfa.outputs.iter().map(|&output| output as usize).collect();
    for _ in 0..dfa.len() {
        let mut numbers = BTreeMap::new();
        let renumber = |state: StateId| {
            let targets: Vec<usize> =
                dfa.row(state).iter().map(|target| blocks[target.index()]).collect();
            let next = numbers.len();
            *numbers.entry((blocks[state.index()], targets)).or_insert(next)
        };
        blocks = dfa.ids().map(renumber).collect();
    }
    blocks
}

#[test]
fn hopcroft_merges_the_states_that_moore_does() {
    let mut rng = fastrand::Rng::with_seed(3);
    for round in 0..600 {
        let sets: Vec<_> = (0..round % 3).map(SymbolSet::single).collect();
        let mut dfa = Dfa::empty(Alphabet::partition(Unit::Byte, &sets, &mut budget()).unwrap());
        let states = rng.usize(1..24);
        for _ in 0..states {
            let state = dfa.push_state(rng.u32(..6).saturating_sub(3), &mut budget()).unwrap();
            dfa.row_mut(state)[INVALID.0 + 1..].fill_with(|| StateId::new(rng.usize(..=states)));
        }
        dfa.starts = dfa.ids().collect();
        let ((minimal, map), blocks) = (minimize_with_map(&dfa), textbook_blocks(&dfa));
        assert_eq!((map[0], &minimal.starts), (DEAD, &map));
        for p in dfa.ids() {
            assert_eq!(minimal.outputs[map[p.index()].index()], dfa.outputs[p.index()]);
            for symbol in 0..3 {
                let target = dfa.target(p, dfa.alphabet.class_of(symbol));
                assert_eq!(
                    minimal.target(map[p.index()], minimal.alphabet.class_of(symbol)),
                    map[target.index()]
                );
            }
            for q in 0..dfa.len() {
                assert_eq!(map[p.index()] == map[q], blocks[p.index()] == blocks[q]);
            }
        }
    }
}

#[test]
fn the_minimal_dfa_is_canonical() {
    assert_eq!(dfa("(b|ab*ab*a)*"), dfa("b*(ab*ab*ab*)*"));
    assert_eq!(dfa("(a|b|c)*"), dfa("([ab]*c*)*"));
    assert_eq!(dfa("(a|b|c)*").alphabet.len(), 3);
}
