//! ε-closure: a depth-first walk with an explicit stack.

use super::StateId;
use super::look::SideId;
use super::nfa::{Label, Nfa};

/// Scratch space for the closures of one NFA, so that each costs only what it visits.
pub struct Closure<'a> {
    nfa: &'a Nfa,
    /// For each state, the number of the last walk that visited it. A new number clears all the marks at
    /// once.
    visits: Vec<u64>,
    walk: u64,
    stack: Vec<StateId>,
}

impl<'a> Closure<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        Closure { nfa, visits: vec![0; nfa.states.len()], walk: 0, stack: Vec::new() }
    }

    /// The states that `seeds` reach without reading, most preferred first. Assertions are judged
    /// on `sides`, what lies behind and ahead; with none, they are not passed.
    pub fn of(&mut self, seeds: &[StateId], sides: Option<(SideId, SideId)>) -> Vec<StateId> {
        self.forget();
        self.more(seeds, sides)
    }

    /// Begins a closure that is taken a few seeds at a time, with [`Self::more`].
    pub fn forget(&mut self) {
        self.walk += 1;
    }

    /// The states that `seeds` add to the closure so far.
    pub fn more(&mut self, seeds: &[StateId], sides: Option<(SideId, SideId)>) -> Vec<StateId> {
        let sides = if self.nfa.is_reversed { sides.map(|(a, b)| (b, a)) } else { sides };
        self.stack.extend_from_slice(seeds);
        self.stack.reverse();
        let (visits, states) = (&mut self.visits[..], &self.nfa.states[..]);
        let mut members = Vec::with_capacity(2 * seeds.len());
        while let Some(state) = self.stack.pop() {
            if visits[state.index()] == self.walk {
                continue;
            }
            visits[state.index()] = self.walk;
            members.push(state);
            let mut edges = &states[state.index()].edges[..];
            while let [earlier @ .., edge] = edges {
                let is_free = match (edge.label, sides) {
                    (Label::Epsilon | Label::Capture(_), _) => true,
                    (Label::Symbols(_), _) | (_, None) => false,
                    (label, Some((behind, ahead))) => self.nfa.allows(label, behind, ahead),
                };
                if is_free {
                    self.stack.push(edge.target);
                }
                edges = earlier;
            }
        }
        members
    }
}
