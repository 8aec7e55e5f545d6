//! Sets of bytes, and a guess at how often text has one of them.

use regex_syntax::hir::Class;
use regex_syntax::utf8::Utf8Sequences;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ByteSet {
    ascii: u128,
    others: u128,
}

impl ByteSet {
    pub(crate) fn single(byte: u8) -> Self {
        Self::range(byte, byte)
    }

    pub(crate) fn range(first: u8, last: u8) -> Self {
        let below = |end: u32| 1u128.checked_shl(end).map_or(u128::MAX, |bit| bit - 1);
        let half = |base: u32| {
            below((u32::from(last) + 1).saturating_sub(base))
                & !below(u32::from(first).saturating_sub(base))
        };
        ByteSet { ascii: half(0), others: half(128) }
    }

    /// For each length that a member of `class` has, the bytes that can be at each offset.
    pub(crate) fn spellings(class: &Class) -> Vec<Vec<ByteSet>> {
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

    pub(crate) fn union(self, other: Self) -> Self {
        ByteSet { ascii: self.ascii | other.ascii, others: self.others | other.others }
    }

    pub(crate) fn intersection(self, other: Self) -> Self {
        ByteSet { ascii: self.ascii & other.ascii, others: self.others & other.others }
    }

    pub(crate) fn without(self, other: Self) -> Self {
        ByteSet { ascii: self.ascii & !other.ascii, others: self.others & !other.others }
    }

    /// The bytes that pass `test`.
    pub(crate) fn of(test: &mut dyn FnMut(u8) -> bool) -> Self {
        let mut set = Self::default();
        for byte in 0..=u8::MAX {
            if test(byte) {
                set.insert(byte);
            }
        }
        set
    }

    pub(crate) fn insert(&mut self, byte: u8) {
        *(if byte < 128 { &mut self.ascii } else { &mut self.others }) |= 1 << (byte % 128);
    }

    pub(crate) fn contains(self, byte: u8) -> bool {
        (if byte < 128 { self.ascii } else { self.others }) >> (byte % 128) & 1 == 1
    }

    pub(crate) fn is_empty(self) -> bool {
        self.ascii | self.others == 0
    }

    pub(crate) fn len(self) -> u32 {
        self.ascii.count_ones() + self.others.count_ones()
    }

    /// The members with the bit `0x20` cleared, which tells an ASCII letter from its capital.
    pub(crate) fn caseless(self) -> Self {
        let half = |bits: u128| (bits | bits >> 32) & 0xFFFF_FFFF_0000_0000_FFFF_FFFF;
        ByteSet { ascii: half(self.ascii), others: half(self.others) }
    }

    /// A bit for each low nibble that a member has, and one for each high nibble.
    pub(crate) fn nibbles(self) -> (u16, u16) {
        let (mut lows, mut highs) = (0, 0);
        for high in 0..16 {
            let row = (if high < 8 { self.ascii } else { self.others } >> (16 * (high % 8))) as u16;
            (lows, highs) = (lows | row, highs | u16::from(row != 0) << high);
        }
        (lows, highs)
    }

    /// The bytes that have one of these low nibbles and one of these high ones.
    pub(crate) fn from_nibbles(lows: u16, highs: u16) -> Self {
        let half = |highs: u16| {
            (0..8).map(|high| u128::from(lows * (highs >> high & 1)) << (16 * high)).sum()
        };
        ByteSet { ascii: half(highs), others: half(highs >> 8) }
    }

    /// The members that have the high nibble `high`, and the others.
    pub(crate) fn partition(self, high: u32) -> [Self; 2] {
        let row = Self::from_nibbles(u16::MAX, 1 << high);
        [self.intersection(row), self.without(row)]
    }

    pub(crate) fn iter(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let (half, base) =
                if self.ascii != 0 { (&mut self.ascii, 0) } else { (&mut self.others, 128) };
            let byte = u8::try_from(base + half.trailing_zeros()).ok()?;
            *half &= *half - 1;
            Some(byte)
        })
    }

    /// Whether every member starts a character of several bytes.
    pub(crate) fn has_only_leads(self) -> bool {
        self.ascii == 0 && self.others as u64 == 0
    }

    /// The runtime's layout: a row for ASCII and a row for the rest. The low nibble picks an entry,
    /// and the high nibble a bit of it.
    pub(crate) fn rows(self) -> [u8; 32] {
        let mut rows = [0; 32];
        for byte in self.iter() {
            rows[usize::from(byte >> 7 << 4 | byte & 15)] |= 1 << (byte >> 4 & 7);
        }
        rows
    }

    /// The share of a haystack's bytes that are in the set. In a haystack that `is_script`, most
    /// letters are not ASCII.
    pub(crate) fn frequency(self, is_script: bool) -> f64 {
        let (continuation, lead) = if is_script { (200, 2500) } else { (2, 2) };
        let mut total = continuation * (self.others as u64).count_ones()
            + lead * (self.others >> 64).count_ones();
        let mut ascii = self.ascii;
        while ascii != 0 {
            total += per_ten_thousand(ascii.trailing_zeros() as u8);
            ascii &= ascii - 1;
        }
        (f64::from(total) / 12_000.0).min(1.0)
    }
}

impl FromIterator<ByteSet> for ByteSet {
    fn from_iter<I: IntoIterator<Item = ByteSet>>(sets: I) -> Self {
        sets.into_iter().fold(ByteSet::default(), ByteSet::union)
    }
}

/// A rough blend of prose, source code and logs. Only speed depends on it.
fn per_ten_thousand(byte: u8) -> u32 {
    match byte {
        b' ' => 1500,
        b'e' => 800,
        b't' | b'a' | b'o' => 600,
        b'i' | b'n' | b's' | b'r' => 480,
        b'h' | b'l' => 330,
        b'd' | b'u' | b'c' | b'm' | b'\n' | b'.' | b',' | b';' | b':' | b'"' => 220,
        b'f' | b'g' | b'p' | b'w' | b'y' | b'b' | b'0' | b'1' => 140,
        b'k' | b'v' | b'2'..=b'9' | b'\'' | b'-' | b'_' | b'/' => 70,
        b'(' | b')' | b'=' | b'\t' | b'\r' | b'\0' | b'I' | b'T' | b'A' | b'S' | b'E' => 50,
        b'J' | b'K' | b'Q' | b'V' | b'X' | b'Z' | b'q' | b'z' => 8,
        b'A'..=b'Z' => 25,
        b'!'..=b'~' => 15,
        _ => 2,
    }
}
