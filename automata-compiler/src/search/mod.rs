//! The compiler of `regex!`: from a pattern to the engines that search for it.
//!
//! [`Plan`] is the driver. Most other files prepare one engine, which the file of the same name in
//! the runtime's `search/engine` runs.

mod columns;
mod dfa;
mod grams;
mod margins;
mod nfa;
mod outlines;
mod plan;
mod prefilter;
mod probes;
mod reasons;
mod runs;
mod shapes;
mod shift;
mod sparse;
mod stack;
mod structure;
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
