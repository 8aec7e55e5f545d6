//! Hints to the optimiser.

/// Marks the branch that calls it as rare, which keeps that branch out of a loop's straight line.
///
/// It gives the same branch weights as `core::hint::cold_path`, which needs Rust 1.95.
#[cold]
#[inline(always)]
pub fn cold_path() {}
