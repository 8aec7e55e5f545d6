//! Turns `^`, `$`, `\b` and look-around into ordinary states, so that the textbook algorithms apply.
//!
//! A new state is an old one, the [`Side`] of the symbol behind, and the sides that the assertions
//! passed since then still allow ahead.

use crate::automaton::StateId;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::look::{self, Side};
use crate::automaton::nfa::{Label, Nfa};
use crate::automaton::set_algebra::intersection;
use crate::automaton::{look_around, word_boundary};
use crate::collections::interner::Interner;
use crate::error::Result;
use crate::limits::{Budget, Enforce, Limit};

const ANY: [bool; Side::ALL.len()] = [true; Side::ALL.len()];

/// An NFA with no assertions that accepts the same whole inputs.
pub(crate) fn remove_assertions(nfa: Nfa, budget: &mut Budget) -> Result<Nfa> {
    let nfa = look_around::resolve(&nfa, budget)?.unwrap_or(nfa);
    let looks = nfa.looks();
    if looks.is_empty() {
        return Ok(nfa);
    }
    if let Some(resolved) = word_boundary::resolve(&nfa, budget)? {
        return Ok(resolved);
    }
    let sides = Alphabet::partition(nfa.unit, &look::distinguished_sets(looks, nfa.unit), budget)?;
    let classes = sides.sets();
    let edge_side = Side::Edge.seen_by(looks);

    let mut result = Nfa::empty(nfa.unit);
    let mut found = Interner::default();
    found.intern(&(nfa.start, edge_side, ANY));
    while let Some(&(state, behind, ahead)) = found.values().get(result.states.len()) {
        budget.limits.check(Limit::NfaStates, found.len())?;
        let (from, state) = (result.push_state(), &nfa.states[state.index()]);
        result.states[from.index()].accepts = state.accepts.filter(|_| ahead[edge_side as usize]);
        for edge in &state.edges {
            let mut to = |behind, ahead| StateId::new(found.intern(&(edge.target, behind, ahead)));
            match edge.label {
                Label::Epsilon | Label::Capture(_) => {
                    result.push_edge(from, Label::Epsilon, to(behind, ahead));
                }
                Label::Look(look) => {
                    let allows = |side| ahead[side as usize] && look::holds(look, behind, side);
                    let ahead = Side::ALL.map(allows);
                    if ahead.contains(&true) {
                        result.push_edge(from, Label::Epsilon, to(behind, ahead));
                    }
                }
                Label::Around(_) => unreachable!("look-around is resolved first"),
                Label::Symbols(set) => {
                    for (class, members) in sides.classes().zip(&classes).skip(1) {
                        let side = Side::of_class(&sides, class, looks);
                        let symbols = intersection(&nfa.sets()[set.0 as usize], members);
                        budget.spend(32 + symbols.ranges().len())?;
                        if ahead[side as usize] && !symbols.ranges().is_empty() {
                            let label = result.label(&symbols);
                            result.push_edge(from, label, to(side, ANY));
                        }
                    }
                }
            }
        }
    }
    Ok(result)
}
