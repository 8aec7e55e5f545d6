//! Long lists of words, which get a sparse DFA.

use fastrand::Rng;

use crate::subject::{Engine, Subject};

/// Short words over many letters, some of which start others or come twice.
fn words(rng: &mut Rng, letters: &[char], count: usize) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    for _ in 0..count {
        let stem = match rng.u8(..4) {
            0 if !words.is_empty() => words[rng.usize(..words.len())].clone(),
            _ => String::new(),
        };
        let length = if stem.is_empty() { rng.usize(2..9) } else { rng.usize(..3) };
        words.push(stem + &String::from_iter((0..length).map(|_| rng.choice(letters).unwrap())));
    }
    rng.shuffle(&mut words);
    words
}

pub fn lowercase_words(rng: &mut Rng, count: usize, length: usize) -> Vec<String> {
    (0..count).map(|_| (0..length).map(|_| rng.lowercase()).collect()).collect()
}

/// The words, whole or cut short, run together or apart.
fn text(rng: &mut Rng, words: &[String], count: usize) -> String {
    let mut text = String::new();
    for _ in 0..count {
        let word = &words[rng.usize(..words.len())];
        text += &word[..word.floor_char_boundary(rng.usize(..3 * word.len()))];
        text += ["", "", " ", "\n", "é", "1", "!"][rng.usize(..7)];
    }
    text
}

#[test]
fn lists_agree_with_the_regex_crate() {
    let latin = &Vec::from_iter(('a'..='z').chain('A'..='Z'));
    let mixed = &Vec::from_iter(('a'..='z').chain('а'..='я'));
    let chinese = &Vec::from_iter('一'..'侀');
    let rng = &mut Rng::with_seed(1);
    for (before, after, letters) in [
        ("", "", latin),
        ("", "", mixed),
        ("", "", chinese),
        ("(", ")(é|!)?", chinese),
        ("(?i)", "", mixed),
        (r"\b(", r")\b", mixed),
        ("(?m)^(?:", ")$", latin),
        ("^(?:", ")", latin),
        ("(", ")([0-9!]*)", latin),
        ("(?:", "|)", latin),
    ] {
        let words = words(rng, letters, 600);
        let pattern = format!("{before}{}{after}", words.join("|"));
        let (ours, engines) = Subject::compile(&format!("{pattern:?}")).unwrap();
        assert!(engines.contains(&Engine::Comb), "{before} {after}: {engines:?}");
        let oracle = Subject::TextOracle(regex::Regex::new(&pattern).unwrap());
        for count in [0, 1, 1, 1, 2, 5, 30, 200] {
            let text = text(rng, &words, count);
            ours.assert_agrees(&oracle, text.as_bytes(), rng.usize(..=text.len()), before);
        }
    }
}

#[test]
fn a_list_may_have_more_states_than_a_table_can_number() {
    let rng = &mut Rng::with_seed(1);
    let words = lowercase_words(rng, 3000, 10);
    let (ours, engines) = Subject::compile(&format!("{:?}", words.join("|"))).unwrap();
    assert_eq!(engines, [Engine::QGrams, Engine::Comb, Engine::AttemptsAlone]);
    let spans = (0..words.len()).map(|index| (11 * index, 11 * index + 10));
    assert_eq!(ours.find_all(words.join(" ").as_bytes()), Vec::from_iter(spans));
}

#[test]
fn a_list_has_its_dfa_however_it_is_written() {
    let rng = &mut Rng::with_seed(1);
    let list = lowercase_words(rng, 4000, 9).join("|");
    let (ours, engines) =
        Subject::compile(&format!(r#""(?&w)", subpattern w = "{list}""#)).unwrap();
    assert_eq!(engines, Subject::compile(&format!("{list:?}")).unwrap().1);
    assert_eq!(engines[1], Engine::Comb);
    assert_eq!(ours.find_all(list.as_bytes()).len(), 4000);
}

#[test]
fn a_list_that_crowds_the_table_of_grams_finds_each_word_at_each_offset() {
    let rng = &mut Rng::with_seed(1);
    let words = lowercase_words(rng, 2500, 15);
    let input = format!("{:?}", words.join("|"));
    let reasons =
        automata_compiler::programs::search_engines(&words.join("|"), Default::default()).unwrap();
    assert!(reasons[0].contains("by two hashes"), "{reasons:?}");
    let (mut text, mut spans) = (String::new(), Vec::new());
    for word in &words {
        text += &" ".repeat(rng.usize(..90));
        spans.push((text.len(), text.len() + 15));
        text += word;
    }
    assert_eq!(Subject::compile(&input).unwrap().0.find_all(text.as_bytes()), spans);
}

/// Each `.` would be nine states of an NFA over bytes, which is slower and soon needs the heap.
#[test]
fn a_list_of_ideographs_that_needs_its_nfa_keeps_it_small() {
    let words = words(&mut Rng::with_seed(1), &Vec::from_iter('一'..'侀'), 150).join("|");
    let size = |gap: usize| {
        let input = format!(r#""(?:{words}).{{0,{gap}}}x""#).parse().unwrap();
        let (strings, engines) = automata_compiler::macros::regex::tables(input).unwrap();
        assert!(engines.contains(&Engine::Backtracker), "{engines:?}");
        strings.program.len()
    };
    assert!(size(3000) - size(2000) < 1000 * 8);
}
