//! The groups of a pattern, and how many of them fit with no heap.

/// Two for the whole match, and two for each of 16 groups.
pub(crate) const INLINE_SLOTS: usize = 34;

/// The groups that a pattern has.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    /// The name of each, or nothing, with a comma between.
    pub(crate) names: &'static str,
    /// Their number, the whole match included.
    pub(crate) groups: usize,
    /// How many take part in a match, if that never varies.
    pub(crate) static_groups: Option<usize>,
}

pub(super) const fn check_inline_groups(groups: usize) {
    assert!(
        2 * groups <= INLINE_SLOTS,
        "a pattern with more than 16 groups needs the `alloc` feature; write `(?:...)` for those that need not capture"
    );
}
