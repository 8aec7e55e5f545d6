//! Nondeterministic finite automata.

use super::StateId;
use super::alphabet::{Alphabet, ClassId};
use super::look::{self, Side, SideId};
use super::look_around::assertion::Assertion;
use super::look_around::neighbours::Neighbours;
use super::symbols::{SymbolSet, Unit};
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::limits::Budget;
use crate::tree::{Around, Look, LookSet};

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
    /// No input, but this one of [`Nfa::look_arounds`] must hold.
    Around(u32),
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
    /// The look-around on its edges.
    pub look_arounds: Vec<Around>,
    /// The automaton of what each look-around looks for, followed by those of the look-around inside it.
    /// The list is flat, so that no depth of nesting needs recursion: its automata have no `bodies`.
    pub bodies: Vec<(Around, Nfa)>,
    /// For a search, what [`prepare`](super::look_around::prepare) makes of `look_arounds`.
    pub assertions: Vec<Assertion>,
    pub neighbours: Option<Neighbours>,
}

impl Nfa {
    /// An automaton with no states yet. State 0 will be its start.
    pub fn empty(unit: Unit) -> Self {
        Nfa {
            unit,
            start: StateId(0),
            states: Vec::new(),
            sets: Interner::default(),
            looks: LookSet::empty(),
            is_reversed: false,
            look_arounds: Vec::new(),
            bodies: Vec::new(),
            assertions: Vec::new(),
            neighbours: None,
        }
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

    /// Every assertion on an edge, other than look-around.
    pub fn looks(&self) -> LookSet {
        self.looks
    }

    pub fn has_assertions(&self) -> bool {
        !self.looks.is_empty() || !self.look_arounds.is_empty()
    }

    /// What the symbols of `class` show to the assertions. `alphabet` is the automaton's own.
    pub fn side_of(&self, alphabet: &Alphabet, class: ClassId) -> SideId {
        match &self.neighbours {
            Some(neighbours) => neighbours.sides[class.0],
            None => SideId::of(Side::of_class(alphabet, class, self.looks)),
        }
    }

    /// The one side that stands for all those that the assertions cannot tell from `side`.
    pub fn seen(&self, side: SideId) -> SideId {
        match &self.neighbours {
            Some(neighbours) => neighbours.seen(side),
            None => SideId::of(self.plain(side).seen_by(self.looks)),
        }
    }

    /// What `side` is to `^`, `$` and `\b`.
    fn plain(&self, side: SideId) -> Side {
        match &self.neighbours {
            Some(neighbours) => neighbours.plain(side),
            None => Side::ALL[side.index()],
        }
    }

    /// Whether an edge with `label` can be followed between two sides, with nothing read.
    pub fn allows(&self, label: Label, behind: SideId, ahead: SideId) -> bool {
        match (label, &self.neighbours) {
            (Label::Epsilon | Label::Capture(_), _) => true,
            (Label::Symbols(_), _) | (Label::Around(_), None) => false,
            (Label::Look(look), _) => look::holds(look, self.plain(behind), self.plain(ahead)),
            (Label::Around(number), Some(it)) => it.holds(number as usize, behind, ahead),
        }
    }

    /// Whether the two sides of a position are enough to tell if this look-around holds there.
    pub fn is_local(&self, look_around: usize) -> bool {
        self.neighbours.as_ref().is_some_and(|it| it.can_decide(look_around))
    }

    /// A copy with what `convert` makes of each set of symbols.
    pub fn with_sets(&self, unit: Unit, convert: &dyn Fn(&SymbolSet) -> SymbolSet) -> Nfa {
        let mut nfa = Nfa { start: self.start, looks: self.looks, ..Nfa::empty(unit) };
        let labels = self.sets().iter().map(|set| nfa.label(&convert(set))).collect_vec();
        nfa.states.clone_from(&self.states);
        for edge in nfa.states.iter_mut().flat_map(|state| &mut state.edges) {
            if let Label::Symbols(set) = edge.label {
                edge.label = labels[set.0 as usize];
            }
        }
        nfa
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
        Nfa {
            start,
            states,
            sets: self.sets.clone(),
            is_reversed: !self.is_reversed,
            look_arounds: self.look_arounds.clone(),
            bodies: self.bodies.clone(),
            assertions: Vec::new(),
            neighbours: self.neighbours.clone(),
            ..*self
        }
    }

    /// The classes of symbols that the edges and the assertions can tell apart.
    pub fn alphabet(&self, budget: &mut Budget) -> Result<Alphabet> {
        let (mut sets, mut looks) = (Vec::new(), LookSet::empty());
        for nfa in self.with_inner() {
            sets.extend_from_slice(nfa.sets());
            looks.set_union(nfa.looks);
        }
        sets.append(&mut look::distinguished_sets(looks, self.unit));
        Alphabet::partition(self.unit, &sets, budget)
    }

    /// This automaton, and those of its look-arounds at any depth.
    pub fn with_inner(&self) -> Vec<&Nfa> {
        [self].into_iter().chain(self.bodies.iter().map(|body| &body.1)).collect_vec()
    }
}
