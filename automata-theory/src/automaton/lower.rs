//! Lowers a DFA over characters to one over their UTF-8 bytes.

use super::StateId;
use super::alphabet::{Alphabet, INVALID};
use super::dfa::{DEAD, Dfa, REJECT};
use super::symbols::Unit;
use super::utf8::{Entry, Trie};
use crate::collections::interner::Interner;
use crate::error::Result;
use crate::limits::{Budget, Enforce, Limit};

/// A DFA for the language of `dfa` that reads bytes. States keep their numbers and outputs, and those
/// inside a character follow them. Invalid UTF-8 leads to the dead state. If `dfa` is minimal, so is the
/// result, though its classes may not be the fewest.
pub fn to_bytes(dfa: &Dfa, budget: &mut Budget) -> Result<Dfa> {
    if dfa.unit() == Unit::Byte {
        return Ok(dfa.clone());
    }
    with_trie(dfa, &Trie::new(&dfa.alphabet), budget)
}

/// The ranges of bytes that lead to live states, and those states.
type Row = Vec<(u8, u8, StateId)>;

/// [`to_bytes`] for a DFA over characters, given the trie of its alphabet. The table is laid out
/// last, so a result that passes the limit on states costs little.
pub fn with_trie(dfa: &Dfa, trie: &Trie, budget: &mut Budget) -> Result<Dfa> {
    // States inside a character are shared when their rows are equal.
    let (mut between, mut inside) = (Vec::<Row>::new(), Interner::<Row>::default());
    for state in dfa.ids().skip(1) {
        let mut node_states: Vec<StateId> = Vec::with_capacity(trie.nodes().len());
        for (index, node) in trie.nodes().iter().enumerate() {
            budget.spend(16 + 4 * node.len())?;
            let mut row = Row::new();
            for branch in node {
                let target = match branch.entry {
                    Entry::Class(INVALID) => DEAD,
                    Entry::Class(class) => dfa.target(state, class),
                    Entry::Node(child) => node_states[child],
                };
                match row.last_mut() {
                    _ if target == DEAD => {}
                    Some(last) if last.2 == target && last.1 + 1 == branch.first => {
                        last.1 = branch.last
                    }
                    _ => row.push((branch.first, branch.last, target)),
                }
            }
            if index == trie.root() {
                between.push(row);
            } else if row.is_empty() {
                node_states.push(DEAD);
            } else {
                node_states.push(StateId::new(dfa.len() + inside.intern(&row)));
                budget.limits.check(Limit::DfaStates, dfa.len() + inside.len() - 1)?;
            }
        }
    }
    between.append(&mut inside.into_values());

    let keys = trie.byte_ranges();
    let mut bytes = Dfa::empty(Alphabet::of_bytes(&keys));
    bytes.starts.clone_from(&dfa.starts);
    for row in between {
        let state = bytes.push_state(*dfa.outputs.get(bytes.len()).unwrap_or(&REJECT), budget)?;
        // Class 0 has no byte, so the class of a range is its number plus one.
        for (first, last, target) in row {
            bytes.row_mut(state)[keys[first as usize] + 1..keys[last as usize] + 2].fill(target);
        }
    }
    Ok(bytes)
}
