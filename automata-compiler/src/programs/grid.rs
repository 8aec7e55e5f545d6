//! An automaton as courses print it: a row for each state, and a column for each symbol.

use crate::automaton::alphabet::{Alphabet, ClassId};
use crate::automaton::nfa;
use crate::automaton::set_algebra::{difference, members, size};
use crate::automaton::symbols::{SymbolSet, Unit};
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::limits::Budget;
use crate::{Label, Nfa};

/// The columns of an automaton's table.
pub struct Grid<'a> {
    nfa: &'a Nfa,
    /// In order of their symbols, and then ε if it is used.
    pub columns: Vec<Label>,
}

impl<'a> Grid<'a> {
    /// The columns for the symbols of `nfa` and of `alphabet`. Each symbol has one if there are at most
    /// `most`, and otherwise each class does.
    pub fn new(nfa: &'a Nfa, alphabet: &str, most: usize) -> Result<Self> {
        let (inner, used) = (&nfa.inner, symbols(nfa, alphabet));
        let sets = match size(&used) <= most {
            true => members(&used, most).into_iter().map(SymbolSet::single).collect_vec(),
            false => {
                let sets = [inner.sets(), std::slice::from_ref(&used)].concat();
                let classes =
                    Alphabet::partition(inner.unit, &sets, &mut Budget::new(&nfa.limits))?;
                let sets = classes.sets();
                classes
                    .classes_in(&used)
                    .into_iter()
                    .map(|ClassId(class)| sets[class].clone())
                    .collect_vec()
            }
        };
        let mut columns = sets.into_iter().map(|set| Label(Some((set, inner.unit)))).collect_vec();
        let mut edges = inner.states.iter().flat_map(|state| &state.edges);
        columns
            .extend(edges.any(|edge| edge.label == nfa::Label::Epsilon).then_some(Label::EPSILON));
        Ok(Grid { nfa, columns })
    }

    /// Where one step on `column` leads from `states`, in order.
    pub fn targets(&self, states: &[usize], column: &Label) -> Vec<usize> {
        let (inner, symbol) = (&self.nfa.inner, column.ranges().next().map(|range| *range.start()));
        let reads = |edge: &&nfa::Edge| match (edge.label, symbol) {
            (nfa::Label::Symbols(set), Some(symbol)) => {
                inner.sets()[set.0 as usize].contains(symbol)
            }
            (label, symbol) => label == nfa::Label::Epsilon && symbol.is_none(),
        };
        let edges = states.iter().flat_map(|&state| &inner.states[state].edges);
        let mut targets = edges.filter(reads).map(|edge| edge.target.index()).collect_vec();
        targets.sort_unstable();
        targets.dedup();
        targets
    }
}

/// The symbols that `nfa` names, even in a column with no transitions, and those of `alphabet`.
fn symbols(nfa: &Nfa, alphabet: &str) -> SymbolSet {
    let given = alphabet
        .chars()
        .filter(|c| c.is_ascii() || nfa.unit() == Unit::Char)
        .map(|c| (c.into(), c.into()));
    SymbolSet::new(nfa.inner.sets().iter().flat_map(SymbolSet::ranges).copied().chain(given))
}

/// For each state of `dfa`, the symbols that it has no transition on, out of `alphabet` or else those of `source`.
pub fn missing_symbols(dfa: &Nfa, source: &Nfa, alphabet: Option<&str>) -> Vec<Option<Label>> {
    let all = alphabet.map_or_else(|| symbols(source, ""), |it| symbols(&Nfa::new(1), it));
    let missing = |state: usize| {
        let arrows = dfa.transitions(state);
        let read = SymbolSet::new(
            arrows.iter().flat_map(|it| it.label.ranges()).map(|it| it.into_inner()),
        );
        Some(difference(&all, &read))
            .filter(|set| size(set) > 0)
            .map(|set| Label(Some((set, source.unit()))))
    };
    (0..dfa.state_count()).map(missing).collect_vec()
}
