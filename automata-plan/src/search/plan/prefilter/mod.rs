//! Chooses the few bytes to look for first, so that the automata see little of a haystack.
//!
//! A pattern is a row of parts. Cut it anywhere, and every match has a *head* before the cut, and after
//! it a *literal*: one of the prefixes of the remaining parts. For `\w+@\w+` cut before the `@`, the head
//! is `\w+` and the literal `@\w`. Each cut and each choice of filter is given a cost, from how often
//! text would pass, and the cheapest wins.

mod prefixes;
pub mod probes;
pub mod qgrams;

use automata_format::record::bound;
use automata_format::search::prefilter::{PrefilterParts, test};

use super::costs::{
    HEAD_ATTEMPTS, HEAD_CYCLES, LONG_HEAD_WEIGHT, MAX_SHORT_HEAD_BYTES, UNFILTERED_ATTEMPTS,
    USELESS_SHARE, WEAK_SHARE,
};
use crate::collections::lists::CollectVec;
use crate::search::options::Optimize;
use crate::switch::{Accelerator, is_on};
use crate::tables::byte_set::ByteSet;
use crate::tree::{Around, Bodies, Kind, Look, Repeat, Tree};
use prefixes::Prefix;
use probes::{BUCKETS, Probes, Test};
use qgrams::QGrams;

/// The cuts that are tried, from the left.
const MAX_CUTS: usize = 16;
/// Any more parts of a head are merged into one.
const MAX_HEAD_PARTS: usize = 4;
/// The look-aheads whose literals are tried.
const MAX_LOOK_AHEADS: usize = 4;
/// Of a look-behind: the last parts that are used, the bytes of each, and how far their length may vary.
const MAX_BEHIND_PARTS: usize = 4;
const MAX_BEHIND_BYTES: usize = 16;
const MAX_BEHIND_SLACK: usize = 8;

/// How the literal is looked for.
pub enum Filter {
    /// With SIMD, and perhaps with qgrams on processors that cannot shuffle.
    Probes(Probes, Option<QGrams>),
    QGrams(QGrams),
}

impl Filter {
    fn choices(literal: &[Prefix], candidate_cost: f64) -> impl Iterator<Item = Filter> {
        let probes =
            Probes::choices(literal).into_iter().map(|probes| Filter::Probes(probes, None));
        let qgrams = (literal.len() > BUCKETS && is_on(Accelerator::QGrams))
            .then(|| QGrams::choose(literal, candidate_cost));
        probes.chain(qgrams.flatten().map(Filter::QGrams))
    }

    /// The processor cycles for each byte, and the share of positions that would pass.
    fn cost_and_rate(&self) -> (f64, f64) {
        match self {
            Filter::Probes(probes, ..) => (probes.cost(), probes.rate),
            Filter::QGrams(qgrams) => (qgrams.sampling.cost(), qgrams.rate),
        }
    }
}

/// What the literal has before the start of the match.
#[derive(Clone, Copy)]
pub enum Behind {
    Nothing,
    /// The end of the previous line, unless the match starts where the haystack does.
    LineBreak,
    /// What a look-behind asks for: its fewest bytes, and its most.
    Bytes(usize, usize),
}

pub struct Prefilter {
    pub filter: Filter,
    /// In processor cycles for each byte, the candidates included.
    cost: f64,
    pub behind: Behind,
    min_head: usize,
    /// The parts of the head, last first: a set of bytes, and the most of them.
    pub head: Vec<(ByteSet, usize)>,
}

impl Prefilter {
    /// `None` if nearly all text would pass the best one.
    pub fn choose(parts: &[&Tree], candidate_cost: f64, optimize: Optimize) -> Option<Self> {
        let best = Self::cheapest(parts, candidate_cost)?;
        let filter = match (best.filter, optimize) {
            (Filter::Probes(probes, _), Optimize::Size) => Filter::Probes(probes, None),
            (Filter::QGrams(qgrams), Optimize::Size) => Filter::QGrams(qgrams.smaller()),
            (filter, _) => filter,
        };
        Some(Prefilter { filter, ..best })
    }

    fn cheapest(parts: &[&Tree], candidate_cost: f64) -> Option<Self> {
        let parts = &parts[..parts.len().min(4 * MAX_CUTS)];
        if !parts.iter().any(|part| part.has_look_around()) {
            return Self::of_row(parts, line_break_before(parts[0]), candidate_cost);
        }
        let outline = |parts: &[&Tree]| {
            Tree::concat(parts.iter().map(|part| part.without_look_around()).collect_vec())
        };
        // A look-ahead that must match may stand in for the parts after it.
        let (mut rows, mut before) = (vec![outline(parts)], Vec::new());
        for (index, part) in parts.iter().enumerate() {
            match part.as_around().filter(|it| !it.is_negated) {
                Some(Around { is_behind: false, body, .. }) if rows.len() <= MAX_LOOK_AHEADS => {
                    rows.push(outline(&[&parts[..index], &[body]].concat()));
                }
                Some(Around { is_behind: true, body, .. }) if index == 0 => {
                    before = endings(&outline(&[body]))
                }
                _ => {}
            }
        }
        let mut choices = Vec::new();
        for row in &rows {
            let parts = row.parts();
            let parts = &parts[..parts.len().min(4 * MAX_CUTS)];
            for before in before.iter().cloned().map(Some).chain([line_break_before(parts[0])]) {
                choices.extend(Self::of_row(parts, before, candidate_cost));
            }
        }
        choices.into_iter().min_by(|a, b| a.cost.total_cmp(&b.cost))
    }

