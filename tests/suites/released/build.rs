//! Writes today's output three ways: as it is, as a later runtime will read it, and among names
//! that could clash with it.

mod generate;

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::{env, fs};

use automata_compiler::build::Builder;

fn main() {
    println!("cargo::rerun-if-changed=sources");
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let write = |path: &str, text: &str| {
        fs::create_dir_all(out.join(path).parent().unwrap()).unwrap();
        fs::write(out.join(path), text).unwrap();
    };
    for file in generate::FILES {
        let code = generate::generate(file);
        write(&format!("today/{file}"), &code);
        // No runtime will reach an ABI number with these digits before it.
        assert!(code.contains(" abi "));
        write(&format!("past-the-gate/{file}"), &code.replace(" abi ", " abi 999"));
    }
    write("gate.rs", &gate(&generate::generate("logos.rs")));
    let source = fs::read_to_string("sources/hygiene.rs").unwrap();
    let code = Builder::new().source(&source).unwrap().to_rust();
    write("hygiene.rs", &(namesakes(&code) + &code));
}

/// A block that asserts that the runtime takes the ABI number in `code`, and not the next.
fn gate(code: &str) -> String {
    let abi: usize =
        code.split(" abi ").nth(1).unwrap().split(' ').next().unwrap().parse().unwrap();
    let is_open = |abi: usize| {
        let arms = "{ let is_open = true; } else { let is_open = false; }";
        format!(
            "{{ automata_runtime::__private::stable::accelerated! {{ abi {abi} {arms} }} std::hint::black_box(is_open) }}"
        )
    };
    format!("assert!({} && !{})", is_open(abi), is_open(abi + 1))
}

/// A unit struct, which is both a type and a constant, for each word of `code` that a user could name.
fn namesakes(code: &str) -> String {
    const TAKEN: &str = "as async await box break const continue crate do dyn else enum extern \
        false fn for gen if impl in let loop match mod move mut pub ref return self Self static \
        struct super trait true try type unsafe use where while Token Lex NAME SEARCH";
    let words: BTreeSet<&str> =
        code.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').collect();
    let is_free = |word: &&str| {
        word.starts_with(char::is_alphabetic) && !TAKEN.split(' ').any(|taken| taken == *word)
    };
    words.into_iter().filter(is_free).map(|word| format!("struct {word};\n")).collect()
}
