//! Which kernels run a recogniser, and why: plain data, decided from the automaton alone.
//!
//! Each kernel has a file here that says when it applies and lays out its tables, and a file of
//! the same name in the runtime's `kernel` folder that says how it works.

pub(crate) mod bytes;
pub(crate) mod decode;
pub(crate) mod halved;
pub(crate) mod interleaved;
pub(crate) mod lanes;
pub(crate) mod lengths;
#[cfg(any(test, fuzzing))]
mod load;
pub(crate) mod marks;
pub(crate) mod pairs;
mod reasons;
pub(crate) mod shape;
pub(crate) mod shift;
pub(crate) mod skip;
mod speculation;
mod stack;
pub(crate) mod stride;
pub(crate) mod table;
#[cfg(test)]
mod tests;
pub(crate) mod transcode;

use crate::automaton::dfa::Dfa;
use crate::automaton::lower;
use crate::automaton::minimize::merge_classes;
use crate::automaton::symbols::Unit;
use crate::automaton::utf8::Trie;
use crate::error::Result;
use crate::limits::{Budget, Limits};
use bytes::ByteTable;
use decode::Decode;
use halved::Halved;
use interleaved::Interleaved;
use lanes::Lanes;
use lengths::Lengths;
use marks::Marks;
use pairs::Pairs;
use shape::Shape;
use shift::Shift;
use skip::Skip;
use stride::Stride;
use table::Table;
use transcode::Transcode;

/// The `backend` option.
#[derive(Clone, Copy, Default)]
pub(crate) enum Backend {
    #[default]
    Auto,
    Match,
    Table,
}

/// A DFA over characters is lowered to bytes when that adds at most this many states.
const MOST_ADDED_STATES: usize = 250;

/// Past this many `match` arms, a table builds much faster.
const MOST_ARMS: usize = 600;

/// Past this many cells, δ is out of the cache and no kernel helps.
const MOST_TUNED_CELLS: usize = 1 << 17;

/// No kernel for long input is worth its tables when nothing longer than this is accepted.
const SHORT: usize = 256;

pub(crate) struct Plan {
    pub(crate) backend: Backend,
    /// The live states of the minimal DFA, before any lowering.
    pub(crate) state_count: usize,
    /// The automaton that runs. States between characters have their numbers in the minimal DFA.
    pub(crate) dfa: Dfa,
    pub(crate) table: Table,
    /// Whether δ is emitted as a `match`.
    pub(crate) has_match: bool,
    pub(crate) tuning: Tuning,
}

/// What `backend = auto` adds to the table.
#[derive(Default)]
pub(crate) struct Tuning {
    pub(crate) lengths: Option<Lengths>,
    pub(crate) shape: Option<Shape>,
    pub(crate) marks: Option<Marks>,
    pub(crate) skip: Option<Skip>,
    /// For blocks of ASCII, when the other characters make the automaton larger.
    pub(crate) ascii: Kernels,
    pub(crate) general: Kernels,
    /// In place of the general kernels, for an automaton that stays over characters.
    pub(crate) decode: Option<Decode>,
    /// The same without vectors.
    pub(crate) transcode: Option<Transcode>,
}

/// Kernels for one automaton over bytes, in the order in which the runtime offers them a block.
#[derive(Default)]
pub(crate) struct Kernels {
    pub(crate) pairs: Option<Pairs>,
    pub(crate) lanes: Option<Lanes>,
    pub(crate) halved: Option<Halved>,
    pub(crate) interleaved: Option<Interleaved>,
    pub(crate) shift: Option<Shift>,
    pub(crate) stride: Option<Stride>,
}

