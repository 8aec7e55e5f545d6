//! Kernels for a program that compiles one automaton when it starts. Their tables are never freed.

use automata_runtime::__private::accelerators as fast;

use super::plan::bytes::ByteTable;
use super::plan::interleaved::Interleaved;
use super::plan::{Backend, Plan};
use crate::automaton::dfa::Dfa;
use crate::automaton::minimize::minimize;
use crate::error::Result;

/// What `dfa!` runs on long input.
pub fn scheduler(dfa: &Dfa) -> Result<fast::Scheduler<'static>> {
    let plan = Box::leak(Box::new(Plan::choose(&minimize(dfa), &[], Backend::Auto)?));
    Ok(plan.load(Box::leak(Box::default())))
}

/// The interleaved kernel of a `dfa` over bytes, unless it takes more than so many `cells`.
pub fn interleaved(dfa: &Dfa, cells: usize) -> Option<fast::Interleaved<'static>> {
    let plan = Interleaved::of_at_most(cells, &ByteTable::new(dfa, 0x100))?;
    Some(Box::leak(Box::new(plan)).load())
}
