//! The names of states, each of them once.

use crate::automaton::StateId;
use crate::collections::interner::Interner;

#[derive(Default)]
pub struct Names {
    all: Interner<String>,
    /// How many names were taken already, and so had a number added.
    numbered: usize,
}

impl Names {
    /// The state with this `name`, or else what is wrong with it.
    pub fn add(&mut self, name: &str) -> Result<StateId, String> {
        let count = self.all.len();
        if name.contains(|c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}')) {
            return Err(
                "the name of a state cannot hold a line break or another control character".into(),
            );
        } else if self.all.intern(name) < count {
            return Err(format!("repeated state: {name} already has a line"));
        }
        Ok(StateId::new(count))
    }

    /// Adds a state called `name`, with a number after it if that is taken.
    pub fn add_like(&mut self, name: &str) -> StateId {
        let (count, mut candidate) = (self.all.len(), name.to_string());
        while self.all.intern(&candidate[..]) < count {
            self.numbered += 1;
            candidate = format!("{name}.{}", self.numbered);
        }
        StateId::new(count)
    }

    pub fn find(&self, name: &str) -> Option<StateId> {
        self.all.get(name).map(StateId::new)
    }

    pub fn list(&self) -> &[String] {
        self.all.values()
    }

    pub fn into_list(self) -> Vec<String> {
        self.all.into_values()
    }
}
