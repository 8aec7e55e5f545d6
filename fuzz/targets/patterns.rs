//! Whole-input matching and search agree with the regex crate, or with look-around a naive backtracker.

#![no_main]

use std::ops::Range;

use automata::__private::stable::Search;
use automata_compiler::{Dfa, Syntax};
use automata_fuzz::{Choices, RAW_BYTES, SYMBOLS, byte_string, for_ever, limits};
use regex::bytes::Regex;
use test_support::backtracking::Naive;
use test_support::{LOOKS, on_each_instruction_set};

macro_rules! all_groups {
    ($regex:expr, $input:expr) => {{
        let spans = $regex.find_iter($input).map(|found| vec![Some(found.range())]);
        let groups = $regex
            .captures_iter($input)
            .map(|all| all.iter().map(|group| group.map(|it| it.range())).collect());
        ($regex.is_match($input), spans.chain(groups).collect::<Vec<Vec<_>>>())
    }};
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut choices = Choices(data);
    if choices.below(3) == 2 {
        return look_around(&mut choices);
    }
    let atoms = [SYMBOLS, LOOKS, RAW_BYTES][..1 + choices.below(3)].concat();
    let pattern = choices.pattern(&atoms, 5);
    let inputs = [4, 8, 16, 40].map(|runs| choices.input(runs, 70, true));
    recognise(&pattern, &inputs);
    // A low limit forces the backtracker and the lazy DFA.
    let max_states = [300, 2][choices.below(2)];
    let Ok(theirs) = Regex::new(&pattern) else { return };
    search(&pattern, max_states, &inputs, &|input| all_groups!(theirs, input));
});

fn recognise(pattern: &str, inputs: &[Vec<u8>]) {
    let Ok(ours) = Dfa::compile(pattern, Syntax::Regex, limits()) else { return };
    let Ok(theirs) = Regex::new(&format!(r"\A(?:{pattern})\z")) else { return };
    let words = ours.words().take(3).map(|word| word.as_bytes().to_vec());
    for input in inputs.iter().cloned().chain(words) {
        assert_eq!(
            ours.accepts(&input),
            theirs.is_match(&input),
            "{pattern} on {}",
            input.escape_ascii()
        );
    }
}

type Found = (bool, Vec<Vec<Option<Range<usize>>>>);

fn look_around(choices: &mut Choices<'_>) {
    let mut atoms = Vec::from_iter(SYMBOLS.iter().chain(&LOOKS[..6]).map(|it| it.to_string()));
    atoms.retain(|atom| !atom.contains("xab"));
    for _ in 0..3 {
        let body = choices.pattern(&Vec::from_iter(atoms.iter().map(|it| &it[..])), 2);
        let body = body.replace('(', "(?:").replace("(?:?", "(?");
        let assertion = format!("(?{}{body})", choices.one_of(&["=", "!", "<=", "<!"]));
        atoms.extend(std::iter::repeat_n(assertion, 4));
    }
    let pattern = choices.pattern(&Vec::from_iter(atoms.iter().map(|it| &it[..])), 3);
    let (naive, inputs) =
        (Naive::new(&pattern), [3, 6, 9].map(|runs| choices.input(runs, 6, true)));
    if let Ok(dfa) = Dfa::compile(&pattern, Syntax::Regex, limits()) {
        for input in &inputs {
            let expected = naive.ends(input, 0).contains(&input.len());
            assert_eq!(dfa.accepts(input), expected, "{pattern} on {}", input.escape_ascii());
        }
    }
    if !naive.has_empty_loop() {
        search(&pattern, 300, &inputs, &|input| {
            let ranges = |all: Vec<Option<(usize, usize)>>| {
                Vec::from_iter(all.into_iter().map(|it| it.map(|it| it.0..it.1)))
            };
            let all = Vec::from_iter(naive.all(input, false).into_iter().map(ranges));
            (
                !all.is_empty(),
                all.iter().map(|groups| groups[..1].to_vec()).chain(all.clone()).collect(),
            )
        });
    }
}

fn search(pattern: &str, max_states: usize, inputs: &[Vec<u8>], oracle: &dyn Fn(&[u8]) -> Found) {
    let call = format!("{}, max_states = {max_states}", byte_string(pattern));
    let Ok((strings, _)) = automata_compiler::macros::regex::tables(call.parse().unwrap()) else {
        return;
    };
    // SAFETY: these outlive every use of `ours`, which does not leave this function.
    let [meaning, program] = [&strings.meaning, &strings.program].map(|it| unsafe { for_ever(&it[..]) });
    let programs = [Search::accelerated(program), Search::of_meaning(meaning)];
    // SAFETY: the same.
    let [ours, plain] = unsafe { for_ever(&programs) }.each_ref().map(Search::for_bytes);
    for input in inputs {
        let expected = oracle(input);
        assert_eq!(all_groups!(plain, input), expected, "{pattern} on {}", input.escape_ascii());
        on_each_instruction_set(|| {
            assert_eq!(all_groups!(ours, input), expected, "{pattern} on {}", input.escape_ascii());
        });
    }
}
