//! Removes ε-transitions, and keeps the states and the start.
//!
//! δ'(q, a) = closure(δ(closure(q), a)), and q accepts when its closure holds an accepting state.

use std::collections::BTreeMap;

use super::StateId;
use super::closure::Closure;
use super::nfa::{Edge, Label, Nfa, SetId};
use crate::error::Result;
use crate::limits::Budget;

pub(crate) fn remove_epsilon(nfa: &Nfa, budget: &mut Budget) -> Result<Nfa> {
    let mut closure = Closure::new(nfa);
    let mut result = nfa.clone();
    for (index, state) in result.states.iter_mut().enumerate() {
        let mut moves: BTreeMap<SetId, Vec<StateId>> = BTreeMap::new();
        for member in closure.of(&[StateId::new(index)], None) {
            let member = &nfa.states[member.index()];
            budget.spend(2 + member.edges.len())?;
            state.accepts = state.accepts.or(member.accepts);
            for edge in &member.edges {
                if let Label::Symbols(set) = edge.label {
                    moves.entry(set).or_default().push(edge.target);
                }
            }
        }
        state.chain = None;
        state.edges.clear();
        for (set, targets) in moves {
            let (label, targets) = (Label::Symbols(set), closure.of(&targets, None));
            budget.spend(16 * targets.len())?;
            state.edges.extend(targets.into_iter().map(|target| Edge { label, target }));
        }
    }
    Ok(result)
}
