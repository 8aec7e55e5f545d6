//! The byte strings of a search.
//!
//! Generated code has two. The [`meaning`] is frozen, and is linked only if the file is stale. The
//! [`program`] stands behind the gate, and may change with the ABI number.

pub mod atoms;
pub mod meaning;
pub mod memory;
pub mod prefilter;
pub mod program;
pub mod set;
