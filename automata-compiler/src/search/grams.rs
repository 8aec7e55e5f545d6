//! Hashes the *grams* of a factor: a few bytes at each of its first offsets.
//!
//! Probes sort a factor's shapes into eight buckets, which a long list of words fills until most
//! text passes. A hash table keeps them apart.

use super::byte_set::ByteSet;
use super::shapes::{self, Shape};
use super::writer::Writer;

/// An entry of the table has a bit for each offset.
const MOST_STRIDE: usize = 8;
const WIDTHS: std::ops::RangeInclusive<usize> = 3..=8;
const MOST_GRAMS: f64 = 32_768.0;
/// 2⁶⁴ over the golden ratio.
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;
/// In processor cycles, roughly.
const SAMPLE_COST: f64 = 2.5;
/// Bytes that are neighbours in the pattern are this much likelier to be neighbours in the text.
const NEIGHBOUR_ODDS: f64 = 2.5;

pub(super) struct Grams {
    /// The bytes in a gram.
    pub(super) width: usize,
    /// The number of offsets that have one, and so the distance between samples.
    pub(super) stride: usize,
    /// The share of positions that would pass.
    pub(super) rate: f64,
    entries: usize,
    ignores_case: bool,
    factor: Vec<Shape>,
}

impl Grams {
    /// The cheapest grams for `factor`, unless it is too short or they would be too many.
    pub(super) fn choose(factor: &[Shape], candidate_cost: f64) -> Option<Self> {
        let length = shapes::least_length(factor).min(MOST_STRIDE - 1 + WIDTHS.end());
        let mut factor = shapes::cut(factor, length);
        let is_script = shapes::is_script(&factor);
        let shares: Vec<f64> = sets(&factor).map(|set| set.frequency(is_script)).collect();
        let ignores_case = sets(&factor).any(|set| set.caseless().len() < set.len());
        if ignores_case {
            let sets = factor.iter_mut().flat_map(|shape| &mut shape.sets);
            sets.for_each(|set| *set = set.caseless());
        }
        let sizes: Vec<f64> = sets(&factor).map(|set| f64::from(set.len())).collect();

        let (mut best, mut least_cost) = (None, f64::INFINITY);
        for width in WIDTHS.filter(|&width| width <= length) {
            let stride = (length - width + 1).min(MOST_STRIDE);
            let at_each_offset = |values: &[f64]| {
                let grams = values.chunks(length).flat_map(|row| row.windows(width).take(stride));
                grams.map(|gram| gram.iter().product::<f64>()).sum::<f64>() / stride as f64
            };
            let count = at_each_offset(&sizes);
            if count * stride as f64 > MOST_GRAMS {
                continue;
            }
            let entries = (512 * count as usize).next_power_of_two().min(1 << 16);
            let odds = (1..width).map(|_| NEIGHBOUR_ODDS).product::<f64>();
            let rate = odds * at_each_offset(&shares) + count / entries as f64;
            let grams = Grams { width, stride, rate, entries, ignores_case, factor: Vec::new() };
            let cost = grams.cost() + candidate_cost * rate;
            if cost < least_cost {
                (best, least_cost) = (Some(grams), cost);
            }
        }
        Some(Grams { factor, ..best? })
    }

    /// Processor cycles for each byte, roughly.
    pub(super) fn cost(&self) -> f64 {
        SAMPLE_COST / self.stride as f64
    }

    pub(super) fn write(&self, writer: &mut Writer) {
        let byte = if self.ignores_case { !0x20 } else { 0xFF };
        let mask = u64::from_le_bytes([byte; 8]) >> (64 - 8 * self.width);
        let mut table = vec![0; self.entries];
        for shape in &self.factor {
            for (offset, gram) in shape.sets.windows(self.width).take(self.stride).enumerate() {
                for word in words(gram) {
                    let hash = (word.wrapping_mul(MULTIPLIER) >> 48) as usize;
                    table[hash % self.entries] |= 1 << (self.stride - 1 - offset);
                }
            }
        }
        writer.number(self.stride);
        writer.array(&mask.to_le_bytes());
        writer.array(&MULTIPLIER.to_le_bytes());
        writer.bytes(&table);
    }
}

fn sets(factor: &[Shape]) -> impl Iterator<Item = ByteSet> {
    factor.iter().flat_map(|shape| &shape.sets).copied()
}

/// Every spelling of `gram`, as a little-endian number.
fn words(gram: &[ByteSet]) -> Vec<u64> {
    gram.iter().rfold(vec![0], |words, set| {
        let before = |byte| words.iter().map(move |word| word << 8 | u64::from(byte));
        set.iter().flat_map(before).collect()
    })
}
