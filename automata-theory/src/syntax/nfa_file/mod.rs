//! Reads the `.nfa` format, which `docs/nfa-format.md` describes.

mod encoding;
mod lines;
mod read;
mod symbols;

pub use read::{Contents, parse, read};
