//! From tokens to tokens: the last stage of the compiler behind `automata-dfa`.
//!
//! `macros` parses a macro's input and calls a planner of `automata-plan`. `emit` writes the plan
//! as Rust code.
//!
//! None of this is stable. Depend on `automata-dfa` for the macros, or on `automata-compiler` to
//! generate code in a build script.

#![allow(missing_docs, reason = "public only for our other crates")]

extern crate proc_macro;

pub mod emit;
pub mod macros;

use automata_plan::{lexer, recognizer, search, tables};
use automata_theory::{automaton, collections, error, limits, syntax, tree};