impl Plan {
    /// `minimal` must be minimal.
    pub(crate) fn choose(minimal: &Dfa, backend: Backend) -> Result<Plan> {
        let mut trie = Trie::new(&minimal.alphabet);
        let mut budget = Budget::new(&Limits::with_max_states(minimal.len() + MOST_ADDED_STATES));
        let mut dfa = minimal.clone();
        if minimal.unit() == Unit::Char
            && let Ok(bytes) = lower::with_trie(minimal, &trie, &mut budget)
        {
            dfa = merge_classes(bytes);
            trie = Trie::new(&dfa.alphabet);
        }
        let arms = || dfa.ids().map(|state| dfa.edges(state).len()).sum::<usize>();
        let (has_match, tuning) = match backend {
            Backend::Auto => (
                dfa.len() <= MOST_ARMS && arms() <= MOST_ARMS,
                Tuning::choose(minimal, &dfa, &trie),
            ),
            Backend::Match => (true, Tuning::default()),
            Backend::Table => (false, Tuning::default()),
        };
        Ok(Plan {
            backend,
            state_count: minimal.len() - 1,
            table: Table::with_trie(&dfa, &trie)?,
            dfa,
            has_match,
            tuning,
        })
    }
}

impl Tuning {
    /// Any stretch beats decoding characters, but only a long one beats the general kernels.
    pub(crate) fn least_ascii_stretch(&self) -> usize {
        let Kernels { pairs, lanes, interleaved, .. } = &self.general;
        if pairs.is_some() || lanes.is_some() || interleaved.is_some() { 32 << 10 } else { 16 }
    }

    fn choose(minimal: &Dfa, running: &Dfa, trie: &Trie) -> Self {
        let lengths = Lengths::of(minimal);
        let mut tuning = Tuning { lengths: Some(lengths), ..Tuning::default() };
        if running.next.len() > MOST_TUNED_CELLS {
            return tuning;
        }
        let ascii = ByteTable::new(minimal, 0x80);
        let general = (running.unit() == Unit::Byte).then(|| ByteTable::new(running, 0x100));
        let (start, is_long) =
            (minimal.starts[0].index(), lengths.most.is_none_or(|most| most > SHORT));
        tuning.shape = Shape::plan(running, lengths);
        if tuning.shape.is_some() {
            return tuning;
        }
        tuning.marks = Marks::plan(minimal, &ascii, lengths);
        tuning.skip = is_long.then(|| Skip::plan(general.as_ref().unwrap_or(&ascii))).flatten();
        match &general {
            Some(general) => tuning.general = Kernels::choose(general, start, is_long),
            None if is_long => {
                tuning.decode = Decode::plan(minimal, trie);
                tuning.transcode = Transcode::plan(minimal, trie);
            }
            None => {}
        }
        if general.is_none_or(|general| general.states() > ascii.states()) {
            tuning.ascii = Kernels::choose(&ascii, start, is_long);
        }
        tuning
    }
}

impl Kernels {
    fn has_scalar(&self) -> bool {
        self.shift.is_some() || self.stride.is_some()
    }

    fn scalar(table: &ByteTable) -> Self {
        let shift = Shift::plan(table);
        let stride = shift.is_none().then(|| Stride::plan(table)).flatten();
        Kernels { shift, stride, ..Kernels::default() }
    }

    fn choose(table: &ByteTable, start: usize, is_long: bool) -> Self {
        let mut kernels = Kernels::scalar(table);
        if !is_long {
            return kernels;
        }
        let forgets = speculation::forgets(table, start);
        kernels.pairs = Pairs::plan(table).filter(|pairs| pairs.is_deep() || !forgets);
        if forgets && kernels.pairs.is_none() {
            kernels.lanes = Lanes::plan(table);
        }
        // Where the vector kernels decline, another must take the block: `AsciiOnly` has scanned it.
        let is_covered = !forgets && kernels.pairs.is_some() && kernels.stride.is_some();
        if kernels.shift.is_none() && !is_covered {
            kernels.interleaved = Interleaved::plan(table);
            if kernels.pairs.is_none() {
                kernels.halved = Halved::plan(table);
            }
        }
        kernels
    }
}
