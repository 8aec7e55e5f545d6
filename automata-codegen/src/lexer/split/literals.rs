//! The data of the runtime's `Literals`, and the codes that stand for rules in it.

use super::facts::Literal;
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::lexer::perfect_hash::{PerfectHash, Size};
use crate::tables::dense::Cells;

/// The bytes in a key. A longer text stands for all that are longer. With a sixteenth, two keys
/// that differ in the top bit of each half would collide under every seed.
pub(super) const LONGEST: usize = 15;

/// A displacement has 32 bits for a bucket and a slot. This many keys leave the table room to grow.
pub(super) const MAX_KEYS: usize = 1 << 14;

/// The code of a gap, as in the runtime. Those of rules are below it, and 0 is none.
pub(super) const GAP: usize = 254;

/// No piece has this key, since it has a zero byte before another.
const FREE: u128 = u128::MAX << 16;

pub(crate) struct Literals {
    pub(crate) seeds: [u64; 2],
    pub(crate) displacements: Vec<u8>,
    pub(crate) slots: Vec<u8>,
}

impl Literals {
    /// Of two `literals` with the same text, the later holds. `None` if no perfect hash is found.
    pub(super) fn new(literals: &[Literal], codes: &mut Codes) -> Option<Self> {
        let (mut keys, mut rules) = (Interner::<u128>::default(), Vec::new());
        for (text, rule) in literals.iter().rev().filter(|(text, _)| !text[1..].contains(&0)) {
            let key = text.iter().rev().fold(0, |key, &byte| key << 8 | u128::from(byte));
            if keys.intern(&if text.len() > LONGEST { 0 } else { key }) == rules.len() {
                rules.push(*rule);
            }
        }
        let keys = keys.values();
        let table =
            PerfectHash::new(keys.len(), 0, &|key, seed, size| hash(keys[key], seed, size))?;
        let (mut displacements, mut slots) = (Vec::new(), Vec::new());
        for (bucket, by) in table.displacements.iter().enumerate() {
            displacements.extend((by | (bucket * table.slots.len()) as u32).to_le_bytes());
        }
        for slot in table.slots {
            slots.extend_from_slice(&slot.map_or(FREE, |key| keys[key]).to_le_bytes());
            slots.push(codes.of(slot.and_then(|key| rules[key])) as u8);
        }
        Some(Literals { seeds: seeds(table.seed), displacements, slots })
    }
}

/// The bucket and the slot of `key`. The same function as in the runtime's `Literals::probe`.
pub(super) fn hash(key: u128, seed: u64, (buckets, slots): Size) -> (usize, usize) {
    let [low, high] = seeds(seed);
    let hash = (key as u64).wrapping_mul(low).wrapping_add(((key >> 64) as u64).wrapping_mul(high));
    let both = (hash >> (64 - (buckets * slots).ilog2())) as usize;
    (both / slots, both % slots)
}

/// Each seed is odd, or a top bit of the key would not count. The hash is linear, so seeds that
/// were shifts or multiples of each other would all confuse the same two keys.
fn seeds(seed: u64) -> [u64; 2] {
    [scramble(seed) | 1, scramble(!seed) | 1]
}

/// A number in which each bit depends on every bit of `seed`.
fn scramble(seed: u64) -> u64 {
    (0..3).fold(seed, |bits, _| (bits ^ bits >> 31).wrapping_mul(0x9E37_79B9_7F4A_7C15))
}

/// A code is one byte. It is the number of its rule, unless there are too many rules for that.
/// Then the rules that come first get the codes, and the scanner reads the others.
pub(super) struct Codes(Option<Interner<usize>>);

impl Codes {
    pub(super) fn new(rules: usize) -> Self {
        Codes((rules >= GAP).then(Interner::default))
    }

    pub(super) fn of(&mut self, rule: Option<usize>) -> usize {
        let Some(rule) = rule else { return 0 };
        let code = 1 + self.0.as_mut().map_or(rule, |rules| rules.intern(&rule));
        if code < GAP { code } else { 0 }
    }

    /// The runtime's `Splitter::rules`.
    pub(super) fn into_rules(self) -> Cells {
        let Some(rules) = self.0 else { return Cells::new(&[]) };
        let rule = |code: usize| {
            rules.values().get(code.wrapping_sub(1)).map_or(0, |&rule| rule as u32 + 1)
        };
        Cells::new(&(0..256).map(rule).collect_vec())
    }
}
