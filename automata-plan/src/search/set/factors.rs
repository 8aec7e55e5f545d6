//! The *factors* that every match of a pattern must contain: short strings, in either case.
//!
//! As in RE2's `prefilter.cc`, a part of a pattern either has a few known strings, or gives *clauses*.
//! A clause is a list of factors, of which every match contains at least one.

use crate::collections::lists::CollectVec;
use crate::search::plan::costs::{MIN_FACTOR_SHARE, NEIGHBOUR_WEIGHT};
use crate::tables::byte_frequency::frequency;
use crate::tables::byte_set::ByteSet;
use crate::tree::{Bodies, Class, Kind, Repeat, Tree};

/// A factor is loaded as one `u64`.
const MAX_FACTOR_BYTES: usize = 8;
/// Past these, strings are cut short or left out, which loses detail but stays true.
const MAX_STRINGS: usize = 16;
const MAX_STRING_BYTES: usize = 32;
const MAX_CLAUSE_FACTORS: usize = 4096;
const MAX_CLAUSES: usize = 24;
const MAX_DEPTH: usize = 12;

/// Up to eight bytes, the first lowest. Each has 0x20 set, so the cases of a letter are alike and no byte is 0.
pub(super) type Factor = u64;

pub(super) struct Clause {
    pub(super) factors: Vec<Factor>,
    /// The share of a text's positions where one starts.
    pub(super) share: f64,
    /// Clauses with the same number are pieces of the same strings, so one says little beside another.
    pub(super) origin: usize,
}

type Strings = Vec<Vec<u8>>;

pub(super) struct Analysis {
    /// For each byte, how often text has it in either case.
    shares: Vec<f64>,
    origins: usize,
}

impl Analysis {
    pub(super) fn new() -> Self {
        let both = |byte: u8| ByteSet::single(byte).union(ByteSet::single(byte ^ 0x20));
        let share = |byte| (NEIGHBOUR_WEIGHT * frequency(both(byte), false)).min(1.0);
        Analysis { shares: (0..=u8::MAX).map(share).collect_vec(), origins: 0 }
    }

    pub(super) fn share(&self, mut factor: Factor) -> f64 {
        let mut share = 1.0 / NEIGHBOUR_WEIGHT;
        while factor != 0 {
            (share, factor) = (share * self.shares[factor as u8 as usize], factor >> 8);
        }
        share.max(MIN_FACTOR_SHARE)
    }

    /// Some clauses that every match of `tree` satisfies.
    pub(super) fn clauses(&mut self, tree: &Tree) -> Vec<Clause> {
        let mut clauses = Vec::new();
        if let Some(strings) = self.strings(tree, &mut clauses, 0) {
            self.cut(&strings, &mut clauses);
        }
        clauses
    }

    /// All that `tree` matches, if that is little. Otherwise it adds to `clauses`.
    fn strings(&mut self, tree: &Tree, clauses: &mut Vec<Clause>, depth: usize) -> Option<Strings> {
        let depth = Some(depth + 1).filter(|&depth| depth <= MAX_DEPTH)?;
        match tree.kind() {
            Kind::Empty | Kind::Look(_) | Kind::Around(_) => Some(vec![Vec::new()]),
            Kind::Literal(literal) => Some(vec![folded(literal)]),
            Kind::Class(class) => members(class),
            Kind::Group(group) => self.strings(&group.body, clauses, depth),
            Kind::Concat(parts) => self.row(&mut parts.iter(), clauses, depth),
            Kind::Alternation(branches) => self.choice(branches, clauses, depth),
            Kind::Repeat(Repeat { min: 0, max: Some(max @ ..=3), body, .. }) => {
                let once = self
                    .strings(body, &mut Vec::new(), depth)
                    .filter(|it| *max == 1 || it.len() == 1)?;
                let copies = |count| once.iter().map(move |string| string.repeat(count));
                Some(distinct((0..=*max as usize).flat_map(copies)))
                    .filter(|it| it[it.len() - 1].len() < MAX_STRING_BYTES)
            }
            Kind::Repeat(Repeat { min: 0, .. }) => None,
            &Kind::Repeat(Repeat { min, max, ref body, .. }) => {
                // Reading a larger part again at each level would take exponential time.
                let copies = if body.children(Bodies::Enter).is_empty() {
                    min.min(MAX_FACTOR_BYTES as u32)
                } else {
                    1
                };
                let strings =
                    self.row(&mut std::iter::repeat_n(body, copies as usize), clauses, depth)?;
                if max != Some(copies) {
                    self.cut(&strings, clauses);
                    return None;
                }
                Some(strings)
            }
        }
    }

