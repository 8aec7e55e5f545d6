//! Maps, lists and walks over graphs, in forms that are quick to compile and to run unoptimised.

pub mod graph;
pub mod interner;
pub mod lists;
