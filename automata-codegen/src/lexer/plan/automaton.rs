//! A lexer's DFA as the stable byte string that the runtime's `Automaton` reads.

use super::rule_number;
use crate::automaton::StateId;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::dfa::{DEAD, Dfa};
use crate::automaton::look::{self, Side};
use crate::collections::graph;
use crate::collections::lists::{CollectVec, sort_by_number};
use crate::error::Result;
use crate::lexer::grammar::Grammar;
use crate::lexer::matches;
use crate::lexer::winners::{Decision, Winners};
use crate::limits::{Budget, Limits};
use crate::tables::dense::{Cells, Classes, Table};
use crate::tables::writer::Writer;

/// The first byte of the string, which the runtime checks.
const FORMAT: u8 = 1;

/// Gives the string, and how many states the runtime's memo must be able to hold. Those come first.
pub(super) fn to_bytes(grammar: &Grammar, winners: &Winners) -> Result<(Vec<u8>, usize)> {
    let is_remembered = can_read_far_ahead(grammar, winners);
    let remembered = is_remembered.iter().filter(|&&is_remembered| is_remembered).count();
    let winners = &Winners { dfa: renumbered(&winners.dfa, &is_remembered), ..winners.clone() };
    let (sides, columns) = side_columns(grammar)?;
    let number = |decision: Decision| match decision {
        Decision::Nothing => 0,
        Decision::Rule(rule) => rule_number(rule),
        Decision::Choice(choice) => (grammar.rules.len() + 1 + choice) as u32,
    };
    let (mut starts, mut outputs, mut choices) = (Vec::new(), Vec::new(), Vec::new());
    let entries = matches::entries(&winners.dfa);
    for entry in 0..entries {
        starts.extend(columns.iter().map(|&side| winners.start(entry, side).0));
    }
    // A side that cannot occur may have any output.
    let place = |side: &Side| winners.sides.iter().position(|each| each == side).unwrap_or(0);
    let places: Vec<usize> = columns.iter().map(place).collect_vec();
    for state in winners.dfa.ids() {
        outputs.extend(places.iter().map(|&place| number(winners.row(state)[place])));
    }
    for choice in &winners.choices {
        let (follows, otherwise) = (number(choice.if_follows), number(choice.otherwise));
        choices.extend([choice.context as u32, follows, otherwise]);
    }

    let (table, mut writer) = (Table::new(&winners.dfa)?, Writer::default());
    writer.byte(FORMAT);
    writer.flag(grammar.is_text);
    writer.classes(&table.classes);
    writer.bytes(&table.reach);
    writer.number(table.states);
    writer.cells(&table.next);
    writer.optional(sides.as_ref(), |sides, writer| writer.classes(sides));
    writer.cells(&Cells::new(&starts));
    writer.cells(&Cells::new(&outputs));
    writer.number(grammar.rules.len());
    writer.cells(&Cells::new(&choices));
    writer.number(entries - grammar.modes.len());
    Ok((writer.0, if remembered == 0 { 0 } else { remembered + 1 }))
}

/// `dfa` with its dead state, then the states that go `first`, and then the others.
fn renumbered(dfa: &Dfa, first: &[bool]) -> Dfa {
    let mut order = dfa.ids().collect_vec();
    sort_by_number(&mut order[1..], |state| usize::from(!first[state.index()]));
    let mut numbers = vec![DEAD; dfa.len()];
    for (number, state) in order.iter().enumerate() {
        numbers[state.index()] = StateId::new(number);
    }
    let number = |state: &StateId| numbers[state.index()];
    Dfa {
        alphabet: dfa.alphabet.clone(),
        next: order.iter().flat_map(|&state| dfa.row(state)).map(number).collect_vec(),
        outputs: order.iter().map(|state| dfa.outputs[state.index()]).collect_vec(),
        starts: dfa.starts.iter().map(number).collect_vec(),
    }
}

/// The classes that assertions tell apart, and the side of each and then of the input's edge.
fn side_columns(grammar: &Grammar) -> Result<(Option<Classes>, Vec<Side>)> {
    let (looks, unit) = (grammar.looks, grammar.unit);
    if looks.is_empty() {
        return Ok((None, vec![Side::Other]));
    }
    let budget = &mut Budget::new(&Limits::default());
    let alphabet = Alphabet::partition(unit, &look::distinguished_sets(looks, unit), budget)?;
    let sides = alphabet.classes().map(|class| Side::of_class(&alphabet, class, looks));
    let sides = sides.chain([Side::Edge.seen_by(looks)]).collect_vec();
    Ok((Some(Classes::new(&alphabet)?), sides))
}

/// For each state, whether a scan in it can read any distance past the end of its token. That takes
/// a cycle of states that may not accept, after one that may or in a context.
fn can_read_far_ahead(grammar: &Grammar, winners: &Winners) -> Vec<bool> {
    let dfa = &winners.dfa;
    let is_unsure = |state: &StateId| *state != DEAD && winners.certain_rule(*state).is_none();
    let successors = |state: StateId| dfa.row(state).iter().copied().filter(is_unsure);
    let contexts = (grammar.modes.len()..matches::entries(dfa))
        .flat_map(|entry| winners.sides.iter().map(move |&side| winners.start(entry, side)));
    let roots = dfa.ids().filter(|&id| dfa.has_output(id)).chain(contexts);
    let visit_successors = |state: usize, visit: &mut dyn FnMut(usize)| {
        successors(StateId::new(state)).for_each(|target| visit(target.index()));
    };
    let is_reached =
        graph::reachable(dfa.len(), &roots.map(StateId::index).collect_vec(), &visit_successors);
    let mut sources = vec![Vec::new(); dfa.len()];
    for state in (0..dfa.len()).filter(|&state| is_reached[state]) {
        visit_successors(state, &mut |target| sources[target].push(state));
    }
    // Sorted backwards, the states that are left over are those that lead to a cycle.
    let visit_sources = |state: usize, visit: &mut dyn FnMut(usize)| {
        sources[state].iter().for_each(|&source| visit(source));
    };
    let mut leads_to_cycle = vec![true; dfa.len()];
    for state in graph::topological(dfa.len(), &visit_sources) {
        leads_to_cycle[state] = false;
    }
    leads_to_cycle
}
