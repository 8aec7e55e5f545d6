//! The compiler of `dfa!`: from a language to the kernels that recognise it.

pub(crate) mod emit;
mod explain;
pub(crate) mod plan;
mod stack;
