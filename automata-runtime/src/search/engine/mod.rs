//! The loops that read a haystack. Each does one thing, and `searcher` joins them.

pub(super) mod backtracker;
pub(super) mod class_runs;
pub(super) mod comb;
pub(super) mod dense;
pub(super) mod dfa;
pub(super) mod fixed_tags;
#[cfg(feature = "std")]
pub(super) mod lazy_dfa;
pub(super) mod literal;
pub(super) mod nfa;
pub(super) mod pike_vm;
pub(super) mod shift;
pub(super) mod tagged;
pub(super) mod tiling;
pub(super) mod transitions;

/// What an unanchored pass looks for.
#[derive(Clone, Copy)]
pub(super) struct Query {
    pub(super) from: usize,
    /// Past here, the pass gives up wherever no match is under way.
    pub(super) until: usize,
    /// Whether the end of any match will do.
    pub(super) earliest: bool,
}

/// How a forward pass went.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pass {
    /// Where the preferred match ends.
    pub(super) end: Option<usize>,
    /// Where the pass stopped reading. That may be well past `end`, or one past the haystack.
    pub(super) stop: usize,
}
