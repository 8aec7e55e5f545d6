//! Chooses the few bytes to look for first, so that the automata see little of a haystack.
//!
//! A pattern is a row of parts. Cut it anywhere, and every match has a *factor* that starts with one
//! of the shapes after the cut, and before it a *lead*. Each cut and each choice of filter is given a
//! cost, from how often text would pass, and the cheapest wins.

use regex_syntax::hir::{Hir, HirKind, Look, Repetition};

use super::grams::Grams;
use super::outlines::Outlines;
use super::probes::{BUCKETS, Probes, Test};
use super::shapes::{self, Shape};
use super::writer::{Writer, number};
use crate::byte_set::ByteSet;
use crate::lists::CollectVec;

const MOST_CUTS: usize = 16;
const MOST_LEAD_PARTS: usize = 4;

// Estimates, in processor cycles.
/// For each candidate, with a DFA and without.
const ATTEMPT_COST: f64 = 60.0;
const SIMULATION_COST: f64 = 2000.0;
/// For each byte, the true matches of a short lead. They too are walked back from.
const LEAD_COST: f64 = 0.02;

/// A prefilter that passes more than this share of positions is only a way to the next attempt.
const WEAK_RATE: f64 = 0.03;

/// How the factor is looked for.
pub(super) enum Filter {
    /// With SIMD, and perhaps with grams on processors that cannot shuffle.
    Probes(Probes, Option<Grams>, Outlines),
    Grams(Grams),
}

impl Filter {
    fn choices(factor: &[Shape], candidate_cost: f64) -> impl Iterator<Item = Filter> {
        let probes = Probes::choices(factor)
            .into_iter()
            .map(|probes| Filter::Probes(probes, None, Outlines::default()));
        let grams = (factor.len() > BUCKETS).then(|| Grams::choose(factor, candidate_cost));
        probes.chain(grams.flatten().map(Filter::Grams))
    }

    /// The processor cycles for each byte, and the share of positions that would pass.
    fn cost_and_rate(&self) -> (f64, f64) {
        match self {
            Filter::Probes(probes, ..) => (probes.cost(), probes.rate),
            Filter::Grams(grams) => (grams.sampling.cost(), grams.rate),
        }
    }

    fn write(&self, writer: &mut Writer) {
        writer.flag(matches!(self, Filter::Grams(_)));
        match self {
            Filter::Probes(probes, grams, outlines) => {
                probes.write(writer);
                writer.optional(grams.as_ref(), Grams::write);
                outlines.write(writer);
            }
            Filter::Grams(grams) => grams.write(writer),
        }
    }
}

pub(super) struct Prefilter {
    pub(super) filter: Filter,
    /// Whether the factor starts one byte before the match, with the end of the previous line.
    pub(super) looks_behind: bool,
    least_lead: usize,
    /// The parts of the lead, last first: a set of bytes, and the most of them.
    pub(super) lead: Vec<(ByteSet, usize)>,
}

impl Prefilter {
    /// `None` if nearly all text would pass the best one.
    pub(super) fn choose(parts: &[&Hir], has_dfa: bool) -> Option<Self> {
        let parts = &parts[..parts.len().min(4 * MOST_CUTS)];
        let halves: Vec<Option<[Hir; 2]>> = parts.iter().map(|part| halves(part)).collect_vec();
        let (mut split, mut shapes) = (Vec::new(), Vec::new());
        for (&part, halves) in parts.iter().zip(&halves) {
            // What starts with the first half starts with the whole.
            shapes.push(shapes::of(part));
            match halves {
                Some([open, fixed]) => {
                    split.extend_from_slice(&[open, fixed]);
                    shapes.push(shapes::of(fixed));
                }
                None => split.push(part),
            }
        }
        Self::choose_cut(&split, shapes, has_dfa)
    }

