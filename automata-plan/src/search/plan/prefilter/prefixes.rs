//! Prefix extraction: what the first bytes of a match can be.
//!
//! As in regex-syntax's `hir::literal`, a prefix is *exact* if the match ends where the prefix does.
//! Here each position holds a set of bytes, so `[a-z]{3}` is one prefix and not 17,576.

use crate::collections::lists::CollectVec;
use crate::tables::byte_set::ByteSet;
use crate::tree::{Kind, Repeat, Tree};

/// Past these, prefixes lose detail but stay true.
const MAX_BRANCHES: usize = 32_768;
const MAX_PRODUCTS: usize = 64;
const MAX_BYTES: usize = 24;
const MAX_DEPTH: usize = 8;

/// The bytes that can be at each of the first offsets of some matches.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Prefix {
    pub sets: Vec<ByteSet>,
    /// Whether those matches end there, so that what follows in the pattern comes next.
    is_exact: bool,
}

impl Prefix {
    /// One prefix that is true of all of `prefixes`.
    pub fn merge(prefixes: &[Prefix]) -> Prefix {
        let length = min_length(prefixes);
        Prefix {
            sets: (0..length)
                .map(|at| prefixes.iter().map(|prefix| prefix.sets[at]).collect())
                .collect_vec(),
            is_exact: prefixes.iter().all(|prefix| prefix.is_exact && prefix.sets.len() == length),
        }
    }
}

/// The prefixes of the empty string.
fn empty() -> Vec<Prefix> {
    vec![Prefix { sets: Vec::new(), is_exact: true }]
}

/// The prefixes of one byte out of `set`.
pub fn one_of(set: ByteSet) -> Vec<Prefix> {
    vec![Prefix { sets: vec![set], is_exact: true }]
}

/// Prefixes such that every match of `tree` starts with one of them.
pub fn of(tree: &Tree) -> Vec<Prefix> {
    at_depth(tree, 0)
}

fn at_depth(tree: &Tree, depth: usize) -> Vec<Prefix> {
    let inner = |tree| at_depth(tree, depth + 1);
    match tree.kind() {
        _ if depth > MAX_DEPTH => vec![Prefix::default()],
        Kind::Empty | Kind::Look(_) | Kind::Around(_) => empty(),
        Kind::Literal(literal) => {
            let sets = literal.iter().take(MAX_BYTES).copied().map(ByteSet::single);
            vec![Prefix { sets: sets.collect_vec(), is_exact: literal.len() < MAX_BYTES }]
        }
        Kind::Class(class) => ByteSet::spellings(class)
            .into_iter()
            .map(|sets| Prefix { sets, is_exact: true })
            .collect_vec(),
        Kind::Group(group) => inner(&group.body),
        Kind::Concat(parts) => concatenate(parts.iter().map(inner)),
        Kind::Alternation(branches) => {
            at_most(MAX_BRANCHES, branches.iter().flat_map(inner).collect_vec())
        }
        Kind::Repeat(repeat) => repeated(repeat, inner(&repeat.body)),
    }
}

fn repeated(repeat: &Repeat, once: Vec<Prefix>) -> Vec<Prefix> {
    let copies = (repeat.min as usize).clamp(1, MAX_BYTES);
    let mut prefixes = concatenate(std::iter::repeat_n(once, copies));
    for prefix in &mut prefixes {
        prefix.is_exact &= repeat.max == Some(copies as u32);
    }
    if repeat.min == 0 {
        prefixes.extend(empty());
    }
    prefixes
}

/// The prefixes of one part after another. It takes no more of `parts` than it can use.
pub fn concatenate(parts: impl Iterator<Item = Vec<Prefix>>) -> Vec<Prefix> {
    let mut prefixes = empty();
    for mut part in parts {
        let (heads, done): (Vec<Prefix>, _) =
            prefixes.into_iter().partition(|prefix| prefix.is_exact);
        let max = if heads.len() == 1 { MAX_BRANCHES } else { MAX_PRODUCTS };
        if part.len() > 1 && done.len() + heads.len() * part.len() > max + 1 {
            part = vec![Prefix::merge(&part)];
        }
        prefixes = done;
        for head in &heads {
            for tail in &part {
                let sets = [&head.sets[..], &tail.sets].concat();
                prefixes.push(Prefix { is_exact: tail.is_exact && sets.len() < MAX_BYTES, sets });
            }
        }
        if !prefixes.iter().any(|prefix| prefix.is_exact) {
            break;
        }
    }
    prefixes
}

/// Merges like with like until at most `max` prefixes are left.
pub fn at_most(max: usize, mut prefixes: Vec<Prefix>) -> Vec<Prefix> {
    prefixes.sort_unstable();
    prefixes.dedup();
    let (count, groups) = (prefixes.len(), prefixes.len().min(max));
    (0..groups)
        .map(|group| Prefix::merge(&prefixes[group * count / groups..(group + 1) * count / groups]))
        .collect_vec()
}

/// The number of bytes that all of `prefixes` have.
pub fn min_length(prefixes: &[Prefix]) -> usize {
    prefixes.iter().map(|prefix| prefix.sets.len()).min().unwrap_or(0)
}

/// Whether at least half the letters of each prefix are past ASCII. A search for Greek words is taken to
/// run on Greek text, which is full of the bytes that start its letters. One for `café` is not.
pub fn is_mostly_two_byte(prefixes: &[Prefix]) -> bool {
    let letters = ByteSet::range(b'a', b'z').union(ByteSet::range(b'A', b'Z'));
    prefixes.iter().all(|Prefix { sets, .. }| {
        let narrow = sets.iter().filter(|set| set.without(letters).is_empty()).count();
        sets.iter().filter(|set| set.has_only_leads()).count() >= narrow.max(1)
    })
}

/// The first `length` bytes of each prefix. All must have that many.
pub fn cut(prefixes: &[Prefix], length: usize) -> Vec<Prefix> {
    prefixes
        .iter()
        .map(|prefix| Prefix { sets: prefix.sets[..length].to_vec(), is_exact: false })
        .collect_vec()
}
