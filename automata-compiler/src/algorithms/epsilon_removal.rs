//! Removes ε-transitions, and keeps the states and the start.
//!
//! δ'(q, a) = closure(δ(closure(q), a)), and q accepts when its closure holds an accepting state.

use crate::automaton::StateId;
use crate::automaton::closure::Closure;
use crate::automaton::nfa::{Edge, Label, Nfa};
use crate::collections::lists::{CollectVec, sort_by_number};
use crate::error::Result;
use crate::limits::Budget;

pub(crate) fn remove_epsilon(nfa: &Nfa, budget: &mut Budget) -> Result<Nfa> {
    let mut closure = Closure::new(nfa);
    let mut result = nfa.clone();
    for (index, state) in result.states.iter_mut().enumerate() {
        let mut moves = Vec::new();
        for member in closure.of(&[StateId::new(index)], None) {
            let member = &nfa.states[member.index()];
            budget.spend(2 + member.edges.len())?;
            state.accepts = state.accepts.or(member.accepts);
            for edge in &member.edges {
                if let Label::Symbols(set) = edge.label {
                    moves.push((set, edge.target));
                }
            }
        }
        state.chain = None;
        state.edges.clear();
        sort_by_number(&mut moves, |step| step.0.0 as usize);
        for alike in moves.chunk_by(|a, b| a.0 == b.0) {
            let targets = closure.of(&alike.iter().map(|step| step.1).collect_vec(), None);
            budget.spend(16 * targets.len())?;
            for target in targets {
                state.edges.push(Edge { label: Label::Symbols(alike[0].0), target });
            }
        }
    }
    Ok(result)
}
