//! What stands inside an engine's gates cannot change under one ABI number.
//!
//! To change it, raise that engine's number in the compiler's `emit/gate.rs` and the runtime's `abi.rs`,
//! and put the new number and hash in [`ABIS`]. That needs no new fixture, since the runtime drops a
//! stale block unread.

use std::collections::BTreeSet;
use std::fs;

use automata_compiler::macros::regex::{self, Engine};
use automata_compiler::macros::regex_set;

/// Each engine, its number, and the hash of its gated blocks in the output for `sources/`.
const ABIS: [(&str, usize, u64); 3] = [
    ("recognizer", 7, 0xEC09_000A_8990_7B76),
    ("lexer", 7, 0x87A6_FD9E_D958_85B3),
    ("search", 7, 0xA8F2_334A_0AB2_01F3),
];

const RECOGNIZERS: &str = include_str!(concat!(env!("OUT_DIR"), "/today/recognizers.rs"));

/// The lines of today's output that only a runtime with this ABI reads.
fn gated_lines(engine: &str, number: usize) -> String {
    let files = fs::read_dir(concat!(env!("OUT_DIR"), "/today")).unwrap();
    let (opening, mut gated) = (format!("accelerated! {{ {engine} {number} {{"), String::new());
    for path in BTreeSet::from_iter(files.map(|file| file.unwrap().path())) {
        let code = fs::read_to_string(path).unwrap();
        let mut lines = code.lines();
        while let Some(first) = lines.find(|line| line.ends_with(&opening)) {
            let closing = format!("{}}} else {{", &first[..first.len() - first.trim_start().len()]);
            gated.extend(lines.by_ref().take_while(|line| *line != closing).map(str::trim));
        }
    }
    gated
}

#[test]
fn the_output_is_that_of_its_abi_numbers() {
    let today = ABIS.map(|(engine, number, _)| {
        let gated = gated_lines(engine, number);
        assert!(!gated.is_empty(), "nothing stands behind `{engine} {number}`");
        let fnv = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
        (engine, number, gated.bytes().fold(0xCBF2_9CE4_8422_2325, fnv))
    });
    assert_eq!(today, ABIS, "raise the number of each engine whose hash has changed");
}

#[test]
fn the_runtime_opens_each_gate_for_one_number_alone() {
    include!(concat!(env!("OUT_DIR"), "/gates.rs"));
}

/// A part that no source has could change with no change to a hash.
#[test]
fn the_sources_have_every_part_of_a_search() {
    let mut found = BTreeSet::new();
    for file in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/sources")).unwrap() {
        for line in fs::read_to_string(file.unwrap().path()).unwrap().lines().map(str::trim) {
            let input = |open, close| line.strip_prefix(open)?.strip_suffix(close)?.parse().ok();
            found.extend(
                input("regex!(", "),").into_iter().flat_map(|it| regex::tables(it).unwrap().1),
            );
            let sets = input("regex_set![", "],").map(|it| regex_set::tables(it).unwrap());
            found.extend(sets.into_iter().flat_map(|it| it.engines));
        }
    }
    let missing = Vec::from_iter(Engine::ALL.iter().filter(|it| !found.contains(it)));
    assert!(missing.is_empty(), "{missing:?}");
}

#[test]
fn a_recogniser_opens_with_delta_and_its_loop() {
    let first = |text: &str| RECOGNIZERS.find(text).unwrap();
    let order = [
        "const fn delta(",
        "match state {",
        "while at < input.len()",
        "const TABLE",
        "accelerated!",
    ];
    assert!(order.map(first).is_sorted());
}
