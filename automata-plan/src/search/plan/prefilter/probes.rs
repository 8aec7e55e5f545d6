//! Picks the offsets in a literal whose bytes are rarest, and the way to test them.

use super::prefixes::{self, Prefix};
use automata_format::search::prefilter::{MAX_PROBES, test};

use crate::collections::lists::CollectVec;
use crate::search::plan::costs::{
    MIN_BUCKET_WASTE, NEIGHBOUR_ODDS, PROBE_CYCLES, REPEAT_ODDS, TEDDY_PROBE_CYCLES,
};
use crate::switch::{Accelerator, is_on};
use crate::tables::byte_frequency::frequency;
use crate::tables::byte_set::ByteSet;

/// A look-up gives a byte, so it can tell this many groups of prefixes apart.
pub const BUCKETS: usize = 8;

/// How a byte is tested.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub enum Test {
    /// Against one value, ignoring some bits: enough for a literal, in either case.
    Compare = test::COMPARE,
    /// Teddy: by looking up its low nibble, for each of eight buckets of prefixes.
    LowNibble = test::LOW_NIBBLE,
    /// Teddy: by looking up both nibbles.
    Nibbles = test::NIBBLES,
}

impl Test {
    /// The numbers of probes that the runtime has kernels for.
    fn counts(self) -> std::ops::RangeInclusive<usize> {
        match self {
            Test::Compare => 1..=3,
            Test::LowNibble => 4..=4,
            Test::Nibbles => 1..=4,
        }
    }

    /// All that passes the test for `set`.
    pub fn widen(self, set: ByteSet) -> ByteSet {
        let (lows, highs) = set.nibbles();
        match self {
            Test::Compare => ByteSet::from_nibbles(subcube(lows), subcube(highs)),
            Test::LowNibble => ByteSet::from_nibbles(lows, u16::MAX),
            Test::Nibbles => ByteSet::from_nibbles(lows, highs),
        }
    }
}

#[derive(Clone)]
pub struct Probe {
    pub offset: usize,
    /// For each bucket, the bytes that its prefixes have there, and how often text passes.
    pub buckets: Vec<(ByteSet, f64)>,
}

pub struct Probes {
    pub test: Test,
    /// The rarest first.
    pub probes: Vec<Probe>,
    /// How many are tried on every position. The others only confirm what those have passed.
    pub(super) first: usize,
    /// The share of positions that would pass.
    pub rate: f64,
}

impl Probes {
    /// The best probes of `literal` for each test and each number of them.
    pub fn choices(literal: &[Prefix]) -> Vec<Probes> {
        let length = prefixes::min_length(literal);
        let literal = prefixes::cut(literal, length);
        let is_mostly_two_byte = prefixes::is_mostly_two_byte(&literal);
        let literal = prefixes::at_most(BUCKETS, literal);
        let mut choices = Vec::new();
        for test in [Test::Compare, Test::LowNibble, Test::Nibbles] {
            let buckets = match test {
                Test::Compare if !is_on(Accelerator::RareBytes) => continue,
                Test::LowNibble if !is_on(Accelerator::LowNibbleTeddy) => continue,
                Test::LowNibble | Test::Nibbles if !is_on(Accelerator::Teddy) => continue,
                Test::Compare => prefixes::at_most(1, literal.clone()),
                Test::LowNibble => literal.clone(),
                Test::Nibbles => sharpen(literal.clone(), is_mostly_two_byte),
            };
            let probe = |offset: usize| {
                let sets = buckets.iter().map(|prefix| prefix.sets[offset]);
                Probe {
                    offset,
                    buckets: sets
                        .map(|set| (set, frequency(test.widen(set), is_mostly_two_byte)))
                        .collect_vec(),
                }
            };
            rarest(test, (0..length).map(probe).collect_vec(), &mut choices);
        }
        choices
    }

    /// Processor cycles for each byte, roughly.
    pub fn cost(&self) -> f64 {
        self.first as f64
            * if self.test == Test::Nibbles { TEDDY_PROBE_CYCLES } else { PROBE_CYCLES }
    }

    /// The greatest offset.
    pub fn reach(&self) -> usize {
        self.probes.iter().map(|probe| probe.offset).max().unwrap_or(0)
    }

    pub(super) fn offsets(&self) -> [u8; MAX_PROBES] {
        std::array::from_fn(|index| self.probes.get(index).map_or(0, |probe| probe.offset as u8))
    }

    /// Two rows of 16 bytes for each probe.
    pub(super) fn rows(&self) -> [u8; 32 * MAX_PROBES] {
        let mut rows = [0; 32 * MAX_PROBES];
        for (probe, row) in self.probes.iter().zip(rows.chunks_mut(32)) {
            if self.test == Test::Compare {
                let (ignored, value) = mask(probe.buckets[0].0.iter());
                row[..16].fill(ignored);
                row[16..].fill(value);
                continue;
            }
            for (bucket, (set, _)) in probe.buckets.iter().enumerate() {
                for byte in set.iter().map(usize::from) {
                    row[byte & 15] |= 1 << bucket;
                    row[16 + (byte >> 4)] |= 1 << bucket;
                }
            }
        }
        rows
    }

