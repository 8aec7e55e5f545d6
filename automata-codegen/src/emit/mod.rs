//! The emitters, which write the plan of each engine as Rust code.

mod gate;
pub(crate) mod lexer;
pub mod recognizer;
pub(crate) mod search;
pub mod tokens;
