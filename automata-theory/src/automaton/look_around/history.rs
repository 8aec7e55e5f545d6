//! A DFA that reads from the start of the input, and whose state is all that look-behind needs to know.

use crate::collections::interner::Interner;
use crate::error::Result;
use crate::limits::Budget;

/// The columns are the classes of some alphabet, and the start is state 0.
#[derive(Clone, Debug)]
pub struct History {
    pub columns: usize,
    /// δ: a row for each state.
    pub next: Vec<u32>,
}

impl History {
    /// The number of states.
    pub fn len(&self) -> usize {
        self.next.len() / self.columns
    }

    pub fn step(&self, state: u32, column: usize) -> u32 {
        self.next[state as usize * self.columns + column]
    }

    /// The state that `column` leads to, if it leads there from every state.
    pub fn reset(&self, column: usize) -> Option<u32> {
        let target = self.next[column];
        self.next.chunks(self.columns).all(|row| row[column] == target).then_some(target)
    }

    /// How many of the latest symbols settle the state, if any number does. This is the test of Perles,
    /// Rabin and Shamir, "The Theory of Definite Automata": join the states with equal rows, and repeat.
    pub fn reach(&self, budget: &mut Budget) -> Result<Option<usize>> {
        let (mut table, mut reach) = (self.next.clone(), 0);
        while table.len() > self.columns {
            budget.spend(4 * table.len())?;
            let (mut rows, mut joined) = (Interner::<Vec<u32>>::default(), Vec::new());
            for row in table.chunks(self.columns) {
                joined.push(rows.intern(row) as u32);
            }
            if rows.len() == joined.len() {
                return Ok(None);
            }
            table = rows.values().concat();
            table.iter_mut().for_each(|target| *target = joined[*target as usize]);
            reach += 1;
        }
        Ok(Some(reach))
    }
}
