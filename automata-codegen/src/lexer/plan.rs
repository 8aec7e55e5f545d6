//! A compiled lexer as plain data: the runtime's `Tables`, and a scanner for each mode.

use super::Lexer;
use super::grammar::Grammar;
use super::keywords::KeywordTable;
use super::matches;
use super::runs::Runs;
use super::scanner::Scanner;
use super::split::Splitter;
use super::winners::{Decision, Winners};
use crate::automaton::StateId;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::dfa::DEAD;
use crate::automaton::look::{self, Side};
use crate::collections::graph;
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::limits::{Budget, Limits};
use crate::tables::dense::{Cells, Classes, Table};

/// The fields are those of the runtime's `Tables`, where rules are numbered from 1.
pub(crate) struct Plan {
    pub(crate) table: Table,
    pub(crate) sides: Option<Classes>,
    pub(crate) starts: Cells,
    pub(crate) outputs: Cells,
    pub(crate) choices: Cells,
    pub(crate) contexts: usize,
    pub(crate) keywords: Vec<Option<KeywordTable>>,
    pub(crate) runs: Runs,
    /// The size of the memo, in words of 64 states.
    pub(crate) memo_words: usize,
    pub(super) scanners: Vec<Scanner>,
    pub(super) splitter: Option<Splitter>,
}

impl Plan {
    pub(crate) fn new(grammar: &Grammar, lexer: &Lexer) -> Result<Self> {
        let winners = &lexer.winners;
        let (sides, columns) = side_columns(grammar)?;
        let number = |decision: Decision| match decision {
            Decision::Nothing => 0,
            Decision::Rule(rule) => rule as u32 + 1,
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

        let runs = Runs::plan(grammar, &winners.dfa);
        let mut scanners = Vec::new();
        for mode in 0..grammar.modes.len() {
            let mut is_host = vec![false; grammar.rules.len()];
            for keyword in lexer.keywords.iter().filter(|each| grammar.is_active(each.rule, mode)) {
                keyword.hosts.iter().for_each(|&host| is_host[host] = true);
            }
            scanners.push(Scanner::plan(grammar, winners, &runs, mode, &is_host));
        }
        let needs_memo = can_read_far_ahead(grammar, winners);
        Ok(Plan {
            table: Table::new(&winners.dfa)?,
            sides,
            starts: Cells::new(&starts),
            outputs: Cells::new(&outputs),
            choices: Cells::new(&choices),
            contexts: entries - grammar.modes.len(),
            keywords: lexer.keyword_tables.clone(),
            memo_words: if needs_memo { winners.dfa.len().div_ceil(64) } else { 0 },
            splitter: Splitter::plan(grammar, lexer, &runs),
            runs,
            scanners,
        })
    }

    /// Whether all that a token takes is a short scanner. With a splitter, the scanner is out of line.
    pub(crate) fn is_short(&self) -> bool {
        const MAX_STATES: usize = 48;
        self.splitter.is_none() && self.table.states <= MAX_STATES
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

/// Whether a scan can read any distance past the end of its token. That takes a cycle of states
/// that may not accept, after one that may or in a context.
fn can_read_far_ahead(grammar: &Grammar, winners: &Winners) -> bool {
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
    let order = graph::topological(dfa.len(), &|state, visit| {
        if is_reached[state] {
            visit_successors(state, visit);
        }
    });
    order.len() < dfa.len()
}
