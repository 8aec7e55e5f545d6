//! What the planners of `automata-dfa` write and its runtime reads: opcodes, hashes and layouts.
//! Each is defined once, here, so that the two sides cannot disagree.
//!
//! None of this is a stable interface. Depend on `automata-dfa` or `automata-runtime`.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(target_pointer_width = "16")]
compile_error!("automata does not support 16-bit targets: its tables need a `usize` of 32 bits");

pub mod lexer;
pub mod recognizer;
pub mod record;
pub mod search;
