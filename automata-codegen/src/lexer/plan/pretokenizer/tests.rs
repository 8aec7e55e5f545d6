//! Planned tables, read by a plain loop, against a DFA that holds every rule. With no code to
//! compile, this tries far more sets of rules than the lexer suite can.

use std::collections::HashMap;
use std::ops::Range;

use fastrand::Rng;

use super::Pretokenizer;
use super::codes::{Codes, GAP};
use crate::automaton::dfa::DEAD;
use crate::automaton::symbols::Unit;
use crate::collections::lists::CollectVec;
use crate::lexer::grammar::{Condition, Grammar, Language, Rule};
use crate::lexer::plan::costs::MAX_KEYS;
use crate::lexer::plan::keyword_table::{self, MAX_LENGTH, key_with_length, padded_key};
use crate::lexer::plan::self_loops::SelfLoops;
use crate::lexer::winners::Winners;
use crate::lexer::{Keywords, compile, keywords};
use crate::limits::Limits;
use crate::syntax::expression::Step;

/// The bytes in a slot of a keyword table: a key and a value.
const SLOT: usize = 18;

const NAMES: &[&str] = &[
    "[a-z]+",
    "[a-zA-Z]+",
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "[a-zA-Z][-a-zA-Z0-9]*",
    "[a-zA-ZÀ-ÿ][a-zA-Z0-9À-ÿ]*",
    "[ab]+|[c-zA-Z][a-zA-Z]*",
    "[c-zA-Z][a-zA-Z]*",
    "[\0a-zé][a-zé]*",
    "[^ \n<=]+",
];
const SYMBOLS: &[&str] =
    &["a", "b", "x", "A", "B", "X", "0", "1", "_", "-", "<", "=", " ", "\n", "\0", "é", "€"];
const PARTS: &[&str] = &[
    "[0-9]+", "[ab]+", "[A-Z]*", "[<=]+", "[-<]", " +", "[ \n]+", "[^a]", "[a-z]*?", "-?", "[À-ÿ]",
];
const LOOKS: &[&str] = &[r"(?-u:\b)", r"(?-u:\B)", "(?m:^)", "(?m:$)"];

/// Patterns, from the weakest up. One that starts with `~` is skipped, and one that ends with `~`
/// must not be followed by `=`.
fn grammar(patterns: &[String], is_text: bool) -> Grammar {
    let language = |pattern: &str| {
        let hir = regex_syntax::ParserBuilder::new().utf8(is_text).build().parse(pattern);
        Language(vec![Step::Pattern(hir.unwrap())])
    };
    let mut contexts = Vec::new();
    let rule = |(priority, pattern): (usize, &String)| {
        let mut conditions = Vec::new();
        if pattern.ends_with('~') {
            conditions.push(Condition { context: contexts.len(), must_follow: false });
            contexts.push(language("="));
        }
        let (language, is_trivia) = (language(pattern.trim_matches('~')), pattern.starts_with('~'));
        Rule { language, priority, modes: vec![0], conditions, is_trivia }
    };
    let rules = patterns.iter().enumerate().map(rule).collect_vec();
    Grammar::new(rules, contexts, vec!["main".into()], is_text)
}

fn plan(grammar: &Grammar) -> Option<Pretokenizer> {
    let lexer = compile(grammar, Keywords::Hashed, &Limits::default()).unwrap();
    Pretokenizer::plan(grammar, &lexer, &SelfLoops::plan(grammar, &lexer.winners.dfa))
}

/// The length and the code of the piece at the start of `text`, which goes on past it.
fn piece(pretokenizer: &Pretokenizer, text: &[u8]) -> Option<(usize, usize)> {
    let bits = |at: usize| {
        let (left, right) = (usize::from(text[at]), usize::from(*text.get(at + 1)?));
        Some(usize::from(pretokenizer.lefts.entries[left] & pretokenizer.rights.entries[right]))
    };
    let mut last = 0;
    while bits(last)? & (pretokenizer.runs | pretokenizer.joins) != 0 {
        last += 1;
    }
    let mut code = pretokenizer.codes.entries[usize::from(text[0])];
    if last > 0 && bits(0)? & pretokenizer.runs == 0 {
        code = 0;
    }
    if bits(0)? & pretokenizer.needs_lookup != 0 {
        let mut key = [0; 16];
        if last < MAX_LENGTH {
            key[..=last].copy_from_slice(&text[..=last]);
        }
        if pretokenizer.folds_case {
            key.make_ascii_lowercase();
        }
        let mut slots = pretokenizer.keywords.slots.chunks(SLOT);
        code = slots.find(|slot| slot[..16] == key).map_or(code, |slot| slot[16]);
    }
    (bits(last)? == 0 && code != 0).then_some((last + 1, code.into()))
}

