//! What the tests of several crates and the fuzz targets share.
//!
//! Depend on it by path alone, as a dev-dependency: `cargo package` then leaves it out.

pub mod backtracking;
mod random;
pub mod sets;

use automata_runtime::__private::{InstructionSet, with_instruction_set};
pub use random::{random_look_around, random_pattern};

/// Those that this processor has.
pub fn instruction_sets() -> Vec<InstructionSet> {
    InstructionSet::ALL
        .iter()
        .copied()
        .filter(|&set| with_instruction_set(set, || ()).is_some())
        .collect()
}

/// Runs `test` with `set`, which must be one of [`instruction_sets`]. The choice holds for this
/// thread alone. Any other code runs with the best set that the processor has.
pub fn on_instruction_set<T>(set: InstructionSet, test: impl FnOnce() -> T) -> T {
    with_instruction_set(set, test).unwrap_or_else(|| panic!("this processor lacks {set:?}"))
}

/// Runs `test` with each instruction set that this processor has.
pub fn on_each_instruction_set(mut test: impl FnMut()) {
    instruction_sets().into_iter().for_each(|set| on_instruction_set(set, &mut test));
}

/// Checks, on each instruction set, that `work` reads its input a bounded number of times: eight
/// times the length, which is its argument, takes at most ten times the steps.
#[cfg(feature = "steps")]
pub fn assert_linear(name: &str, mut work: impl FnMut(usize)) {
    use automata_runtime::__private::steps_taken;

    const LENGTH: usize = 3000;
    for set in instruction_sets() {
        let [short, long] = [LENGTH, 8 * LENGTH].map(|length| {
            let before = steps_taken();
            on_instruction_set(set, || work(length));
            steps_taken() - before
        });
        assert!(short >= LENGTH / 2, "{name} on {set:?}: its loop counts no steps");
        assert!(long <= 10 * short, "{name} on {set:?}: {short} steps grew to {long}");
    }
}

/// Whether the kernels that need a vector look-up can run here.
pub fn has_vectors() -> bool {
    instruction_sets().len() > 1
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
