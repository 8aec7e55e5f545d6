//! The DFAs of a search: anchored, unanchored and reverse, and the one for all the rules of a set.

use super::columns::Columns;
use super::dense::{Cell, Dense};
use super::shift;
use super::table::Table;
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

/// What a transition reports of the matches that end before its symbol. It is 0 if there are none.
type MatchReport = u16;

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
        reports.iter().rfold(0, |bits, report| bits << 1 | u8::from(*report != 0))
    }
}

/// The DFA for the end of the preferred match that starts at a given position, and for its rule.
pub fn forwards(nfa: &Nfa, budget: Budget) -> Result<Reporting> {
    let mut report = |rules: &[RuleId]| rules[0].0 as u16 + 1;
    determinize(nfa, Mode::LeftmostFirst, budget, &mut report)
}

/// The full table of what [`forwards`] gives. Only a table that is not a shift DFA can be tiled, or tell
/// the rules of a set.
pub fn anchored(reporting: &Reporting, columns: &Columns, is_set: bool) -> Option<Table> {
    let dense = minimal(reporting, columns).with_accelerated_states(columns, &|_, _| false);
    let tiles = dense.tiles(columns);
    let shifts = if is_set || tiles { None } else { shift::table(&dense) };
    Some(Table { tiles, ..shifts.or_else(|| Table::new(&dense, is_set, &mut []))? })
}

/// Finds the end of the leftmost match. It has no accelerated state, since it runs where skipping has
/// just failed to pay.
pub fn unanchored(nfa: &Nfa, columns: &Columns, budget: Budget) -> Option<Table> {
    let reporting = determinize(&anywhere(nfa), Mode::LeftmostFirst, budget, &mut |_| 1).ok()?;
    let is_barrier = |column: usize| u8::from(!columns.sets.iter().any(|set| set[column]));
    let barriers = (0..columns.len()).map(is_barrier).collect_vec();
    let dense = Dense { barriers, ..minimal(&reporting, columns) };
    shift::table(&dense).or_else(|| Table::new(&dense, false, &mut []))
}

/// Reads backwards from the end of a match, and finds every start that it can have.
pub fn reverse(nfa: &Nfa, columns: &Columns, budget: Budget) -> Option<Table> {
    let reporting = determinize(&nfa.reversed(), Mode::Language, budget, &mut |_| 1).ok()?;
    Table::new(&minimal(&reporting, columns), false, &mut [])
}

/// Finds all the rules that match, of at most 64. An action is the number of a set of them.
pub fn rules(
    nfa: &Nfa,
    at_start: bool,
    columns: &Columns,
    budget: Budget,
) -> Option<(Table, Vec<u64>)> {
    let mut sets = Interner::<u64>::default();
    sets.intern(&0);
    let mut report = |rules: &[RuleId]| {
        sets.intern(&rules.iter().fold(0, |bits, rule| bits | 1 << rule.0)) as u16
    };
    let nfa = if at_start { nfa } else { &anywhere(nfa) };
    let reporting = determinize(nfa, Mode::Language, budget, &mut report).ok()?;
    u16::try_from(sets.len()).ok()?;
    Some((Table::new(&minimal(&reporting, columns), true, &mut [])?, sets.into_values()))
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
    reports.intern(&[0; SideId::ALL.len()]);
    let output = |accepted: &Accepted<'_>| match accepted.iter().all(|rules| rules.is_empty()) {
        true => 0,
        false => {
            reports.intern(&accepted.map(|it| if it.is_empty() { 0 } else { report(it) })) as u32
        }
    };
    let starts = SideId::ALL.map(|side| (nfa.start, side));
    let dfa = subset::determinize_from(nfa, &starts, mode, output, &mut budget)?.dfa;
    Ok(Reporting { dfa, reports: reports.into_values() })
}

fn minimal(reporting: &Reporting, columns: &Columns) -> Dense {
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
            action: reports[side.index()],
        };
        classes.iter().zip(&columns.sides).map(cell).collect_vec()
    });
    Dense::new(rows.collect_vec(), columns.starts(|side| dfa.starts[side.index()].0 as u16))
}
