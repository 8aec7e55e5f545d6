//! Chooses the triggers and the witnesses of each rule, and lays out the tables that find them.

use super::factors::{Analysis, Clause, Factor};
use crate::collections::interner::{Interner, Map};
use crate::collections::lists::{CollectVec, sort_by_number};
use crate::search::plan::costs::{
    KEY_ENTRIES_PER_FACTOR, MAX_TRIGGER_SHARE, MAX_WITNESS_SHARE, PREFIX_BYTES_PER_FACTOR,
    SAME_ORIGIN_SHARE, SHARED_FACTOR_WEIGHT,
};
use crate::tables::writer::Writer;
use crate::tree::Tree;

// These must equal those in the runtime's `set/filter.rs`.
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;
const OWN_BITS: usize = 2048;
const IS_LAST: usize = 1 << 15;

/// Its triggers, and three lists of witnesses.
const MAX_CHOSEN_CLAUSES: usize = 4;

pub(super) struct FactorFilter {
    /// For each rule, its triggers and then its lists of witnesses. It may have none at all.
    rules: Vec<Vec<Vec<Factor>>>,
}

impl FactorFilter {
    /// `None` if no rule has triggers.
    pub(super) fn choose(trees: &[&Tree]) -> Option<Self> {
        let mut analysis = Analysis::new();
        let clauses = trees.iter().map(|tree| analysis.clauses(tree)).collect_vec();
        let mut uses = Map::<Factor, f64>::default();
        for factor in clauses.iter().flatten().flat_map(|clause| &clause.factors) {
            *uses.get_or_insert_with(*factor, || 0.0) += 1.0;
        }
        let cost = |clause: &Clause| {
            let weight = |factor| 1.0 + SHARED_FACTOR_WEIGHT * (uses[factor] - 1.0);
            clause
                .factors
                .iter()
                .map(|factor| analysis.share(*factor) * weight(factor))
                .sum::<f64>()
        };
        let choose = |own: &Vec<Clause>| {
            let (mut left, mut chosen) =
                (own.iter().map(|it| (cost(it), it)).collect_vec(), Vec::new());
            left.retain(|it| it.1.share < MAX_TRIGGER_SHARE);
            while let Some(&(_, best)) = left.iter().min_by(|a, b| a.0.total_cmp(&b.0)) {
                chosen.push(best.factors.clone());
                left.retain(|(_, it)| {
                    it.share < MAX_WITNESS_SHARE
                        && it.factors != best.factors
                        && chosen.len() < MAX_CHOSEN_CLAUSES
                });
                // Prefer another part of the pattern: a clause that is cut from the same strings adds little.
                left.iter_mut()
                    .filter(|it| it.1.origin == best.origin)
                    .for_each(|it| it.0 += SAME_ORIGIN_SHARE);
            }
            chosen
        };
        let rules = clauses.iter().map(choose).collect_vec();
        rules.iter().any(|clauses| !clauses.is_empty()).then_some(FactorFilter { rules })
    }

    /// Each factor with the rules that it triggers. Those with most come first, for a bit of their own.
    fn factors(&self) -> Vec<(Factor, Vec<usize>)> {
        let (mut numbers, mut factors) = (Interner::<Factor>::default(), Vec::new());
        for (rule, clauses) in self.rules.iter().enumerate() {
            for (place, clause) in clauses.iter().enumerate() {
                for &factor in clause {
                    let number = numbers.intern(&factor);
                    factors.resize(numbers.len(), (factor, Vec::new()));
                    factors[number].1.extend((place == 0).then_some(rule));
                }
            }
        }
        sort_by_number(&mut factors, |(_, rules)| usize::MAX - rules.len());
        factors
    }

    pub(super) fn write(&self, writer: &mut Writer) {
        let factors = self.factors();
        let mut untriggered = vec![0; 8 * self.rules.len().div_ceil(64)];
        for (rule, clauses) in self.rules.iter().enumerate() {
            untriggered[rule / 8] |= u8::from(clauses.is_empty()) << (rule % 8);
        }
        writer.bytes(&untriggered);

        let length = |factor: Factor| factor.ilog2() as usize / 8 + 1;
        let has_short = factors.iter().any(|it| length(it.0) < 3);
        let prefix_bytes = (PREFIX_BYTES_PER_FACTOR * factors.len()).next_power_of_two();
        let mut by_three = vec![0; prefix_bytes.clamp(256, 1 << 15)];
        let entries = (KEY_ENTRIES_PER_FACTOR * factors.len()).next_power_of_two();
        let mut by_key = vec![0; entries];
        let (mut by_two, mut by_one) = (vec![0; 4096], vec![0; 256]);
        let (mut slots, mut bits) = (vec![(0, 0); entries], Map::default());
        for (number, &(factor, _)) in factors.iter().enumerate() {
            let (table, key) = match length(factor) {
                1 => (&mut by_one, None),
                2 => (&mut by_two, Some(factor)),
                _ => (&mut by_three, Some(factor & 0xFF_FFFF)),
            };
            let index = key.map_or(factor as usize, |key| hash(key, 1 << 16) % table.len());
            table[index] |= 1 << (length(factor) - 1);
            let bit = hash(factor, 8 * by_key.len());
            by_key[bit / 8] |= 1 << (bit % 8);
            let mut index = hash(factor, slots.len());
            while slots[index].0 != 0 {
                index = (index + 1) % slots.len();
            }
            slots[index] = (factor, number);
            bits.insert(
                factor,
                if number < OWN_BITS { number } else { OWN_BITS + number % OWN_BITS },
            );
        }
        writer.bytes(&by_three);
        writer
            .optional(has_short.then(|| [by_two, by_one].concat()), |it, writer| writer.array(&it));
        writer.bytes(&by_key);
        writer.section(|writer| {
            for (factor, number) in slots {
                writer.array(&factor.to_le_bytes());
                writer.number(number);
            }
        });
        write_lists(&factors.into_iter().map(|it| it.1).collect_vec(), writer);
        let witnesses = |clauses: &Vec<Vec<Factor>>| {
            let mut all = Vec::new();
            for clause in clauses.iter().skip(1) {
                all.extend(clause.iter().map(|factor| bits[factor]));
                *all.last_mut().expect("a clause has factors") |= IS_LAST;
            }
            all
        };
        write_lists(&self.rules.iter().map(witnesses).collect_vec(), writer);
    }
}

/// The index of `key` in a table whose `length` is a power of two.
fn hash(key: u64, length: usize) -> usize {
    (key.wrapping_mul(MULTIPLIER) >> (64 - length.trailing_zeros())) as usize
}

fn write_lists(lists: &[Vec<usize>], writer: &mut Writer) {
    let (mut bounds, mut members) = (vec![0], Vec::new());
    for list in lists {
        list.iter().for_each(|&member| members.extend_from_slice(&(member as u16).to_le_bytes()));
        bounds.push(members.len() as u32 / 2);
    }
    writer.numbers(&bounds);
    writer.bytes(&members);
}
