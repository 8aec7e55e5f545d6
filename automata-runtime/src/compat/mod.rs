//! The names that generated code of version 1 uses, which commit 8a41b9d wrote.
//!
//! That code had no gate round its accelerators, so their tables must still compile. Nearly all are
//! ignored, and the plain loops give the answers. Generating the file again restores its speed.

#![allow(missing_docs, reason = "these are the fields of kernels that no longer run")]

/// Declares structs whose fields are never read.
macro_rules! ignored {
    ($($name:ident<$a:lifetime> { $($field:ident: $kind:ty),* })*) => {
        $(pub struct $name<$a> { $(pub $field: $kind),* })*
    };
}

pub mod lexer;
mod recognizer;
pub mod search;

pub use recognizer::*;

pub use crate::lexer::version_1::Lookup;
pub use crate::recognizer::api::dfa::Dfa;
pub use crate::recognizer::api::recognizer::Recognizer;
pub use crate::recognizer::table::{State, Table};
pub use crate::tables::cells::Cells;
pub use crate::tables::classes::Classes;
