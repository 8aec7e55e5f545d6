//! The pairs kernel applies when words of 1, 2, 4, ... bytes have few different effects on states.

use super::bytes::{ByteTable, Lookup, compose};
use crate::automaton::interner::Interner;

/// The product of two effects must be indexed by a byte. A shuffle holds as many states.
const FEW: usize = 16;

/// One effect is then left for each 64 bytes.
const MOST_LEVELS: usize = 6;

#[derive(Clone, Debug)]
pub(crate) struct Pairs {
    pub(crate) effects: Lookup,
    /// The number of effects that go into each level, and their products.
    pub(crate) levels: Vec<(usize, Lookup)>,
    pub(crate) width: usize,
    pub(crate) actions: Vec<u8>,
}

impl Pairs {
    pub(crate) fn plan(table: &ByteTable) -> Option<Self> {
        if table.states() > 256 || table.columns.len() > 256 {
            return None;
        }
        let (mut effects, mut levels) = (table.columns.clone(), Vec::new());
        while effects.len() <= FEW && levels.len() < MOST_LEVELS {
            let mut products = Interner::default();
            let mut numbers = Vec::new();
            for first in &effects {
                for second in &effects {
                    numbers.push(products.intern(&compose(first, second)));
                }
            }
            levels.push((effects.len(), Lookup::of(&numbers)));
            effects = products.into_values();
        }
        // Without a level or a shuffle, it would be the plain loop.
        if levels.is_empty() && table.states() > FEW {
            return None;
        }
        let width = table.states().max(FEW);
        let mut actions = vec![0; width * effects.len()];
        for (number, effect) in effects.iter().enumerate() {
            for (state, &target) in effect.iter().enumerate() {
                actions[number * width + state] = target as u8;
            }
        }
        Some(Pairs { effects: Lookup::of(&table.column_of), levels, width, actions })
    }

    /// Whether so little is left after the halvings that no kernel that guesses could be faster.
    pub(crate) fn is_deep(&self) -> bool {
        self.levels.len() == MOST_LEVELS
    }
}
