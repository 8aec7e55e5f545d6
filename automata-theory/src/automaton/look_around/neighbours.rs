//! Look-around that sees one symbol on each side, as `(?<!\\)` and `(?=\s|$)` do.
//!
//! It is decided as `\b` is, by the two sides of a position, so every DFA can have it. For that the symbols
//! are sorted anew, by what all the assertions tell apart, and each sort gets a [`SideId`]. With `(?<!%)`,
//! the sorts are `%` and everything else.

use super::assertion::{Assertion, HOLDS};
use crate::automaton::alphabet::Alphabet;
use crate::automaton::look::{Side, SideId};
use crate::automaton::nfa::Nfa;
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::limits::Budget;

const SIDES: usize = SideId::ALL.len();

#[derive(Clone, Debug)]
pub struct Neighbours {
    /// The side of each class.
    pub sides: Vec<SideId>,
    /// For each side that occurs, what it is to `^` and `\b`.
    plain: Vec<Side>,
    /// For each look-around that the sides decide, and each side behind, a bit for each side ahead.
    tables: Vec<Option<[u8; SIDES]>>,
}

impl Neighbours {
    /// Splits the sides for each look-around of `nfa` in turn, and passes over one that would need too many.
    pub(super) fn of(nfa: &Nfa, alphabet: &Alphabet, budget: &mut Budget) -> Result<Self> {
        let plain =
            alphabet.classes().map(|it| Side::of_class(alphabet, it, nfa.looks())).collect_vec();
        let (mut sides, mut is_taken) = (Vec::new(), Vec::new());
        let mut refine = |keys: Vec<Vec<u32>>| {
            let mut blocks = Interner::<Vec<u32>>::default();
            let block = |(class, mut key): (usize, Vec<u32>)| {
                key.extend(sides.get(class).map(|side: &SideId| u32::from(side.0)));
                // The edge is the second side, and no class has it.
                let block = blocks.intern(&key);
                SideId::ALL.get(block + usize::from(block > 0)).copied()
            };
            let refined: Option<Vec<SideId>> = keys.into_iter().enumerate().map(block).collect();
            refined.map(|refined| sides = refined).is_some()
        };
        refine(plain.iter().map(|&side| vec![side as u32]).collect_vec());
        for assertion in &nfa.assertions {
            budget.spend(32 * alphabet.len() * assertion.entries.len())?;
            is_taken.push(views(assertion).is_some_and(&mut refine));
        }

        // One class of each side, or `None` for the edge.
        let mut examples = vec![Some(0), None];
        for (class, &side) in sides.iter().enumerate() {
            examples.extend((side.index() == examples.len()).then_some(Some(class)));
        }
        let table = |assertion: &Assertion| {
            let mut table = [0; SIDES];
            for (row, behind) in table.iter_mut().zip(&examples) {
                let state = assertion.entries
                    [behind.map_or(0, |it| assertion.history.step(0, it)) as usize];
                for (bit, ahead) in examples.iter().enumerate() {
                    let at_end = assertion.at_end[state as usize];
                    *row |= u8::from(ahead.map_or(at_end, |it| assertion.step(state, it) == HOLDS))
                        << bit;
                }
            }
            table
        };
        let tables =
            nfa.assertions.iter().zip(is_taken).map(|(it, is_taken)| is_taken.then(|| table(it)));
        let plain = examples.iter().map(|class| class.map_or(Side::Edge, |class| plain[class]));
        Ok(Neighbours { plain: plain.collect_vec(), tables: tables.collect_vec(), sides })
    }

    pub(crate) fn seen(&self, side: SideId) -> SideId {
        if side.index() < self.plain.len() { side } else { SideId::OTHER }
    }

    pub(crate) fn plain(&self, side: SideId) -> Side {
        self.plain[self.seen(side).index()]
    }

    pub(crate) fn can_decide(&self, look_around: usize) -> bool {
        self.tables[look_around].is_some()
    }

    pub(crate) fn holds(&self, look_around: usize, behind: SideId, ahead: SideId) -> bool {
        self.tables[look_around].is_some_and(|table| table[behind.index()] >> ahead.0 & 1 == 1)
    }
}

/// For each class, how `assertion` treats it behind a position and ahead of one. Classes with equal views
/// can share a side. `None` if the assertion reads more than one symbol in either direction.
fn views(assertion: &Assertion) -> Option<Vec<Vec<u32>>> {
    let view = |class: usize| {
        let mut view = vec![assertion.entries[assertion.history.reset(class)? as usize]];
        for &entry in &assertion.entries {
            view.push(Some(assertion.step(entry, class)).filter(|&state| state <= HOLDS)?);
        }
        Some(view)
    };
    (0..assertion.history.columns).map(view).collect()
}
