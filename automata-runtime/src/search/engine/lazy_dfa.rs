//! A DFA whose states are built when a haystack first needs them, as in RE2 and the regex crate. It
//! stands in for an unanchored DFA that is too large to build in full.
//!
//! Each thread has its own caches. One that is full is emptied, so a byte costs at most one step of
//! the subset construction, and time stays linear.

use core::cell::RefCell;
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;
use std::vec::Vec;

use automata_format::search::meaning::{self, Edge, INVALID, Label, Look};

use super::nfa::Graph;
use super::{Pass, Query};
use crate::search::costs::{LAZY_DFA_REST_PASSES, MIN_BYTES_PER_LAZY_STATE};
use crate::search::symbols::Symbols;
use crate::steps;

/// The most that the states of one pattern take, and those of all the patterns that a thread has used.
const MAX_CACHE_BYTES: usize = 2 << 20;
const MAX_THREAD_BYTES: usize = 32 << 20;
/// What a state takes besides its row and its key, at most.
const STATE_BYTES: usize = 96;

/// In a cell: a match ends just before the symbol. The other bits are the row of the target.
/// One test, `cell as i32 <= 0`, catches this, [`UNKNOWN`] and [`DEAD`].
const MATCH: u32 = 1 << 31;
const UNKNOWN: u32 = u32::MAX;
const DEAD: usize = 0;

/// In the first word of a key, beside the side behind: a match may still start.
const SEARCHING: u32 = SIDES;
const SIDES: u32 = meaning::SIDES as u32;

/// What the states are built from.
pub(crate) struct Pattern<'a> {
    pub(crate) nfa: meaning::Nfa<'a>,
    pub(crate) symbols: &'a Symbols<'a>,
    /// Whether every match starts where the haystack does.
    pub(crate) at_start: bool,
}

std::thread_local! {
    static CACHES: RefCell<Caches> = const { RefCell::new(Caches { bytes: 0, all: BTreeMap::new() }) };
}

struct Caches {
    bytes: usize,
    /// By the id of the NFA. Two patterns with one id have the same states, and may share them.
    all: BTreeMap<(u128, Goal), Cache>,
}

/// A position at or before the start of the leftmost match, and the pass that found its end. It gives
/// up past `until` wherever no match is under way. `None` if this thread's caches are out of reach,
/// or states do not recur enough to pay for themselves.
pub(crate) fn find(pattern: &Pattern<'_>, haystack: &[u8], query: Query) -> Option<(usize, Pass)> {
    with_cache(pattern, Goal::Leftmost, |cache| {
        match query.until == usize::MAX && query.earliest || pattern.at_start {
            true => cache.find::<false>(pattern, haystack, query),
            false => cache.find::<true>(pattern, haystack, query),
        }
    })
}

/// A bit for each of the at most 64 rules of a set that matches from `at` on. It stops when it has all
/// that are `wanted`, and gives `None` as [`find`] does.
pub(crate) fn rules(union: &Pattern<'_>, haystack: &[u8], at: usize, wanted: u64) -> Option<u64> {
    with_cache(union, Goal::Rules, |cache| cache.rules(union, haystack, at, wanted))
}

