//! The types that users hold.

pub(crate) mod dfa;
pub(crate) mod matcher;
#[cfg(feature = "rayon")]
mod parallel;
pub(crate) mod recognizer;
