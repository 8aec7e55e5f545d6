//! Searches and sets in the formats of commit 8a41b9d (search format 2) and of commit e2173c0 (search
//! formats 5 to 8, set format 1).
//!
//! Those files froze their tables, and some have no NFA. So this folder has a plain interpreter of its own,
//! which is right and linear but not fast. It imports no engine, and is closed: nothing new belongs here.

mod columns;
mod format;
mod simulation;
mod tables;

use core::ops::Range;

use crate::search::facts::Layout;
use crate::search::memo::{Failed, Memo};
use crate::search::public::{Regex, RegexSet};
use crate::search::searcher::{self, Searcher, Span};
use crate::search::set::{self, RuleLoops};
use crate::tables::assertions::Answers;
use crate::tables::classes::Classes;
use crate::tables::reader::{Reader, number};
use crate::tables::utf8::is_continuation;
use format::{Automata, Finder, GroupFinder};
use simulation::Simulation;

/// How many times over attempts may read a haystack before the simulation of the NFA takes over.
const MAX_REREADS: usize = 16;
const SPARE_BYTES: usize = 64;

/// Sorts the characters of three and four bytes for formats 6 and 8, as Unicode 16.0 does.
static ATOMS: Classes<'static> = Reader::new(include_bytes!("unicode-16.bin")).classes();

/// A compiled pattern.
#[derive(Debug)]
pub struct Program {
    program: searcher::Program<'static>,
    has_atoms: bool,
}

impl Program {
    /// Reads format 2. It panics on any unknown format, which in a `static` is a compile error.
    pub const fn read(bytes: &'static [u8]) -> Self {
        Self::plain(bytes)
    }

    /// Reads formats 5 to 8.
    pub const fn plain(bytes: &'static [u8]) -> Self {
        let Automata { facts, columns, .. } = Automata::read(bytes, None);
        // The linker leaves the table of atoms out of a program that names only the second pair of loops.
        let has_atoms = !columns.of_atoms.is_empty();
        let program = match has_atoms {
            true => {
                searcher::Program::foreign(facts, bytes, next_span::<true>, next_groups::<true>)
            }
            false => {
                searcher::Program::foreign(facts, bytes, next_span::<false>, next_groups::<false>)
            }
        };
        Program { program, has_atoms }
    }

    pub const fn for_str(&'static self) -> Regex<str> {
        self.program.for_str()
    }

    pub const fn for_bytes(&'static self) -> Regex<[u8]> {
        self.program.for_bytes()
    }
}

fn automata<'a, const HAS_ATOMS: bool>(program: &searcher::Program<'a>) -> Automata<'a> {
    Automata::read(program.foreign_bytes(), if HAS_ATOMS { Some(&ATOMS) } else { None })
}

fn next_span<const HAS_ATOMS: bool>(searcher: &mut Searcher<'_, '_>) -> Span {
    let automata = automata::<HAS_ATOMS>(searcher.program);
    searcher.search_foreign(&mut |haystack, from, memo| automata.find(haystack, from, memo))
}

fn next_groups<const HAS_ATOMS: bool>(
    searcher: &mut Searcher<'_, '_>,
    slots: &mut [usize],
) -> bool {
    let automata = automata::<HAS_ATOMS>(searcher.program);
    let slots = &mut slots[..2 * automata.facts.layout.groups];
    let found = searcher.search_foreign(&mut |haystack, from, memo| {
        let span = automata.find(haystack, from, memo)?;
        automata.capture(haystack, span.clone(), slots, memo);
        Some(span)
    });
    found.is_some()
}

