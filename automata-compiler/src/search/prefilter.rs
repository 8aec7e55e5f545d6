//! Chooses the few bytes that SIMD looks for, so that the automata see little of a haystack.
//!
//! A pattern is a row of parts. Cut it anywhere, and every match has a *factor* that starts with one
//! of the shapes after the cut, and before it a *lead*. Each cut and each kind of *probe* is given a
//! cost, from how often text would pass, and the cheapest wins.

use regex_syntax::hir::{Hir, HirKind};

use super::byte_set::ByteSet;
use super::shapes::{self, Shape};
use super::writer::{Writer, number};

const MOST_CUTS: usize = 16;
const MOST_LEAD_PARTS: usize = 4;
const BUCKETS: usize = 8;

// Estimates, in processor cycles: for each byte, and for each position that passes.
const PLAIN_COST: f64 = 8.0;
const COMPARE_COST: f64 = 0.01;
const SHUFFLE_COST: f64 = 0.025;
const CANDIDATE_COST: f64 = 60.0;

pub(super) struct Prefilter {
    pub(super) has_buckets: bool,
    /// In order of offset.
    pub(super) probes: Vec<Probe>,
    least_lead: usize,
    /// The parts of the lead, last first: a set of bytes, and the most of them.
    pub(super) lead: Vec<(ByteSet, usize)>,
}

/// A test of the byte at one offset in the factor.
#[derive(Clone)]
pub(super) struct Probe {
    pub(super) offset: usize,
    /// For each bucket of shapes, the bytes that pass and how often they are met.
    pub(super) buckets: Vec<(ByteSet, f64)>,
}

impl Prefilter {
    /// `None` if text would pass the best one too often.
    pub(super) fn choose(parts: &[&Hir]) -> Option<Self> {
        let shapes: Vec<Vec<Shape>> =
            parts.iter().take(4 * MOST_CUTS).map(|part| shapes::of(part)).collect();
        let (mut best, mut least_cost) = (None, PLAIN_COST);
        for cut in 0..parts.len().min(MOST_CUTS) {
            let factor = shapes::concatenate(shapes[cut..].iter().cloned());
            let length = factor.iter().map(|shape| shape.sets.len()).min()?;
            // Walking back costs about as much as the candidate, and more if it may go far.
            let is_far = parts[..cut].iter().any(|part| most_bytes(part) > 64);
            let candidate_cost =
                CANDIDATE_COST * f64::from(1 + u8::from(cut > 0) + u8::from(is_far));
            for has_buckets in [false, true] {
                let most = if has_buckets { BUCKETS } else { 1 };
                let buckets = shapes::at_most(most, shapes::cut(&factor, length));
                let probes = (0..length).map(|offset| Probe::new(&buckets, offset, has_buckets));
                let probe_cost = if has_buckets { SHUFFLE_COST } else { COMPARE_COST };
                for (probes, rate) in rarest(probes.collect()) {
                    let cost = probe_cost * probes.len() as f64 + candidate_cost * rate;
                    if cost < least_cost {
                        (best, least_cost) = (Some((cut, has_buckets, probes)), cost);
                    }
                }
            }
        }
        let (cut, has_buckets, mut probes) = best?;
        probes.sort_by_key(|probe| probe.offset);
        let least_lead =
            parts[..cut].iter().filter_map(|part| part.properties().minimum_len()).sum();
        Some(Prefilter { has_buckets, probes, least_lead, lead: lead(&parts[..cut]) })
    }

    pub(super) fn write(&self, writer: &mut Writer) {
        writer.flag(self.has_buckets);
        writer.bytes(&self.probes.iter().map(|probe| probe.offset as u8).collect::<Vec<u8>>());
        let rows = self.probes.iter().flat_map(|probe| probe.rows(self.has_buckets));
        writer.bytes(&rows.collect::<Vec<u8>>());
        writer.number(self.least_lead);
        let parts =
            self.lead.iter().flat_map(|&(set, most)| set.rows().into_iter().chain(number(most)));
        writer.bytes(&parts.collect::<Vec<u8>>());
    }
}

