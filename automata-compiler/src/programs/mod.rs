//! What only the `automata` program needs. It is pinned to this crate, so none of this is stable.

mod case;
mod explain;
mod grid;
mod internals;
mod jflap;
mod machine;
pub mod notation;
mod table;

pub use crate::algorithms::state_elimination::working::{Edges, Step as EliminationStep, Working};
pub use case::ignoring_case;
#[cfg(feature = "build")]
pub use explain::lexer_ways;
pub use explain::{kernels, search_engines};
pub use grid::{Grid, missing_symbols};
pub use internals::{elimination, from_file, inner, quoted, with_names};
pub use jflap::{escape, jflap};
pub use machine::Machine;
pub use table::{csv, csv_row, markdown};
