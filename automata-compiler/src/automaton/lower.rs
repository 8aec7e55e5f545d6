//! Lowers a DFA over characters to one over their UTF-8 bytes.

use super::StateId;
use super::alphabet::{Alphabet, INVALID};
use super::dfa::{DEAD, Dfa, REJECT};
use super::interner::Map;
use super::symbols::Unit;
use super::utf8::{Entry, Trie};
use crate::error::Result;
use crate::limits::Budget;

/// The same language over bytes. States keep their numbers and outputs, and those inside a
/// character follow them. Invalid UTF-8 leads to the dead state. If `dfa` is minimal, so is the
/// result, though its classes may not be the fewest.
pub(crate) fn to_bytes(dfa: &Dfa, budget: &mut Budget) -> Result<Dfa> {
    if dfa.unit() == Unit::Byte {
        return Ok(dfa.clone());
    }
    let trie = Trie::new(&dfa.alphabet);
    let cuts = trie.cuts();
    let keys = std::array::from_fn(|byte| cuts.partition_point(|&cut| usize::from(cut) <= byte));
    let mut bytes = Dfa::empty(Alphabet::of_bytes(&keys));
    bytes.starts.clone_from(&dfa.starts);
    for &output in &dfa.outputs[1..] {
        bytes.push_state(output, budget)?;
    }

    // States inside a character are shared when their rows are equal.
    let mut by_row: Map<Vec<(u8, u8, StateId)>, StateId> = Map::default();
    by_row.insert(Vec::new(), DEAD);
    for state in dfa.ids().skip(1) {
        let mut node_states: Vec<StateId> = Vec::with_capacity(trie.nodes().len());
        for (index, node) in trie.nodes().iter().enumerate() {
            budget.spend(16 + 4 * node.len())?;
            let mut row: Vec<(u8, u8, StateId)> = Vec::new();
            for run in node {
                let target = match run.entry {
                    Entry::Class(INVALID) => DEAD,
                    Entry::Class(class) => dfa.target(state, class),
                    Entry::Node(child) => node_states[child],
                };
                match row.last_mut() {
                    _ if target == DEAD => {}
                    Some(last) if last.2 == target && last.1 + 1 == run.first => last.1 = run.last,
                    _ => row.push((run.first, run.last, target)),
                }
            }
            let owner = match by_row.get(&row) {
                _ if index == trie.root() => state,
                Some(&known) => {
                    node_states.push(known);
                    continue;
                }
                None => bytes.push_state(REJECT, budget)?,
            };
            for &(first, last, target) in &row {
                bytes.row_mut(owner)[keys[usize::from(first)]..=keys[usize::from(last)]]
                    .fill(target);
            }
            if index != trie.root() {
                by_row.insert(row, owner);
                node_states.push(owner);
            }
        }
    }
    Ok(bytes)
}
