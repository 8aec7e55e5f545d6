//! Files that users have committed still work: generated code against today's runtime, and `.nfa`
//! files.
//!
//! Never edit or regenerate what a release left in `generated/` and `machines/`. Each folder of the
//! first was written from `sources/`, and holds every kernel, search engine and part of a lexer.
//! `version-1` is from commit 8a41b9d, before the gate. `abi.rs` says how to add a folder.

#![forbid(unsafe_code)]
#![allow(clippy::collapsible_if, reason = "the released lexers have such an `if`")]
#![allow(clippy::duplicate_mod, reason = "each version passes the same tests")]

mod abi;
mod builder;
mod hygiene;
mod nfa_files;

/// The tests of all three engines, on the files in one folder, and of what came `later`.
macro_rules! version {
    ($name:ident, $folder:expr $(, $later:ident)*) => {
        #[path = "."]
        mod $name {
            macro_rules! generated {
                ($file:literal) => {
                    concat!($folder, "/", $file)
                };
            }

            mod lexers;
            pub mod recognizers;
            mod searches;
            $(mod $later;)*
        }
    };
}

version!(version_1, "generated/version-1");
version!(abi_2, "generated/abi-2");
version!(abi_3, "generated/abi-3");
version!(abi_4, "generated/abi-4", sets);
version!(abi_5, "generated/abi-5", sets, look_around);
version!(abi_6, "generated/abi-6", sets, look_around);
version!(past_the_gate, concat!(env!("OUT_DIR"), "/past-the-gate"), sets, look_around);

/// Random `pieces`, some of them in runs, until there are at least `length` bytes.
fn text(rng: &mut fastrand::Rng, pieces: &[&str], length: usize) -> String {
    let mut text = String::new();
    while text.len() < length {
        let count = if rng.u8(..16) == 0 { rng.usize(..=length.min(90)) } else { 1 };
        text += &pieces[rng.usize(..pieces.len())].repeat(count);
    }
    text
}
