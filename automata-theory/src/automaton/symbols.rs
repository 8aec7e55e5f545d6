//! Symbols, and sets of them.

use regex_syntax::hir::{Class, HirKind};

use super::alphabet::ClassId;
use crate::collections::lists::{CollectVec, sort_by_number};

/// What an automaton reads in one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unit {
    /// A Unicode scalar value, which arrives as UTF-8.
    Char,
    /// A byte.
    Byte,
}

impl Unit {
    /// Every symbol of this unit.
    #[doc(hidden)]
    pub fn all(self) -> SymbolSet {
        match self {
            Unit::Char => SymbolSet(vec![(0, 0xD7FF), (0xE000, 0x10_FFFF)]),
            Unit::Byte => SymbolSet(vec![(0, 0xFF)]),
        }
    }
}

/// A set of code points or bytes, as sorted inclusive ranges that neither overlap nor touch.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct SymbolSet(Vec<(u32, u32)>);

impl SymbolSet {
    pub fn new(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        Self::from_ranges(ranges.into_iter().collect_vec())
    }

    /// The union of `ranges`, which may come in any order.
    pub fn from_ranges(mut ranges: Vec<(u32, u32)>) -> Self {
        if !ranges.is_sorted_by(|left, right| left.0 <= right.0) {
            sort_by_number(&mut ranges, |range| range.0 as usize);
        }
        ranges.dedup_by(|next, last| {
            let joins = next.0 <= last.1 + 1;
            if joins {
                last.1 = last.1.max(next.1);
            }
            joins
        });
        SymbolSet(ranges)
    }

    /// The symbols of the classes `chosen`, given the `sets` of all classes.
    pub fn union_of(sets: &[SymbolSet], chosen: &[ClassId]) -> Self {
        let mut ranges = Vec::new();
        for class in chosen {
            ranges.extend_from_slice(&sets[class.0].0);
        }
        Self::from_ranges(ranges)
    }

    pub fn single(symbol: u32) -> Self {
        SymbolSet(vec![(symbol, symbol)])
    }

    pub fn from_class(class: &Class) -> Self {
        match class {
            Class::Unicode(class) => {
                Self::new(class.iter().map(|range| (range.start().into(), range.end().into())))
            }
            Class::Bytes(class) => {
                Self::new(class.iter().map(|range| (range.start().into(), range.end().into())))
            }
        }
    }

    /// The class that `name` stands for, such as `\w`. It must be one.
    pub fn named(name: &str) -> Self {
        match regex_syntax::parse(name).expect("the name is a pattern").kind() {
            HirKind::Class(class) => Self::from_class(class),
            _ => unreachable!("the name is a class"),
        }
    }

    /// A range of characters may span the surrogates, which are not symbols.
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    pub fn contains(&self, symbol: u32) -> bool {
        let after = self.0.partition_point(|&(first, _)| first <= symbol);
        after > 0 && symbol <= self.0[after - 1].1
    }
}
