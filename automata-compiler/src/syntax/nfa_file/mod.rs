//! The `.nfa` format, which `docs/nfa-format.md` describes.

mod encoding;
mod lines;
mod read;
mod symbols;
mod write;

pub(crate) use read::{Contents, parse, read};
pub(crate) use write::write;
