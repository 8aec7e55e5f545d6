//! What the tests of several crates and the fuzz targets share.
//!
//! Depend on it by path alone, as a dev-dependency: `cargo package` then leaves it out.

use std::sync::Mutex;

use automata_runtime::__private::{InstructionSet, force_instruction_set};

/// Runs `test` with each instruction set that this processor has. The choice is global, so callers
/// take turns.
pub fn on_each_instruction_set(mut test: impl FnMut()) {
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock();
    InstructionSet::ALL.iter().filter(|&&set| force_instruction_set(set)).for_each(|_| test());
}

/// Whether the kernels that need a vector look-up can run here.
pub fn has_vectors() -> bool {
    let mut sets = 0;
    on_each_instruction_set(|| sets += 1);
    sets > 1
}

/// Every assertion of the pattern syntax, as atoms for random patterns.
pub const LOOKS: &[&str] = &[
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"\b",
    r"\B",
    r"\<",
    r"\>",
    r"\b{start-half}",
    r"\b{end-half}",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\<)",
    r"(?-u:\>)",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
];

/// A pattern of about `size` of the given atoms, with every operator.
pub fn random_pattern(rng: &mut fastrand::Rng, atoms: &[&str], size: usize) -> String {
    if size <= 1 {
        return atoms[rng.usize(..atoms.len())].to_string();
    }
    let left = rng.usize(1..size);
    let (kind, repeat) = (rng.u8(..10), rng.usize(..10));
    let mut part = |size| random_pattern(rng, atoms, size);
    match kind {
        0..4 => format!("{}{}", part(left), part(size - left)),
        4..7 => format!("({}|{})", part(left), part(size - left)),
        _ => {
            let repeats = ["*", "+", "?", "*?", "+?", "??", "{2}", "{0,3}", "{1,3}?", "{2,}"];
            format!("(?:{}){}", part(size - 1), repeats[repeat])
        }
    }
}

/// Every string of at most `length` of the given pieces: shorter ones first, and then in order.
pub fn all_words(pieces: &[&[u8]], length: usize) -> Vec<Vec<u8>> {
    let (mut words, mut from) = (vec![Vec::new()], 0);
    for _ in 0..length {
        let longer = words[from..].iter().flat_map(|w| pieces.iter().map(|p| [&w[..], p].concat()));
        let longer: Vec<_> = longer.collect();
        from = words.len();
        words.extend(longer);
    }
    words
}
