//! Hashes the *grams* of a literal: a few bytes at each of its first offsets.
//!
//! Probes sort a literal's prefixes into eight buckets, which a long list of words fills until most
//! text passes. A hash table keeps them apart. Long prefixes let a search sample only every few bytes.
//! Where some are short, prefixes go into *tiers* by length, so that the others are still tested well.

use super::prefixes::{self, Prefix};
use automata_format::search::prefilter::{QGramsParts, gram_hashes};

use crate::collections::lists::CollectVec;
use crate::search::plan::costs::{
    ENTRIES_PER_GRAM, MAX_GRAM_SHARE, MAX_GRAMS, MAX_RESERVE_ENTRIES, NEIGHBOUR_WEIGHT,
    QGRAM_CYCLES,
};
use crate::tables::byte_frequency::frequency;
use crate::tables::byte_set::ByteSet;

/// A gram is loaded as one `u64`.
const MAX_WIDTH: usize = 8;
/// An entry of the table has a bit for each offset.
const MAX_STRIDE: usize = 8;
/// The tiers to try: by how much each is wider than the shortest prefix.
const TIERS: [&[usize]; 4] = [&[0, 1], &[0, 2], &[0, 1, 3], &[0, 1, 2, 4]];

pub struct QGrams {
    pub sampling: Sampling,
    /// The share of positions that would pass.
    pub rate: f64,
    entries: usize,
    ignores_case: bool,
    literal: Vec<Prefix>,
}

/// There are several widths or several offsets, never both.
pub struct Sampling {
    /// The bytes in a gram, for each tier, narrowest first. A prefix is in the widest that it fills.
    pub widths: Vec<usize>,
    /// The number of offsets that have a gram, and so the distance between samples.
    pub stride: usize,
    /// Whether a gram is in two entries, so that fewer samples pass a crowded table by chance.
    pub has_two_hashes: bool,
}

impl Sampling {
    /// Those that suit prefixes of at least `length` bytes.
    fn choices(length: usize) -> impl Iterator<Item = Self> {
        let strided = (length.clamp(1, 3)..=length.min(MAX_WIDTH)).map(move |width| Sampling {
            widths: vec![width],
            stride: (length - width + 1).min(MAX_STRIDE),
            has_two_hashes: false,
        });
        let tiered = TIERS.map(|tiers| tiers.iter().map(|extra| length + extra).collect_vec());
        let fits = |widths: &Vec<usize>| widths.iter().all(|width| (1..=MAX_WIDTH).contains(width));
        strided.chain(tiered.into_iter().filter(fits).map(|widths| Sampling {
            widths,
            stride: 1,
            has_two_hashes: false,
        }))
    }

    /// The grams of a prefix that has `bytes`, each with its bit in an entry of the table.
    fn grams<'b, T>(&self, bytes: &'b [T]) -> impl Iterator<Item = (&'b [T], usize)> {
        let tier = self.widths.partition_point(|&width| width <= bytes.len()) - 1;
        bytes.windows(self.widths[tier]).zip((tier..tier + self.stride).rev())
    }

    /// Processor cycles for each byte, roughly.
    pub fn cost(&self) -> f64 {
        QGRAM_CYCLES * (self.widths.len() + usize::from(self.has_two_hashes)) as f64
            / self.stride as f64
    }
}

impl QGrams {
    /// The cheapest grams for `literal`, unless they would be too many.
    pub fn choose(literal: &[Prefix], candidate_cost: f64) -> Option<Self> {
        let (mut literal, is_mostly_two_byte) =
            (literal.to_vec(), prefixes::is_mostly_two_byte(literal));
        literal.iter_mut().for_each(|prefix| prefix.sets.truncate(MAX_STRIDE - 1 + MAX_WIDTH));
        let mut sets = literal.iter().flat_map(|prefix| &prefix.sets);
        let ignores_case = sets.any(|set| set.caseless().len() < set.len());
        // For each byte of each prefix, its spellings and how often text has one.
        let mut rows: Vec<Vec<(f64, f64)>> = Vec::new();
        for prefix in &mut literal {
            let weigh = |set: &mut ByteSet| {
                let share = frequency(*set, is_mostly_two_byte);
                *set = if ignores_case { set.caseless() } else { *set };
                (f64::from(set.len()), (NEIGHBOUR_WEIGHT * share).min(1.0))
            };
            rows.push(prefix.sets.iter_mut().map(weigh).collect_vec());
        }

        let (mut best, mut min_cost) = (None, f64::INFINITY);
        for sampling in Sampling::choices(prefixes::min_length(&literal)) {
            let (mut count, mut share) = (0.0, 0.0);
            for (gram, _) in rows.iter().flat_map(|row| sampling.grams(row)) {
                count += gram.iter().map(|byte| byte.0).product::<f64>();
                share += gram.iter().map(|byte| byte.1).product::<f64>() / NEIGHBOUR_WEIGHT;
            }
            // A table that most text passes is large, and saves little.
            if count > MAX_GRAMS || share / sampling.stride as f64 > MAX_GRAM_SHARE {
                continue;
            }
            let entries = (ENTRIES_PER_GRAM * count as usize / sampling.stride)
                .next_power_of_two()
                .min(1 << 16);
            let filled = count / (entries * sampling.stride) as f64;
            let twice = (sampling.widths.len() == 1).then(|| (true, (2.0 * filled).powi(2)));
            for (has_two_hashes, by_chance) in [(false, filled)].into_iter().chain(twice) {
                let sampling =
                    Sampling { has_two_hashes, widths: sampling.widths.clone(), ..sampling };
                let rate = share / sampling.stride as f64 + by_chance;
                let cost = sampling.cost() + candidate_cost * rate;
                if cost < min_cost {
                    (best, min_cost) = (Some((sampling, rate, entries)), cost);
                }
            }
        }
        let (sampling, rate, entries) = best?;
        Some(QGrams { sampling, rate, entries, ignores_case, literal })
    }

    /// With a smaller table, for where few processors will use it.
    pub fn in_reserve(self) -> Self {
        QGrams { entries: self.entries.min(MAX_RESERVE_ENTRIES), ..self }
    }

    /// With a quarter of the table, which lets a few more samples pass by chance.
    pub fn smaller(self) -> Self {
        QGrams { entries: self.entries.div_ceil(4), ..self }
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let mut table = vec![0; self.entries];
        for (gram, bit) in self.literal.iter().flat_map(|prefix| self.sampling.grams(&prefix.sets))
        {
            for word in words(gram) {
                for hash in &gram_hashes(word)[..1 + usize::from(self.sampling.has_two_hashes)] {
                    table[hash % self.entries] |= 1 << bit;
                }
            }
        }
        let bits = u64::from_le_bytes([if self.ignores_case { !0x20 } else { 0xFF }; 8]);
        let mask = |width: &usize| (bits >> (64 - 8 * width)).to_le_bytes();
        let Sampling { ref widths, stride, has_two_hashes } = self.sampling;
        let masks = &widths.iter().flat_map(mask).collect_vec();
        QGramsParts { stride: stride as u8, has_two_hashes, masks, table: &table }.to_bytes()
    }
}

/// Every spelling of `gram`, as a little-endian number.
fn words(gram: &[ByteSet]) -> Vec<u64> {
    gram.iter().rfold(vec![0], |words, set| {
        let before = |byte| words.iter().map(move |word| word << 8 | u64::from(byte));
        set.iter().flat_map(before).collect_vec()
    })
}
