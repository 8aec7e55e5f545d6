//! The DFAs of a search: anchored, unanchored and reverse, and the one for all the rules of a set.

use super::columns::Columns;
use super::dense::{Cell, Dense};
use crate::automaton::StateId;
use crate::automaton::alphabet::{ClassId, INVALID};
use crate::automaton::dfa::Dfa;
use crate::automaton::look::SideId;
use crate::automaton::minimize::minimize;
use crate::automaton::nfa::{Label, Nfa, RuleId};
use crate::automaton::subset::{self, Accepted, Mode};
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::limits::Budget;

/// What a transition reports of the matches that end before its symbol. Zeros stand for none.
type MatchReport = [u8; 2];

/// A DFA, not yet minimal, with what its transitions report.
pub struct Reporting {
    pub dfa: Dfa,
    /// For each output, the report for each side ahead.
    reports: Vec<[MatchReport; SideId::ALL.len()]>,
}

impl Reporting {
    /// A bit for each side ahead that lets `state` accept.
    pub fn sides(&self, state: StateId) -> u8 {
        let reports = self.reports[self.dfa.outputs[state.index()] as usize];
        reports.iter().rfold(0, |bits, report| bits << 1 | u8::from(report[0] != 0))
    }
}

/// The DFA for the end of the preferred match that starts at a given position, and for its rule.
pub fn forwards(nfa: &Nfa, budget: Budget) -> Result<Reporting> {
    let mut report = |rules: &[RuleId]| [1 + (rules[0].0 % 255) as u8, (rules[0].0 / 255) as u8];
    determinize(nfa, Mode::LeftmostFirst, budget, &mut report)
}

/// The full table of what [`forwards`] gives.
pub fn anchored(reporting: &Reporting, columns: &Columns) -> Dense {
    let table = table(reporting, columns, &[]).with_accelerated_states(columns, &|_, _| false);
    let has_one_rule =
        reporting.reports.as_flattened().iter().all(|report| matches!(report, [0 | 1, 0]));
    if has_one_rule { table.with_shift(columns) } else { table }
}

/// Finds the end of the leftmost match. It has no accelerated state, since it runs where skipping has
/// just failed to pay.
pub fn unanchored(nfa: &Nfa, columns: &Columns, budget: Budget) -> Result<Dense> {
    let reporting = determinize(&anywhere(nfa), Mode::LeftmostFirst, budget, &mut |_| [1, 0])?;
    let is_barrier = |column: &usize| !columns.sets.iter().any(|set| set[*column]);
    let barriers: Vec<usize> = (0..columns.len()).filter(is_barrier).collect_vec();
    Ok(table(&reporting, columns, &barriers).with_shift(columns))
}

/// Reads backwards from the end of a match, and finds every start that it can have.
pub fn reverse(nfa: &Nfa, columns: &Columns, budget: Budget) -> Result<Dense> {
    Ok(table(&determinize(&nfa.reversed(), Mode::Language, budget, &mut |_| [1, 0])?, columns, &[]))
}

/// Finds all the rules that match, of at most 64. A report is the number of a set of them.
pub fn rules(
    nfa: &Nfa,
    at_start: bool,
    columns: &Columns,
    budget: Budget,
) -> Result<(Dense, Vec<u64>)> {
    let mut sets = Interner::<u64>::default();
    sets.intern(&0);
    let mut report = |rules: &[RuleId]| {
        (sets.intern(&rules.iter().fold(0, |bits, rule| bits | 1 << rule.0)) as u16).to_le_bytes()
    };
    let nfa = if at_start { nfa } else { &anywhere(nfa) };
    let reporting = determinize(nfa, Mode::Language, budget, &mut report)?;
    Ok((table(&reporting, columns, &[]), sets.into_values()))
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

/// `report` is given the rules that a state accepts, if there are any.
fn determinize(
    nfa: &Nfa,
    mode: Mode,
    mut budget: Budget,
    report: &mut dyn FnMut(&[RuleId]) -> MatchReport,
) -> Result<Reporting> {
    let mut reports = Interner::<[MatchReport; SideId::ALL.len()]>::default();
    reports.intern(&[[0; 2]; SideId::ALL.len()]);
    let output = |accepted: &Accepted<'_>| match accepted.iter().all(|rules| rules.is_empty()) {
        true => 0,
        false => {
            reports.intern(&accepted.map(|it| if it.is_empty() { [0; 2] } else { report(it) }))
                as u32
        }
    };
    let starts = SideId::ALL.map(|side| (nfa.start, side));
    let dfa = subset::determinize_from(nfa, &starts, mode, output, &mut budget)?.dfa;
    Ok(Reporting { dfa, reports: reports.into_values() })
}

fn table(reporting: &Reporting, columns: &Columns, barriers: &[usize]) -> Dense {
    let dfa = minimize(&reporting.dfa);
    // Minimisation joins classes, and no state moves on `INVALID`.
    let mut classes = vec![INVALID; columns.len()];
    for (column, class) in classes[..columns.alphabet.len()].iter_mut().enumerate() {
        *class = dfa.alphabet.class_of(columns.alphabet.representative(ClassId(column)));
    }
    let rows = dfa.ids().map(|state| {
        let (targets, reports) =
            (dfa.row(state), reporting.reports[dfa.outputs[state.index()] as usize]);
        let cell = |(&class, &side): (&ClassId, &SideId)| Cell {
            target: targets[class.0].0 as u16,
            actions: reports[side.index()],
        };
        let mut row: Vec<Cell> = classes.iter().zip(&columns.sides).map(cell).collect_vec();
        barriers.iter().for_each(|&column| row[column].actions[1] = 1);
        row
    });
    Dense::new(rows.collect_vec(), columns.starts(|side| dfa.starts[side.index()].0))
}
