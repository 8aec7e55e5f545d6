//! The program of a set. Raise the search's ABI number with any change here.

use super::prefilter::MULTIPLIER;
use crate::record::record;

/// One DFA reports the rules that match as the bits of a word, so it serves at most this many.
pub const MAX_DFA_RULES: usize = 64;

record! {
    /// The whole string. A section is empty if its engine was not chosen.
    Set, SetParts;
    numbers {
        /// Whether a lazy DFA tells which rules match.
        is_lazy: flag,
    }
    sections {
        /// The [`Program`](super::program::Program) of the alternation of all the rules.
        union,
        /// [`Rules`](super::meaning::Rules).
        rules,
        /// Where the backtracker of each rule starts, and where the last one ends. Four bytes each.
        backtracker_bounds,
        /// A [`Backtracker`](super::program::Backtracker) for each rule, or nothing.
        backtrackers,
        /// The [`Dfa`](super::program::Dfa) that tells which rules match.
        dfa,
        /// The sets of rules that its transitions report, eight bytes each, after an empty one.
        rule_sets,
        /// [`FactorFilter`].
        filter,
    }
}

record! {
    /// Finds *factors*: strings of up to eight bytes that a rule needs. A factor is a little-endian
    /// number with [`CASE_BIT`] set in each of its bytes.
    FactorFilter, FactorFilterParts;
    numbers {}
    sections {
        /// A bit for each rule that has no triggers, in whole words.
        untriggered,
        /// For the [`prefix_hash`] of three bytes, a bit for each length of the factors that start so.
        by_three,
        /// [`PAIR_ENTRIES`] such entries for the factors of two bytes, and 256 for those of one, if there
        /// are any.
        by_fewer,
        /// For the [`factor_hash`] of a string, a bit that says whether it may be a factor.
        by_factor,
        /// A hash table with linear probing: a factor in eight bytes, and its number in four.
        factors,
        /// Where the list of each factor starts in `triggered`, and where the last ends. Four bytes each.
        triggered_bounds,
        /// For each factor, the rules that it triggers. Two bytes each.
        triggered,
        /// Where the list of each rule starts in `witnesses`, and where the last ends. Four bytes each.
        witness_bounds,
        /// For each rule, the [`seen_bit`] of each of its witnesses. Two bytes each.
        witnesses,
    }
}

/// Set in a byte, this makes the two cases of a letter alike. It also keeps a factor from being 0.
pub const CASE_BIT: u8 = 0x20;
/// See [`FactorFilter::by_fewer`].
pub const PAIR_ENTRIES: usize = 4096;
/// Set on the last factor of each list of witnesses.
pub const IS_LAST: usize = 1 << 15;
/// The first so many factors have a bit each that says whether they were seen. The others share as many.
pub const OWN_BITS: usize = 2048;

/// The bit that says whether the factor with this `number` was seen.
#[inline(always)]
pub const fn seen_bit(number: usize) -> usize {
    if number < OWN_BITS { number } else { OWN_BITS + number % OWN_BITS }
}

/// The index of `factor` in a table whose `length` is a power of two.
#[inline(always)]
pub const fn factor_hash(factor: u64, length: usize) -> usize {
    (factor.wrapping_mul(MULTIPLIER) >> (64 - length.trailing_zeros())) as usize
}

/// A hash of two or three bytes. Any of its low 16 bits will do.
#[inline(always)]
pub const fn prefix_hash(bytes: u64) -> usize {
    (bytes.wrapping_mul(MULTIPLIER) >> 48) as usize
}
