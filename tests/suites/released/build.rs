//! Writes today's output three ways: as it is, as a later runtime will read it, and among names
//! that could clash with it.

mod generate;

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::{env, fs};

use automata_compiler::build::Builder;

const ENGINES: [&str; 3] = ["lexer", "recognizer", "search"];

fn main() {
    println!("cargo::rerun-if-changed=sources");
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let write = |path: &str, text: &str| {
        fs::create_dir_all(out.join(path).parent().unwrap()).unwrap();
        fs::write(out.join(path), text).unwrap();
    };
    let mut all = String::new();
    for file in generate::FILES {
        let code = generate::generate(file);
        write(&format!("today/{file}"), &code);
        // No runtime will reach an ABI number with these digits before it.
        let shut = |code: String, gate: &String| code.replace(gate, &format!("{gate}999"));
        let stale = ENGINES.map(gate).iter().fold(code.clone(), shut);
        assert_eq!(stale.len(), code.len() + 3 * code.matches("accelerated!").count());
        write(&format!("past-the-gate/{file}"), &stale);
        all += &code;
    }
    write(
        "gates.rs",
        &format!("{{ {} }}", ENGINES.map(|engine| check_gate(&all, engine)).concat()),
    );
    let source = fs::read_to_string("sources/hygiene.rs").unwrap();
    let code = Builder::new().source(&source).unwrap().to_rust();
    write("hygiene.rs", &(namesakes(&code) + &code));
}

/// What comes before the ABI number of `engine`.
fn gate(engine: &str) -> String {
    format!("accelerated! {{ {engine} ")
}

/// A statement that asserts that the runtime takes the number that `code` has for `engine`, and not the next.
fn check_gate(code: &str, engine: &str) -> String {
    let gate = gate(engine);
    let abi: usize = code.split(&gate).nth(1).unwrap().split(' ').next().unwrap().parse().unwrap();
    let is_open = |abi: usize| {
        let arms = "{ let is_open = true; } else { let is_open = false; }";
        format!(
            "{{ automata_runtime::__private::stable::{gate}{abi} {arms} }} std::hint::black_box(is_open) }}"
        )
    };
    format!("assert!({} && !{});", is_open(abi), is_open(abi + 1))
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
