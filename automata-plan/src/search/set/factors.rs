//! The *factors* that every match of a pattern must contain: short strings, in either case.
//!
//! As in RE2's `prefilter.cc`, a part of a pattern either has a few known strings, or gives *clauses*.
//! A clause is a list of factors, of which every match contains at least one.

use crate::automaton::set_algebra::members;
use crate::automaton::symbols::SymbolSet;
use crate::collections::lists::CollectVec;
use crate::search::plan::costs::{MIN_FACTOR_SHARE, NEIGHBOUR_WEIGHT};
use crate::tables::byte_frequency::frequency;
use crate::tables::byte_set::ByteSet;
use crate::tree::strings::{self, Lister};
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

type Strings = strings::Strings<u8>;

const LISTER: Lister<u8> = Lister { leaf, max_strings: MAX_STRINGS, full_len: MAX_STRING_BYTES };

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
        self.row(tree.as_concat().iter().collect_vec(), &mut clauses, 0);
        clauses
    }

    /// Adds the clauses of `parts`, which match one after another. Neighbours that have few strings are
    /// joined into a *run*, whose strings are longer and so rarer in text.
    fn row(&mut self, mut parts: Vec<&Tree>, clauses: &mut Vec<Clause>, depth: usize) {
        let mut run = vec![Vec::new()];
        parts.reverse();
        while let Some(part) = parts.pop() {
            let strings = LISTER.all(part);
            match (&strings, part.kind()) {
                (Some(tails), _) => {
                    if let Some(longer) = LISTER.product(&run, tails) {
                        run = longer;
                        continue;
                    }
                }
                (None, Kind::Group(_) | Kind::Concat(_)) => {
                    parts.extend(part.parts().into_iter().rev());
                    continue;
                }
                (None, _) if depth == MAX_DEPTH => {}
                (None, Kind::Alternation(branches)) => self.choice(branches, clauses, depth + 1),
                (None, Kind::Repeat(Repeat { min: min @ 1.., body, .. })) => {
                    // Reading a larger body again at each level would take exponential time.
                    let is_leaf = body.children(Bodies::Skip).is_empty();
                    let copies = if is_leaf { MAX_FACTOR_BYTES.min(*min as usize) } else { 1 };
                    self.row(vec![body; copies], clauses, depth + 1);
                }
                (None, _) => {}
            }
            self.cut(&run, clauses);
            run = strings.unwrap_or_else(|| vec![Vec::new()]);
        }
        self.cut(&run, clauses);
    }

    /// Adds a clause with the best factors of each branch, and another with the best from elsewhere in it.
    /// It adds none if a branch has no factors.
    fn choice(&mut self, branches: &[Tree], clauses: &mut Vec<Clause>, depth: usize) {
        let [mut firsts, mut seconds] = [Vec::new(), Vec::new()];
        for branch in branches {
            let mut own = Vec::new();
            self.row(vec![branch], &mut own, depth);
            let best = |origin| {
                own.iter()
                    .filter(|it| it.origin != origin)
                    .min_by(|a, b| a.share.total_cmp(&b.share))
            };
            let Some(first) = best(0) else { return };
            firsts.extend(&first.factors);
            seconds.extend(&best(first.origin).unwrap_or(first).factors);
        }
        for factors in [firsts, seconds] {
            self.origins += 1;
            self.add(factors, clauses);
        }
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

/// The strings of a literal or a small class, with their case folded. An assertion is taken to hold.
fn leaf(leaf: &Tree) -> Option<Strings> {
    let class = match leaf.kind() {
        Kind::Literal(bytes) => return Some(vec![folded(bytes)]),
        Kind::Class(class) => class,
        _ => return leaf.is_assertion().then(|| vec![Vec::new()]),
    };
    let spell = |symbol: u32| match class {
        Class::Unicode(_) => Some(folded(char::from_u32(symbol)?.to_string().as_bytes())),
        Class::Bytes(_) => Some(folded(&[symbol as u8])),
    };
    // The ranges of a table such as `\w` are slow to copy, and are too many anyway.
    if matches!(class, Class::Unicode(class) if class.ranges().len() >= MAX_STRINGS) {
        return None;
    }
    let (symbols, mut all) = (members(&SymbolSet::from_class(class), MAX_STRINGS), Vec::new());
    (symbols.len() < MAX_STRINGS).then_some(())?;
    for symbol in symbols {
        LISTER.insert(&mut all, spell(symbol)?)?;
    }
    Some(all)
}
