//! Which engines search for a pattern: plain data, decided from the pattern's structure.

mod allowance;
mod assertions;
mod atoms;
pub mod backtracker;
mod choose;
mod class_runs;
mod column_set;
pub mod columns;
pub mod comb;
pub mod costs;
pub mod dense;
pub mod dfa;
mod fixed_tags;
pub mod packed_nfa;
pub mod prefilter;
mod shift;
pub mod strategy;
pub mod structure;
mod symbols;
pub mod table;
mod tagged;
mod write;

use super::options::Options;
use crate::automaton::nfa::Nfa;
use crate::error::Result;
use crate::limits::Budget;
use crate::tree::Tree;
use choose::Planner;
use columns::Columns;
use packed_nfa::PackedNfa;
use strategy::Strategy;
use structure::Facts;
use symbols::Symbols;
pub use write::Strings;

pub struct Plan {
    /// The first three are the pattern's *meaning*, and the others its speed.
    pub facts: Facts,
    pub columns: Columns,
    pub nfa: PackedNfa,
    symbols: Symbols,
    pub strategy: Strategy,
}

impl Plan {
    /// The engines whose symbols are those of `nfa`.
    pub fn new(
        facts: Facts,
        tree: &Tree,
        nfa: &Nfa,
        options: &Options,
        mut budget: Budget,
    ) -> Result<Plan> {
        let alphabet = nfa.alphabet(&mut budget)?;
        budget.spend(nfa.sets().len() * alphabet.len())?;
        let symbols = Symbols::new(&alphabet)?;
        let columns = Columns::new(alphabet, nfa, facts.is_text);
        let packed = PackedNfa::new(nfa, &columns, &mut budget)?;
        let is_bounded = packed.unbounded == 0;
        let strategy =
            Planner { tree, facts: &facts, nfa, is_bounded, columns: &columns, options }.choose();
        Ok(Plan { facts, columns, nfa: packed, symbols, strategy })
    }
}
