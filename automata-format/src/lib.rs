//! What the planners of `automata-dfa` write and its runtime reads: opcodes, hashes and layouts.
//! Each is defined once, here, so that the two sides cannot disagree.
//!
//! None of this is a stable interface. Depend on `automata-dfa` or `automata-runtime`.

#![no_std]
#![forbid(unsafe_code)]

pub mod lexer;
pub mod recognizer;
pub mod record;
pub mod search;
