//! From automata to Rust code: the second half of the compiler behind `automata-dfa`.
//!
//! Three engines stand side by side on the shared `tables`, and `macros` is the way in to each.
//!
//! None of this is stable. Depend on `automata-dfa` for the macros, or on `automata-compiler` to
//! generate code in a build script.

#![allow(missing_docs, reason = "public only for our other crates")]
#![cfg_attr(not(feature = "explain"), allow(dead_code, reason = "plans keep facts for `explain`"))]

extern crate proc_macro;

#[cfg(all(fuzzing, feature = "load"))]
pub mod fuzzing;
mod lexer;
pub mod macros;
pub mod recognizer;
pub mod search;
pub mod tables;

#[cfg(test)]
use automata_theory::testing;
use automata_theory::{automaton, collections, error, expression, limits, look_around, syntax};
