//! Measures other people's lexers and patterns, once the benchmark `real` has compiled them.

mod comparison;
mod examples;
pub mod lexers;
pub mod programs;
pub mod rebar;

/// What a macro made of a pattern, or the error with which it refused.
pub type Compiled<T> = Result<T, &'static str>;
