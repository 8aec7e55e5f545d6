//! Chooses the few bytes to look for first, so that the automata see little of a haystack.
//!
//! A pattern is a row of parts. Cut it anywhere, and every match has a *factor* that starts with one
//! of the shapes after the cut, and before it a *lead*. Each cut and each choice of filter is given a
//! cost, from how often text would pass, and the cheapest wins.

use regex_syntax::hir::{Hir, HirKind, Look};

use super::grams::Grams;
use super::probes::{BUCKETS, Probes, Test};
use super::shapes::{self, Shape};
use super::writer::{Writer, number};
use crate::byte_set::ByteSet;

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
    Probes(Probes, Option<Grams>),
    Grams(Grams),
}

impl Filter {
    fn choices(factor: &[Shape], candidate_cost: f64) -> impl Iterator<Item = Filter> {
        let probes = Probes::choices(factor).into_iter().map(|probes| Filter::Probes(probes, None));
        let grams = (factor.len() > BUCKETS).then(|| Grams::choose(factor, candidate_cost));
        probes.chain(grams.flatten().map(Filter::Grams))
    }

    /// The processor cycles for each byte, and the share of positions that would pass.
    fn cost_and_rate(&self) -> (f64, f64) {
        match self {
            Filter::Probes(probes, _) => (probes.cost(), probes.rate),
            Filter::Grams(grams) => (grams.sampling.cost(), grams.rate),
        }
    }

    fn write(&self, writer: &mut Writer) {
        writer.flag(matches!(self, Filter::Grams(_)));
        match self {
            Filter::Probes(probes, grams) => {
                probes.write(writer);
                writer.optional(grams.as_ref(), Grams::write);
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
        let mut shapes: Vec<Vec<Shape>> =
            parts.iter().take(4 * MOST_CUTS).map(|part| shapes::of(part)).collect();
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
        if let Filter::Probes(probes, grams) = &mut filter
            && probes.test != Test::Compare
        {
            // Without shuffles, probes take about as long for each byte as grams do for each sample.
            let is_faster = |grams: &Grams| grams.sampling.stride > 1 && grams.rate < WEAK_RATE;
            *grams = Grams::choose(&factor(cut), candidate_cost).filter(is_faster);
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
        writer.bytes(&parts.collect::<Vec<u8>>());
    }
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
    super::plan::nodes(hir).map(own).collect()
}
