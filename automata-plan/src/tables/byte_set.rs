//! Sets of bytes.

use regex_syntax::hir::Class;
use regex_syntax::utf8::Utf8Sequences;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ByteSet {
    ascii: u128,
    others: u128,
}

impl ByteSet {
    /// The set with a bit for each byte below 128.
    pub fn of_ascii(ascii: u128) -> Self {
        ByteSet { ascii, others: 0 }
    }

    pub fn single(byte: u8) -> Self {
        Self::range(byte, byte)
    }

    pub fn range(first: u8, last: u8) -> Self {
        let below = |end: u32| 1u128.checked_shl(end).map_or(u128::MAX, |bit| bit - 1);
        let half = |base: u32| {
            below((u32::from(last) + 1).saturating_sub(base))
                & !below(u32::from(first).saturating_sub(base))
        };
        ByteSet { ascii: half(0), others: half(128) }
    }

    /// For each length that a member of `class` has, the bytes that can be at each offset.
    pub fn spellings(class: &Class) -> Vec<Vec<ByteSet>> {
        let mut spellings: Vec<_> =
            (1..=4).map(|length| vec![ByteSet::default(); length]).collect();
        match class {
            Class::Bytes(class) => {
                spellings[0][0] =
                    class.iter().map(|range| Self::range(range.start(), range.end())).collect();
            }
            Class::Unicode(class) => {
                // Unoptimised, a table such as `\w` is slow to spell out, and nothing would come of it.
                let (few, rest) = class.ranges().split_at(class.ranges().len().min(80));
                let rest =
                    rest.first().zip(rest.last()).map(|(first, last)| (first.start(), last.end()));
                let ranges = few.iter().map(|range| (range.start(), range.end())).chain(rest);
                for sequence in ranges.flat_map(|(first, last)| Utf8Sequences::new(first, last)) {
                    for (set, range) in spellings[sequence.len() - 1].iter_mut().zip(&sequence) {
                        *set = set.union(Self::range(range.start, range.end));
                    }
                }
            }
        }
        spellings.retain(|sets| sets[0] != ByteSet::default());
        spellings
    }

    pub fn union(self, other: Self) -> Self {
        ByteSet { ascii: self.ascii | other.ascii, others: self.others | other.others }
    }

    pub fn intersection(self, other: Self) -> Self {
        ByteSet { ascii: self.ascii & other.ascii, others: self.others & other.others }
    }

    pub fn without(self, other: Self) -> Self {
        ByteSet { ascii: self.ascii & !other.ascii, others: self.others & !other.others }
    }

    /// The bytes that pass `test`.
    pub fn of(test: &mut dyn FnMut(u8) -> bool) -> Self {
        let mut set = Self::default();
        for byte in 0..=u8::MAX {
            if test(byte) {
                set.insert(byte);
            }
        }
        set
    }

    pub fn insert(&mut self, byte: u8) {
        *(if byte < 128 { &mut self.ascii } else { &mut self.others }) |= 1 << (byte % 128);
    }

    pub fn contains(self, byte: u8) -> bool {
        (if byte < 128 { self.ascii } else { self.others }) >> (byte % 128) & 1 == 1
    }

    pub fn is_empty(self) -> bool {
        self.ascii | self.others == 0
    }

    pub fn len(self) -> u32 {
        self.ascii.count_ones() + self.others.count_ones()
    }

    /// The members with the bit `0x20` cleared, which tells an ASCII letter from its capital.
    pub fn caseless(self) -> Self {
        let half = |bits: u128| (bits | bits >> 32) & 0xFFFF_FFFF_0000_0000_FFFF_FFFF;
        ByteSet { ascii: half(self.ascii), others: half(self.others) }
    }

    /// A bit for each low nibble that a member has, and one for each high nibble.
    pub fn nibbles(self) -> (u16, u16) {
        let (mut lows, mut highs) = (0, 0);
        for high in 0..16 {
            let row = (if high < 8 { self.ascii } else { self.others } >> (16 * (high % 8))) as u16;
            (lows, highs) = (lows | row, highs | u16::from(row != 0) << high);
        }
        (lows, highs)
    }

    /// The bytes that have one of these low nibbles and one of these high ones.
    pub fn from_nibbles(lows: u16, highs: u16) -> Self {
        let half = |highs: u16| {
            (0..8).map(|high| u128::from(lows * (highs >> high & 1)) << (16 * high)).sum()
        };
        ByteSet { ascii: half(highs), others: half(highs >> 8) }
    }

    /// The members that have the high nibble `high`, and the others.
    pub fn partition(self, high: u32) -> [Self; 2] {
        let row = Self::from_nibbles(u16::MAX, 1 << high);
        [self.intersection(row), self.without(row)]
    }

    pub fn iter(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let (half, base) =
                if self.ascii != 0 { (&mut self.ascii, 0) } else { (&mut self.others, 128) };
            let byte = u8::try_from(base + half.trailing_zeros()).ok()?;
            *half &= *half - 1;
            Some(byte)
        })
    }

    /// The members that are ASCII, as bits, and how many others continue a character and start one.
    pub fn by_role(self) -> (u128, u32, u32) {
        (self.ascii, (self.others as u64).count_ones(), (self.others >> 64).count_ones())
    }

    /// Whether every member starts a character of several bytes.
    pub fn has_only_leads(self) -> bool {
        self.ascii == 0 && self.others as u64 == 0
    }

    /// The runtime's layout: a row for ASCII and a row for the rest. The low nibble picks an entry,
    /// and the high nibble a bit of it.
    pub fn rows(self) -> [u8; 32] {
        let mut rows = [0; 32];
        for byte in self.iter() {
            rows[usize::from(byte >> 7 << 4 | byte & 15)] |= 1 << (byte >> 4 & 7);
        }
        rows
    }
}

impl FromIterator<ByteSet> for ByteSet {
    fn from_iter<I: IntoIterator<Item = ByteSet>>(sets: I) -> Self {
        sets.into_iter().fold(ByteSet::default(), ByteSet::union)
    }
}
