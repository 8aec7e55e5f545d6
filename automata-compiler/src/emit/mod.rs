//! From plans to tokens. Nothing is decided here.
//!
//! Generated items sit in a module of their own, where the caller's names cannot shadow ours, and
//! where `rt` names the runtime's hidden module. They need no `#[allow]`, which a caller's
//! `#![forbid]` would reject.

pub(crate) mod data;
pub(crate) mod delta;
pub(crate) mod kernels;
mod marks;
pub(crate) mod recognizer;
