//! Files that commit 8a41b9d wrote still work: generated code against today's runtime, and `.nfa`
//! files.
//!
//! Never edit or regenerate `generated/` and `machines/`: users have such files committed. The
//! first was written from `sources/` by `automata generate`, except for two files from `Builder`:
//! `built.rs`, and `logos.rs` with the runtime `::logos`. Between them they hold every kernel,
//! search engine and part of a lexer. A release that changes what is written adds files of its own.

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
