//! A lexer's DFA as the stable byte string that the runtime's `Automaton` reads.

use automata_format::lexer::{FORMAT, FORMAT_WITH_LOOK_BEHIND};

use crate::automaton::StateId;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::dfa::{DEAD, Dfa};
use crate::automaton::look::{self, Side};
use crate::collections::graph;
use crate::collections::lists::{CollectVec, sort_by_number};
use crate::error::Result;
use crate::lexer::grammar::{Grammar, rule_number};
use crate::lexer::matches;
use crate::lexer::winners::{Decision, Winners};
use crate::limits::{Budget, Limits};
use crate::tables::dense::{Cells, Classes, Table};
use crate::tables::history;
use crate::tables::writer::Writer;

pub struct Automaton {
    /// What the runtime's `Automaton::read` takes.
    pub bytes: Vec<u8>,
    /// The size of the memo of failures, in words of 64 states. The states that it holds come first.
    pub memo_words: usize,
    /// Whether a token can depend on more than the side behind it.
    pub looks_behind: bool,
}

pub(super) fn plan(grammar: &Grammar, winners: &Winners) -> Result<Automaton> {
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
    let entries = matches::entries(grammar, &winners.dfa);
    for entry in 0..entries {
        starts.extend(columns.iter().map(|&side| winners.start(grammar, entry, side).0));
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
    let of_modes = &winners.dfa.starts[..grammar.modes.len() * grammar.pasts.len()];
    let history = grammar.pasts.history.as_ref().filter(|_| depends_on_history(grammar, of_modes));
    writer.byte(if history.is_some() { FORMAT_WITH_LOOK_BEHIND } else { FORMAT });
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
    if let Some((history, alphabet)) = history {
        writer.classes(&Classes::new(alphabet)?);
        writer.short_numbers(&history::cells(history, &(0..alphabet.len()).collect_vec())?);
        // Any reach is right, so one that takes too long to find is done without.
        writer.number(
            history
                .reach(&mut Budget::new(&Limits::default()))
                .ok()
                .flatten()
                .unwrap_or(usize::MAX),
        );
        writer.cells(&Cells::new(&of_modes.iter().map(|start| start.0).collect_vec()));
    }
    let memo_words = if remembered == 0 { 0 } else { (remembered + 1).div_ceil(64) };
    Ok(Automaton { bytes: writer.0, memo_words, looks_behind: history.is_some() })
}

/// Whether two pasts with one side have different `starts`, in some mode.
fn depends_on_history(grammar: &Grammar, starts: &[StateId]) -> bool {
    let pasts = &grammar.pasts;
    let alike = Side::ALL.map(|side| pasts.with_side(side));
    let differs = |starts: &[StateId]| {
        starts.iter().zip(&pasts.all).any(|(start, past)| *start != starts[alike[past.0 as usize]])
    };
    starts.chunks(pasts.len()).any(differs)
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
    let contexts = (grammar.modes.len()..matches::entries(grammar, dfa))
        .flat_map(|entry| matches::starts(grammar, dfa, entry));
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
