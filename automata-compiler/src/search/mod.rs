//! The compiler of `regex!`: from a pattern to the engines that search for it.
//!
//! [`Plan`] is the driver. Each other file prepares one engine, which the file of the same name in
//! the runtime's `search/engine` runs.

mod columns;
mod dfa;
mod grams;
mod nfa;
mod plan;
mod prefilter;
mod probes;
mod reasons;
mod runs;
mod shapes;
mod table;
mod tagged;
mod writer;

pub(crate) use plan::Plan;

use crate::error::Result;
use crate::limits::Limits;
use crate::syntax::Pattern;

/// Which prefilter and engines `regex!` chooses for `pattern`, and why.
pub(crate) fn reasons(pattern: &Pattern, limits: &Limits) -> Result<Vec<String>> {
    Ok(Plan::choose(pattern, limits)?.reasons())
}
