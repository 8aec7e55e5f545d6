//! What only the `automata` program needs. It is pinned to this crate, so none of this is stable.

mod case;
mod explain;
mod grid;
mod internals;
mod jflap;
pub mod notation;
#[cfg(feature = "build")]
mod rust_file;
mod table;

pub use crate::algorithms::state_elimination::working::{Edges, Step as EliminationStep, Working};
pub use case::ignoring_case;
pub use explain::{kernels, search_engines};
pub use grid::{Grid, missing_symbols};
pub use internals::{elimination, from_file, inner, quoted, with_names};
pub use jflap::{escape, jflap};
#[cfg(feature = "build")]
pub use rust_file::{Machine, lexer_ways, machines};
pub use table::{csv, csv_row, markdown};
