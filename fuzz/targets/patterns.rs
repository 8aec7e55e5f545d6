//! Whole-input matching and search agree with the regex crate.

#![no_main]

use automata::__private::stable::Program;
use automata_compiler::{Dfa, Syntax};
use automata_fuzz::{Choices, RAW_BYTES, SYMBOLS, limits};
use regex::bytes::Regex;
use test_support::{LOOKS, on_each_instruction_set};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut choices = Choices(data);
    let atoms = [SYMBOLS, LOOKS, RAW_BYTES][..1 + choices.below(3)].concat();
    let pattern = choices.pattern(&atoms, 5);
    let inputs = [4, 8, 16, 40].map(|runs| choices.input(runs, 70, true));
    recognise(&pattern, &inputs);
    // A low limit forces the backtracker and the lazy DFA.
    let max_states = [300, 2][choices.below(2)];
    // A thread's lazy DFAs are kept by the address of their program, and here addresses recur.
    std::thread::spawn(move || search(&pattern, max_states, &inputs)).join().unwrap();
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

macro_rules! all_groups {
    ($regex:expr, $input:expr) => {{
        let spans = $regex.find_iter($input).map(|found| vec![Some(found.range())]);
        let groups = $regex
            .captures_iter($input)
            .map(|all| all.iter().map(|group| group.map(|it| it.range())).collect());
        ($regex.is_match($input), spans.chain(groups).collect::<Vec<Vec<_>>>())
    }};
}

fn search(pattern: &str, max_states: usize, inputs: &[Vec<u8>]) {
    let Ok(theirs) = Regex::new(pattern) else { return };
    let escaped = pattern.replace('é', r"\xE9").replace('€', r"\x{20AC}").replace('я', r"\x{44F}");
    let call = format!(r#"br"(?u){escaped}", max_states = {max_states}"#);
    let Ok((bytes, _)) = automata_compiler::macros::regex::program(call.parse().unwrap()) else {
        return;
    };
    // SAFETY: a program wants tables that last for ever, as they do in generated code. These
    // outlive every use of `ours`, which does not leave this function.
    let [automata, accelerators] = bytes.each_ref().map(|it| unsafe { &*(&raw const it[..]) });
    let programs = [Program::accelerated(automata, accelerators), Program::plain(automata)];
    // SAFETY: the same.
    let [ours, plain] = unsafe { &*(&raw const programs) }.each_ref().map(Program::for_bytes);
    for input in inputs {
        let expected = all_groups!(theirs, input);
        assert_eq!(all_groups!(plain, input), expected, "{pattern} on {}", input.escape_ascii());
        on_each_instruction_set(|| {
            assert_eq!(all_groups!(ours, input), expected, "{pattern} on {}", input.escape_ascii());
        });
    }
}
