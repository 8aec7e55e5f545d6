//! Patterns, automata and the classic constructions: the first stage of the compiler behind
//! `automata-dfa`. It knows nothing of Rust tokens, so Cargo can build it beside `syn`.
//!
//! None of this is stable. Depend on `automata-compiler` for the same algorithms as a library.

#![allow(missing_docs, clippy::len_without_is_empty, reason = "public only for our other crates")]

pub mod automaton;
pub mod collections;
pub mod error;
pub mod expression;
pub mod limits;
pub mod syntax;
#[cfg(any(test, feature = "testing"))]
pub mod testing;
pub mod tree;
