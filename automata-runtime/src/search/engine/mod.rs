//! The loops that read a haystack. Each does one thing, and `searcher` joins them.

pub(super) mod assertions;
pub(super) mod backtracker;
pub(super) mod class_masks;
pub(crate) mod class_runs;
pub(crate) mod comb;
pub(crate) mod dense;
pub(super) mod dfa;
pub(crate) mod fixed_tags;
#[cfg(feature = "std")]
pub(super) mod lazy_dfa;
pub(super) mod literal;
pub(crate) mod nfa;
pub(super) mod pike_vm;
mod shift;
pub(crate) mod tagged;
pub(super) mod tiling;
pub(super) mod transitions;

/// In a slot: the group took no part in the match. Group `n` has the slots `2n` and `2n + 1`.
pub(super) const UNSET: usize = usize::MAX;

/// What an unanchored pass looks for.
#[derive(Clone, Copy)]
pub(super) struct Query {
    pub(super) from: usize,
    /// Past here, it gives up wherever no match is under way.
    pub(super) until: usize,
    /// Whether the end of any match will do.
    pub(super) earliest: bool,
}

/// How a forward pass went.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pass {
    /// Where the preferred match ends.
    pub(crate) end: Option<usize>,
    /// Where the pass stopped reading. That may be well past `end`, or one past the haystack.
    pub(super) stop: usize,
}
