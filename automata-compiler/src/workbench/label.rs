//! What is written on an arrow.

use std::fmt;
use std::ops::RangeInclusive;

use crate::automaton::set_algebra::intersection;
use crate::automaton::symbols::{SymbolSet, Unit};
use crate::printing::class;

/// What a transition reads: one symbol out of a set, or nothing.
///
/// Make one from a character or a range of them. It displays as `a`, `0,1`, `_,a-z`, `[^"]` or `ε`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Label(pub(crate) Option<(SymbolSet, Unit)>);

impl Label {
    /// The label of an ε-transition.
    pub const EPSILON: Label = Label(None);

    /// Whether this is [`Label::EPSILON`].
    pub fn is_epsilon(&self) -> bool {
        self.0.is_none()
    }

    /// The symbols in order, as code points or, in an automaton over [`Unit::Byte`], as bytes.
    pub fn ranges(&self) -> impl Iterator<Item = RangeInclusive<u32>> {
        self.0.iter().flat_map(|(set, _)| set.ranges()).map(|&(first, last)| first..=last)
    }
}

impl From<char> for Label {
    fn from(symbol: char) -> Self {
        Label::from(symbol..=symbol)
    }
}

impl From<RangeInclusive<char>> for Label {
    fn from(range: RangeInclusive<char>) -> Self {
        let ends = (!range.is_empty()).then(|| ((*range.start()).into(), (*range.end()).into()));
        Label(Some((intersection(&SymbolSet::new(ends), &Unit::Char.all()), Unit::Char)))
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            None => f.pad("ε"),
            Some((set, _)) if set.ranges().is_empty() => f.pad("∅"),
            Some((set, unit)) => f.pad(&class::caption(set, *unit)),
        }
    }
}

impl fmt::Debug for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// An arrow out of a state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transition {
    /// What it reads.
    pub label: Label,
    /// The state that it leads to.
    pub target: usize,
}
