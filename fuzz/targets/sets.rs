//! A set agrees with the regex crate on each rule alone, and on their alternation.

#![no_main]

use std::ops::Range;

use automata::__private::stable::{Program, SetProgram};
use automata::{Captures, bytes::RegexSet};
use automata_compiler::macros::regex_set::{Tables, tables};
use automata_fuzz::{Choices, RAW_BYTES, SYMBOLS, byte_string};
use regex::bytes::Regex;
use test_support::{LOOKS, on_each_instruction_set};

/// A rule's number, and the span of each of its groups.
type Found = (usize, Vec<Option<Range<usize>>>);

#[derive(Debug, PartialEq)]
struct Answers {
    matches: Vec<usize>,
    first: Option<Found>,
    all: Vec<Found>,
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut choices = Choices(data);
    let atoms = [SYMBOLS, LOOKS, RAW_BYTES][..1 + choices.below(3)].concat();
    let [is_tiled, is_large, is_limited] = [(); 3].map(|()| choices.below(2) == 1);
    let mut rules = Vec::from_iter((0..=choices.below(5)).map(|_| choices.pattern(&atoms, 3)));
    // With a match at every position, blocks of matches are found at once.
    rules.extend(is_tiled.then(|| choices.one_of(&["(?s:.)", "(?s-u:.)"]).to_string()));
    let inputs = [4, 16, 40].map(|runs| choices.input(runs, 70, true));

    // Many rules, even if they match nothing, are filtered by their literals.
    let padding = std::iter::repeat_n("[a&&b]", if is_large { 64 } else { 0 });
    let literals = Vec::from_iter(rules.iter().map(|it| &it[..]).chain(padding).map(byte_string));
    let call =
        format!("{}, max_states = {}", literals.join(", "), if is_limited { 2 } else { 300 });
    let Some(oracle) = Oracle::new(&rules) else { return };
    // A thread's lazy DFAs are kept by the address of their program, and here addresses recur.
    std::thread::spawn(move || check(&call, &inputs, &oracle)).join().unwrap();
});

fn check(call: &str, inputs: &[Vec<u8>], oracle: &Oracle) {
    /// A program wants tables that last for ever, as they do in generated code.
    unsafe fn for_ever<T: ?Sized>(value: *const T) -> &'static T {
        unsafe { &*value }
    }
    let Ok(Tables { patterns, union, rules, .. }) = tables(call.parse().unwrap()) else { return };
    let patterns = Vec::from_iter(patterns.iter().map(|it| &raw const it[..]));
    // SAFETY: each of these outlives every use of `sets`, which does not leave this function.
    let patterns = Vec::from_iter(patterns.into_iter().map(|it| unsafe { for_ever(it) }));
    let patterns = unsafe { for_ever(&raw const patterns[..]) };
    let [[automata, fast], [rules, faster]] =
        [&union, &rules].map(|it| it.each_ref().map(|it| unsafe { for_ever(&raw const it[..]) }));
    let programs = [
        SetProgram::plain(Program::accelerated(automata, fast), patterns, rules)
            .accelerated(faster),
        SetProgram::plain(Program::plain(automata), patterns, rules),
    ];
    let sets = unsafe { for_ever(&raw const programs) }.each_ref().map(SetProgram::for_bytes);
    for input in inputs {
        let expected = oracle.answers(input);
        let agrees =
            |set| assert_eq!(answers(set, input), expected, "{call} on {}", input.escape_ascii());
        on_each_instruction_set(|| agrees(sets[0]));
        agrees(sets[1]);
    }
}

fn answers(set: RegexSet, input: &[u8]) -> Answers {
    let found = |(rule, groups): (usize, Captures<'_, [u8]>)| -> Found {
        (rule, groups.iter().map(|group| group.map(|it| it.range())).collect())
    };
    let all = Vec::from_iter(set.captures_iter(input).map(found));
    let spans = set.find_iter(input).map(|(rule, it)| (rule, Some(it.range())));
    assert!(spans.eq(all.iter().map(|(rule, groups)| (*rule, groups[0].clone()))));
    assert_eq!(set.is_match(input), !all.is_empty());
    Answers {
        matches: set.matches(input).iter().collect(),
        first: set.first(input).map(found),
        all,
    }
}

struct Oracle {
    rules: Vec<Regex>,
    /// Each rule stands in a group, which tells whether it is the one that matched.
    alternation: Regex,
}

impl Oracle {
    fn new(rules: &[String]) -> Option<Self> {
        Some(Oracle {
            alternation: Regex::new(&format!("({})", rules.join(")|("))).ok()?,
            rules: rules.iter().map(|it| Regex::new(it).ok()).collect::<Option<_>>()?,
        })
    }

    fn answers(&self, input: &[u8]) -> Answers {
        let spans = |groups: regex::bytes::Captures<'_>| {
            Vec::from_iter(groups.iter().map(|group| group.map(|it| it.range())))
        };
        let alone = self.rules.iter().enumerate();
        let alone = alone.filter_map(|(rule, it)| Some((rule, spans(it.captures(input)?))));
        let alone = Vec::from_iter(alone);
        let all = self.alternation.captures_iter(input).map(|groups| {
            let mut rest = spans(groups).into_iter().skip(1);
            let own = |rule: &Regex| Vec::from_iter(rest.by_ref().take(rule.captures_len()));
            self.rules.iter().map(own).enumerate().find(|(_, own)| own[0].is_some()).unwrap()
        });
        Answers {
            matches: alone.iter().map(|found| found.0).collect(),
            first: alone.first().cloned(),
            all: all.collect(),
        }
    }
}
