//! The DFAs of a search: anchored, unanchored and reverse, and the one for all the rules of a set.

use super::columns::Columns;
use super::dense::{Cell, Dense};
use crate::automaton::StateId;
use crate::automaton::alphabet::{ClassId, INVALID};
use crate::automaton::dfa::Dfa;
use crate::automaton::look::Side;
use crate::automaton::minimize::minimize;
use crate::automaton::nfa::{Label, Nfa, RuleId};
use crate::automaton::subset::{self, Accepted, Mode};
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::limits::Budget;

/// What a transition reports of the matches that end before its symbol. Zeros stand for none.
type Mark = [u8; 2];

/// A DFA, not yet minimal.
pub(crate) struct Marked {
    pub(crate) dfa: Dfa,
    /// For each output, the mark for each side ahead.
    marks: Vec<[Mark; Side::ALL.len()]>,
}

impl Marked {
    /// A bit for each side ahead that lets `state` accept.
    pub(crate) fn sides(&self, state: StateId) -> u8 {
        let marks = self.marks[self.dfa.outputs[state.index()] as usize];
        marks.iter().rfold(0, |bits, mark| bits << 1 | u8::from(mark[0] != 0))
    }
}

/// The DFA for the end of the preferred match that starts at a given position, and for its rule.
pub(crate) fn forwards(nfa: &Nfa, budget: Budget) -> Result<Marked> {
    let mut mark = |rules: &[RuleId]| [1 + (rules[0].0 % 255) as u8, (rules[0].0 / 255) as u8];
    determinize(nfa, Mode::LeftmostFirst, budget, &mut mark)
}

/// The full table of what [`forwards`] gives.
pub(crate) fn anchored(marked: &Marked, columns: &Columns) -> Dense {
    let table = table(marked, columns, &[]).with_accelerated_states(columns, &|_, _| false);
    let has_one_rule = marked.marks.as_flattened().iter().all(|mark| matches!(mark, [0 | 1, 0]));
    if has_one_rule { table.with_shift(columns) } else { table }
}

/// Finds the end of the leftmost match. It has no accelerated state, since it runs where skipping has
/// just failed to pay.
pub(crate) fn unanchored(nfa: &Nfa, columns: &Columns, budget: Budget) -> Result<Dense> {
    let marked = determinize(&anywhere(nfa), Mode::LeftmostFirst, budget, &mut |_| [1, 0])?;
    let is_barrier = |column: &usize| !columns.sets.iter().any(|set| set[*column]);
    let barriers: Vec<usize> = (0..columns.len()).filter(is_barrier).collect_vec();
    Ok(table(&marked, columns, &barriers).with_shift(columns))
}

/// Reads backwards from the end of a match, and finds every start that it can have.
pub(crate) fn reverse(nfa: &Nfa, columns: &Columns, budget: Budget) -> Result<Dense> {
    Ok(table(&determinize(&nfa.reversed(), Mode::Language, budget, &mut |_| [1, 0])?, columns, &[]))
}

/// Finds all the rules that match, of at most 64. A mark is the number of a set of them.
pub(crate) fn rules(
    nfa: &Nfa,
    at_start: bool,
    columns: &Columns,
    budget: Budget,
) -> Result<(Dense, Vec<u64>)> {
    let mut sets = Interner::<u64>::default();
    sets.intern(&0);
    let mut mark = |rules: &[RuleId]| {
        (sets.intern(&rules.iter().fold(0, |bits, rule| bits | 1 << rule.0)) as u16).to_le_bytes()
    };
    let nfa = if at_start { nfa } else { &anywhere(nfa) };
    let marked = determinize(nfa, Mode::Language, budget, &mut mark)?;
    Ok((table(&marked, columns, &[]), sets.into_values()))
}

/// `(?s:.)*?` and then the pattern.
fn anywhere(nfa: &Nfa) -> Nfa {
    let mut nfa = nfa.clone();
    let (start, wait, any) = (nfa.push_state(), nfa.push_state(), nfa.label(&nfa.unit.all()));
    nfa.push_edge(start, Label::Epsilon, nfa.start);
    nfa.push_edge(start, Label::Epsilon, wait);
    nfa.push_edge(wait, any, start);
    nfa.start = start;
    nfa
}

/// `mark` is given the rules that a state accepts, if there are any.
fn determinize(
    nfa: &Nfa,
    mode: Mode,
    mut budget: Budget,
    mark: &mut dyn FnMut(&[RuleId]) -> Mark,
) -> Result<Marked> {
    let mut marks = Interner::<[Mark; Side::ALL.len()]>::default();
    marks.intern(&[[0; 2]; Side::ALL.len()]);
    let output = |accepted: &Accepted<'_>| match accepted.iter().all(|rules| rules.is_empty()) {
        true => 0,
        false => {
            marks.intern(&accepted.map(|it| if it.is_empty() { [0; 2] } else { mark(it) })) as u32
        }
    };
    let starts = Side::ALL.map(|side| (nfa.start, side));
    let dfa = subset::determinize_from(nfa, &starts, mode, output, &mut budget)?.dfa;
    Ok(Marked { dfa, marks: marks.into_values() })
}

fn table(marked: &Marked, columns: &Columns, barriers: &[usize]) -> Dense {
    let dfa = minimize(&marked.dfa);
    // Minimisation joins classes, and no state moves on `INVALID`.
    let mut classes = vec![INVALID; columns.len()];
    for (column, class) in classes[..columns.alphabet.len()].iter_mut().enumerate() {
        *class = dfa.alphabet.class_of(columns.alphabet.representative(ClassId(column)));
    }
    let rows = dfa.ids().map(|state| {
        let (targets, marks) = (dfa.row(state), marked.marks[dfa.outputs[state.index()] as usize]);
        let cell = |(&class, &side): (&ClassId, &Side)| Cell {
            target: targets[class.0].0 as u16,
            actions: marks[side as usize],
        };
        let mut row: Vec<Cell> = classes.iter().zip(&columns.sides).map(cell).collect_vec();
        barriers.iter().for_each(|&column| row[column].actions[1] = 1);
        row
    });
    Dense::new(rows.collect_vec(), columns.starts(|side| dfa.starts[side as usize].0))
}