    /// `shapes` has those of each of `parts`.
    fn choose_cut(parts: &[&Hir], mut shapes: Vec<Vec<Shape>>, has_dfa: bool) -> Option<Self> {
        let line_break = line_break_before(parts[0]);
        if let Some(bytes) = line_break {
            shapes[0] = shapes::one_of(bytes);
        }
        let factor = |cut: usize| shapes::concatenate(shapes[cut..].iter().cloned());
        let candidate_cost = if has_dfa { ATTEMPT_COST } else { SIMULATION_COST };
        // A candidate costs a little more than trying a position with no prefilter does.
        let (mut best, mut least_cost) = (None, 0.8 * candidate_cost);
        for cut in 0..parts.len().min(MOST_CUTS) {
            let walk = match parts[..cut].iter().map(|part| most_bytes(part)).max() {
                None | Some(0) => 0.0,
                Some(..=4) => 1.0,
                Some(_) => 5.0,
            };
            if LEAD_COST * walk >= least_cost {
                break;
            }
            for filter in Filter::choices(&factor(cut), candidate_cost) {
                let (cost, rate) = filter.cost_and_rate();
                let cost = cost + LEAD_COST * walk + candidate_cost * rate * (1.0 + walk / 2.0);
                if cost < least_cost {
                    (best, least_cost) = (Some((cut, filter)), cost);
                }
            }
        }
        let (cut, mut filter) = best?;
        if let Filter::Probes(probes, grams, outlines) = &mut filter {
            let factor = factor(cut);
            *outlines = Outlines::choose(&factor, probes.rate);
            if probes.test != Test::Compare {
                // Without shuffles, probes take about as long for each byte as grams for each sample.
                let is_faster = |grams: &Grams| grams.sampling.stride > 1 && grams.rate < WEAK_RATE;
                *grams = Grams::choose(&factor, candidate_cost).filter(is_faster);
            }
        }
        let least_lead =
            parts[..cut].iter().filter_map(|part| part.properties().minimum_len()).sum();
        let looks_behind = cut == 0 && line_break.is_some();
        Some(Prefilter { filter, looks_behind, least_lead, lead: lead(&parts[..cut]) })
    }

    pub(super) fn is_weak(&self) -> bool {
        self.filter.cost_and_rate().1 > WEAK_RATE
    }

    pub(super) fn write(&self, writer: &mut Writer) {
        self.filter.write(writer);
        writer.flag(self.is_weak());
        writer.flag(self.looks_behind);
        writer.number(self.least_lead);
        let parts =
            self.lead.iter().flat_map(|&(set, most)| set.rows().into_iter().chain(number(most)));
        writer.bytes(&parts.collect_vec());
    }
}

/// `[a-z]{6,}` as `[a-z]*` and `[a-z]{6}`, so that a factor can span its end and what follows.
fn halves(part: &Hir) -> Option<[Hir; 2]> {
    let HirKind::Repetition(Repetition { min: least @ 2.., max, sub, .. }) = part.kind() else {
        return None;
    };
    let repeat =
        |min, max| Hir::repetition(Repetition { min, max, greedy: true, sub: sub.clone() });
    let is_byte = matches!(sub.kind(), HirKind::Class(class) if class.maximum_len() == Some(1));
    (is_byte && *max != Some(*least))
        .then(|| [repeat(0, max.map(|most| most - least)), repeat(*least, Some(*least))])
}

/// If `part` is the start of a line, the bytes that can come just before it.
fn line_break_before(part: &Hir) -> Option<ByteSet> {
    match part.kind() {
        HirKind::Look(Look::StartLF) => Some(ByteSet::single(b'\n')),
        HirKind::Look(Look::StartCRLF) => {
            Some(ByteSet::single(b'\n').union(ByteSet::single(b'\r')))
        }
        _ => None,
    }
}

fn most_bytes(hir: &Hir) -> usize {
    hir.properties().maximum_len().unwrap_or(usize::MAX)
}

fn lead(parts: &[&Hir]) -> Vec<(ByteSet, usize)> {
    let mut lead: Vec<(ByteSet, usize)> = Vec::new();
    for part in parts.iter().rev().filter(|part| most_bytes(part) > 0) {
        let (set, most, is_full) =
            (bytes_of(part), most_bytes(part), lead.len() == MOST_LEAD_PARTS);
        match lead.last_mut() {
            Some(last) if is_full || last.0 == set => {
                *last = (last.0.union(set), last.1.saturating_add(most))
            }
            _ => lead.push((set, most)),
        }
    }
    lead
}

/// Every byte that a match of `hir` can contain.
fn bytes_of(hir: &Hir) -> ByteSet {
    let own = |hir: &Hir| match hir.kind() {
        HirKind::Literal(literal) => literal.0.iter().copied().map(ByteSet::single).collect(),
        HirKind::Class(class) => ByteSet::spellings(class).into_iter().flatten().collect(),
        _ => ByteSet::default(),
    };
    super::structure::nodes(hir).map(own).collect()
}
