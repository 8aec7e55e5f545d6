//! The manual. This module exists only in the documentation.
//!
//! Start with [choosing a tool](choosing).

// A page links to files, by labels that it defines at its end. The first definition of a label
// counts, so those here take the place of the page's own.

/// [architecture-recognisers]: https://docs.rs/crate/automata-dfa/latest/source/docs/architecture.md
/// [look-around]: crate::guide::look_around
/// [nfa-format]: crate::guide::nfa_format
/// [pieces]: crate::guide::pieces
/// [search]: crate::guide::search
///
#[doc = include_str!("../docs/recognizers.md")]
pub mod recognizers {}

/// [architecture-lexers]: https://docs.rs/crate/automata-dfa/latest/source/docs/architecture.md
/// [example-calculator]: https://docs.rs/crate/automata-dfa/latest/source/examples/calculator.rs
/// [example-indentation]: https://docs.rs/crate/automata-dfa/latest/source/examples/indentation.rs
/// [example-interpolation]: https://docs.rs/crate/automata-dfa/latest/source/examples/interpolation.rs
/// [example-json]: https://docs.rs/crate/automata-dfa/latest/source/examples/json.rs
/// [extract]: crate::guide::extract
/// [from-logos]: crate::guide::from_logos
/// [look-around]: crate::guide::look_around
/// [pieces]: crate::guide::pieces
/// [programs]: https://docs.rs/crate/automata-dfa/latest/source/docs/programs.md
/// [recognizers]: crate::guide::recognizers
/// [memory]: crate::guide::memory
///
#[doc = include_str!("../docs/lexers.md")]
pub mod lexers {}

/// [lexers]: crate::guide::lexers
/// [pieces-subpatterns]: crate::guide::pieces#subpatterns
/// [programs]: https://docs.rs/crate/automata-dfa/latest/source/docs/programs.md
/// [recognizers]: crate::guide::recognizers
///
#[doc = include_str!("../docs/from-logos.md")]
pub mod from_logos {}

/// [architecture-search]: https://docs.rs/crate/automata-dfa/latest/source/docs/architecture.md
/// [choosing]: crate::guide::choosing
/// [extract]: crate::guide::extract
/// [look-around]: crate::guide::look_around
/// [memory]: crate::guide::memory
/// [performance]: https://docs.rs/crate/automata-dfa/latest/source/docs/performance.md
/// [pieces]: crate::guide::pieces
/// [sets]: crate::guide::sets
///
#[doc = include_str!("../docs/search.md")]
pub mod search {}

/// [lexers]: crate::guide::lexers
/// [recognizers]: crate::guide::recognizers
/// [memory]: crate::guide::memory
///
#[doc = include_str!("../docs/look-around.md")]
pub mod look_around {}

/// [example-classify]: https://docs.rs/crate/automata-dfa/latest/source/examples/classify.rs
/// [memory]: crate::guide::memory
/// [pieces]: crate::guide::pieces
/// [recognizers]: crate::guide::recognizers
/// [search]: crate::guide::search
///
#[doc = include_str!("../docs/sets.md")]
pub mod sets {}

/// [example-access_log]: https://docs.rs/crate/automata-dfa/latest/source/examples/access_log.rs
/// [memory]: crate::guide::memory
/// [pieces]: crate::guide::pieces
/// [search]: crate::guide::search
/// [sets]: crate::guide::sets
///
#[doc = include_str!("../docs/extract.md")]
pub mod extract {}

/// [sets-rule-files]: crate::guide::sets#rule-files
///
#[doc = include_str!("../docs/pieces.md")]
pub mod pieces {}

#[doc = include_str!("../docs/memory.md")]
pub mod memory {}

/// [look-around]: crate::guide::look_around
/// [from-logos-what-is-missing]: crate::guide::from_logos#what-is-missing
/// [performance]: https://docs.rs/crate/automata-dfa/latest/source/docs/performance.md
/// [extract]: crate::guide::extract
/// [search]: crate::guide::search
/// [sets]: crate::guide::sets
/// [memory]: crate::guide::memory
///
#[doc = include_str!("../docs/choosing.md")]
pub mod choosing {}

/// [example-build-script]: #in-a-build-script
/// [library]: crate::guide::library
/// [library-limits]: crate::guide::library#limits
/// [walkthrough-6-the-generated-code]: https://docs.rs/crate/automata-dfa/latest/source/docs/walkthrough.md
/// [memory]: crate::guide::memory
///
#[doc = include_str!("../docs/build-scripts.md")]
pub mod build_scripts {}

/// [library]: crate::guide::library
/// [programs]: https://docs.rs/crate/automata-dfa/latest/source/docs/programs.md
///
#[doc = include_str!("../docs/nfa-format.md")]
pub mod nfa_format {}

/// [build-scripts]: crate::guide::build_scripts
/// [nfa-format]: crate::guide::nfa_format
///
#[doc = include_str!("../docs/library.md")]
pub mod library {}
