//! Look-around that sees more than one symbol. Its *history* is a DFA that reads up to the position, and
//! its *future* a DFA that reads on from there. Their tables are frozen.
//!
//! If they can read any distance, running them at each position may take quadratic time. So the bytes are
//! counted, and past a few times the haystack a *sweep* answers for all positions at once, as in Mamouras
//! and Chattopadhyay, "Efficient Matching of Regular Expressions with Lookaround Assertions".

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec, vec::Vec};

use automata_format::search::meaning::{self, HOLDS};

use super::history::{History, Known};
use crate::steps;

/// What far-looking assertions may read, however short the haystack, before a sweep takes the heap.
#[cfg(feature = "alloc")]
const SPARE_BYTES: usize = 1024;

/// Reads a haystack as the columns of a pattern's automata.
pub(crate) trait Columns {
    /// For each column, all that an assertion such as `\b` can know about it.
    fn sides(&self) -> &[u8];
    /// The column at `at`, and where its symbol ends. The edge of the haystack counts as one byte.
    fn ahead(&self, haystack: &[u8], at: usize) -> (usize, usize);
    /// The column before `at`, and where its symbol starts.
    fn behind(&self, haystack: &[u8], at: usize) -> (usize, usize);

    /// Whether the sides of the two symbols at `at` satisfy `look`.
    #[inline(always)]
    fn satisfy(&self, look: &meaning::Look, haystack: &[u8], at: usize) -> bool {
        let behind = self.sides()[self.behind(haystack, at).0];
        look[usize::from(behind)] >> self.sides()[self.ahead(haystack, at).0] & 1 == 1
    }
}

/// What the searches of one haystack have learnt about the assertions that can read any distance.
#[derive(Clone, Debug, Default)]
pub(crate) struct Answers {
    /// The bytes that those assertions have read.
    spent: usize,
    /// For each assertion, a bit for each position, or nothing before its sweep.
    #[cfg(feature = "alloc")]
    swept: Option<Box<[Vec<u8>]>>,
}

/// The assertions of one pattern.
#[derive(Clone, Copy)]
pub(crate) struct Assertions<'a> {
    pub(crate) records: &'a [u8],
    pub(crate) cells: &'a [u8],
}

impl Assertions<'_> {
    /// Whether the assertion with the number `look` holds at `at`.
    #[inline(always)]
    pub(crate) fn holds(
        self,
        look: usize,
        columns: &impl Columns,
        haystack: &[u8],
        at: usize,
        answers: &mut Answers,
    ) -> bool {
        let (record, cells) =
            (meaning::Assertion::read(self.records, look), self.cells.as_chunks().0);
        let assertion = Assertion {
            history: History {
                cells: &cells[record.history..],
                columns: columns.sides().len(),
                reach: record.reach,
            },
            starts: &cells[record.starts..],
            future: &cells[record.future..record.end],
        };
        #[cfg(feature = "alloc")]
        if record.looks_far
            && answers.spent > SPARE_BYTES
            && assertion.is_overdrawn(answers.spent, haystack)
        {
            let count = self.records.len() / size_of_val(&record.write());
            let all = answers.swept.get_or_insert_with(|| vec![Vec::new(); count].into());
            if all[look].is_empty() {
                all[look] = assertion.sweep(columns, haystack);
            }
            return all[look][at / 8] >> (at % 8) & 1 == 1;
        }
        let ahead = |at: usize| columns.ahead(haystack, at);
        let (past, distance) =
            assertion.history.state(Known::default(), at, |at| columns.behind(haystack, at), ahead);
        let (mut state, mut end) = (assertion.start(past), at);
        // States 0 (fails) and 1 (holds) of the future are final.
        while state > HOLDS {
            let (column, next) = ahead(end);
            (state, end) = (assertion.step(state, column), next);
        }
        if record.looks_far {
            answers.spent = answers.spent.saturating_add(distance + (end - at));
        }
        state == HOLDS
    }
}

struct Assertion<'a> {
    history: History<'a>,
    /// For each state of the history, where the future starts.
    starts: &'a [[u8; 2]],
    /// A row for each state. The edge of the haystack leads every state to a final one.
    future: &'a [[u8; 2]],
}

impl Assertion<'_> {
    #[inline(always)]
    fn start(&self, past: usize) -> usize {
        u16::from_le_bytes(self.starts[past]).into()
    }

    #[inline(always)]
    fn step(&self, state: usize, column: usize) -> usize {
        steps::count(1);
        u16::from_le_bytes(self.future[state * self.history.columns + column]).into()
    }

    /// Whether more was `spent` than a sweep takes, which is a step for each byte and state.
    #[cfg(feature = "alloc")]
    fn is_overdrawn(&self, spent: usize, haystack: &[u8]) -> bool {
        spent.saturating_mul(self.history.columns)
            >= haystack.len().saturating_mul(self.future.len())
    }

    /// A bit for each position where the assertion holds. A pass forwards finds where the future starts at
    /// each, and a pass backwards the states from which the rest of the haystack leads to [`HOLDS`].
    #[cfg(feature = "alloc")]
    #[cold]
    fn sweep(&self, columns: &impl Columns, haystack: &[u8]) -> Vec<u8> {
        const INSIDE_A_SYMBOL: u16 = u16::MAX;
        let (mut starts, mut past, mut at) = (vec![INSIDE_A_SYMBOL; haystack.len() + 1], 0, 0);
        while let Some(start) = starts.get_mut(at) {
            let (column, next) = columns.ahead(haystack, at);
            *start = self.start(past) as u16;
            (past, at) = (self.history.step(past, column), next);
        }
        let mut later = vec![false; self.future.len() / self.history.columns];
        later[HOLDS] = true;
        let (mut here, mut bits) = (later.clone(), vec![0; starts.len().div_ceil(8)]);
        for at in (0..starts.len()).rev().filter(|&at| starts[at] != INSIDE_A_SYMBOL) {
            let column = columns.ahead(haystack, at).0;
            for state in HOLDS + 1..here.len() {
                here[state] = later[self.step(state, column)];
            }
            bits[at / 8] |= u8::from(here[usize::from(starts[at])]) << (at % 8);
            core::mem::swap(&mut here, &mut later);
        }
        bits
    }
}
