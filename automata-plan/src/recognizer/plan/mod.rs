//! Which kernels run a recogniser, and why: plain data, decided from the automaton alone.
//!
//! Each kernel has a file here that says when it applies and lays out its tables, and a file of
//! the same name in the runtime's `recognizer/kernel` folder that says how it works.

pub mod accelerated_states;
pub mod bit_parallel;
pub mod bytes;
pub(super) mod costs;
pub mod decode;
pub mod fixed_length;
pub mod interleaved;
pub mod lanes;
pub mod lengths;
#[cfg(any(test, feature = "load"))]
mod load;
pub mod monoid;
pub mod order;
pub mod shift;
mod speculation;
pub mod speculative_stride;
pub mod stride;
#[cfg(test)]
mod tests;

use crate::automaton::dfa::Dfa;
use crate::automaton::lower;
use crate::automaton::minimize::{MinimalDfa, merge_classes};
use crate::automaton::symbols::Unit;
use crate::automaton::utf8::Trie;
use crate::error::Result;
use crate::limits::{Budget, Limits};
use crate::switch::{Accelerator, is_on};
use crate::syntax::expression::Step;
use crate::tables::dense::Table;
use crate::tree::Tree;
use accelerated_states::AcceleratedStates;
use bit_parallel::BitParallel;
use bytes::ByteTable;
use costs::{
    MAX_ADDED_STATES, MAX_KERNEL_CELLS, MAX_MATCH_ARMS, MIN_ASCII_BYTES,
    MIN_ASCII_BYTES_BESIDE_FAST_KERNELS, SHIFT_BYTE_INSTRUCTIONS, SHORT_INPUT_BYTES,
    STRIDE_BYTE_INSTRUCTIONS, TABLE_BYTE_INSTRUCTIONS,
};
use decode::Decode;
use fixed_length::FixedLength;
use interleaved::Interleaved;
use lanes::Lanes;
use lengths::Lengths;
use monoid::Monoid;
use shift::Shift;
use speculative_stride::SpeculativeStride;
use stride::Stride;

/// The `backend` option.
#[derive(Clone, Copy, Default)]
pub enum Backend {
    #[default]
    Auto,
    Match,
    Table,
}

pub struct Plan {
    pub backend: Backend,
    /// The live states of the minimal DFA, before any lowering.
    pub state_count: usize,
    /// The automaton that runs. States between characters have their numbers in the minimal DFA.
    pub dfa: Dfa,
    pub table: Table,
    /// Whether δ is emitted as a `match`.
    pub has_match: bool,
    pub accelerators: Accelerators,
}

/// What `backend = auto` adds to the table.
#[derive(Default)]
pub struct Accelerators {
    pub lengths: Option<Lengths>,
    pub fixed_length: Option<FixedLength>,
    pub bit_parallel: Option<BitParallel>,
    pub accelerated_states: Option<AcceleratedStates>,
    /// For blocks of ASCII, when the other characters make the automaton larger.
    pub ascii: Kernels,
    /// For valid UTF-8, in place of most general vector kernels, if the other characters are all alike.
    pub validated: Kernels,
    pub general: Kernels,
    /// In place of the general kernels, for an automaton that stays over characters.
    pub decode: Option<Decode>,
}

/// Kernels for one automaton over bytes.
#[derive(Default)]
pub struct Kernels {
    pub monoid: Option<Monoid>,
    pub lanes: Option<Lanes>,
    pub speculative_stride: Option<SpeculativeStride>,
    pub interleaved: Option<Interleaved>,
    pub shift: Option<Shift>,
    pub stride: Option<Stride>,
}

/// What runs an input that is too short to be dealt out in blocks.
pub enum Short {
    /// The scalar kernel for all bytes.
    General,
    /// The scalar kernel for ASCII, with the table in reserve.
    Ascii,
    Table,
}

impl Plan {
    /// Whether kernels read all but a few bytes of a long input, on any processor. If so, the loop
    /// over δ reads those few. If not, the table's loop reads the rest, as it has no branch to mispredict.
    pub fn leaves_little(&self) -> bool {
        self.accelerators.general.has_scalar()
    }

    /// `patterns` are those that the automaton was made from, if any.
    pub fn choose(minimal: &MinimalDfa, patterns: &[Step<Tree>], backend: Backend) -> Result<Plan> {
        let mut trie = Trie::new(&minimal.alphabet);
        let mut budget = Budget::new(&Limits::with_max_states(minimal.len() + MAX_ADDED_STATES));
        let mut dfa = Dfa::clone(minimal);
        if minimal.unit() == Unit::Char
            && let Ok(bytes) = lower::with_trie(minimal, &trie, &mut budget)
        {
            dfa = merge_classes(bytes);
            trie = Trie::new(&dfa.alphabet);
        }
        let arms = || dfa.ids().map(|state| dfa.edges(state).len()).sum::<usize>();
        let (has_match, accelerators) = match backend {
            Backend::Auto => (
                dfa.len() <= MAX_MATCH_ARMS && arms() <= MAX_MATCH_ARMS,
                Accelerators::choose(minimal, &dfa, &trie).with_bit_parallel(patterns),
            ),
            Backend::Match => (true, Accelerators::default()),
            Backend::Table => (false, Accelerators::default()),
        };
        Ok(Plan {
            backend,
            state_count: minimal.len() - 1,
            table: Table::with_trie(&dfa, &trie)?,
            dfa,
            has_match,
            accelerators,
        })
    }
}

