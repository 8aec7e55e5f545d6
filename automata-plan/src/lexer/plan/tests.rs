//! Planned tables, read by a plain loop, against a DFA that holds every rule. With no code to
//! compile, this tries far more sets of rules than the lexer suite can.

use std::collections::HashMap;
use std::ops::Range;

use fastrand::Rng;

use super::keyword_table::{self, Entries, KeywordTable};
use super::{Accelerators, Plan};
use crate::automaton::dfa::DEAD;
use crate::automaton::symbols::Unit;
use crate::collections::lists::CollectVec;
use crate::lexer::grammar::{Condition, Grammar, Language, Rule};
use crate::lexer::keywords::MAX_LENGTH;
use crate::lexer::spellings::exact;
use crate::lexer::winners::Winners;
use crate::lexer::{Keywords, compile, keywords};
use crate::limits::Limits;
use crate::syntax::Pattern;
use crate::syntax::expression::Step;
use crate::syntax::regex::{self, Flags};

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
const SYMBOLS: &[&str] = &[
    "a", "b", "x", "A", "B", "X", "0", "1", "_", "-", "<", "=", " ", "\n", "\0", "é", "€", "s", "ſ",
];
const PARTS: &[&str] = &[
    "[0-9]+", "[ab]+", "[A-Z]*", "[<=]+", "[-<]", " +", "[ \n]+", "[^a]", "[a-z]*?", "-?", "[À-ÿ]",
];
const LOOKS: &[&str] = &[r"(?-u:\b)", r"(?-u:\B)", "(?m:^)", "(?m:$)"];

/// Patterns, from the weakest up. One that starts with `~` is skipped, and one that ends with `~`
/// must not be followed by `=`.
fn grammar(patterns: &[String], is_text: bool) -> Grammar {
    let language = |pattern: &str| {
        let flags = Flags { only_utf8: is_text, ..Flags::default() };
        let tree = regex::parse(&Pattern::Text(pattern.into()), flags, &Limits::default());
        Language(vec![Step::Pattern(tree.unwrap())])
    };
    let mut contexts = Vec::new();
    let rule = |(priority, pattern): (usize, &String)| {
        let mut conditions = Vec::new();
        if pattern.ends_with('~') {
            conditions.push(Condition { context: contexts.len(), must_follow: false });
            contexts.push(language("="));
        }
        let (language, is_trivia) = (language(pattern.trim_matches('~')), pattern.starts_with('~'));
        Rule {
            language,
            priority,
            modes: vec![0],
            is_conditional: !conditions.is_empty(),
            conditions,
            is_trivia,
        }
    };
    let rules = patterns.iter().enumerate().map(rule).collect_vec();
    Grammar::new(rules, contexts, vec!["main".into()], is_text)
}

fn plan(grammar: &Grammar) -> Plan {
    let lexer = compile(grammar, Keywords::Hashed, &Limits::default()).unwrap();
    Plan::choose(grammar, &lexer, &Limits::default()).unwrap()
}

/// The rule that `table` has for `text`, found by trying every slot.
fn look_up(table: &KeywordTable, text: &[u8]) -> Option<usize> {
    let lengths = u64::from_le_bytes(table.lengths.as_chunks().0[usize::from(text[0])]);
    let key = keyword_table::key(&exact(text));
    let mut slots = table.slots.chunks(if table.folds_case { 34 } else { 18 });
    let slot = slots.find(|slot| {
        let part =
            |index: usize| slot.as_chunks().0.get(index).map_or(0, |&it| u128::from_le_bytes(it));
        part(0) == key | part(1)
    })?;
    (lengths >> (text.len() % 64) & 1 == 1).then_some(())?;
    Some(u16::from_le_bytes(*slot.last_chunk()?).into())
}