    /// For `parts` with no look-around, and the prefixes of what lies `before` them.
    fn of_row(parts: &[&Tree], before: Option<Before>, candidate_cost: f64) -> Option<Self> {
        let halves: Vec<Option<[Tree; 2]>> = parts.iter().map(|part| halves(part)).collect_vec();
        let (mut split, mut prefixes) = (Vec::new(), Vec::new());
        for (&part, halves) in parts.iter().zip(&halves) {
            // What starts with the first half starts with the whole.
            prefixes.push(prefixes::of(part));
            match halves {
                Some([open, fixed]) => {
                    split.extend_from_slice(&[open, fixed]);
                    prefixes.push(prefixes::of(fixed));
                }
                None => split.push(part),
            }
        }
        Self::choose_cut(&split, prefixes, before, candidate_cost)
    }

    /// `by_part` has the prefixes of each of `parts`.
    fn choose_cut(
        parts: &[&Tree],
        by_part: Vec<Vec<Prefix>>,
        before: Option<Before>,
        candidate_cost: f64,
    ) -> Option<Self> {
        let before = |cut: usize| before.as_ref().filter(|_| cut == 0);
        let literal = |cut: usize| {
            prefixes::concatenate(
                before(cut).map(|it| &it.1).into_iter().chain(&by_part[cut..]).cloned(),
            )
        };
        let (mut best, mut min_cost) = (None, UNFILTERED_ATTEMPTS * candidate_cost);
        for cut in 0..parts.len().min(if is_on(Accelerator::InnerLiteral) { MAX_CUTS } else { 1 }) {
            let walk = match parts[..cut].iter().map(|part| max_bytes(part)).max() {
                None | Some(0) => 0.0,
                Some(..=MAX_SHORT_HEAD_BYTES) => 1.0,
                Some(_) => LONG_HEAD_WEIGHT,
            };
            if HEAD_CYCLES * walk >= min_cost {
                break;
            }
            for filter in Filter::choices(&literal(cut), candidate_cost) {
                let (cost, rate) = filter.cost_and_rate();
                let cost = cost
                    + HEAD_CYCLES * walk
                    + candidate_cost * rate * (1.0 + HEAD_ATTEMPTS * walk);
                if cost < min_cost {
                    (best, min_cost) = (Some((cut, filter)), cost);
                }
            }
        }
        let (cut, mut filter) = best?;
        if let Filter::Probes(probes, qgrams) = &mut filter {
            let literal = literal(cut);
            if probes.test != Test::Compare && is_on(Accelerator::TeddyQGrams) {
                // Without shuffles, probes take about as long for each byte as qgrams for each sample.
                let is_faster =
                    |qgrams: &QGrams| qgrams.sampling.stride > 1 && qgrams.rate < WEAK_SHARE;
                *qgrams = QGrams::choose(&literal, candidate_cost)
                    .filter(is_faster)
                    .map(QGrams::in_reserve);
            }
        }
        let min_head = parts[..cut].iter().filter_map(|part| part.min_len()).sum();
        let behind = before(cut).map_or(Behind::Nothing, |it| it.0);
        Some(Prefilter { filter, cost: min_cost, behind, min_head, head: head(&parts[..cut]) })
    }

