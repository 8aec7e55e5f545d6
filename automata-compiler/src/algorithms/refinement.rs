//! Moore's partition refinement, round by round: the working that a student is asked to show.
//!
//! After round k, two states share a block when no word of at most k symbols tells them apart.
//! It can take a round for each state, so `minimize` is what really builds minimal automata.

use crate::automaton::StateId;
use crate::automaton::dfa::{DEAD, Dfa};
use crate::automaton::minimize::minimize_with_map;
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;

/// The blocks after each round that splits one, from round 0. Useless states are in no block.
pub(crate) fn rounds(dfa: &Dfa) -> impl Iterator<Item = Vec<Vec<StateId>>> + '_ {
    let merged = minimize_with_map(dfa).1;
    let useful: Vec<StateId> =
        dfa.ids().filter(|state| merged[state.index()] != DEAD).collect_vec();
    let first = group(&useful, |state| vec![usize::from(dfa.has_output(state))]);
    std::iter::successors(Some(first), move |blocks| {
        let mut block_of = vec![usize::MAX; dfa.len()];
        for (index, block) in blocks.iter().enumerate() {
            block.iter().for_each(|state| block_of[state.index()] = index);
        }
        let refined = group(&useful, |state| {
            dfa.row(state).iter().chain([&state]).map(|next| block_of[next.index()]).collect_vec()
        });
        (refined.len() > blocks.len()).then_some(refined)
    })
}

fn group(states: &[StateId], signature: impl Fn(StateId) -> Vec<usize>) -> Vec<Vec<StateId>> {
    let (mut signatures, mut blocks) = (Interner::default(), Vec::new());
    for &state in states {
        let block = signatures.intern(&signature(state));
        blocks.resize(signatures.len(), Vec::new());
        blocks[block].push(state);
    }
    blocks
}
