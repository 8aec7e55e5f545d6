//! Finds the few rules of a set that may match, as RE2's `FilteredRE2` and Hyperscan do.
//!
//! A *factor* is a string of up to eight bytes, in either case. Most rules have a few *triggers*:
//! factors of which every match contains one. Many also have *witnesses*, a few more such lists. One
//! pass finds all factors. A trigger makes its rules candidates, and those that lack a witness are dropped.

use automata_format::record::number;
use automata_format::search::set::{
    self, CASE_BIT, IS_LAST, OWN_BITS, PAIR_ENTRIES, factor_hash, prefix_hash, seen_bit,
};

use super::rule_bits::RuleBits;
use crate::search::block::BLOCK;
use crate::steps;

const CASE_BITS: u64 = u64::from_le_bytes([CASE_BIT; 8]);

/// The sections of a [`set::FactorFilter`], which says what each holds.
#[derive(Clone, Copy, Debug)]
pub(super) struct FactorFilter<'a> {
    untriggered: &'a [u8],
    by_three: &'a [u8],
    by_fewer: Option<(&'a [u8; PAIR_ENTRIES], &'a [u8; 256])>,
    by_factor: &'a [u8],
    factors: &'a [[u8; 12]],
    triggered: Lists<'a>,
    witnesses: Lists<'a>,
}

/// Lists of numbers of two bytes.
#[derive(Clone, Copy, Debug)]
struct Lists<'a> {
    bounds: &'a [[u8; 4]],
    members: &'a [[u8; 2]],
}

impl<'a> Lists<'a> {
    const fn new(bounds: &'a [u8], members: &'a [u8]) -> Self {
        Lists { bounds: bounds.as_chunks().0, members: members.as_chunks().0 }
    }

    #[inline(always)]
    fn get(&self, index: usize) -> impl Iterator<Item = usize> {
        let members =
            &self.members[number::read(self.bounds[index])..number::read(self.bounds[index + 1])];
        members.iter().map(|&member| u16::from_le_bytes(member).into())
    }
}

/// The factors that a text has.
pub(super) struct Seen([u64; 2 * OWN_BITS / 64]);

impl Seen {
    pub(super) const NONE: Self = Seen([0; _]);

    #[inline(always)]
    fn contains(&self, bit: usize) -> bool {
        self.0[bit / 64] >> (bit % 64) & 1 == 1
    }

    /// Notes `factor`, and says whether it may be new.
    #[inline(always)]
    fn insert(&mut self, factor: usize) -> bool {
        let bit = seen_bit(factor);
        let is_new = factor >= OWN_BITS || !self.contains(bit);
        self.0[bit / 64] |= 1 << (bit % 64);
        is_new
    }
}

impl<'a> FactorFilter<'a> {
    pub(super) const fn read(record: set::FactorFilter<'a>) -> Self {
        FactorFilter {
            untriggered: record.untriggered(),
            by_three: record.by_three(),
            by_fewer: match (record.by_fewer().first_chunk(), record.by_fewer().last_chunk()) {
                (Some(by_two), Some(by_one)) => Some((by_two, by_one)),
                _ => None,
            },
            by_factor: record.by_factor(),
            factors: record.factors().as_chunks().0,
            triggered: Lists::new(record.triggered_bounds(), record.triggered()),
            witnesses: Lists::new(record.witness_bounds(), record.witnesses()),
        }
    }

    /// Fills in the `rules` that `text` triggers, and what it has `seen`.
    pub(super) fn scan(&self, text: &[u8], rules: &mut RuleBits, seen: &mut Seen) {
        steps::count(text.len());
        rules.set(self.untriggered);
        match self.by_fewer.is_none() {
            true => self.scan_with::<false>(text, rules, seen),
            false => self.scan_with::<true>(text, rules, seen),
        }
    }

    #[inline(always)]
    pub(super) fn has_witnesses(&self, rule: usize, seen: &Seen) -> bool {
        let mut is_seen = false;
        self.witnesses.get(rule).all(|witness| {
            is_seen |= seen.contains(witness & !IS_LAST);
            witness & IS_LAST == 0 || core::mem::take(&mut is_seen)
        })
    }

    /// Whether a factor starts at a position is hard to predict. So two rounds with no branch first
    /// list the positions where one may, and then the keys that may be one.
    #[inline(never)]
    fn scan_with<const HAS_SHORT: bool>(&self, text: &[u8], rules: &mut RuleBits, seen: &mut Seen) {
        let FactorFilter { by_three, by_fewer, by_factor, .. } = *self;
        let last = by_three.len().checked_sub(1).expect("a table has entries");
        let (by_two, by_one) = by_fewer.unwrap_or((&[0; _], &[0; _]));
        let lengths = |word: u64| {
            let long = by_three[prefix_hash(word & 0xFF_FFFF) & last];
            match HAS_SHORT {
                true => {
                    long | by_two[prefix_hash(word & 0xFFFF) % by_two.len()]
                        | by_one[word as u8 as usize]
                }
                false => long,
            }
        };
        let (mut padded, mut pending, mut keys) =
            ([0; BLOCK + 8], [[0u8; 2]; BLOCK], [0u64; BLOCK]);
        for start in (0..text.len()).step_by(BLOCK) {
            let rest = &text[start..];
            let block: &[u8; BLOCK + 8] = rest.first_chunk().unwrap_or_else(|| {
                padded = [0; _];
                padded[..rest.len()].copy_from_slice(rest);
                &padded
            });
            let word = |offset: usize| {
                block[offset % BLOCK..].first_chunk().map_or(0, |&it| u64::from_le_bytes(it))
                    | CASE_BITS
            };
            let mut count = 0;
            for offset in 0..rest.len().min(BLOCK) {
                let lengths = lengths(word(offset));
                pending[count % BLOCK] = [offset as u8, lengths];
                count += usize::from(lengths != 0);
            }
            // Each pass tries the shortest length that a position has left.
            while count != 0 {
                let (mut left, mut found) = (0, 0);
                for index in 0..count {
                    let [offset, lengths] = pending[index % BLOCK];
                    let key =
                        word(offset.into()) & u64::MAX >> (56 - 8 * (lengths.trailing_zeros() % 8));
                    let (bit, others) =
                        (factor_hash(key, 8 * by_factor.len()), lengths & lengths.wrapping_sub(1));
                    (keys[found % BLOCK], pending[left % BLOCK]) = (key, [offset, others]);
                    found += usize::from(by_factor[bit / 8] >> (bit % 8) & 1);
                    left += usize::from(others != 0);
                }
                keys[..found].iter().for_each(|&key| self.look_up(key, rules, seen));
                count = left;
            }
        }
    }

    /// Notes `key`, if it is a factor.
    #[inline(always)]
    fn look_up(&self, key: u64, rules: &mut RuleBits, seen: &mut Seen) {
        let mut index = factor_hash(key, self.factors.len());
        let factor = loop {
            let [own @ .., a, b, c, d] = self.factors[index];
            match u64::from_le_bytes(own) {
                own if own == key => break number::read([a, b, c, d]),
                0 => return,
                _ => index = (index + 1) & (self.factors.len() - 1),
            }
        };
        if seen.insert(factor) {
            self.triggered.get(factor).for_each(|rule| rules.insert(rule));
        }
    }
}