/// The bytes that are skipped at the start of `text`, and the length and the rule of the piece after
/// them if it is taken.
fn piece(plan: &Accelerators, text: &[u8]) -> Option<(usize, Option<(usize, usize)>)> {
    let tables = plan.pretokenizer.as_ref()?;
    let [names, spaces, lefts, rights] = [0, 1, 2, 3].map(|set| {
        move |at: usize| {
            let byte = *text.get(at).unwrap_or(&0xFF);
            byte.is_ascii()
                && tables.sets[16 * set + usize::from(byte & 15)] >> (byte >> 4) & 1 == 1
        }
    });
    let in_name = |at: usize| at > 0 && names(at - 1) && names(at);
    let joins = |at: usize| {
        in_name(at)
            || (lefts(at - 1) && !in_name(at - 1) && rights(at))
            || (spaces(at - 1) && spaces(at))
    };
    let start = (0..).find(|&at| !(tables.skips_spaces && spaces(at)))?;
    let end = (start + 1..).find(|&at| !joins(at))?;
    let entry: [u8; 8] = tables.firsts.as_chunks().0[usize::from(text[start])];
    let hazards = u32::from_le_bytes(entry.as_chunks().0[0]);
    if hazards & u32::from_le_bytes(tables.follows.as_chunks().0[usize::from(*text.get(end)?)]) != 0
    {
        return Some((if hazards == u32::MAX { 0 } else { start }, None));
    }
    let rule = u16::from_le_bytes(entry.as_chunks().0[if end == start + 1 { 3 } else { 2 }]);
    let keyword = plan.keyword_tables[0].as_ref().and_then(|it| look_up(it, &text[start..end]));
    Some((start, keyword.unwrap_or(rule.into()).checked_sub(1).map(|rule| (end - start, rule))))
}

/// For each side behind: where a scan of `text` stops, and the rule that is certain there.
fn scans(winners: &Winners, text: &str) -> Vec<(usize, Option<usize>)> {
    let scan = |&side| {
        let (mut state, mut end) = (winners.dfa.starts[side as usize], 0);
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
    let plan = plan(&grammar).accelerators;
    let winners = compile(&grammar, Keywords::InDfa, &Limits::default()).unwrap().winners;
    let is_trivia = |rule: usize| grammar.rules[rule].is_trivia;
    let mut tokens = 0;
    for text in texts {
        let Some((skipped, token)) = piece(&plan, text.as_bytes()) else { continue };
        for at in 0..skipped {
            for (length, rule) in scans(&winners, &text[at..]) {
                let agrees = at + length <= skipped && rule.is_some_and(is_trivia);
                assert!(agrees, "{patterns:?} on {text:?} does not skip from {at} to {skipped}");
            }
        }
        let Some((length, rule)) = token else { continue };
        assert!(!is_trivia(rule), "{patterns:?} on {text:?}");
        for scan in scans(&winners, &text[skipped..]) {
            assert_eq!(scan, (length, Some(rule)), "{patterns:?} on {text:?}");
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
        7 => format!("(?i-u:{})", word.replace(['é', '€'], "x")),
        8 => format!("(?i:{word})"),
        9 => format!("{word}|{other}{word}"),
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
fn each_piece_that_is_taken_is_the_longest_match() {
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
    let patterns = ["[a-z]+", "-", "-<+a?", "-<"].map(String::from);
    assert_eq!(check(&patterns, true, &["-< !", "-<a!"].map(String::from)), 1);
}

#[test]
fn keywords_that_differ_by_a_swap_fit_a_small_table() {
    for late in 0..MAX_LENGTH {
        for early in (0..late).rev() {
            let mut entries = Entries::new(false);
            for digits in [b"12", b"21"] {
                let mut text = vec![b'a'; MAX_LENGTH];
                (text[early], text[late]) = (digits[0], digits[1]);
                entries.add(&exact(&text), 1);
            }
            let slots = entries.table().unwrap().slots.len() / 18;
            assert!(slots <= 4, "{slots} slots for a swap of bytes {early} and {late}");
        }
    }
}

/// A name, and then keywords of which two collide in each try for a table of 128.
fn colliding() -> Vec<String> {
    let mut words =
        (0u32..).map(|number| format!("k{:x}", number.wrapping_mul(number ^ 0x5555_5555)));
    let mut patterns = vec!["[a-z0-9]+".to_string()];
    for (seed, size) in keyword_table::tries(128) {
        let (mut seen, seeds) = (HashMap::new(), [keyword_table::multipliers(seed)[0], 1]);
        let pair = words.find_map(|word| {
            let place =
                keyword_table::hash(keyword_table::key(&exact(word.as_bytes())), seeds, size);
            Some([seen.insert(place, word.clone())?, word])
        });
        patterns.extend(pair.unwrap());
    }
    patterns
}

#[test]
fn keywords_with_no_perfect_hash_stay_in_the_dfa() {
    let hashed = |patterns: &[String]| {
        let plan = plan(&grammar(patterns, true));
        (plan.keywords[0].len(), plan.accelerators.keyword_tables[0].is_some())
    };
    assert_eq!(hashed(&colliding()[..100]), (99, true));
    assert_eq!(hashed(&colliding()), (0, false));
}
