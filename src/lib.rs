//! Regular expressions, compiled to deterministic finite automata when your crate is built.
//!
//! ```
//! use automata::{Dfa, dfa};
//!
//! const MULTIPLE_OF_THREE: Dfa = dfa!("(b|ab*ab*a)*");
//!
//! assert!(MULTIPLE_OF_THREE.accepts("abaa"));
//! assert!(!MULTIPLE_OF_THREE.accepts("abab"));
//! ```
//!
//! | To | Use |
//! |---|---|
//! | test whether a whole input matches | [`dfa!`] |
//! | split input into tokens | [`#[derive(Lex)]`](derive@Lex) |
//! | find matches and extract groups | [`regex!`] |
//!
//! Nothing is built or locked at run time, every operation is linear in its input, and a bad
//! pattern is a compile error. Recognisers and lexers never allocate, except for a stream's buffer.
//! A search does only for a pattern that has over 16 groups or thousands of symbols.
//!
//! # Features
//!
//! No feature changes a result.
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` (default) | `std::io` streams; implies `alloc` |
//! | `alloc` | replacement, which returns a new string, and the search patterns that need a heap |
//! | `rayon` | `Dfa::par_accepts` |
//! | `forbid_unsafe` | builds the runtime with no `unsafe`, and so without its own SIMD |

#![no_std]

mod dfa_macro;
mod regex_macro;

#[doc(hidden)]
pub use automata_macros as __macros;
pub use automata_macros::Lex;
pub use automata_runtime::*;