/// For each side behind: where a scan of `text` stops, and the rule that is certain there.
fn scans(winners: &Winners, text: &str) -> Vec<(usize, Option<usize>)> {
    let scan = |&side| {
        let (mut state, mut end) = (winners.start(0, side), 0);
        while end < text.len() {
            let next = match winners.dfa.unit() {
                Unit::Char => text.ceil_char_boundary(end + 1),
                Unit::Byte => end + 1,
            };
            match keywords::run(&winners.dfa, state, &text.as_bytes()[end..next]) {
                DEAD => break,
                target => (state, end) = (target, next),
            }
        }
        (end, winners.certain_rule(state))
    };
    winners.sides.iter().map(scan).collect_vec()
}

/// Checks the tokens and gaps that the tables find at the start of `texts`, and counts the tokens.
fn check(patterns: &[String], is_text: bool, texts: &[String]) -> usize {
    let grammar = grammar(patterns, is_text);
    let Some(pretokenizer) = plan(&grammar) else { return 0 };
    let slots = pretokenizer.keywords.slots.chunks(SLOT);
    let used = slots.clone().filter(|slot| slot[MAX_LENGTH] == 0).count();
    assert!(slots.len() <= 8 * used.max(1), "{patterns:?} has {} slots", slots.len());
    let winners = compile(&grammar, Keywords::InDfa, &Limits::default()).unwrap().winners;
    let mut tokens = 0;
    for text in texts {
        let piece_at = |at: usize| piece(&pretokenizer, &text.as_bytes()[at..]);
        let gaps = (0..).take_while(|&at| piece_at(at) == Some((1, GAP))).count();
        let Some((length, code)) = piece_at(gaps) else { continue };
        for (end, rule) in scans(&winners, text) {
            let agrees = match gaps {
                0 => (end, rule) == (length, Some(code - 1)),
                _ => end <= gaps && rule.is_some_and(|rule| grammar.rules[rule].is_trivia),
            };
            assert!(agrees, "{patterns:?} on {text:?}: {rule:?} to {end}, not {code} to {length}");
        }
        tokens += 1;
    }
    tokens
}

fn word(rng: &mut Rng, lengths: Range<usize>) -> String {
    let symbols = [&SYMBOLS[..3], &SYMBOLS[..6], &SYMBOLS[9..12], &SYMBOLS[9..15], SYMBOLS];
    let symbols = rng.choice(symbols).unwrap();
    (0..rng.usize(lengths)).map(|_| *rng.choice(symbols).unwrap()).collect()
}

fn pattern(rng: &mut Rng, word: &str) -> String {
    let (part, other) = (rng.choice(PARTS).unwrap(), rng.choice(SYMBOLS).unwrap());
    let look = rng.choice(LOOKS).unwrap();
    match rng.u8(..20) {
        0..7 => word.to_string(),
        7..10 => format!("(?i-u:{})", word.replace(['é', '€'], "x")),
        10..12 => format!("{word}{part}"),
        12 => format!("{part}{word}"),
        13 => format!("{other}{part}{word}"),
        14 => format!("(?:{word})+"),
        15 => format!("~{word}{part}"),
        16 => format!("~{word}"),
        17 => format!("{word}~"),
        18 => format!("{look}{word}"),
        _ => format!("{word}{look}"),
    }
}

