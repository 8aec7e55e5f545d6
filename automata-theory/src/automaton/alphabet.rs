//! The coarsest partition of the symbols that respects a family of sets.

use super::symbols::{SymbolSet, Unit};
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::limits::Budget;

/// A column of a DFA: symbols that it treats alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClassId(pub usize);

/// The class with no symbol in it. It stands for input that is not UTF-8.
pub const INVALID: ClassId = ClassId(0);

/// Maps each symbol to its class. Classes after [`INVALID`] are in order of their least symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabet {
    unit: Unit,
    /// The first symbol and the class of each interval. The last interval holds the numbers that are too
    /// large to be symbols.
    intervals: Vec<(u32, ClassId)>,
    /// The least symbol of each class.
    least: Vec<u32>,
}

impl Alphabet {
    /// The alphabet in which each of `sets` is a union of classes.
    pub fn partition(unit: Unit, sets: &[SymbolSet], budget: &mut Budget) -> Result<Self> {
        let all = unit.all();
        let mut cuts = Vec::new();
        for set in sets.iter().chain([&all]) {
            budget.spend(16 * set.ranges().len())?;
            for &(first, last) in set.ranges() {
                cuts.extend_from_slice(&[first as usize, last as usize + 1]);
            }
        }
        cuts.sort_unstable();
        cuts.dedup();

        // Each set moves the intervals that it covers out of their block and into a new one.
        let mut blocks = vec![0; cuts.len()];
        let mut moves: Vec<(usize, usize)> = vec![(usize::MAX, 0)];
        for (round, set) in sets.iter().enumerate() {
            for &(first, last) in set.ranges() {
                let from = cuts.partition_point(|&cut| cut < first as usize);
                let to = cuts.partition_point(|&cut| cut <= last as usize);
                budget.spend(2 * (to - from))?;
                for block in &mut blocks[from..to] {
                    if moves[*block].0 != round {
                        moves[*block] = (round, moves.len());
                        moves.push((usize::MAX, 0));
                    }
                    *block = moves[*block].1;
                }
            }
        }
        let interval = |index: usize| {
            let first = cuts[index] as u32;
            (first, all.contains(first).then_some(blocks[index]))
        };
        Ok(Self::from_intervals(unit, &(0..cuts.len()).map(interval).collect_vec()))
    }

    /// Intervals with equal keys become one class. An interval with no key holds no symbols.
    fn from_intervals(unit: Unit, keyed: &[(u32, Option<usize>)]) -> Self {
        let mut alphabet = Alphabet { unit, intervals: Vec::new(), least: vec![u32::MAX] };
        let mut keys = Interner::default();
        for &(first, key) in keyed {
            let class = key.map_or(INVALID, |key| ClassId(1 + keys.intern(&key)));
            if class.0 == alphabet.len() {
                alphabet.least.push(first);
            }
            if alphabet.intervals.last().is_none_or(|interval| interval.1 != class) {
                alphabet.intervals.push((first, class));
            }
        }
        alphabet
    }

    /// The alphabet in which bytes are in one class when `keys` gives them the same value.
    pub fn of_bytes(keys: &[usize; 256]) -> Self {
        let intervals = (0..257).map(|byte| (byte as u32, keys.get(byte).copied()));
        Self::from_intervals(Unit::Byte, &intervals.collect_vec())
    }

    /// Joins the classes to which `keys` gives the same value.
    pub fn merge(&self, keys: &[usize]) -> Self {
        let interval =
            |&(first, class): &(u32, ClassId)| (first, (class != INVALID).then(|| keys[class.0]));
        Self::from_intervals(self.unit, &self.intervals.iter().map(interval).collect_vec())
    }

    pub fn unit(&self) -> Unit {
        self.unit
    }

    /// The number of classes, [`INVALID`] included.
    pub fn len(&self) -> usize {
        self.least.len()
    }

    /// Every class in order, [`INVALID`] first.
    pub fn classes(&self) -> impl DoubleEndedIterator<Item = ClassId> + Clone + use<> {
        (0..self.len()).map(ClassId)
    }

    pub fn class_of(&self, symbol: u32) -> ClassId {
        self.intervals[self.interval_of(symbol)].1
    }

    /// The class of `symbol`, and the last symbol up to which the class stays the same.
    pub fn interval_from(&self, symbol: u32) -> (ClassId, u32) {
        let interval = self.interval_of(symbol);
        (
            self.intervals[interval].1,
            self.intervals.get(interval + 1).map_or(u32::MAX, |next| next.0 - 1),
        )
    }

    /// The least symbol of `class`. For [`INVALID`], a value whose class is `INVALID` everywhere.
    pub fn representative(&self, class: ClassId) -> u32 {
        self.least[class.0]
    }

    /// The classes that meet `set`, in order.
    pub fn classes_in(&self, set: &SymbolSet) -> Vec<ClassId> {
        let mut classes = Vec::new();
        for &(first, last) in set.ranges() {
            for interval in &self.intervals[self.interval_of(first)..=self.interval_of(last)] {
                classes.push(interval.1.0);
            }
        }
        classes.sort_unstable();
        classes.dedup();
        classes.into_iter().filter(|&class| class != INVALID.0).map(ClassId).collect_vec()
    }

    /// The symbols of each class.
    pub fn sets(&self) -> Vec<SymbolSet> {
        let mut ranges = vec![Vec::new(); self.len()];
        for pair in self.intervals.windows(2) {
            if pair[0].1 != INVALID {
                ranges[pair[0].1.0].push((pair[0].0, pair[1].0 - 1));
            }
        }
        ranges.into_iter().map(SymbolSet::from_ranges).collect_vec()
    }

    fn interval_of(&self, symbol: u32) -> usize {
        self.intervals.partition_point(|interval| interval.0 <= symbol) - 1
    }
}
