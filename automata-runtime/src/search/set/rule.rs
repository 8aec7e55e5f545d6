//! One rule of a set, which runs by itself on its part of the set's NFA.

use core::ops::Range;

use automata_format::record::number;
use automata_format::search::meaning::{self, RULE_BYTES};
use automata_format::search::program::Backtracker;

use super::{RuleLoops, SetProgram};
use crate::search::engine::backtracker::{self, Bounds};
use crate::search::engine::nfa::Machine;
use crate::search::engine::{Query, pike_vm};
use crate::search::facts::Layout;
use crate::tables::assertions::Answers;

/// The backtracker goes first, if the rule has one, and the Pike VM takes over where that gives up.
pub(super) const LOOPS: RuleLoops = RuleLoops { layout, find, fits };

#[inline(always)]
fn record<'a>(set: &SetProgram<'a>, rule: usize) -> meaning::Rule<'a> {
    meaning::Rule(&set.rules.as_chunks::<RULE_BYTES>().0[rule])
}

#[inline(always)]
fn code<'a>(set: &SetProgram<'a>, rule: usize) -> Option<Backtracker<'a>> {
    let &[start, end] = set.backtracker_bounds.get(rule..)?.first_chunk()?;
    let code = &set.backtrackers[number::read(start)..number::read(end)];
    (!code.is_empty()).then_some(Backtracker(code))
}

#[inline(always)]
fn machine<'a>(set: &'a SetProgram<'_>, rule: usize, answers: &'a mut Answers) -> Machine<'a> {
    let (union, record) = (&set.union, record(set, rule));
    let (nfa, symbols) = (union.strategy.nfa, &union.symbols);
    Machine { nfa, rule: Some(record), symbols, at_start: record.at_start(), answers }
}

fn layout<'a>(set: &SetProgram<'a>, rule: usize) -> Layout<'a> {
    let record = record(set, rule);
    let names = &set.names[record.names_start()..record.names_end()];
    Layout::new(names, record.groups(), record.static_groups())
}

fn find(set: &SetProgram<'_>, rule: usize, haystack: &[u8], slots: &mut [usize]) -> bool {
    let (record, code, limit) = (record(set, rule), code(set, rule), haystack.len());
    if limit < record.min_length() {
        return false;
    }
    let last = if record.at_start() { 0 } else { limit };
    let first =
        code.map_or(0, |it| backtracker::skip(it, &set.union.symbols, haystack, 0, last + 1));
    if first > last {
        return false;
    }
    let (wanted, answers) = (slots.len().min(2 * record.groups()), &mut Answers::default());
    let (slots, mut machine) = (&mut slots[..wanted], machine(set, rule, answers));
    let bounds = Bounds { first, last, limit };
    let tried = code.map(|it| backtracker::find(it, machine.reborrow(), haystack, bounds, slots));
    let (start, pass, has_groups) = match tried.and_then(|it| Some((it.start?, it.pass))) {
        Some((start, pass)) => (start, pass, true),
        None => {
            let query = Query { from: first, until: last, earliest: slots.is_empty() };
            let (start, pass) = pike_vm::find(machine.reborrow(), haystack, query, None);
            (start, pass, false)
        }
    };
    if let (Some(end), [own_start, own_end, ..]) = (pass.end, &mut *slots) {
        (*own_start, *own_end) = (start, end);
        if !has_groups {
            pike_vm::capture(machine, haystack, slots);
        }
    }
    pass.end.is_some()
}

fn fits(
    set: &SetProgram<'_>,
    rule: usize,
    haystack: &[u8],
    span: Range<usize>,
    slots: &mut [usize],
    answers: &mut Answers,
) -> bool {
    (slots[0], slots[1]) = (span.start, span.end);
    let (mut machine, bounds) = (
        machine(set, rule, answers),
        Bounds { first: span.start, last: span.start, limit: span.end },
    );
    match code(set, rule)
        .map(|it| backtracker::find(it, machine.reborrow(), haystack, bounds, slots))
    {
        Some(outcome) if outcome.start.is_some() => outcome.pass.end.is_some(),
        _ => pike_vm::capture(machine, haystack, slots),
    }
}