    /// For Teddy without shuffles, if there is one probe and four ranges hold its bytes: the first byte of
    /// each range, and the distance to the last.
    pub(super) fn ranges(&self) -> Vec<u8> {
        let ([probe], true) = (&self.probes[..], is_on(Accelerator::TeddyRanges)) else {
            return Vec::new();
        };
        let bytes =
            probe.buckets.iter().map(|bucket| bucket.0).collect::<ByteSet>().iter().collect_vec();
        let runs = bytes.chunk_by(|&a, &b| a + 1 == b).map(|run| [run[0], (run.len() - 1) as u8]);
        match runs.collect_vec() {
            runs if runs.len() > 4 => Vec::new(),
            runs => runs.into_iter().cycle().take(4).flatten().collect_vec(),
        }
    }
}

/// Splits prefixes over the spare buckets. In one bucket, `["<]` would let `,` through too, since it has
/// the high nibble of one member and the low nibble of the other.
fn sharpen(mut buckets: Vec<Prefix>, is_mostly_two_byte: bool) -> Vec<Prefix> {
    let passes = |set: ByteSet| frequency(Test::Nibbles.widen(set), is_mostly_two_byte);
    while buckets.len() < BUCKETS {
        let sets = buckets.iter().enumerate().flat_map(|(bucket, prefix)| {
            prefix.sets.iter().enumerate().map(move |(offset, &set)| (bucket, offset, set))
        });
        let worst = sets
            .filter(|&(.., set)| Test::Nibbles.widen(set) != set)
            .map(|(bucket, offset, set)| {
                (passes(set) / frequency(set, is_mostly_two_byte), bucket, offset)
            })
            .max_by(|a, b| a.0.total_cmp(&b.0));
        let Some((MIN_BUCKET_WASTE.., bucket, offset)) = worst else { break };
        let set = buckets[bucket].sets[offset];
        let splits =
            (0..16).filter(|high| set.nibbles().1 >> high & 1 == 1).map(|high| set.partition(high));
        let cost = |halves: &[ByteSet; 2]| passes(halves[0]) + passes(halves[1]);
        let [one, other] =
            splits.min_by(|a, b| cost(a).total_cmp(&cost(b))).expect("it has members");
        let mut twin = buckets[bucket].clone();
        (buckets[bucket].sets[offset], twin.sets[offset]) = (one, other);
        buckets.push(twin);
    }
    buckets
}

/// Takes from `probes` the one that rules out most, again and again, and adds each useful set.
fn rarest(test: Test, mut probes: Vec<Probe>, choices: &mut Vec<Probes>) {
    let (mut chosen, mut rates, mut totals) = (Vec::<Probe>::new(), vec![1.0; BUCKETS], Vec::new());
    while chosen.len() < *test.counts().end() {
        let with = |probe: &Probe| -> Vec<f64> {
            let distance = chosen.iter().map(|other| other.offset.abs_diff(probe.offset)).min();
            let odds =
                distance.map_or(1.0, |distance| 1.0 + (NEIGHBOUR_ODDS - 1.0) / distance as f64);
            let is_repeat = chosen.iter().any(|other| other.buckets == probe.buckets);
            let odds = if is_repeat { REPEAT_ODDS * odds } else { odds };
            rates
                .iter()
                .zip(&probe.buckets)
                .map(|(rate, bucket)| rate * likelier(bucket.1, odds))
                .collect_vec()
        };
        let options = probes.iter().map(|probe| with(probe).iter().sum::<f64>()).enumerate();
        match (options.min_by(|a, b| a.1.total_cmp(&b.1)), chosen.last()) {
            (Some((index, _)), _) => {
                rates = with(&probes[index]);
                chosen.push(probes.remove(index));
            }
            // A literal with too few bytes for the loop repeats its last probe.
            (None, Some(last)) => chosen.push(last.clone()),
            (None, None) => return,
        }
        totals.push(rates.iter().sum());
    }
    for first in test.counts() {
        // There are always three comparisons, in case the text is not as guessed.
        let count = if test == Test::Compare { 3 } else { first };
        choices.push(Probes {
            test,
            probes: chosen[..count].to_vec(),
            first,
            rate: totals[first - 1],
        });
    }
}

/// `share`, with its odds multiplied by `odds`.
fn likelier(share: f64, odds: f64) -> f64 {
    odds * share / (odds * share + 1.0 - share)
}

/// The bits in which `values` differ, and what each is with those bits set.
fn mask(values: impl Iterator<Item = u8>) -> (u8, u8) {
    let (any, all) = values.fold((0, u8::MAX), |(any, all), value| (any | value, all & value));
    (any & !all, any)
}

/// A bit for each nibble that a masked comparison cannot tell from those in `nibbles`.
fn subcube(nibbles: u16) -> u16 {
    let (ignored, value) = mask((0..16).filter(|nibble| nibbles >> nibble & 1 == 1));
    (0..16).filter(|nibble| nibble | ignored == value).map(|nibble| 1 << nibble).sum()
}