    fn row(
        &mut self,
        parts: &mut dyn Iterator<Item = &Tree>,
        clauses: &mut Vec<Clause>,
        depth: usize,
    ) -> Option<Strings> {
        let (mut run, mut is_whole) = (vec![Vec::new()], true);
        for part in parts {
            match self.strings(part, clauses, depth) {
                Some(tails)
                    if run.len() * tails.len() <= MAX_STRINGS
                        && run[0].len() < MAX_STRING_BYTES =>
                {
                    let mut longer = Vec::new();
                    for head in &run {
                        tails.iter().for_each(|tail| longer.push([&head[..], tail].concat()));
                    }
                    run = longer;
                }
                next => {
                    self.cut(&run, clauses);
                    (run, is_whole) = (next.unwrap_or_else(|| vec![Vec::new()]), false);
                }
            }
        }
        if !is_whole {
            self.cut(&run, clauses);
        }
        is_whole.then_some(run)
    }

    fn choice(
        &mut self,
        branches: &[Tree],
        clauses: &mut Vec<Clause>,
        depth: usize,
    ) -> Option<Strings> {
        let mut each = Vec::new();
        for branch in branches {
            let mut own = Vec::new();
            each.push((self.strings(branch, &mut own, depth), own));
        }
        let count = each.iter().map(|it| it.0.as_ref().map_or(MAX_STRINGS + 1, Vec::len));
        if count.sum::<usize>() <= MAX_STRINGS {
            return Some(distinct(each.into_iter().flat_map(|it| it.0).flatten()));
        }
        // One clause has the best of each branch, and another the best from elsewhere in it.
        let [mut firsts, mut seconds] = [Vec::new(), Vec::new()];
        for (strings, mut own) in each {
            strings.iter().for_each(|strings| self.cut(strings, &mut own));
            let best = |origin| {
                own.iter()
                    .filter(|it| it.origin != origin)
                    .min_by(|a, b| a.share.total_cmp(&b.share))
            };
            let first = best(0)?;
            firsts.extend(&first.factors);
            seconds.extend(&best(first.origin).unwrap_or(first).factors);
        }
        for factors in [firsts, seconds] {
            self.origins += 1;
            self.add(factors, clauses);
        }
        None
    }

    /// Adds a clause for each of a few places along `strings`.
    fn cut(&mut self, strings: &Strings, clauses: &mut Vec<Clause>) {
        if strings.iter().any(Vec::is_empty) {
            return;
        }
        self.origins += 1;
        let spare = |string: &Vec<u8>| string.len().saturating_sub(MAX_FACTOR_BYTES);
        let places = 1 + strings.iter().fold(0, |max, it| spare(it).max(max)).div_ceil(4).min(4);
        for place in 0..places {
            let factor = |string: &Vec<u8>| {
                let rest = &string[spare(string) * place / (places - 1).max(1)..];
                rest.iter()
                    .take(MAX_FACTOR_BYTES)
                    .rfold(0, |word, &byte| word << 8 | u64::from(byte))
            };
            self.add(strings.iter().map(factor).collect_vec(), clauses);
        }
    }

    fn add(&self, mut factors: Vec<Factor>, clauses: &mut Vec<Clause>) {
        factors.sort_unstable();
        factors.dedup();
        if factors.len() <= MAX_CLAUSE_FACTORS && clauses.len() < MAX_CLAUSES {
            let share = factors.iter().map(|&factor| self.share(factor)).sum();
            clauses.push(Clause { factors, share, origin: self.origins });
        }
    }
}

fn folded(bytes: &[u8]) -> Vec<u8> {
    bytes.iter().map(|byte| byte | 0x20).collect_vec()
}

/// The members of `class`, if there are some but not many.
fn members(class: &Class) -> Option<Strings> {
    let strings = match class {
        Class::Bytes(class) => {
            let bytes = class.iter().flat_map(|range| range.start()..=range.end());
            bytes.take(MAX_STRINGS).map(|byte| folded(&[byte])).collect_vec()
        }
        Class::Unicode(class) => {
            let characters = class.iter().flat_map(|range| range.start()..=range.end());
            characters
                .take(MAX_STRINGS)
                .map(|it| folded(it.encode_utf8(&mut [0; 4]).as_bytes()))
                .collect_vec()
        }
    };
    (1..MAX_STRINGS).contains(&strings.len()).then(|| distinct(strings.into_iter()))
}

fn distinct(strings: impl Iterator<Item = Vec<u8>>) -> Strings {
    let mut all = Strings::new();
    for string in strings {
        if !all.contains(&string) {
            all.push(string);
        }
    }
    all
}
