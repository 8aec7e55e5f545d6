//! From automata to tables: the second stage of the compiler behind `automata-dfa`.
//!
//! The planners of three engines stand side by side on the shared `tables`. Each chooses what will
//! run, and gives plain data. None knows of Rust tokens, so Cargo can build this crate beside `syn`.
//!
//! None of this is stable. Depend on `automata-dfa` for the macros, or on `automata-compiler` to
//! generate code in a build script.

#![allow(missing_docs, clippy::len_without_is_empty, reason = "public only for our other crates")]

#[cfg(all(fuzzing, feature = "load"))]
pub mod fuzzing;
pub mod lexer;
pub mod recognizer;
pub mod search;
pub mod switch;
pub mod tables;

#[cfg(test)]
use automata_theory::testing;
use automata_theory::{automaton, collections, error, expression, limits, syntax, tree};