impl Probe {
    fn new(buckets: &[Shape], offset: usize, has_buckets: bool) -> Self {
        let sets = || buckets.iter().map(|shape| shape.sets[offset]);
        // Whoever looks for Greek has Greek text, which is full of the bytes that start its letters.
        let is_script = sets().all(ByteSet::has_only_leads);
        let bucket = |set: ByteSet| match set.len() {
            1 if !is_script => (set, set.frequency()),
            41.. => (ByteSet::range(0, u8::MAX), 1.0),
            _ => {
                let set = if has_buckets { by_nibbles(set) } else { by_mask(set) };
                (set, if is_script { 0.3 } else { set.frequency() })
            }
        };
        Probe { offset, buckets: sets().map(bucket).collect() }
    }

    fn rows(&self, has_buckets: bool) -> [u8; 32] {
        let mut rows = [0; 32];
        if !has_buckets {
            (rows[0], rows[1]) = mask(self.buckets[0].0);
            return rows;
        }
        for (bucket, (set, _)) in self.buckets.iter().enumerate() {
            for byte in set.iter().map(usize::from) {
                rows[byte & 15] |= 1 << bucket;
                rows[16 + (byte >> 4)] |= 1 << bucket;
            }
        }
        rows
    }
}

/// The bits in which members of `set` differ, and the value of each with those bits set.
fn mask(set: ByteSet) -> (u8, u8) {
    let (any, all) = set.iter().fold((0, u8::MAX), |(any, all), byte| (any | byte, all & byte));
    (any & !all, any)
}

/// What passes a masked comparison for `set`.
fn by_mask(set: ByteSet) -> ByteSet {
    let (ignored, value) = mask(set);
    let submasks =
        std::iter::successors(Some(ignored), |&bits| Some(bits.checked_sub(1)? & ignored));
    submasks.map(|bits| ByteSet::range(value ^ bits, value ^ bits)).collect()
}

/// What passes a look-up of each nibble for `set`.
fn by_nibbles(set: ByteSet) -> ByteSet {
    let mut highs: Vec<u8> = set.iter().map(|byte| byte & 0xF0).collect();
    highs.dedup();
    let bytes = highs.into_iter().flat_map(|high| set.iter().map(move |byte| high | byte & 15));
    bytes.map(|byte| ByteSet::range(byte, byte)).collect()
}

/// The best two of `probes` and the best three, each with the share of positions that would pass.
fn rarest(mut probes: Vec<Probe>) -> Vec<(Vec<Probe>, f64)> {
    let (mut chosen, mut choices) = (Vec::<Probe>::new(), Vec::new());
    let mut rates = vec![1.0; BUCKETS];
    while chosen.len() < 3 && !probes.is_empty() {
        let with = |probe: &Probe| -> Vec<f64> {
            // Bytes that are neighbours in the pattern tend to be neighbours in the text.
            let distance = chosen.iter().map(|other| other.offset.abs_diff(probe.offset)).min();
            let power = distance.map_or(1.0, |distance| 1.0 - 0.3 / distance as f64);
            let frequency =
                |frequency: f64| frequency / (frequency + (1.0 - frequency) * power * power);
            rates
                .iter()
                .zip(&probe.buckets)
                .map(|(rate, bucket)| rate * frequency(bucket.1))
                .collect()
        };
        let totals = probes.iter().map(|probe| with(probe).iter().sum::<f64>()).enumerate();
        let Some((index, total)) = totals.min_by(|a, b| a.1.total_cmp(&b.1)) else { break };
        rates = with(&probes[index]);
        chosen.push(probes.remove(index));
        match &chosen[..] {
            [only] => choices.push((vec![only.clone(); 2], total)),
            _ => choices.push((chosen.clone(), total)),
        }
    }
    choices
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
        HirKind::Literal(literal) => {
            literal.0.iter().map(|&byte| ByteSet::range(byte, byte)).collect()
        }
        HirKind::Class(class) => ByteSet::spellings(class).into_iter().flatten().collect(),
        _ => ByteSet::default(),
    };
    super::plan::nodes(hir).map(own).collect()
}
