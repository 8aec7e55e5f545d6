//! Measures other people's lexers and patterns, once the benchmark `real` has compiled them.

pub(crate) mod comparison;
mod examples;
pub mod extract;
pub mod lexers;
pub mod look_around;
pub mod programs;
pub mod rebar;
pub mod sets;

/// What a macro made of a pattern, or the error with which it refused.
pub type Compiled<T> = Result<T, &'static str>;
