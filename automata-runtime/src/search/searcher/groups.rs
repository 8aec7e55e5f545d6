//! The loops that find the next match with its groups, and the ways to find the groups of a known match.

use core::ops::Range;

use super::{Program, Searcher, Span};
use crate::search::engine::backtracker::{self, Bounds};
use crate::search::engine::{pike_vm, tagged};
use crate::search::strategy::GroupFinder;
use crate::tables::assertions::Answers;

/// Finds the span first, and then reads the match again for its groups.
pub(super) fn after_span(searcher: &mut Searcher<'_, '_>, slots: &mut [usize]) -> bool {
    searcher.next().inspect(|span| capture(searcher, span, slots)).is_some()
}

pub(super) fn by_tagged_dfa(searcher: &mut Searcher<'_, '_>, slots: &mut [usize]) -> bool {
    let (Program { strategy, symbols, .. }, haystack) = (searcher.program, searcher.haystack);
    let GroupFinder::Tagged(dfa) = strategy.groups else { return false };
    by_attempts(searcher, slots, |it, slots| {
        it.attempt(|start| tagged::run(dfa, symbols, haystack, start, slots))
    })
}

pub(super) fn by_backtracker(searcher: &mut Searcher<'_, '_>, slots: &mut [usize]) -> bool {
    let slots = &mut slots[..2 * searcher.program.facts.layout.groups];
    by_attempts(searcher, slots, |it, slots| {
        it.backtrack(slots).inspect(|span| (slots[0], slots[1]) = (span.start, span.end))
    })
}

/// An `attempt` finds the groups as it goes. Only a match that an unanchored pass found is read again.
#[inline(always)]
fn by_attempts(
    searcher: &mut Searcher<'_, '_>,
    slots: &mut [usize],
    attempt: impl Fn(&mut Searcher<'_, '_>, &mut [usize]) -> Span,
) -> bool {
    let mut attempted = None;
    let found = searcher.search(|it| {
        attempted = attempt(it, slots);
        attempted.clone()
    });
    let Some(span) = &found else { return false };
    if found != attempted {
        capture(searcher, span, slots);
    }
    true
}

/// Finds the groups of the match at `span`.
fn capture(searcher: &mut Searcher<'_, '_>, span: &Range<usize>, slots: &mut [usize]) {
    let Searcher { program, haystack, memo, .. } = searcher;
    match program.strategy.groups {
        // A tagged DFA reads as far past the match as an attempt does, which is too far once the
        // searcher has had to remember failures.
        GroupFinder::Tagged(dfa) if memo.failed.is_none() => {
            tagged::run(dfa, &program.symbols, haystack, span.start, slots);
        }
        _ => capture_untagged(program, haystack, span.clone(), slots, &mut memo.answers),
    }
}

/// Not inlined, so that `span` arrives in two registers. Loading it as one vector would stall on the two
/// stores that wrote it.
#[inline(never)]
pub(super) fn capture_untagged(
    program: &Program<'_>,
    haystack: &[u8],
    span: Range<usize>,
    slots: &mut [usize],
    answers: &mut Answers,
) {
    let slots = &mut slots[..2 * program.facts.layout.groups];
    (slots[0], slots[1]) = (span.start, span.end);
    match (program.strategy.groups, program.loops.capture) {
        (GroupFinder::FixedTags(tags), _) => tags.fill(span, slots),
        (_, Some(capture)) => capture(program, haystack, slots, answers),
        (_, None) => unreachable!("a program with no NFA has tags for its groups"),
    }
}

pub(super) fn capture_by_backtracker(
    program: &Program<'_>,
    haystack: &[u8],
    slots: &mut [usize],
    answers: &mut Answers,
) {
    let bounds = Bounds { first: slots[0], last: slots[0], limit: slots[1] };
    let find = |code| backtracker::find(code, program.machine(answers), haystack, bounds, slots);
    if program.strategy.backtracker.map(find).is_none_or(|outcome| outcome.has_given_up()) {
        capture_by_pike_vm(program, haystack, slots, answers);
    }
}

pub(super) fn capture_by_pike_vm(
    program: &Program<'_>,
    haystack: &[u8],
    slots: &mut [usize],
    answers: &mut Answers,
) {
    pike_vm::capture(program.machine(answers), haystack, slots);
}
