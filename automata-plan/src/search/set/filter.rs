//! Chooses the triggers and the witnesses of each rule, and lays out the tables that find them.

use automata_format::search::set::{
    FactorFilterParts, IS_LAST, PAIR_ENTRIES, factor_hash, prefix_hash, seen_bit,
};

use super::factors::{Analysis, Clause, Factor};
use crate::collections::interner::{Interner, Map};
use crate::collections::lists::{CollectVec, sort_by_number};
use crate::search::plan::costs::{
    KEY_ENTRIES_PER_FACTOR, MAX_TRIGGER_SHARE, MAX_WITNESS_SHARE, PREFIX_BYTES_PER_FACTOR,
    SAME_ORIGIN_SHARE, SHARED_FACTOR_WEIGHT,
};
use crate::tables::writer::{bounds, short_numbers};
use crate::tree::Tree;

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
    fn factors(&self) -> Vec<(Factor, Vec<u16>)> {
        let (mut numbers, mut factors) = (Interner::<Factor>::default(), Vec::new());
        for (rule, clauses) in self.rules.iter().enumerate() {
            for (place, clause) in clauses.iter().enumerate() {
                for &factor in clause {
                    let number = numbers.intern(&factor);
                    factors.resize(numbers.len(), (factor, Vec::new()));
                    factors[number].1.extend((place == 0).then_some(rule as u16));
                }
            }
        }
        sort_by_number(&mut factors, |(_, rules)| usize::MAX - rules.len());
        factors
    }

    pub(super) fn to_bytes(&self) -> Vec<u8> {
        let factors = self.factors();
        let mut untriggered = vec![0; 8 * self.rules.len().div_ceil(64)];
        for (rule, clauses) in self.rules.iter().enumerate() {
            untriggered[rule / 8] |= u8::from(clauses.is_empty()) << (rule % 8);
        }

        let length = |factor: Factor| factor.ilog2() as usize / 8 + 1;
        let has_short = factors.iter().any(|it| length(it.0) < 3);
        let prefix_bytes = (PREFIX_BYTES_PER_FACTOR * factors.len()).next_power_of_two();
        let mut by_three = vec![0; prefix_bytes.clamp(256, 1 << 15)];
        let entries = (KEY_ENTRIES_PER_FACTOR * factors.len()).next_power_of_two();
        let mut by_factor = vec![0; entries];
        let (mut by_two, mut by_one) = (vec![0; PAIR_ENTRIES], vec![0; 256]);
        let (mut slots, mut bits) = (vec![(0, 0); entries], Map::default());
        for (number, &(factor, _)) in factors.iter().enumerate() {
            let (table, key) = match length(factor) {
                1 => (&mut by_one, None),
                2 => (&mut by_two, Some(factor)),
                _ => (&mut by_three, Some(factor & 0xFF_FFFF)),
            };
            let index = key.map_or(factor as usize, |key| prefix_hash(key) % table.len());
            table[index] |= 1 << (length(factor) - 1);
            let bit = factor_hash(factor, 8 * by_factor.len());
            by_factor[bit / 8] |= 1 << (bit % 8);
            let mut index = factor_hash(factor, slots.len());
            while slots[index].0 != 0 {
                index = (index + 1) % slots.len();
            }
            slots[index] = (factor, number);
            bits.insert(factor, seen_bit(number) as u16);
        }
        let mut table = Vec::new();
        for (factor, number) in slots {
            table.extend_from_slice(&factor.to_le_bytes());
            table.extend_from_slice(&(number as u32).to_le_bytes());
        }
        let witnesses = |clauses: &Vec<Vec<Factor>>| {
            let mut all = Vec::new();
            for clause in clauses.iter().skip(1) {
                all.extend(clause.iter().map(|factor| bits[factor]));
                *all.last_mut().expect("a clause has factors") |= IS_LAST as u16;
            }
            all
        };
        let witnesses = self.rules.iter().map(witnesses).collect_vec();
        let triggered = factors.into_iter().map(|it| it.1).collect_vec();
        FactorFilterParts {
            untriggered: &untriggered,
            by_three: &by_three,
            by_fewer: &if has_short { [by_two, by_one].concat() } else { Vec::new() },
            by_factor: &by_factor,
            factors: &table,
            triggered_bounds: &bounds(&triggered),
            triggered: &short_numbers(&triggered.concat()),
            witness_bounds: &bounds(&witnesses),
            witnesses: &short_numbers(&witnesses.concat()),
        }
        .to_bytes()
    }
}
