//! Look-around that sees more than one symbol. One DFA reads up to the position, and another on from there.
//!
//! If that can be any distance, doing so at each position may take quadratic time. So the bytes are
//! counted, and past a few times the haystack two passes answer for all positions at once, as in Mamouras
//! and Chattopadhyay, "Efficient Matching of Regular Expressions with Lookaround Assertions".

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec, vec::Vec};

use crate::search::symbols::Symbols;
use crate::steps;
use crate::tables::history::{History, Known};
use crate::tables::reader::{Reader, number};

/// The states of a future up to this are never left. In state 0 the assertion fails.
const HOLDS: usize = 1;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Assertions {
    /// For each: where its history, its entries and its future start, where that ends, the reach of the
    /// history, and whether it can read any distance.
    records: &'static [[[u8; 4]; 6]],
    cells: &'static [[u8; 2]],
    pub(crate) is_unbounded: bool,
}

/// What the searches of one haystack have learnt about unbounded assertions.
#[derive(Clone, Debug, Default)]
pub(crate) struct Answers {
    /// The bytes that those have read.
    spent: usize,
    /// For each assertion, a bit for each position, or nothing yet.
    #[cfg(feature = "alloc")]
    swept: Option<Box<[Vec<u8>]>>,
}

impl Assertions {
    pub(crate) const NONE: Self = Assertions { records: &[], cells: &[], is_unbounded: false };

    pub(crate) const fn read(reader: &mut Reader) -> Self {
        let records = reader.records().as_chunks().0;
        Assertions { records, cells: reader.records(), is_unbounded: reader.flag() }
    }

    #[inline(never)]
    pub(super) fn holds(
        &self,
        look: usize,
        symbols: &Symbols,
        haystack: &[u8],
        at: usize,
        answers: &mut Answers,
    ) -> bool {
        let [history, entries, future, end, reach, is_unbounded] = self.records[look];
        let (columns, is_unbounded) = (symbols.sides.len(), number(is_unbounded) != 0);
        let assertion = Assertion {
            history: History {
                cells: &self.cells[number(history)..],
                columns,
                reach: number(reach),
            },
            entries: &self.cells[number(entries)..],
            future: &self.cells[number(future)..number(end)],
        };
        #[cfg(feature = "alloc")]
        if is_unbounded
            && answers.spent > crate::search::costs::SPARE_ASSERTION_BYTES
            && assertion.is_overdrawn(answers.spent, haystack)
        {
            let all =
                answers.swept.get_or_insert_with(|| vec![Vec::new(); self.records.len()].into());
            if all[look].is_empty() {
                all[look] = assertion.sweep(symbols, haystack);
            }
            return all[look][at / 8] >> (at % 8) & 1 == 1;
        }
        let ahead = |at: usize| symbols.ahead(haystack, at);
        let (past, distance) =
            assertion.history.state(Known::default(), at, |at| symbols.behind(haystack, at), ahead);
        let (mut state, mut end) = (assertion.entry(past), at);
        while state > HOLDS {
            let (column, next) = ahead(end);
            (state, end) = (assertion.step(state, column), next);
        }
        if is_unbounded {
            answers.spent = answers.spent.saturating_add(distance + (end - at));
        }
        state == HOLDS
    }
}

struct Assertion {
    history: History<'static>,
    /// For each *past*, a state of the history, where the future starts.
    entries: &'static [[u8; 2]],
    /// A row for each state. The edge of the haystack decides it.
    future: &'static [[u8; 2]],
}

impl Assertion {
    #[inline(always)]
    fn entry(&self, past: usize) -> usize {
        u16::from_le_bytes(self.entries[past]).into()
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

    /// A bit for each position where it holds. A pass forwards finds where the future starts at each,
    /// and a pass backwards the states from which the rest of the haystack leads to [`HOLDS`].
    #[cfg(feature = "alloc")]
    #[cold]
    fn sweep(&self, symbols: &Symbols, haystack: &[u8]) -> Vec<u8> {
        const INSIDE_A_SYMBOL: u16 = u16::MAX;
        let (mut entries, mut past, mut at) = (vec![INSIDE_A_SYMBOL; haystack.len() + 1], 0, 0);
        while let Some(entry) = entries.get_mut(at) {
            let (column, next) = symbols.ahead(haystack, at);
            *entry = self.entry(past) as u16;
            (past, at) = (self.history.step(past, column), next);
        }
        let mut later = vec![false; self.future.len() / self.history.columns];
        later[HOLDS] = true;
        let (mut here, mut bits) = (later.clone(), vec![0; entries.len().div_ceil(8)]);
        for at in (0..entries.len()).rev().filter(|&at| entries[at] != INSIDE_A_SYMBOL) {
            let column = symbols.ahead(haystack, at).0;
            for state in HOLDS + 1..here.len() {
                here[state] = later[self.step(state, column)];
            }
            bits[at / 8] |= u8::from(here[usize::from(entries[at])]) << (at % 8);
            core::mem::swap(&mut here, &mut later);
        }
        bits
    }
}
