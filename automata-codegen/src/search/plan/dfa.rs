//! The three DFAs of a search: anchored, unanchored and reverse.

use super::columns::Columns;
use super::dense::{Cell, Dense};
use crate::automaton::alphabet::{ClassId, INVALID};
use crate::automaton::dfa::Dfa;
use crate::automaton::look::Side;
use crate::automaton::minimize::minimize;
use crate::automaton::nfa::{Label, Nfa};
use crate::automaton::subset::{self, Accepted, Mode};
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::limits::Budget;

/// The DFA for the end of the preferred match that starts at a given position, not yet minimal.
pub(crate) fn forwards(nfa: &Nfa, budget: Budget) -> Result<Dfa> {
    determinize(nfa, Mode::LeftmostFirst, budget)
}

/// The full table of what [`forwards`] gives.
pub(crate) fn anchored(dfa: &Dfa, columns: &Columns) -> Dense {
    table(dfa, columns, &[]).with_accelerated_states(columns, &|_, _| false).with_shift(columns)
}

/// Finds the end of the leftmost match: the anchored DFA of `(?s:.)*?` and then the pattern. It
/// has no accelerated state, since it runs where skipping has just failed to pay.
pub(crate) fn unanchored(nfa: &Nfa, columns: &Columns, budget: Budget) -> Result<Dense> {
    let mut nfa = nfa.clone();
    let (start, wait, any) = (nfa.push_state(), nfa.push_state(), nfa.label(&nfa.unit.all()));
    nfa.push_edge(start, Label::Epsilon, nfa.start);
    nfa.push_edge(start, Label::Epsilon, wait);
    nfa.push_edge(wait, any, start);
    nfa.start = start;
    let is_barrier = |column: &usize| !columns.sets.iter().any(|set| set[*column]);
    let barriers: Vec<usize> = (0..columns.len()).filter(is_barrier).collect_vec();
    Ok(table(&forwards(&nfa, budget)?, columns, &barriers).with_shift(columns))
}

/// Reads backwards from the end of a match, and finds every start that it can have.
pub(crate) fn reverse(nfa: &Nfa, columns: &Columns, budget: Budget) -> Result<Dense> {
    Ok(table(&determinize(&nfa.reversed(), Mode::Language, budget)?, columns, &[]))
}

fn determinize(nfa: &Nfa, mode: Mode, mut budget: Budget) -> Result<Dfa> {
    // A state's output has a bit for each side ahead that lets it accept.
    let output = |accepted: &Accepted<'_>| {
        accepted.iter().rfold(0, |bits, rules| bits << 1 | u32::from(!rules.is_empty()))
    };
    let starts = Side::ALL.map(|side| (nfa.start, side));
    Ok(subset::determinize_from(nfa, &starts, mode, output, &mut budget)?.dfa)
}

fn table(dfa: &Dfa, columns: &Columns, barriers: &[usize]) -> Dense {
    let dfa = minimize(dfa);
    // Minimisation joins classes, and no state moves on `INVALID`.
    let mut classes = vec![INVALID; columns.len()];
    for (column, class) in classes[..columns.alphabet.len()].iter_mut().enumerate() {
        *class = dfa.alphabet.class_of(columns.alphabet.representative(ClassId(column)));
    }
    let rows = dfa.ids().map(|state| {
        let (targets, output) = (dfa.row(state), dfa.outputs[state.index()]);
        let cell = |(&class, &side): (&ClassId, &Side)| Cell {
            target: targets[class.0].0 as u16,
            actions: [(output >> side as u8 & 1) as u8, 0],
        };
        let mut row: Vec<Cell> = classes.iter().zip(&columns.sides).map(cell).collect_vec();
        barriers.iter().for_each(|&column| row[column].actions[1] = 1);
        row
    });
    Dense::new(rows.collect_vec(), columns.starts(|side| dfa.starts[side as usize].0))
}
