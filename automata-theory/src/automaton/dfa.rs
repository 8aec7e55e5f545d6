//! Deterministic finite automata.

use super::StateId;
use super::alphabet::{Alphabet, ClassId};
use super::nfa::{Nfa, RuleId};
use super::symbols::{SymbolSet, Unit};
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::limits::{Budget, Enforce, Limit};

/// State 0 of every DFA: it rejects, and is never left.
pub const DEAD: StateId = StateId(0);

/// What a state says about the input so far. [`REJECT`] means nothing; the meaning of the others
/// is up to whoever built the automaton, and minimisation keeps them apart.
pub type Output = u32;
pub const REJECT: Output = 0;
pub const ACCEPT: Output = 1;

/// A deterministic finite automaton.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    pub alphabet: Alphabet,
    /// δ: a row for each state, a column for each class.
    pub next: Vec<StateId>,
    pub outputs: Vec<Output>,
    /// The start states. A recogniser has one, and a lexer or a search has one for each mode and each side
    /// behind.
    pub starts: Vec<StateId>,
}

impl Dfa {
    /// An automaton that has only its dead state, and no start yet.
    pub fn empty(alphabet: Alphabet) -> Self {
        let next = vec![DEAD; alphabet.len()];
        Dfa { alphabet, next, outputs: vec![REJECT], starts: Vec::new() }
    }

    /// Adds a state whose transitions all lead to [`DEAD`].
    pub fn push_state(&mut self, output: Output, budget: &mut Budget) -> Result<StateId> {
        budget.limits.check(Limit::DfaStates, self.len())?;
        budget.spend(32 + 4 * self.alphabet.len())?;
        self.next.resize(self.next.len() + self.alphabet.len(), DEAD);
        self.outputs.push(output);
        Ok(StateId::new(self.len() - 1))
    }

    /// The number of states, [`DEAD`] included.
    pub fn len(&self) -> usize {
        self.outputs.len()
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        (0..self.len()).map(StateId::new)
    }

    pub fn unit(&self) -> Unit {
        self.alphabet.unit()
    }

    pub fn row(&self, state: StateId) -> &[StateId] {
        let width = self.alphabet.len();
        &self.next[state.index() * width..(state.index() + 1) * width]
    }

    pub fn row_mut(&mut self, state: StateId) -> &mut [StateId] {
        let width = self.alphabet.len();
        &mut self.next[state.index() * width..(state.index() + 1) * width]
    }

    /// The number of each state's target on `class`.
    pub fn column(&self, class: ClassId) -> Vec<u32> {
        self.next.chunks(self.alphabet.len()).map(|row| row[class.0].0).collect_vec()
    }

    pub fn target(&self, state: StateId, class: ClassId) -> StateId {
        self.next[state.index() * self.alphabet.len() + class.0]
    }

    pub fn has_output(&self, state: StateId) -> bool {
        self.outputs[state.index()] != REJECT
    }

    /// The live targets of `state`, each with the classes that lead there, by least symbol.
    pub fn edges(&self, state: StateId) -> Vec<(StateId, Vec<ClassId>)> {
        let mut targets = Interner::<StateId>::default();
        let mut edges: Vec<(StateId, Vec<ClassId>)> = Vec::new();
        for (class, target) in self.row(state).iter().enumerate().filter(|edge| *edge.1 != DEAD) {
            match edges.get_mut(targets.intern(target)) {
                Some(edge) => edge.1.push(ClassId(class)),
                None => edges.push((*target, vec![ClassId(class)])),
            }
        }
        edges
    }

    /// Copies the live states into `nfa`, where those with an output accept `rule`. State `q`
    /// becomes the returned vector's element `q`; [`DEAD`] has no counterpart.
    pub fn copy_into(&self, nfa: &mut Nfa, rule: RuleId) -> Vec<Option<StateId>> {
        let sets = self.alphabet.sets();
        let copies = self.ids().map(|id| (id != DEAD).then(|| nfa.push_state())).collect_vec();
        for state in self.ids() {
            let Some(copy) = copies[state.index()] else { continue };
            nfa.states[copy.index()].accepts = self.has_output(state).then_some(rule);
            for (target, classes) in self.edges(state) {
                let label = nfa.label(&SymbolSet::union_of(&sets, &classes));
                if let Some(target) = copies[target.index()] {
                    nfa.push_edge(copy, label, target);
                }
            }
        }
        copies
    }
}
