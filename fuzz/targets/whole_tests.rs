//! A search of the form `^...$` agrees with the regex crate. Its *whole test* is generated code, so the
//! patterns are fixed, and between them have each operation of the bit-parallel kernel.

#![no_main]

use std::sync::LazyLock;

use automata::bytes::Regex;
use automata::regex;
use automata_compiler::macros::regex::{Engine, tables};
use test_support::on_each_instruction_set;

static OURS: &[Regex] = &[
    regex!(br"^[A-Za-z0-9_-]{11}$"),
    regex!(br"^[0-9a-f]{32,100}$"),
    regex!(br"^id:(\w+)\.x$"),
    regex!(br"^([a-z]+):([a-z-]*)$"),
    regex!(br"^[+-]?[0-9]{1,10}(\.[0-9]+)?$"),
    regex!(br"^[a-z]+(-[a-z0-9]+)*$"),
    regex!(br"^(get|put|[A-Z]{3,}) /[^ ]*$"),
    regex!(br"^.*\bab\B.*$"),
    regex!(br"(?u)^[^@]+@[^@]+$"),
];

static THEIRS: LazyLock<Vec<regex::bytes::Regex>> = LazyLock::new(|| {
    let oracle = |ours: &Regex| {
        let engines = tables(format!("b{:?}", ours.as_str()).parse().unwrap()).unwrap().1;
        assert!(engines.contains(&Engine::WholeTest), "{ours} has no whole test");
        regex::bytes::Regex::new(&format!("(?-u){ours}")).unwrap()
    };
    OURS.iter().map(oracle).collect()
});

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    for (ours, theirs) in OURS.iter().zip(&*THEIRS) {
        let expected = (theirs.is_match(input), theirs.find(input).map(|it| it.range()));
        on_each_instruction_set(|| {
            let found = (ours.is_match(input), ours.find(input).map(|it| it.range()));
            assert_eq!(found, expected, "{ours} on {}", input.escape_ascii());
        });
    }
});
