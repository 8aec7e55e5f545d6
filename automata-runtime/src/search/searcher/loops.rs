//! The search loop, compiled once for each finder.
//!
//! A program picks its functions during constant evaluation. So a search does not ask at each match
//! which engines there are, and the linker leaves out those that no pattern uses. None is generic,
//! or each user's crate would compile it again.

use core::ops::Range;

use super::Searcher;
use crate::search::block::BLOCK;
use crate::search::engine::assertions::Answers;
use crate::search::engine::dense::Dense;
use crate::search::engine::transitions::{Cell, Transitions};
use crate::search::engine::{Pass, Query, dfa, literal, pike_vm, tiling};
use crate::search::program::Program;
use crate::search::strategy::{Finder, GroupFinder, Strategy};

type Span = Option<Range<usize>>;
/// The rule of each match that is ready, at the offset in its block where it ends.
pub(in crate::search) type RulesByEnd = [u16; BLOCK];

/// The functions that find the next match of one program.
#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Loops {
    pub(super) span: fn(&mut Searcher<'_>) -> Span,
    pub(super) groups: fn(&mut Searcher<'_>, &mut [usize]) -> bool,
    /// An unanchored pass with no DFA from the compiler: the start of its match, and how it went.
    pub(super) pass: fn(&mut Searcher<'_>, Query) -> (usize, Pass),
    /// Finds the groups of the match in the first two slots, with no tagged DFA.
    pub(super) capture: fn(&Program, &[u8], &mut [usize], &mut Answers),
}

impl Loops {
    pub(in crate::search) const fn of(strategy: &Strategy) -> Self {
        Loops {
            span: match strategy.finder {
                Finder::Literal(_) => by_literal,
                Finder::Dense(_) if strategy.tiles => by_tiling,
                Finder::Dense(Dense { shift: Some(_), .. }) => by_shifts,
                Finder::Dense(_) => by_dense_dfa,
                Finder::Comb(_) => by_comb,
                Finder::ClassRuns(_) => by_class_runs,
                Finder::ClassMasks(_) => by_class_masks,
                Finder::Backward(_) => by_reverse_dfa,
                Finder::NoDfa if strategy.backtracker.is_some() => by_backtracker,
                Finder::NoDfa => by_unanchored_passes,
            },
            groups: match strategy.groups {
                GroupFinder::Tagged(_) if strategy.finder.makes_attempts() => groups_by_tagged_dfa,
                GroupFinder::NoDfa
                    if matches!(strategy.finder, Finder::NoDfa)
                        && strategy.backtracker.is_some() =>
                {
                    groups_by_backtracker
                }
                _ => groups_after_span,
            },
            pass: match strategy.unanchored {
                #[cfg(feature = "std")]
                crate::search::strategy::Unanchored::LazyDfa => super::unanchored::by_lazy_dfa,
                _ => super::unanchored::by_pike_vm,
            },
            capture: match strategy.backtracker {
                Some(_) => capture_by_backtracker,
                None => capture_by_pike_vm,
            },
        }
    }
}

fn by_unanchored_passes(searcher: &mut Searcher<'_>) -> Span {
    searcher.search(Searcher::unanchored)
}

fn by_backtracker(searcher: &mut Searcher<'_>) -> Span {
    searcher.search(|it| it.backtrack(&mut []))
}

fn by_reverse_dfa(searcher: &mut Searcher<'_>) -> Span {
    let (Program { strategy, symbols, .. }, haystack) = (searcher.program, searcher.haystack);
    let Finder::Backward(table) = &strategy.finder else { return None };
    searcher.search(|it| {
        let start = dfa::reverse::<false>(table, symbols, haystack, it.boundary(), haystack.len());
        start.map(|start| start..haystack.len()).or_else(|| it.finish())
    })
}

fn by_class_runs(searcher: &mut Searcher<'_>) -> Span {
    let (Program { strategy, symbols, .. }, haystack) = (searcher.program, searcher.haystack);
    let Finder::ClassRuns(runs) = &strategy.finder else { return None };
    let span = runs.find(symbols, haystack, searcher.boundary(), searcher.is_earliest);
    searcher.at = span.as_ref().map_or(usize::MAX, |span| span.end);
    span
}

fn by_class_masks(searcher: &mut Searcher<'_>) -> Span {
    let (Program { strategy, symbols, .. }, haystack) = (searcher.program, searcher.haystack);
    let (Finder::ClassMasks(class), at) = (&strategy.finder, searcher.boundary()) else {
        return None;
    };
    let Some(span) = class.find(symbols, &mut searcher.block, haystack, at, searcher.is_earliest)
    else {
        return searcher.finish();
    };
    if !searcher.is_earliest {
        (searcher.ready, searcher.at) = class.after(&searcher.block, span.end);
    }
    Some(span)
}

fn by_literal(searcher: &mut Searcher<'_>) -> Span {
    let (Finder::Literal(only), haystack) = (searcher.program.strategy.finder, searcher.haystack)
    else {
        return None;
    };
    searcher.search(|it| it.attempt(|start| literal::anchored(only, haystack, start)))
}

fn by_shifts(searcher: &mut Searcher<'_>) -> Span {
    searcher.search(|it| match &it.program.strategy.finder {
        Finder::Dense(Dense { shift: Some(shift), .. }) => attempt_with(it, shift),
        _ => it.finish(),
    })
}

fn by_dense_dfa(searcher: &mut Searcher<'_>) -> Span {
    searcher.search(|it| match &it.program.strategy.finder {
        Finder::Dense(table) => attempt_with(it, table),
        _ => it.finish(),
    })
}

fn by_tiling(searcher: &mut Searcher<'_>) -> Span {
    tile(searcher, |_, _| {});
    searcher.ready.pop().or_else(|| by_dense_dfa(searcher))
}

/// Makes the next matches ready. A search for one has no use for those after it, so the first is an ordinary attempt.
#[inline(always)]
fn tile(searcher: &mut Searcher<'_>, note: impl FnMut(usize, Cell)) {
    let (Program { strategy, symbols, facts, .. }, at) = (searcher.program, searcher.at);
    if let Finder::Dense(table) = &strategy.finder
        && at == searcher.last_end
        && (searcher.aside_until..searcher.haystack.len()).contains(&at)
    {
        searcher.ready =
            tiling::matches(table, symbols, searcher.haystack, at, facts.is_text, note);
        searcher.at += BLOCK - searcher.ready.lasts.leading_zeros() as usize;
        searcher.last_end = searcher.at;
    }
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

fn by_comb(searcher: &mut Searcher<'_>) -> Span {
    let (Program { strategy, symbols, .. }, haystack) = (searcher.program, searcher.haystack);
    let (Finder::Comb(comb), earliest) = (&strategy.finder, searcher.is_earliest) else {
        return None;
    };
    searcher.search(|it| it.attempt(|start| comb.anchored(symbols, haystack, start, earliest)))
}

fn capture_by_backtracker(
    program: &Program,
    haystack: &[u8],
    slots: &mut [usize],
    answers: &mut Answers,
) {
    let places = [slots[0], slots[0], slots[1]];
    let backtracker = program.strategy.backtracker.as_ref();
    if backtracker
        .is_none_or(|it| it.find(program.machine(answers), haystack, places, slots).start.is_none())
    {
        capture_by_pike_vm(program, haystack, slots, answers);
    }
}

fn capture_by_pike_vm(
    program: &Program,
    haystack: &[u8],
    slots: &mut [usize],
    answers: &mut Answers,
) {
    pike_vm::capture(program.machine(answers), haystack, slots);
}

fn groups_after_span(searcher: &mut Searcher<'_>, slots: &mut [usize]) -> bool {
    searcher.next().inspect(|span| searcher.capture(span, slots)).is_some()
}

fn groups_by_tagged_dfa(searcher: &mut Searcher<'_>, slots: &mut [usize]) -> bool {
    let (Program { strategy, symbols, .. }, haystack) = (searcher.program, searcher.haystack);
    let GroupFinder::Tagged(tagged) = &strategy.groups else { return false };
    groups_by_attempts(searcher, slots, |it, slots| {
        it.attempt(|start| tagged.run(symbols, haystack, start, slots))
    })
}

fn groups_by_backtracker(searcher: &mut Searcher<'_>, slots: &mut [usize]) -> bool {
    let slots = &mut slots[..2 * searcher.program.facts.groups];
    groups_by_attempts(searcher, slots, |it, slots| {
        it.backtrack(slots).inspect(|span| (slots[0], slots[1]) = (span.start, span.end))
    })
}

/// An `attempt` finds the groups as it goes. Only a match that an unanchored pass found is read again.
#[inline(always)]
fn groups_by_attempts(
    searcher: &mut Searcher<'_>,
    slots: &mut [usize],
    attempt: impl Fn(&mut Searcher<'_>, &mut [usize]) -> Span,
) -> bool {
    let mut attempted = None;
    let found = searcher.search(|it| {
        attempted = attempt(it, slots);
        attempted.clone()
    });
    let Some(span) = &found else { return false };
    if found != attempted {
        searcher.capture(span, slots);
    }
    true
}

impl Searcher<'_> {
    /// The next match of a set's union, and its rule if an attempt of the anchored DFA has told that.
    #[inline]
    pub(in crate::search) fn next_with_rule(
        &mut self,
        rules: &mut RulesByEnd,
    ) -> Option<(Range<usize>, Option<usize>)> {
        if self.ready.lasts == 0 && self.program.strategy.tiles {
            self.tile_with_rules(rules);
        }
        let Some(span) = self.ready.pop() else { return self.attempt_with_rule() };
        let rule = rules[(span.end - self.ready.base) % BLOCK];
        Some((span, self.program.strategy.tiles.then_some(rule.into())))
    }

    fn tile_with_rules(&mut self, rules: &mut RulesByEnd) {
        tile(self, |offset, cell| rules[offset % BLOCK] = cell.rule() as u16);
    }

    fn attempt_with_rule(&mut self) -> Option<(Range<usize>, Option<usize>)> {
        let (Program { strategy, symbols, .. }, haystack) = (self.program, self.haystack);
        let Finder::Dense(table) = &strategy.finder else { return Some((self.next()?, None)) };
        let (mut attempted, mut last) = (None, Cell::default());
        let found = self.search(|it| {
            attempted = it.attempt(|start| {
                let state = table.starts().at(symbols, haystack, start);
                dfa::run::<false>(table, state, symbols, haystack, start, |cell| last = cell)
            });
            attempted.clone()
        })?;
        let rule = (attempted.as_ref() == Some(&found)).then(|| last.rule());
        Some((found, rule))
    }
}
