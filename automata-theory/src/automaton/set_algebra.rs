//! Operations on sets of symbols.

use super::symbols::SymbolSet;

pub fn union(left: &SymbolSet, right: &SymbolSet) -> SymbolSet {
    SymbolSet::from_ranges([left.ranges(), right.ranges()].concat())
}

pub fn difference(left: &SymbolSet, right: &SymbolSet) -> SymbolSet {
    let mut ranges = Vec::new();
    for &(mut first, last) in left.ranges() {
        let holes = &right.ranges()[right.ranges().partition_point(|hole| hole.1 < first)..];
        for hole in holes.iter().take_while(|hole| hole.0 <= last) {
            if first < hole.0 {
                ranges.push((first, hole.0 - 1));
            }
            first = hole.1 + 1;
        }
        if first <= last {
            ranges.push((first, last));
        }
    }
    SymbolSet::from_ranges(ranges)
}

pub fn intersection(left: &SymbolSet, right: &SymbolSet) -> SymbolSet {
    difference(left, &difference(left, right))
}

pub fn size(set: &SymbolSet) -> usize {
    set.ranges().iter().map(|&(first, last)| (last - first) as usize + 1).sum()
}

/// The least symbols of `set`, in order, and at most `most` of them.
pub fn members(set: &SymbolSet, most: usize) -> Vec<u32> {
    let mut members = Vec::new();
    for &(first, last) in set.ranges() {
        for symbol in first..last + 1 {
            if members.len() == most {
                return members;
            }
            members.push(symbol);
        }
    }
    members
}

pub fn is_ascii(set: &SymbolSet) -> bool {
    set.ranges().last().is_none_or(|range| range.1 < 0x80)
}
