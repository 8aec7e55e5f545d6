//! Files of release 0.1.0 still work: generated code against today's runtime, and `.nfa` files.
//!
//! Never edit or regenerate `generated/` and `machines/`: users have such files committed. The
//! first was written from `sources/` by `automata generate`, except for `logos.rs`, which is from
//! `Builder::with_runtime("::logos")`. A release that changes what is written adds files of its own.

#![forbid(unsafe_code)]
#![allow(clippy::collapsible_if, reason = "the released lexers have such an `if`")]

mod lexers;
mod nfa_files;
mod recognizers;
mod searches;

/// Random `pieces`, some of them in runs, until there are at least `length` bytes.
fn text(rng: &mut fastrand::Rng, pieces: &[&str], length: usize) -> String {
    let mut text = String::new();
    while text.len() < length {
        let count = if rng.u8(..16) == 0 { rng.usize(..=length.min(90)) } else { 1 };
        text += &pieces[rng.usize(..pieces.len())].repeat(count);
    }
    text
}
