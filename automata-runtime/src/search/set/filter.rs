//! Finds the few rules of a set that may match, as RE2's `FilteredRE2` and Hyperscan do.
//!
//! A *factor* is a string of up to eight bytes, in either case. Most rules have a few *triggers*:
//! factors of which every match contains one. Many also have *witnesses*, a few more such lists. One
//! pass finds all factors. A trigger makes its rules candidates, and those that lack a witness are dropped.

use super::rule_bits::RuleBits;
use crate::search::block::BLOCK;
use crate::steps;
use crate::tables::reader::{Reader, number};

/// Set in each byte, this makes the two cases of a letter alike. It also keeps a key from being 0.
const CASE_BITS: u64 = u64::from_le_bytes([0x20; 8]);
/// 2⁶⁴ over the golden ratio.
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;
/// The first so many factors have a bit each that says whether they were seen. The others share as many.
const OWN_BITS: usize = 2048;
/// Set on the last factor of each list of witnesses.
const IS_LAST: usize = 1 << 15;

#[derive(Clone, Copy, Debug)]
pub(super) struct FactorFilter {
    /// A bit for each rule that has no triggers.
    untriggered: &'static [u8],
    /// For the hash of three bytes, a bit for each length of the factors that may start with them.
    by_three: &'static [u8],
    /// The same for the factors of two bytes and of one, if there are any.
    short: Option<(&'static [u8; 4096], &'static [u8; 256])>,
    /// For the hash of a whole key, a bit that says whether it may be a factor.
    by_key: &'static [u8],
    /// A hash table with linear probing: a factor in eight bytes, and its number in four.
    factors: &'static [[u8; 12]],
    /// For each factor, the rules that it triggers.
    triggered: Lists,
    /// For each rule, the bits of its witnesses. The last of each list is marked.
    witnesses: Lists,
}

/// Lists of numbers of two bytes.
#[derive(Clone, Copy, Debug)]
struct Lists {
    bounds: &'static [[u8; 4]],
    members: &'static [[u8; 2]],
}

impl Lists {
    const fn read(reader: &mut Reader) -> Self {
        Lists { bounds: reader.records(), members: reader.records() }
    }

    #[inline(always)]
    fn get(&self, index: usize) -> impl Iterator<Item = usize> {
        let members = &self.members[number(self.bounds[index])..number(self.bounds[index + 1])];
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
        let bit = if factor < OWN_BITS { factor } else { OWN_BITS + factor % OWN_BITS };
        let is_new = factor >= OWN_BITS || !self.contains(bit);
        self.0[bit / 64] |= 1 << (bit % 64);
        is_new
    }
}

/// The index of `key` in a table whose `length` is a power of two.
#[inline(always)]
fn hash(key: u64, length: usize) -> usize {
    (key.wrapping_mul(MULTIPLIER) >> (64 - length.trailing_zeros())) as usize
}

/// The same for up to three bytes. Any of its low bits will do.
#[inline(always)]
fn short_hash(bytes: u64) -> usize {
    (bytes.wrapping_mul(MULTIPLIER) >> 48) as usize
}

impl FactorFilter {
    pub(super) const fn read(reader: &mut Reader) -> Self {
        FactorFilter {
            untriggered: reader.bytes(),
            by_three: reader.bytes(),
            short: if reader.flag() { Some((reader.array(), reader.array())) } else { None },
            by_key: reader.bytes(),
            factors: reader.records(),
            triggered: Lists::read(reader),
            witnesses: Lists::read(reader),
        }
    }

    /// Fills in the `rules` that `text` triggers, and what it has `seen`.
    pub(super) fn scan(&self, text: &[u8], rules: &mut RuleBits, seen: &mut Seen) {
        steps::count(text.len());
        rules.set(self.untriggered);
        match self.short.is_none() {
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
        let FactorFilter { by_three, short, by_key, .. } = *self;
        let last = by_three.len().checked_sub(1).expect("a table has entries");
        let (by_two, by_one) = short.unwrap_or((&[0; _], &[0; _]));
        let lengths = |word: u64| {
            let long = by_three[short_hash(word & 0xFF_FFFF) & last];
            match HAS_SHORT {
                true => {
                    long | by_two[short_hash(word & 0xFFFF) % by_two.len()]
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
                        (hash(key, 8 * by_key.len()), lengths & lengths.wrapping_sub(1));
                    (keys[found % BLOCK], pending[left % BLOCK]) = (key, [offset, others]);
                    found += usize::from(by_key[bit / 8] >> (bit % 8) & 1);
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
        let mut index = hash(key, self.factors.len());
        let factor = loop {
            let [own @ .., a, b, c, d] = self.factors[index];
            match u64::from_le_bytes(own) {
                own if own == key => break number([a, b, c, d]),
                0 => return,
                _ => index = (index + 1) & (self.factors.len() - 1),
            }
        };
        if seen.insert(factor) {
            self.triggered.get(factor).for_each(|rule| rules.insert(rule));
        }
    }
}