impl Accelerators {
    /// Whether there is no kernel at all.
    pub fn is_empty(&self) -> bool {
        let for_whole_input = self.fixed_length.is_some() || self.bit_parallel.is_some();
        !for_whole_input && self.accelerated_states.is_none() && self.stages().is_empty()
    }

    /// A shift kernel beats a stride kernel, even if it is only for ASCII.
    pub fn short(&self) -> Short {
        match (self.general.has_scalar(), self.ascii.has_scalar()) {
            (true, _) if self.general.shift.is_some() || self.ascii.shift.is_none() => {
                Short::General
            }
            (_, true) => Short::Ascii,
            (_, false) => Short::Table,
        }
    }

    pub fn min_ascii_stretch(&self) -> usize {
        let Kernels { monoid, lanes, interleaved, .. } = &self.general;
        if monoid.is_some()
            || lanes.is_some()
            || interleaved.is_some()
            || !self.validated.is_empty()
        {
            MIN_ASCII_BYTES_BESIDE_FAST_KERNELS
        } else {
            MIN_ASCII_BYTES
        }
    }

    fn with_bit_parallel(mut self, patterns: &[Step<Tree>]) -> Self {
        let rival = match self.short() {
            Short::Table => TABLE_BYTE_INSTRUCTIONS,
            _ if self.general.shift.is_some() || self.ascii.shift.is_some() => {
                SHIFT_BYTE_INSTRUCTIONS
            }
            Short::General | Short::Ascii => STRIDE_BYTE_INSTRUCTIONS,
        };
        if self.fixed_length.is_none() && !patterns.is_empty() && is_on(Accelerator::BitParallel) {
            self.bit_parallel = BitParallel::plan(patterns, rival);
        }
        self
    }

    fn choose(minimal: &MinimalDfa, running: &Dfa, trie: &Trie) -> Self {
        let lengths = Lengths::of(minimal);
        let mut accelerators = Accelerators { lengths: Some(lengths), ..Accelerators::default() };
        if running.next.len() > MAX_KERNEL_CELLS {
            return accelerators;
        }
        let ascii = ByteTable::new(minimal, 0x80);
        let general = (running.unit() == Unit::Byte).then(|| ByteTable::new(running, 0x100));
        let (start, is_long) =
            (minimal.starts[0].index(), lengths.max.is_none_or(|max| max > SHORT_INPUT_BYTES));
        accelerators.fixed_length =
            FixedLength::plan(running, lengths).filter(|_| is_on(Accelerator::FixedLength));
        if accelerators.fixed_length.is_some() {
            return accelerators;
        }
        if is_long && is_on(Accelerator::AcceleratedStates) {
            accelerators.accelerated_states =
                AcceleratedStates::plan(general.as_ref().unwrap_or(&ascii));
        }
        match &general {
            Some(general) => accelerators.general = Kernels::choose(general, start, is_long),
            None if is_long => {
                accelerators.decode =
                    Decode::plan(minimal, trie).filter(|_| is_on(Accelerator::Decode));
            }
            None => {}
        }
        if general.is_none_or(|general| general.states() > ascii.states()) {
            if is_on(Accelerator::Ascii) {
                accelerators.ascii = Kernels::choose(&ascii, start, is_long);
            }
            if is_long
                && is_on(Accelerator::Validated)
                && let Some(text) = ByteTable::of_valid_text(minimal)
            {
                accelerators.validated = Kernels::choose(&text, start, is_long);
                accelerators.decode = None;
                (accelerators.general.lanes, accelerators.general.speculative_stride) =
                    (None, None);
            }
        }
        accelerators
    }
}

impl Kernels {
    fn is_empty(&self) -> bool {
        self.in_order().is_empty()
    }

    pub fn has_scalar(&self) -> bool {
        self.shift.is_some() || self.stride.is_some()
    }

    fn scalar(table: &ByteTable) -> Self {
        let shift = Shift::plan(table).filter(|_| is_on(Accelerator::Shift));
        let stride =
            (shift.is_none() && is_on(Accelerator::Stride)).then(|| Stride::plan(table)).flatten();
        Kernels { shift, stride, ..Kernels::default() }
    }

    fn choose(table: &ByteTable, start: usize, is_long: bool) -> Self {
        let mut kernels = Kernels::scalar(table);
        if !is_long {
            return kernels;
        }
        let converges = speculation::converges(table, start);
        if is_on(Accelerator::Monoid) {
            kernels.monoid = Monoid::plan(table).filter(|monoid| monoid.is_deep() || !converges);
        }
        if converges && kernels.monoid.is_none() && is_on(Accelerator::Lanes) {
            kernels.lanes = Lanes::plan(table);
        }
        // Some kernel must run without vectors too, or `AsciiOnly` would test each block in vain.
        let is_covered = !converges && kernels.monoid.is_some() && kernels.stride.is_some();
        if kernels.shift.is_none() && !is_covered {
            kernels.interleaved =
                Interleaved::plan(table).filter(|_| is_on(Accelerator::Interleaved));
            if kernels.monoid.is_none() && is_on(Accelerator::SpeculativeStride) {
                kernels.speculative_stride = SpeculativeStride::plan(table);
            }
        }
        kernels
    }
}