#[inline(always)]
fn with_cache<T>(
    pattern: &Pattern<'_>,
    goal: Goal,
    search: impl FnOnce(&mut Cache) -> Option<T>,
) -> Option<T> {
    let borrow = |caches: &RefCell<Caches>| {
        let Caches { bytes, all } = &mut *caches.try_borrow_mut().ok()?;
        if *bytes > MAX_THREAD_BYTES - MAX_CACHE_BYTES {
            (*bytes, *all) = Default::default();
        }
        let cache = all.entry((u128::from_le_bytes(*pattern.nfa.id()), goal)).or_default();
        let others = *bytes - cache.bytes;
        if cache.cells.is_empty() {
            cache.reset(pattern, goal);
        }
        let found = search(cache);
        *bytes = others + cache.bytes;
        found
    };
    CACHES.try_with(borrow).ok()?
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Goal {
    /// The end of the preferred match.
    #[default]
    Leftmost,
    /// Every rule that matches.
    Rules,
}

/// The dead state comes first, and then for each side an *idle* one, in which no match is under way.
#[derive(Default)]
struct Cache {
    /// A row for each state, with a cell for each column.
    cells: Vec<u32>,
    goal: Goal,
    /// If the goal is the rules: for each cell, those with a match that ends before its symbol.
    rules: Vec<u64>,
    /// For each state: a word of flags, then the NFA's states in order of preference.
    keys: Vec<Rc<[u32]>>,
    rows: HashMap<Rc<[u32]>, u32>,
    bytes: usize,
    /// Since the cache was last emptied: the bytes of haystack read, and the passes that it gave up.
    read: usize,
    refusals: usize,
    /// For each state of the NFA, the last step in which it was reached, and in which it was a target.
    visits: Vec<[u32; 2]>,
    step: u32,
}

impl Cache {
    /// `NOTES_IDLE` says whether the caller cares where no match was under way.
    fn find<const NOTES_IDLE: bool>(
        &mut self,
        pattern: &Pattern<'_>,
        haystack: &[u8],
        query: Query,
    ) -> Option<(usize, Pass)> {
        let (symbols, width) = (*pattern.symbols, pattern.symbols.sides.len());
        let idle_at = |at| idle_row(&symbols, haystack, at);
        let (mut at, mut idle, mut end) = (query.from, query.from, None);
        let (mut state, last_idle) = (idle_at(at), SIDES as usize * width);
        let mut counted = at;
        'pass: loop {
            let (mut column, mut next, mut cell);
            let cells = &self.cells[..];
            loop {
                steps::count(1);
                (column, next) = symbols.ahead(haystack, at);
                // The column goes first, so that the load waits for the state alone.
                cell = cells[column..][state];
                if cell as i32 <= 0 {
                    break;
                }
                (state, at) = (cell as usize, next);
                idle = core::hint::select_unpredictable(NOTES_IDLE && state <= last_idle, at, idle);
                if NOTES_IDLE && idle >= query.until && idle == at {
                    break 'pass;
                }
            }
            if cell == UNKNOWN {
                self.read = self.read.saturating_add(at - core::mem::replace(&mut counted, at));
                state = self.fill(pattern, state, column)?;
                continue;
            }
            if cell & MATCH != 0 {
                end = Some(at);
                if query.earliest {
                    break;
                }
            }
            (state, at) = ((cell & !MATCH) as usize, next);
            if state == DEAD {
                if end.is_some() || at > haystack.len() || pattern.at_start {
                    break;
                }
                // Invalid UTF-8 is not a symbol, so the search starts afresh after it.
                (state, idle) = (idle_at(at), at);
            }
        }
        self.read = self.read.saturating_add(at - counted);
        Some((idle, Pass { end, stop: at }))
    }

    fn rules(
        &mut self,
        pattern: &Pattern<'_>,
        haystack: &[u8],
        mut at: usize,
        wanted: u64,
    ) -> Option<u64> {
        let symbols = *pattern.symbols;
        let (mut state, mut found, mut counted) = (idle_row(&symbols, haystack, at), 0, at);
        loop {
            let (mut column, mut next, mut cell);
            let (cells, rules) = (&self.cells[..], &self.rules[..]);
            loop {
                steps::count(1);
                (column, next) = symbols.ahead(haystack, at);
                (cell, found) = (cells[column..][state], found | rules[column + state]);
                if cell as i32 <= 0 || found & wanted == wanted {
                    break;
                }
                (state, at) = (cell as usize, next);
            }
            self.read = self.read.saturating_add(at - core::mem::replace(&mut counted, at));
            match cell {
                _ if found & wanted == wanted => return Some(found),
                UNKNOWN => state = self.fill(pattern, state, column)?,
                _ if next > haystack.len() || pattern.at_start => return Some(found),
                // Invalid UTF-8 is not a symbol, so the search starts afresh after it.
                _ => (state, at) = (idle_row(&symbols, haystack, next), next),
            }
        }
    }

    /// Leaves only the dead state and the idle ones.
    #[cold]
    fn reset(&mut self, pattern: &Pattern<'_>, goal: Goal) {
        *self = Cache { goal, ..Cache::default() };
        self.visits.resize(pattern.nfa.states(), [0; 2]);
        self.bytes = size_of_val(&self.visits[..]);
        self.row(pattern, &[]);
        for side in 0..SIDES {
            self.row(pattern, &[side | SEARCHING]);
        }
    }

    /// The row of the state with this `key`, which may be new.
    fn row(&mut self, pattern: &Pattern<'_>, key: &[u32]) -> u32 {
        if let Some(&row) = self.rows.get(key) {
            return row;
        }
        let (row, width, key) =
            (self.cells.len(), pattern.symbols.sides.len(), Rc::<[u32]>::from(key));
        self.bytes += STATE_BYTES + size_of::<u32>() * (width + key.len());
        self.cells.resize(row + width, UNKNOWN);
        if self.goal == Goal::Rules {
            self.bytes += size_of::<u64>() * width;
            self.rules.resize(row + width, 0);
        }
        self.keys.push(key.clone());
        self.rows.insert(key, row as u32);
        row as u32
    }

    /// Works out a cell of the state at `row`, and returns that row, which moves if the cache was full.
    #[cold]
    #[inline(never)]
    fn fill(&mut self, pattern: &Pattern<'_>, mut row: usize, column: usize) -> Option<usize> {
        let key = self.keys[row / pattern.symbols.sides.len()].clone();
        if self.bytes > MAX_CACHE_BYTES + size_of_val(&self.visits[..]) || self.step == u32::MAX {
            if self.read < MIN_BYTES_PER_LAZY_STATE * self.keys.len()
                && self.refusals < LAZY_DFA_REST_PASSES
            {
                self.refusals += 1;
                return None;
            }
            self.reset(pattern, self.goal);
            row = self.row(pattern, &key) as usize;
        }
        let (mut targets, rules) = self.targets(pattern, &key, column);
        let is_match = rules != 0 && self.goal == Goal::Leftmost;
        if let Some(cell) = self.rules.get_mut(row + column) {
            *cell = rules;
        }
        let is_symbol = column != INVALID && column < pattern.symbols.edge();
        if key[0] & SEARCHING != 0 && is_symbol && !is_match && !pattern.at_start {
            targets[0] |= SEARCHING;
        } else if targets.len() == 1 {
            targets.clear();
        }
        self.cells[row + column] = self.row(pattern, &targets) | if is_match { MATCH } else { 0 };
        Some(row)
    }

    /// The key that follows `key` on `column`, and the rules with a match that ends before that symbol.
    fn targets(&mut self, pattern: &Pattern<'_>, key: &[u32], column: usize) -> (Vec<u32>, u64) {
        let (nfa, symbols) = (Graph::new(pattern.nfa), pattern.symbols);
        let looks: &[Look] = pattern.nfa.looks().as_chunks().0;
        let (behind, ahead) = ((key[0] % SIDES) as usize, symbols.sides[column]);
        let start = (key[0] & SEARCHING != 0).then_some(nfa.start);
        let (mut targets, mut pending, mut rules) = (Vec::from([ahead.into()]), Vec::new(), 0);
        self.step += 1;
        let mut is_new = |state: usize, role: usize| {
            core::mem::replace(&mut self.visits[state][role], self.step) != self.step
        };
        for state in key[1..].iter().map(|&state| state as usize).chain(start) {
            pending.extend(is_new(state, 0).then(|| (state, nfa.first_edge(state))));
            while let Some((source, edge)) = pending.last_mut() {
                let Some(Edge { label, target, .. }) = nfa.next_edge(*source, edge) else {
                    pending.pop();
                    continue;
                };
                match label {
                    // Whatever comes after this match is less preferred.
                    Label::Accept(_) if self.goal == Goal::Leftmost => return (targets, 1),
                    Label::Accept(rule) => rules |= 1 << (rule % 64),
                    Label::Symbols(set) => {
                        if nfa.contains(symbols, set, column) && is_new(target, 1) {
                            targets.push(target as u32);
                        }
                    }
                    Label::Look(look) if looks[look][behind] >> ahead & 1 == 0 => {}
                    _ => {
                        pending.extend(is_new(target, 0).then(|| (target, nfa.first_edge(target))))
                    }
                }
            }
        }
        if self.goal == Goal::Rules {
            // With no preference among them, the same states in another order are the same key.
            targets[1..].sort_unstable();
        }
        (targets, rules)
    }
}

/// The row of the state at `at`, if no match is under way there.
#[inline(always)]
fn idle_row(symbols: &Symbols<'_>, haystack: &[u8], at: usize) -> usize {
    (1 + usize::from(symbols.sides[symbols.behind(haystack, at).0])) * symbols.sides.len()
}
