//! Nondeterministic finite automata.

use regex_syntax::hir::{Look, LookSet};

use super::StateId;
use super::alphabet::Alphabet;
use super::look;
use super::symbols::{SymbolSet, Unit};
use crate::collections::interner::Interner;
use crate::error::Result;
use crate::limits::Budget;

/// Which of several patterns in one automaton a state accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RuleId(pub u32);

impl RuleId {
    /// The rule of an automaton that has one pattern.
    pub const ONLY: RuleId = RuleId(0);
}

/// An index into [`Nfa::sets`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SetId(pub u32);

/// What it takes to follow an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    Epsilon,
    /// One symbol from the set.
    Symbols(SetId),
    /// No input, but the assertion must hold.
    Look(Look),
    /// No input; notes the position. Group `n` opens at slot `2n` and closes at `2n + 1`.
    Capture(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    pub label: Label,
    pub target: StateId,
}

#[derive(Clone, Debug, Default)]
pub struct State {
    /// In order of preference, which matters to leftmost-first matching alone.
    pub edges: Vec<Edge>,
    pub accepts: Option<RuleId>,
    /// The first state of the chain `x?` that a counted repeat became. Chains are numbered
    /// consecutively, and an earlier link accepts all that a later one does.
    pub chain: Option<StateId>,
}

/// A nondeterministic finite automaton, with ε-transitions.
#[derive(Clone, Debug)]
pub struct Nfa {
    pub unit: Unit,
    pub start: StateId,
    pub states: Vec<State>,
    sets: Interner<SymbolSet>,
    looks: LookSet,
    /// Whether it reads from the end of the input, so that its assertions see their sides swapped.
    pub is_reversed: bool,
}

impl Nfa {
    /// An automaton with no states yet. State 0 will be its start.
    pub fn empty(unit: Unit) -> Self {
        let (states, sets) = (Vec::new(), Interner::default());
        Nfa { unit, start: StateId(0), states, sets, looks: LookSet::empty(), is_reversed: false }
    }

    pub fn push_state(&mut self) -> StateId {
        self.states.push(State::default());
        StateId::new(self.states.len() - 1)
    }

    pub fn push_edge(&mut self, from: StateId, label: Label, target: StateId) {
        if let Label::Look(look) = label {
            self.looks.set_insert(look);
        }
        self.states[from.index()].edges.push(Edge { label, target });
    }

    /// The label for one symbol out of `set`.
    pub fn label(&mut self, set: &SymbolSet) -> Label {
        Label::Symbols(SetId(self.sets.intern(set) as u32))
    }

    pub fn sets(&self) -> &[SymbolSet] {
        self.sets.values()
    }

    /// Every assertion on an edge.
    pub fn looks(&self) -> LookSet {
        self.looks
    }

    /// The automaton for the reversed words. It has no preference among its paths.
    pub fn reversed(&self) -> Nfa {
        let mut states = vec![State::default(); self.states.len() + 1];
        let start = StateId::new(self.states.len());
        for (index, state) in self.states.iter().enumerate() {
            let target = StateId::new(index);
            for edge in &state.edges {
                states[edge.target.index()].edges.push(Edge { label: edge.label, target });
            }
            if state.accepts.is_some() {
                states[start.index()].edges.push(Edge { label: Label::Epsilon, target });
            }
        }
        states[self.start.index()].accepts = Some(RuleId::ONLY);
        Nfa { start, states, sets: self.sets.clone(), is_reversed: !self.is_reversed, ..*self }
    }

    /// The classes of symbols that the edges and the assertions can tell apart.
    pub fn alphabet(&self, budget: &mut Budget) -> Result<Alphabet> {
        let mut sets = look::distinguished_sets(self.looks, self.unit);
        sets.extend_from_slice(self.sets());
        Alphabet::partition(self.unit, &sets, budget)
    }
}
