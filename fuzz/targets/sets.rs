//! A set agrees with regex-automata, on the whole set and on each rule alone.

#![no_main]

use automata::__private::stable::Set;
use automata_compiler::macros::regex_set::{Tables, tables};
use automata_fuzz::{Choices, RAW_BYTES, SYMBOLS, byte_string, for_ever};
use test_support::sets::{Oracle, answers};
use test_support::{LOOKS, on_each_instruction_set};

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
    let oracle = Oracle::new(&Vec::from_iter(rules.iter().map(|it| format!("(?u){it}"))), false);
    check(&call, &inputs, &oracle);
});

fn check(call: &str, inputs: &[Vec<u8>], oracle: &Oracle) {
    let Ok(Tables { patterns, strings, .. }) = tables(call.parse().unwrap()) else { return };
    // SAFETY: each of these outlives every use of `sets`, which does not leave this function.
    let patterns = Vec::from_iter(patterns.iter().map(|it| unsafe { for_ever(&it[..]) }));
    let patterns = unsafe { for_ever(&patterns[..]) };
    let [meaning, program] = [&strings.meaning, &strings.program].map(|it| unsafe { for_ever(&it[..]) });
    let programs = [Set::accelerated(patterns, program), Set::of_meaning(patterns, meaning)];
    let sets = unsafe { for_ever(&programs) }.each_ref().map(Set::for_bytes);
    for input in inputs {
        let expected = oracle.answers(input);
        let agrees = |set| {
            assert_eq!(answers(set, &input[..]), expected, "{call} on {}", input.escape_ascii())
        };
        on_each_instruction_set(|| agrees(sets[0]));
        agrees(sets[1]);
    }
}
