//! The monoid kernel applies when words of 1, 2, 4, ... bytes have few different effects on states.

use automata_format::recognizer::SHUFFLED_STATES;

use super::bytes::{ByteTable, Column, compose};
use crate::collections::interner::Interner;
use crate::tables::lookup::Lookup;

/// The product of two effects must be indexed by a byte.
pub(super) const MAX_EFFECTS: usize = 16;

/// One effect is then left for each 64 bytes.
const MAX_LEVELS: usize = 6;

/// One halving of the input.
pub struct Level {
    /// The number of effects that go into it.
    pub count: usize,
    pub products: Lookup,
}

impl Level {
    /// The multiplication table of at most [`MAX_EFFECTS`] effects, and the effects that come out of it.
    pub(super) fn new(effects: &[Column]) -> (Self, Vec<Column>) {
        let (mut products, mut numbers) = (Interner::default(), Vec::new());
        for first in effects {
            for second in effects {
                numbers.push(products.intern(&compose(first, second)));
            }
        }
        (Level { count: effects.len(), products: Lookup::of(&numbers) }, products.into_values())
    }
}

pub struct Monoid {
    pub effects: Lookup,
    pub levels: Vec<Level>,
    pub width: usize,
    pub actions: Vec<u8>,
}

impl Monoid {
    pub fn plan(table: &ByteTable) -> Option<Self> {
        if table.states() > 256 || table.columns.len() > 256 {
            return None;
        }
        let (mut effects, mut levels) = (table.columns.clone(), Vec::new());
        while effects.len() <= MAX_EFFECTS && levels.len() < MAX_LEVELS {
            let level;
            (level, effects) = Level::new(&effects);
            levels.push(level);
        }
        // Without a level or a shuffle, it would be the plain loop.
        if levels.is_empty() && table.states() > SHUFFLED_STATES {
            return None;
        }
        let width = table.states().max(SHUFFLED_STATES);
        let mut actions = vec![0; width * effects.len()];
        for (number, effect) in effects.iter().enumerate() {
            for (state, &target) in effect.iter().enumerate() {
                actions[number * width + state] = target as u8;
            }
        }
        Some(Monoid { effects: Lookup::of(&table.column_of), levels, width, actions })
    }

    /// Whether so little is left after the halvings that no kernel that guesses could be faster.
    pub fn is_deep(&self) -> bool {
        self.levels.len() == MAX_LEVELS
    }
}
