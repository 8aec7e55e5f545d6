//! What today's compiler writes for `sources/`.

use automata_compiler::build::Builder;

pub const FILES: [&str; 7] = [
    "lexers.rs",
    "logos.rs",
    "look_around.rs",
    "recognizers.rs",
    "searches.rs",
    "sets.rs",
    "whole.rs",
];

pub fn generate(file: &str) -> String {
    let mut builder = match file {
        "logos.rs" => Builder::with_runtime("::logos").unwrap(),
        _ => Builder::new(),
    };
    let source = format!("{}/sources/{file}", env!("CARGO_MANIFEST_DIR"));
    builder.source(&std::fs::read_to_string(source).unwrap()).unwrap().to_rust()
}
