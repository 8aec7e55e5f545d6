//! Finds which patterns match the same text, with one DFA that runs them all.

use crate::automaton::StateId;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::look::SideId;
use crate::automaton::subset::{self, Accepted, Mode};
use crate::automaton::symbols::Unit;
use crate::automaton::thompson::{self, Groups};
use crate::automaton::words::BreadthFirst;
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::lexer::faults::Example;
use crate::limits::Budget;
use crate::tree::Tree;

/// Closes each list of patterns in the output of a state.
const END_OF_LIST: u32 = u32::MAX;

pub(in crate::macros) struct Overlaps {
    /// Every combination that occurs, those with the shortest texts first.
    pub(in crate::macros) all: Vec<Overlap>,
    search: BreadthFirst<StateId>,
    alphabet: Alphabet,
}

/// One pattern or more that match some text, in some surroundings, where no other pattern does.
pub(in crate::macros) struct Overlap {
    /// Their indices, in no order.
    pub(in crate::macros) patterns: Vec<usize>,
    /// Where the breadth-first search met that text.
    place: usize,
}

impl Overlaps {
    /// Whether the DFA can run `tree`. It sees only one symbol of this `unit` on each side of a position.
    pub(in crate::macros) fn can_take(tree: &Tree, unit: Unit) -> bool {
        !tree.has_look_around() && (unit == Unit::Char || !tree.looks().contains_word_unicode())
    }

    /// `None` if the DFA is past the `budget`. It has to be [able to take](Self::can_take) all of `trees`.
    pub(in crate::macros) fn of(trees: &[&Tree], unit: Unit, mut budget: Budget) -> Option<Self> {
        let nfa = thompson::construct_rules(trees, unit, Groups::Ignore, &mut budget).ok()?;
        // The output of a state lists the patterns that match there, for each side that may lie ahead.
        let mut outputs = Interner::<Vec<u32>>::default();
        let output = |accepted: &Accepted<'_>| {
            let mut lists = Vec::new();
            for side in SideId::ALL.into_iter().filter(|&side| nfa.seen(side) == side) {
                lists.extend(accepted[side.index()].iter().map(|rule| rule.0));
                lists.push(END_OF_LIST);
            }
            outputs.intern(&lists) as u32
        };
        let starts = SideId::ALL.map(|behind| (nfa.start, behind));
        let dfa =
            subset::determinize_from(&nfa, &starts, Mode::Language, output, &mut budget).ok()?.dfa;

        let (mut outputs, mut all) = (outputs.into_values(), Vec::new());
        let mut search = BreadthFirst::new(dfa.starts.iter().copied());
        while let Some((place, state)) = search.visit() {
            dfa.edges(state).iter().for_each(|(target, classes)| search.reach(classes[0], target));
            let lists = std::mem::take(&mut outputs[dfa.outputs[state.index()] as usize]);
            for list in lists.split(|&it| it == END_OF_LIST).filter(|list| !list.is_empty()) {
                all.push(Overlap {
                    patterns: list.iter().map(|&it| it as usize).collect_vec(),
                    place,
                });
            }
        }
        Some(Overlaps { all, search, alphabet: dfa.alphabet })
    }

    /// A shortest text that the patterns of `overlap` all match.
    pub(in crate::macros) fn example(&self, overlap: &Overlap) -> Example {
        Example::of(&self.alphabet, &self.search.path_to(overlap.place))
    }
}
