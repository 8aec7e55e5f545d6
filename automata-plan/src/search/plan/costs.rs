//! The estimates by which a search is planned. Only speed and size depend on them.
//!
//! They were chosen with `benches/search` on x86-64. *Work* is the unit of `Limit::Work`, about 50 ns
//! of an unoptimised build.

/// In processor cycles: trying one candidate with a DFA, the backtracker and the Pike VM.
pub const ATTEMPT_CYCLES: f64 = 60.0;
pub const BACKTRACKER_ATTEMPT_CYCLES: f64 = 200.0;
pub const PIKE_VM_ATTEMPT_CYCLES: f64 = 2000.0;
/// In cycles for each byte of the haystack: walking back over a short head from the literals that
/// are real matches. Those are not in a filter's estimate of what passes it.
pub const HEAD_CYCLES: f64 = 0.02;
/// A head is short if no part of it has more bytes than this. A long one costs so many times as much.
pub const MAX_SHORT_HEAD_BYTES: usize = 4;
pub const LONG_HEAD_WEIGHT: f64 = 5.0;
/// In attempts: walking back over a short head from one candidate.
pub const HEAD_ATTEMPTS: f64 = 0.5;
/// In attempts for each byte: a search with no prefilter, where a position costs less than a candidate does.
pub const UNFILTERED_ATTEMPTS: f64 = 0.8;
/// In cycles for each byte: a probe that looks up both nibbles, and any other probe.
pub const TEDDY_PROBE_CYCLES: f64 = 0.05;
pub const PROBE_CYCLES: f64 = 0.02;
/// In cycles: one look-up of a q-gram.
pub const QGRAM_CYCLES: f64 = 2.0;

/// The most q-grams that one table takes.
pub const MAX_GRAMS: f64 = 32_768.0;
/// The most of a text's positions that may hold a q-gram.
pub const MAX_GRAM_SHARE: f64 = 0.15;
/// A table of q-grams has this many bytes for each, so that few samples pass by chance...
pub const ENTRIES_PER_GRAM: usize = 128;
/// ...but only this many in all if it is for processors that cannot shuffle.
pub const MAX_RESERVE_ENTRIES: usize = 1 << 11;

/// A prefilter that passes more than this share of positions is only a way to the next attempt.
pub const WEAK_SHARE: f64 = 0.03;
/// Past this share it is of no use to `is_match`, for which a DFA needs no attempts.
pub const USELESS_SHARE: f64 = 0.15;
/// A bucket is worth splitting if its test passes this many times as much text as its bytes make up.
pub const MIN_BUCKET_WASTE: f64 = 1.5;

/// Bytes that are neighbours in the pattern are likelier than chance to be neighbours in the text.
/// For probes that multiplies the odds of a byte, and for q-grams its share of the text.
pub const NEIGHBOUR_ODDS: f64 = 2.5;
pub const NEIGHBOUR_WEIGHT: f64 = 3.0;
/// A byte that the pattern has twice, such as a separator, recurs in the text too. That multiplies its odds.
pub const REPEAT_ODDS: f64 = 2.0;

/// An accelerated state takes a detour if that makes its skips this many times as long.
pub const MIN_DETOUR_GAIN: f64 = 2.0;

/// A DFA may have this many states, and this many more for each state of the NFA...
pub const DFA_STATES: usize = 1000;
pub const DFA_STATES_PER_NFA_STATE: usize = 4;
/// ...if its table has at most this many cells.
pub const MAX_DFA_CELLS: usize = 1 << 20;
/// Behind a good prefilter a DFA reads little, and the backtracker does as well in far less room. So
/// there it may have only this many cells.
pub const MAX_FILTERED_DFA_CELLS: usize = 1 << 12;
/// An NFA with no more states than this takes little room and little stack, so it can replace a DFA.
pub const MAX_SMALL_NFA_STATES: usize = 1000;
/// In work: what building one DFA may take, and how much more for each state of the NFA...
pub const DFA_WORK: usize = 2_000_000;
pub const DFA_WORK_PER_NFA_STATE: usize = 400;
/// ...where a group counts as this many states, and no NFA as more than that many.
pub const NFA_STATES_PER_GROUP: usize = 100;
pub const MAX_COUNTED_NFA_STATES: usize = 20_000;
/// In work: what each state of a word list's DFA may take.
pub const WORK_PER_LIST_STATE: usize = 1000;
/// In work: the least that the subset construction spends on a transition.
pub const TRANSITION_WORK: usize = 24;

/// A longer program is mostly a list of words, which a backtracker would try one by one.
pub const MAX_BACKTRACKER_INSTRUCTIONS: usize = 8192;
/// Under `optimize = size`, a backtracker may have this many instructions.
pub const SHORT_BACKTRACKER_INSTRUCTIONS: usize = 1024;
/// Where a small NFA and its backtracker can find the groups, a tagged DFA may take this many bytes.
pub const MAX_TAGGED_BYTES: usize = 7 << 10;

/// A pattern uses the runtime's table of atoms if it cuts the characters past ASCII into at least this many
/// ranges, as `\s` does. With fewer, a trie of its own is small.
pub const MIN_ATOM_RANGES: usize = 16;

/// In work: planning one rule of a set, and how much more for each state of its NFA.
pub const RULE_WORK: usize = 1000;
pub const RULE_WORK_PER_NFA_STATE: usize = 60;
/// One DFA tells which rules of a set match if it has at most so many cells and bytes, and takes this much work.
pub const MAX_SET_DFA_CELLS: usize = 1 << 16;
pub const MAX_SET_DFA_BYTES: usize = 1 << 18;
pub const SET_DFA_WORK: usize = 2_000_000;
/// Factors are not worth looking for if they start at more than this share of positions...
pub const MAX_TRIGGER_SHARE: f64 = 0.03;
pub const MAX_WITNESS_SHARE: f64 = 0.003;
/// ...and none is taken to be rarer than this, since rules are written for the text that they meet.
pub const MIN_FACTOR_SHARE: f64 = 1e-6;
/// A factor is taken to be this much commoner for each other rule that has it.
pub const SHARED_FACTOR_WEIGHT: f64 = 2.0;
/// As a share of positions: the penalty for a clause taken from the same literal as one already chosen.
pub const SAME_ORIGIN_SHARE: f64 = 1.0;
/// For each factor: the bytes of the table of its first three, and the entries of the two of whole keys.
pub const PREFIX_BYTES_PER_FACTOR: usize = 16;
pub const KEY_ENTRIES_PER_FACTOR: usize = 4;

/// A full table with more cells than this, of which under one in so many is used, becomes a comb.
pub const MIN_COMB_CELLS: usize = 1 << 16;
pub const COMB_SPARSENESS: usize = 8;
