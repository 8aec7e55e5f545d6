//! Writes the word lists, which come from the text that they are looked for in.

#[allow(dead_code, reason = "only the English text is needed here")]
#[path = "../harness/src/inputs.rs"]
mod inputs;

use std::collections::BTreeSet;
use std::path::Path;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-env-changed=AUTOMATA_BENCH_DATA");
    let english = inputs::english();
    let words: BTreeSet<&str> = english.split(|c: char| !c.is_ascii_alphabetic()).collect();
    let list = |(count, least): (usize, usize)| {
        let words: Vec<&str> = words.iter().copied().filter(|word| word.len() >= least).collect();
        let spread: Vec<&str> =
            (0..count).map(|index| words[index * words.len() / count]).collect();
        format!("regex!({:?})", spread.join("|"))
    };
    let path = Path::new(&env::var_os("OUT_DIR").unwrap()).join("word_lists.rs");
    let lists = [(1000, 3), (1000, 5), (1000, 8), (5000, 3), (15_000, 4)];
    fs::write(path, format!("[{}]", lists.map(list).join(", "))).unwrap();
}
