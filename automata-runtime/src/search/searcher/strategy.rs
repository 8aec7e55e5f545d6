//! The search loop, compiled once for each engine.
//!
//! A program picks its functions during constant evaluation. So a search does not ask at each match
//! which engines there are, and the linker leaves out those that no pattern uses. None is generic,
//! or each user's crate would compile it again.

use core::ops::Range;

use super::Searcher;
use crate::search::engine::table::Table;
use crate::search::engine::transitions::Transitions;
use crate::search::engine::{dfa, literal};
use crate::search::program::Program;

type Span = Option<Range<usize>>;

/// The ways to find the next match of one program.
#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Strategy {
    pub(super) span: fn(&mut Searcher<'_>) -> Span,
    pub(super) groups: fn(&mut Searcher<'_>, &mut [usize]) -> bool,
}

impl Strategy {
    /// Right for a program with no engine for attempts.
    pub(in crate::search) const SCANS: Self = Self::of(by_scans);

    const fn of(span: fn(&mut Searcher<'_>) -> Span) -> Self {
        Strategy { span, groups: groups_after_span }
    }

    pub(in crate::search) const fn choose(program: &Program) -> Self {
        let mut this = match program {
            Program { runs: Some(_), .. } => return Self::of(by_runs),
            _ if !program.can_attempt() => return Self::SCANS,
            Program { literal: [_, ..], .. } => Self::of(by_literal),
            Program { sparse: Some(_), .. } => Self::of(by_sparse_dfa),
            Program { anchored: Some(Table { shift: Some(_), .. }), .. } => Self::of(by_shifts),
            _ => Self::of(by_table),
        };
        if program.tagged.is_some() {
            this.groups = groups_by_tagged_dfa;
        }
        this
    }
}

fn by_scans(searcher: &mut Searcher<'_>) -> Span {
    searcher.search(Searcher::scan)
}

fn by_runs(searcher: &mut Searcher<'_>) -> Span {
    let (Program { runs, symbols, .. }, haystack) = (searcher.program, searcher.haystack);
    let (runs, at) = (runs.as_ref()?, searcher.boundary());
    let Some(span) = runs.find(symbols, &mut searcher.block, haystack, at, searcher.is_earliest)
    else {
        return searcher.finish();
    };
    if !searcher.is_earliest {
        (searcher.ready, searcher.at) = runs.after(&searcher.block, span.end);
    }
    Some(span)
}

fn by_literal(searcher: &mut Searcher<'_>) -> Span {
    let (only, haystack) = (searcher.program.literal, searcher.haystack);
    searcher.search(|it| it.attempt(|start| literal::anchored(only, haystack, start)))
}

fn by_shifts(searcher: &mut Searcher<'_>) -> Span {
    searcher.search(|it| match &it.program.anchored {
        Some(Table { shift: Some(shift), .. }) => attempt_with(it, shift),
        _ => it.finish(),
    })
}

fn by_table(searcher: &mut Searcher<'_>) -> Span {
    searcher.search(|it| match &it.program.anchored {
        Some(table) => attempt_with(it, table),
        None => it.finish(),
    })
}

#[inline(always)]
fn attempt_with(searcher: &mut Searcher<'_>, dfa: &impl Transitions) -> Span {
    let (symbols, haystack, earliest) =
        (&searcher.program.symbols, searcher.haystack, searcher.is_earliest);
    searcher.attempt(|start| match earliest {
        true => dfa::anchored::<true>(dfa, symbols, haystack, start),
        false => dfa::anchored::<false>(dfa, symbols, haystack, start),
    })
}

fn by_sparse_dfa(searcher: &mut Searcher<'_>) -> Span {
    let (Program { sparse, symbols, .. }, haystack) = (searcher.program, searcher.haystack);
    let (sparse, earliest) = (sparse.as_ref()?, searcher.is_earliest);
    searcher.search(|it| it.attempt(|start| sparse.anchored(symbols, haystack, start, earliest)))
}

fn groups_after_span(searcher: &mut Searcher<'_>, slots: &mut [usize]) -> bool {
    searcher.next().inspect(|span| searcher.capture(span, slots)).is_some()
}

/// An attempt finds the groups as it goes. Only a match that a scan found is read again.
fn groups_by_tagged_dfa(searcher: &mut Searcher<'_>, slots: &mut [usize]) -> bool {
    let (Program { tagged, symbols, .. }, haystack) = (searcher.program, searcher.haystack);
    let (Some(tagged), mut attempted) = (tagged, None) else { return false };
    let found = searcher.search(|it| {
        attempted = it.attempt(|start| tagged.run(symbols, haystack, start, slots));
        attempted.clone()
    });
    let Some(span) = &found else { return false };
    if found != attempted {
        searcher.capture(span, slots);
    }
    true
}
