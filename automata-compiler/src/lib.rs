//! The compiler behind `automata-dfa`, as an ordinary library: finite automata, and the classic
//! algorithms on them.
//!
//! ```
//! use automata_compiler::{Dfa, Nfa, Syntax};
//!
//! let nfa = Nfa::from_pattern("(b|ab*ab*a)*")?;
//! let dfa = nfa.subset_construction()?.dfa.minimize();
//!
//! assert_eq!(dfa.state_count(), 3);
//! assert_eq!(dfa.state_elimination(Syntax::Textbook)?, "(b+ab*ab*a)*");
//! assert!(Dfa::from_pattern("(aaa)*")?.is_included_in(&dfa)?);
//! # Ok::<(), automata_compiler::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | build an automaton by hand | [`Nfa::new`], [`Dfa::new`] |
//! | compile a pattern | [`Nfa::thompson`], [`Dfa::compile`] |
//! | read a `.nfa` file, a transition table or a JFLAP file | [`Nfa::read`] |
//! | write a `.nfa` file | `to_string` |
//! | run one | [`Nfa::epsilon_closure`], [`Nfa::simulate`], [`Dfa::accepts`] |
//! | convert one | [`Nfa::remove_epsilon`], [`Nfa::subset_construction`], [`Dfa::minimize`], [`Dfa::state_elimination`] |
//! | combine languages | [`Dfa::union`], [`Dfa::intersection`], [`Dfa::difference`], [`Dfa::complement`] |
//! | compare languages | [`Dfa::distinguishing_word`], [`Dfa::word_outside`], [`Dfa::words`] |
//! | generate Rust in `build.rs` | `build::Builder`, with the feature `build` |

mod algorithms;
#[cfg(feature = "build")]
pub mod build;
mod diagram;
mod printing;
#[doc(hidden)]
pub mod programs;
mod workbench;

#[cfg(feature = "build")]
use automata_codegen::emit;
use automata_plan::recognizer;
use automata_theory::{automaton, collections, error, expression, limits, syntax};

#[doc(hidden)]
pub use automata_codegen::macros;
pub use automata_theory::automaton::symbols::Unit;
pub use automata_theory::error::{Error, Result};
pub use automata_theory::limits::{Limit, Limits};
pub use automata_theory::syntax::Syntax;
pub use workbench::{Configuration, Dfa, Label, Nfa, Subsets, Transition, Word};