#[test]
fn each_piece_with_a_code_is_the_longest_match() {
    let mut tokens = 0;
    for seed in seeds() {
        let rng = &mut Rng::with_seed(seed);
        let is_text = rng.u8(..4) != 0;
        let mut patterns = vec![rng.choice(NAMES).unwrap().to_string()];
        let common = ["~[ \n]+", "~ ", "[0-9]+", "[-<=]", "[<=]+", "(?i-u:xxxxxxxxxx)"];
        patterns.extend(common.into_iter().filter(|_| rng.bool()).map(String::from));
        if !is_text && rng.bool() {
            patterns.push(r"(?-u:[\x80-\xFF]+)".into());
        }
        let mut words = Vec::new();
        for _ in 0..rng.usize(..12) {
            let lengths = if rng.u8(..8) == 0 { MAX_LENGTH - 1..MAX_LENGTH + 3 } else { 1..4 };
            let word = word(rng, lengths);
            if rng.u8(..5) == 0 {
                // A host, so that a word which is no name can be hashed too.
                patterns.push(format!("{word}{}*", rng.choice(SYMBOLS).unwrap()));
            }
            patterns.push(pattern(rng, &word));
            words.push(word);
        }
        let mut text = || {
            let mut part = |_| match (rng.u8(..6), rng.choice(&words)) {
                (0..2, Some(word)) => word.clone(),
                (2, Some(word)) => word.to_uppercase(),
                _ => word(rng, 1..3),
            };
            (0..4).map(&mut part).collect::<String>() + "!!"
        };
        tokens += check(&patterns, is_text, &(0..500).map(|_| text()).collect_vec());
    }
    assert!(tokens > 5000, "only {tokens} pieces were tokens");
}

/// `LEXER_SEEDS=1000..5000 cargo test` tries other sets of rules.
fn seeds() -> Range<u64> {
    let seeds = std::env::var("LEXER_SEEDS").unwrap_or("0..150".into());
    let (first, end) = seeds.split_once("..").expect("LEXER_SEEDS is a range, such as 0..150");
    first.parse().unwrap()..end.parse().unwrap()
}

#[test]
fn a_keyword_that_is_no_name_goes_on_where_its_host_does() {
    let patterns = ["[a-z]+", "-", "-[a-z]+=?", "-a"].map(String::from);
    assert_eq!(check(&patterns, true, &["-a !", "-a=!"].map(String::from)), 1);
}

#[test]
fn keywords_that_differ_by_a_swap_fit_a_small_table() {
    for late in 0..MAX_LENGTH {
        for early in (0..late).rev() {
            let literals = [b"12", b"21"].map(|digits| {
                let mut text = vec![b'a'; MAX_LENGTH];
                (text[early], text[late]) = (digits[0], digits[1]);
                (text, None)
            });
            let slots = Codes::new(0).table(&literals).unwrap().slots.len() / SLOT;
            assert!(slots <= 4, "{slots} slots for a swap of bytes {early} and {late}");
        }
    }
}

#[test]
fn too_many_keywords_are_left_to_the_scanner() {
    let keywords = (0..=MAX_KEYS).map(|number| format!("k{number}"));
    let patterns = ["[a-z0-9]+".to_string()].into_iter().chain(keywords).collect_vec();
    assert!(plan(&grammar(&patterns[..100], true)).is_some());
    assert!(plan(&grammar(&patterns, true)).is_none());
}

/// A name, and then keywords of which two collide in each try for a table of 128 with these keys.
fn colliding(key: fn(&[u8]) -> u128) -> Vec<String> {
    let mut words =
        (0u32..).map(|number| format!("k{:x}", number.wrapping_mul(number ^ 0x5555_5555)));
    let mut patterns = vec!["[a-z0-9]+".to_string()];
    for (seed, size) in keyword_table::tries(128, 0) {
        let (mut seen, multipliers) = (HashMap::new(), keyword_table::multipliers(seed));
        let pair = words.find_map(|word| {
            let place = keyword_table::hash(key(word.as_bytes()), multipliers, size);
            Some([seen.insert(place, word.clone())?, word])
        });
        patterns.extend(pair.unwrap());
    }
    patterns
}

#[test]
fn keywords_that_collide_under_every_seed_are_left_to_the_scanner() {
    let patterns = colliding(padded_key);
    assert!(plan(&grammar(&patterns[..100], true)).is_some());
    assert!(plan(&grammar(&patterns, true)).is_none());
}

#[test]
fn keywords_with_no_perfect_hash_stay_in_the_dfa() {
    let patterns = colliding(key_with_length);
    let compiled = |patterns: &[String]| {
        let lexer =
            compile(&grammar(patterns, true), Keywords::Hashed, &Limits::default()).unwrap();
        let rules = patterns[1..4].iter().map(|word| scans(&lexer.winners, word)[0].1.unwrap());
        (lexer.keywords.len(), lexer.keyword_tables[0].is_some(), rules.collect_vec())
    };
    assert_eq!(compiled(&patterns[..100]), (99, true, vec![0, 0, 0]));
    assert_eq!(compiled(&patterns), (0, false, vec![1, 2, 3]));
}
