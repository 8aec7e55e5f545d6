//! Reads the `.nfa` format, which `docs/nfa-format.md` describes.

mod lines;
mod read;
mod symbols;

pub use read::{Contents, parse, read};
