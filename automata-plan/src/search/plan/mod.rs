//! Which engines search for a pattern: plain data, decided from the pattern's structure.

mod allowance;
mod assertions;
mod atoms;
pub mod backtracker;
mod class_runs;
mod column_set;
pub mod columns;
pub mod comb;
pub mod costs;
pub mod dense;
pub mod dfa;
mod fixed_tags;
pub mod pike_vm;
pub mod prefilter;
mod screen;
mod shift;
pub mod strategy;
pub mod structure;
mod tagged;

use crate::automaton::nfa::Nfa;
use crate::error::Result;
use crate::limits::Budget;
use crate::tables::writer::Writer;
use crate::tree::Tree;
use atoms::LongCharacters;
use columns::Columns;
use pike_vm::PikeVm;
use strategy::{Planner, Strategy};
use structure::Facts;

/// The first byte of the stable string, which the runtime checks: for columns with a whole trie, and for
/// those that leave long characters to the runtime's table.
const FORMAT: u8 = 5;
const FORMAT_WITH_ATOMS: u8 = 6;
/// Added to either if the string ends with the DFAs of assertions.
const WITH_ASSERTIONS: u8 = 2;

pub struct Plan {
    pub facts: Facts,
    pub columns: Columns,
    pub strategy: Strategy,
}

impl Plan {
    /// The engines whose symbols are those of `nfa`.
    pub fn choose(facts: Facts, tree: &Tree, nfa: &Nfa, mut budget: Budget) -> Result<Plan> {
        let alphabet = nfa.alphabet(&mut budget)?;
        budget.spend(nfa.sets().len() * alphabet.len())?;
        let long = LongCharacters::of(&alphabet);
        let columns = Columns::new(alphabet, long, nfa, facts.is_text)?;
        let pike_vm = PikeVm::new(nfa, &columns, &mut budget)?;
        let planner = Planner {
            tree,
            facts: &facts,
            nfa,
            columns: &columns,
            limits: &budget.limits,
            max_cells: costs::MAX_DFA_CELLS,
        };
        Ok(Plan { strategy: planner.strategy(pike_vm), facts, columns })
    }

    /// What the runtime's `Program` reads: the stable string, and the accelerators.
    pub fn to_bytes(&self) -> [Vec<u8>; 2] {
        let (mut stable, mut accelerators) = (Writer::default(), Writer::default());
        let format = if self.columns.long.is_some() { FORMAT_WITH_ATOMS } else { FORMAT };
        let assertions = self.strategy.pike_vm.as_ref().and_then(|nfa| nfa.assertions.as_ref());
        stable.byte(format + assertions.map_or(0, |_| WITH_ASSERTIONS));
        self.facts.write(&mut stable);
        self.columns.write(&mut stable);
        self.strategy.write(&mut stable);
        assertions.inspect(|it| it.write(&mut stable));
        self.strategy.write_accelerators(&mut accelerators);
        [stable.0, accelerators.0]
    }
}
