//! Files that users have committed still work: generated code against today's runtime, and `.nfa`
//! files.
//!
//! Never edit or regenerate what a release left in `generated/` and `machines/`. Each folder of the
//! first was written from the `sources/` of its day:
//!
//! | Folder | Holds |
//! |---|---|
//! | `version-1` | The output of commit 8a41b9d, before the gate |
//! | `abi-6` | The output of commit e2173c0 |
//! | `meaning-1` | Searches and sets in the frozen format of today, with the gated blocks emptied |
//!
//! Only a new frozen format needs a new folder.

#![forbid(unsafe_code)]
#![allow(clippy::collapsible_if, reason = "the released lexers have such an `if`")]
#![allow(clippy::duplicate_mod, reason = "each version passes the same tests")]

mod abi;
mod builder;
mod hygiene;
mod nfa_files;

/// These `tests`, on the files in one folder.
macro_rules! version {
    ($name:ident, $folder:expr, $($tests:ident)*) => {
        #[path = "."]
        mod $name {
            macro_rules! generated {
                ($file:literal) => {
                    concat!($folder, "/", $file)
                };
            }

            $(pub mod $tests;)*
        }
    };
}

version!(version_1, "generated/version-1", lexers recognizers searches);
version!(abi_6, "generated/abi-6", lexers recognizers searches sets look_around whole);
version!(meaning_1, "generated/meaning-1", searches sets look_around whole);
version!(past_the_gate, concat!(env!("OUT_DIR"), "/past-the-gate"), lexers recognizers searches sets look_around whole);
version!(today, concat!(env!("OUT_DIR"), "/today"), searches sets whole);

/// Random `pieces`, some of them in runs, until there are at least `length` bytes.
fn text(rng: &mut fastrand::Rng, pieces: &[&str], length: usize) -> String {
    let mut text = String::new();
    while text.len() < length {
        let count = if rng.u8(..16) == 0 { rng.usize(..=length.min(90)) } else { 1 };
        text += &pieces[rng.usize(..pieces.len())].repeat(count);
    }
    text
}
