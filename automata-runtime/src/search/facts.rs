//! What is true of a pattern, whichever engines run it.

use automata_format::record::text;
use automata_format::search::meaning;
use automata_format::search::memory::INLINE_SLOTS;

/// In a slot: the group took no part in the match. Group `n` has the slots `2n` and `2n + 1`.
pub(crate) const UNSET: usize = usize::MAX;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Facts<'a> {
    pub(crate) pattern: &'a str,
    pub(crate) layout: Layout<'a>,
    /// Whether haystacks are `str`.
    pub(crate) is_text: bool,
    /// Whether every match starts where the haystack does.
    pub(crate) at_start: bool,
}

impl<'a> Facts<'a> {
    pub(super) const fn read(record: meaning::Facts<'a>) -> Self {
        Facts {
            pattern: text(record.pattern()),
            // An empty slice that points into the string would cost a relocation.
            layout: Layout::new(
                if record.names().is_empty() { "" } else { text(record.names()) },
                record.groups(),
                record.static_groups(),
            ),
            is_text: record.is_text(),
            at_start: record.at_start(),
        }
    }

    /// A copy of the layout, made field by field. The optimiser then knows that a `Captures` with this
    /// layout is not `None`, and builds it in place.
    #[inline(always)]
    pub(crate) fn layout(&self) -> Layout<'a> {
        let Layout { names, groups, static_groups } = self.layout;
        Layout { names, groups, static_groups }
    }
}

/// The groups that a pattern has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout<'a> {
    /// The name of each, or nothing, with a comma between.
    pub(crate) names: &'a str,
    /// Their number, the whole match included.
    pub(crate) groups: usize,
    /// How many take part in a match, if that never varies.
    pub(crate) static_groups: Option<usize>,
}

impl<'a> Layout<'a> {
    /// `static_groups` is `usize::MAX` if the number varies.
    #[inline(always)]
    pub(crate) const fn new(names: &'a str, groups: usize, static_groups: usize) -> Self {
        let static_groups = if static_groups == usize::MAX { None } else { Some(static_groups) };
        Layout { names, groups, static_groups }
    }
}

pub(super) const fn check_inline_groups(groups: usize) {
    assert!(
        cfg!(feature = "alloc") || 2 * groups <= INLINE_SLOTS,
        "a pattern with more than 16 groups needs the `alloc` feature; write `(?:...)` for those that need not capture"
    );
}
