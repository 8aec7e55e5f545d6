//! The output cannot change under one ABI number.
//!
//! To change it, raise the number in the compiler's `emit/gate.rs` and the runtime's `abi.rs`,
//! copy today's files to `generated/abi-N` as the failing test says, and add a `version!` for them.
//! A folder that no release wrote can then go.

use std::fs;
use std::path::Path;

const TODAY: &str = concat!(env!("OUT_DIR"), "/today");
const RECOGNIZERS: &str = include_str!(concat!(env!("OUT_DIR"), "/today/recognizers.rs"));

fn abi() -> &'static str {
    RECOGNIZERS.split(" abi ").nth(1).unwrap().split(' ').next().unwrap()
}

#[test]
fn the_output_is_that_of_its_abi_number() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("generated/abi-{}", abi()));
    assert!(folder.exists(), "the number is new: copy {TODAY} to {}", folder.display());
    let files: Vec<_> = fs::read_dir(TODAY).unwrap().map(Result::unwrap).collect();
    assert_eq!(files.len(), 6);
    for file in files {
        let kept = fs::read(folder.join(file.file_name())).unwrap();
        let is_same = fs::read(file.path()).unwrap() == kept;
        assert!(is_same, "{} has changed: raise the ABI number", file.path().display());
    }
}

#[test]
fn the_runtime_opens_the_gate_for_that_number_alone() {
    include!(concat!(env!("OUT_DIR"), "/gate.rs"));
}

#[test]
fn a_recogniser_opens_with_delta_and_its_loop() {
    let first = |text: &str| RECOGNIZERS.find(text).unwrap();
    let order =
        ["const fn delta(", "match state {", "while at < input.len()", "const TABLE", " abi "];
    assert!(order.map(first).is_sorted());
}