    pub fn is_weak(&self) -> bool {
        self.filter.cost_and_rate().1 > WEAK_SHARE
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let (min_behind, max_behind) = match self.behind {
            Behind::Nothing => (0, 0),
            Behind::LineBreak => (1, 1),
            Behind::Bytes(min, max) => (min, max),
        };
        let mut head_sets = vec![0; if self.head.is_empty() { 0 } else { 256 }];
        for (part, (set, _)) in self.head.iter().enumerate() {
            set.iter().for_each(|byte| head_sets[usize::from(byte)] |= 1 << part);
        }
        let common = PrefilterParts {
            test: test::QGRAMS,
            first_probes: 0,
            reach: 0,
            is_weak: self.is_weak(),
            is_useless: self.filter.cost_and_rate().1 > USELESS_SHARE,
            has_first_line: matches!(self.behind, Behind::LineBreak),
            behind: max_behind as u8,
            slack: (max_behind - min_behind) as u8,
            has_head: !self.head.is_empty(),
            min_head: self.min_head,
            offsets: &[0; _],
            rows: &[0; _],
            head_limits: &self.head.iter().flat_map(|part| bound::write(part.1)).collect_vec(),
            head_sets: &head_sets,
            qgrams: &[],
            ranges: &[],
        };
        match &self.filter {
            Filter::QGrams(qgrams) => {
                PrefilterParts { qgrams: &qgrams.to_bytes(), ..common }.to_bytes()
            }
            Filter::Probes(probes, in_reserve) => PrefilterParts {
                test: probes.test as u8,
                first_probes: probes.first as u8,
                reach: probes.reach() as u8,
                offsets: &probes.offsets(),
                rows: &probes.rows(),
                qgrams: &in_reserve.as_ref().map_or(Vec::new(), QGrams::to_bytes),
                ranges: &probes.ranges(),
                ..common
            }
            .to_bytes(),
        }
    }
}

/// The bytes that a match can start with, unless it may be empty.
pub fn first_bytes(tree: &Tree) -> Option<ByteSet> {
    prefixes::of(tree).iter().map(|prefix| prefix.sets.first().copied()).collect()
}

/// `[a-z]{6,}` as `[a-z]*` and `[a-z]{6}`, so that a literal can span its end and what follows.
fn halves(part: &Tree) -> Option<[Tree; 2]> {
    let Kind::Repeat(Repeat { min: min @ 2.., max, body, .. }) = part.kind() else {
        return None;
    };
    let repeat = |min, max| Tree::repeat(Repeat { min, max, greedy: true, body: body.clone() });
    let is_byte = matches!(body.kind(), Kind::Class(class) if class.maximum_len() == Some(1));
    (is_byte && *max != Some(*min))
        .then(|| [repeat(0, max.map(|max| max - min)), repeat(*min, Some(*min))])
}

/// What comes just before a match, and its prefixes.
type Before = (Behind, Vec<Prefix>);

/// If `part` is the start of a line, the bytes that can come just before it.
fn line_break_before(part: &Tree) -> Option<Before> {
    let bytes = match part.kind() {
        Kind::Look(Look::StartLF) => ByteSet::single(b'\n'),
        Kind::Look(Look::StartCRLF) => ByteSet::single(b'\n').union(ByteSet::single(b'\r')),
        _ => return None,
    };
    Some((Behind::LineBreak, prefixes::one_of(bytes)))
}

/// The last part of what a look-behind asks for, the last two, and so on while their length varies little.
fn endings(body: &Tree) -> Vec<Before> {
    let (mut min, mut max, mut endings) = (0, 0, Vec::<Before>::new());
    for part in body.parts().into_iter().rev().take(MAX_BEHIND_PARTS) {
        let tail = match part.kind() {
            Kind::Literal(it) if it.len() > MAX_BEHIND_BYTES => {
                Some(Tree::literal(&it[it.len() - MAX_BEHIND_BYTES..]))
            }
            _ => None,
        };
        let part = tail.as_ref().unwrap_or(part);
        min += part.min_len().unwrap_or(0).min(MAX_BEHIND_BYTES);
        max = max_bytes(part).saturating_add(max);
        if max - min > MAX_BEHIND_SLACK {
            break;
        }
        let later = endings.last().map(|ending| ending.1.clone());
        let prefixes = prefixes::concatenate([prefixes::of(part)].into_iter().chain(later));
        endings.push((Behind::Bytes(min, max), prefixes));
        // The part before a literal does not touch its tail.
        if tail.is_some() {
            break;
        }
    }
    endings
}

fn max_bytes(tree: &Tree) -> usize {
    tree.max_len().unwrap_or(usize::MAX)
}

fn head(parts: &[&Tree]) -> Vec<(ByteSet, usize)> {
    let mut head: Vec<(ByteSet, usize)> = Vec::new();
    for part in parts.iter().rev().filter(|part| max_bytes(part) > 0) {
        let (set, max, is_full) = (bytes_of(part), max_bytes(part), head.len() == MAX_HEAD_PARTS);
        match head.last_mut() {
            Some(last) if is_full || last.0 == set => {
                *last = (last.0.union(set), last.1.saturating_add(max))
            }
            _ => head.push((set, max)),
        }
    }
    head
}

/// Every byte that a match of `tree` can contain.
fn bytes_of(tree: &Tree) -> ByteSet {
    let own = |tree: &Tree| match tree.kind() {
        Kind::Literal(literal) => literal.iter().copied().map(ByteSet::single).collect(),
        Kind::Class(class) => ByteSet::spellings(class).into_iter().flatten().collect(),
        _ => ByteSet::default(),
    };
    tree.nodes(Bodies::Skip).into_iter().map(own).collect()
}