impl Automata<'_> {
    fn simulation<'a>(&'a self, haystack: &'a [u8], answers: &'a mut Answers) -> Simulation<'a> {
        Simulation { nfa: &self.nfa, columns: &self.columns, haystack, answers }
    }

    /// The leftmost match from `from` on.
    fn find(&self, haystack: &[u8], from: usize, memo: &mut Memo) -> Span {
        let (columns, has_nfa) = (&self.columns, self.nfa.states > 0);
        let last = if self.facts.at_start { 0 } else { haystack.len() };
        let mut start = from;
        // A file with no NFA has matches of bounded length, or only one place to look for them.
        while memo.failed.is_none() && start <= last {
            let (end, stop) = match &self.finder {
                Finder::ClassRuns(runs) => return runs.find(columns, haystack, from),
                Finder::Backward(table) => {
                    return Some(table.start_of_suffix(columns, haystack, from)?..haystack.len());
                }
                _ if has_nfa && memo.overrun / MAX_REREADS > haystack.len() + SPARE_BYTES => break,
                Finder::Literal(literal) => tables::literal(literal, haystack, start),
                Finder::Dense(table) => table.attempt(columns, haystack, start),
                Finder::Comb(comb) => comb.attempt(columns, haystack, start),
                Finder::NoDfa => break,
            };
            memo.overrun = memo.overrun.saturating_add(stop - end.unwrap_or(start));
            if let Some(end) = end {
                return Some(start..end);
            }
            start += 1;
            while self.facts.is_text && haystack.get(start).is_some_and(|&it| is_continuation(it)) {
                start += 1;
            }
        }
        let failed = (start <= last)
            .then(|| memo.failed.get_or_insert_with(|| Failed::none(self.nfa.unbounded, start)))?;
        self.simulation(haystack, &mut memo.answers).find(start..=last, Some(failed))
    }

    /// Fills in `slots` for the match at `span`.
    fn capture(&self, haystack: &[u8], span: Range<usize>, slots: &mut [usize], memo: &mut Memo) {
        match &self.groups {
            GroupFinder::FixedTags(tags) => tables::fixed_tags(tags, &span, slots),
            // A tagged DFA reads as far past the match as an attempt does.
            GroupFinder::Tagged(tagged) if memo.failed.is_none() => {
                tagged.run(&self.columns, haystack, span.start, slots);
            }
            _ => {
                self.simulation(haystack, &mut memo.answers).capture(span.clone(), slots);
            }
        }
        (slots[0], slots[1]) = (span.start, span.end);
    }
}

/// A compiled set.
#[derive(Debug)]
pub struct SetProgram(set::SetProgram<'static>);

impl SetProgram {
    /// Reads set format 1.
    pub const fn plain(
        union: Program,
        patterns: &'static [&'static str],
        rules: &'static [u8],
    ) -> Self {
        let reader = &mut Reader::new(rules);
        assert!(reader.byte() == 1, "this code is from no release; generate it again");
        let (groups, rules, names) = (reader.number(), reader.bytes(), reader.text());
        let loops = match union.has_atoms {
            true => RuleLoops { layout, find: find_rule::<true>, fits: fits::<true> },
            false => RuleLoops { layout, find: find_rule::<false>, fits: fits::<false> },
        };
        SetProgram(set::SetProgram::new(union.program, patterns, groups, rules, names, loops))
    }

    pub const fn for_str(&'static self) -> RegexSet<str> {
        self.0.for_str()
    }

    pub const fn for_bytes(&'static self) -> RegexSet<[u8]> {
        self.0.for_bytes()
    }
}

/// The twelve numbers of a rule. Four describe its groups, and two its matches. The rest are its start
/// state, its most threads, and the two ranges of states that it owns.
fn numbers(set: &set::SetProgram<'_>, rule: usize) -> [usize; 12] {
    set.rules.as_chunks().0.as_chunks().0[rule].map(number)
}

fn layout<'a>(set: &set::SetProgram<'a>, rule: usize) -> Layout<'a> {
    let [groups, static_groups, names_start, names_end, ..] = numbers(set, rule);
    Layout::new(&set.names[names_start..names_end], groups, static_groups)
}

/// The automata of the union, with only the part of its NFA that `rule` owns.
fn rule_automata<'a, const HAS_ATOMS: bool>(
    set: &set::SetProgram<'a>,
    rule: usize,
) -> Automata<'a> {
    let [.., start, threads, low_start, low_end, high_start, high_end] = numbers(set, rule);
    let mut automata = automata::<HAS_ATOMS>(&set.union);
    let (nfa, low) = (&mut automata.nfa, low_end - low_start);
    (nfa.start, nfa.threads, nfa.states) = (start, threads, low + high_end - high_start);
    nfa.shifts = [low_start, high_start - low];
    automata
}

fn find_rule<const HAS_ATOMS: bool>(
    set: &set::SetProgram<'_>,
    rule: usize,
    haystack: &[u8],
    slots: &mut [usize],
) -> bool {
    let [groups, _, _, _, min_length, at_start, ..] = numbers(set, rule);
    if haystack.len() < min_length {
        return false;
    }
    let (automata, answers) = (rule_automata::<HAS_ATOMS>(set, rule), &mut Answers::default());
    let mut simulation = automata.simulation(haystack, answers);
    let Some(span) = simulation.find(0..=if at_start == 1 { 0 } else { haystack.len() }, None)
    else {
        return false;
    };
    slots.get_mut(..2 * groups).is_none_or(|slots| simulation.capture(span, slots))
}

fn fits<const HAS_ATOMS: bool>(
    set: &set::SetProgram<'_>,
    rule: usize,
    haystack: &[u8],
    span: Range<usize>,
    slots: &mut [usize],
    answers: &mut Answers,
) -> bool {
    rule_automata::<HAS_ATOMS>(set, rule).simulation(haystack, answers).capture(span, slots)
}
