//! A plan in words, for `automata explain`. Each reason starts with its name and a colon.

use super::grams::Sampling;
use super::plan::{Anchor, Plan};
use super::prefilter::{Filter, Prefilter};
use super::probes::{Probes, Test};
use super::table::Table;
use crate::byte_set::ByteSet;
use crate::lists::CollectVec;

impl Plan {
    /// Each engine that was chosen and the reason, a sentence or two apiece.
    pub(crate) fn reasons(&self) -> Vec<String> {
        let mut reasons = Vec::new();
        if self.runs.is_some() {
            reasons.push("class runs: the pattern is one class, repeated or not, so its matches are read off a bit mask of each 64 bytes.".into());
        } else if !self.reads_forwards() {
            reasons.extend(self.reverse.iter().map(|table| {
                format!("backward search: every match ends where the haystack does, so a reverse DFA of {} reads from there.", states(table))
            }));
        } else {
            self.forward_reasons(&mut reasons);
        }
        match &self.tagged {
            Some(tagged) if tagged.is_one_pass() => reasons.push(format!(
                "one-pass DFA: it has {}, and writes each group's offsets in place as it reads.",
                states(&tagged.table)
            )),
            Some(tagged) => reasons.push(format!(
                "tagged DFA: it has {}, and keeps a group's possible offsets in {} registers until one wins.",
                states(&tagged.table),
                tagged.registers
            )),
            None if !self.margins.is_empty() => reasons.push("fixed groups: each lies at a fixed distance from an end of the match, so nothing has to look for it.".into()),
            None if self.names.len() > 1 => reasons.push("NFA simulation for groups: no tagged DFA is within the limits, so the NFA runs over each match, in linear time.".into()),
            None => {}
        }
        if self
            .anchored
            .iter()
            .chain(self.tagged.iter().map(|tagged| &tagged.table))
            .any(Table::has_loops)
        {
            reasons.push(
                "loop skipping: a state that few bytes leave is crossed 16 bytes at a time.".into(),
            );
        }
        if self.anchored.iter().chain(&self.unanchored).any(|table| table.shift.is_some()) {
            reasons.push(
                "shifts: a DFA of up to 9 states has all its transitions on a symbol in one word."
                    .into(),
            );
        }
        if self.remembers_failures() {
            reasons.push(format!("NFA simulation for overruns: if an iterator's searches keep reading far past their matches, it falls back to running the NFA{}, which remembers what has failed.", if self.must_find_groups() { ", for groups too" } else { "" }));
        }
        let heap = if self.needs_heap() { "It also uses the heap" } else { "It uses no heap" };
        reasons.push(format!(
            "stack: at most {} bytes on any haystack, in an optimised build. {heap}.",
            self.stack_bound()
        ));
        reasons
    }

    /// Whether a haystack can take the search from its DFAs to the NFA's memory of failure.
    fn remembers_failures(&self) -> bool {
        self.reads_forwards()
            && self.can_attempt()
            && self.anchor != Anchor::Start
            && self.simulation.as_ref().is_some_and(|nfa| nfa.unbounded > 0)
    }

    fn forward_reasons(&self, reasons: &mut Vec<String>) {
        match &self.prefilter {
            Some(prefilter) => prefilter_reasons(prefilter, reasons),
            None if self.anchor == Anchor::Start => {
                reasons.push("one attempt: every match starts where the haystack does.".into())
            }
            None => reasons.push(
                "no prefilter: no bytes that every match has are rare enough to look for.".into(),
            ),
        }
        if !self.can_attempt() {
            let cause = match self.needs_context {
                true => {
                    r"a Unicode `\b` looks at whole characters while the pattern reads single bytes"
                }
                false => "the DFA would be too large",
            };
            reasons.push(format!("NFA simulation: {cause}, so the search falls back to running the NFA, in linear time and fixed memory."));
            return;
        }
        if !self.literal.is_empty() {
            reasons.push(
                "literal: only one string matches, so each candidate is compared with it.".into(),
            );
        } else if let Some(anchored) = &self.anchored {
            reasons.push(format!(
                "anchored DFA: it has {}, and tries each place where a match may start.",
                states(anchored)
            ));
        } else if let Some(sparse) = &self.sparse {
            reasons.push(format!("sparse DFA: it has {} states in rows that overlap, and tries each place where a match may start.", sparse.len()));
        }
        match (&self.unanchored, &self.reverse) {
            (Some(unanchored), Some(reverse)) => reasons.push(format!(
                "unanchored and reverse DFAs: where attempts keep failing, one of {} finds the end of a match and one of {} its start.",
                states(unanchored),
                states(reverse)
            )),
            (Some(unanchored), None) => reasons.push(format!(
                "unanchored DFA: where attempts keep failing, one of {} finds the end of a match, whose length is fixed.",
                states(unanchored)
            )),
            _ if self.anchor == Anchor::Start => {}
            _ if self.simulation.is_none() => reasons.push("attempts alone: the DFAs for an unanchored search would be too large, but the length of a match is bounded, and so is that of an attempt.".into()),
            _ => reasons.push("NFA simulation in reserve: the DFAs for an unanchored search would be too large, so where attempts keep failing, the search falls back to running the NFA, in linear time and fixed memory.".into()),
        }
    }
}

fn prefilter_reasons(prefilter: &Prefilter, reasons: &mut Vec<String>) {
    match &prefilter.filter {
        Filter::Probes(probes, grams, outlines) => {
            reasons.push(probes_reason(probes));
            if probes.test != Test::Compare {
                let test = if grams.is_some() { "hashes a few bytes" } else { "tests each byte" };
                reasons.push(format!("without shuffles: on a processor with neither AVX2 nor NEON, the prefilter {test} instead."));
            }
            if !outlines.is_empty() {
                reasons.push(
                    "outlines: up to 16 bytes of each candidate are compared before it is tried."
                        .into(),
                );
            }
        }
        Filter::Grams(grams) => reasons.push(grams_reason(&grams.sampling)),
    }
    if prefilter.looks_behind {
        reasons.push("line starts: offset 0 is the line break before a match.".into());
    }
    if !prefilter.lead.is_empty() {
        reasons.push("inner factor: those bytes lie inside a match, so the search walks back from them to where it may start.".into());
    }
}

fn grams_reason(Sampling { widths, stride }: &Sampling) -> String {
    let widths = widths.iter().map(usize::to_string).collect_vec().join(" and ");
    format!(
        "hashed prefilter: there are too many literals for SIMD, so runs of {widths} bytes are looked up in a hash table, in steps of {stride}."
    )
}

fn probes_reason(chosen: &Probes) -> String {
    let mut probes = Vec::new();
    for offset in 0..=chosen.reach() {
        if let Some(probe) = chosen.probes.iter().find(|probe| probe.offset == offset) {
            let set = probe.buckets.iter().map(|bucket| bucket.0).collect();
            probes.push(format!("{} at offset {offset}", describe(set)));
        }
    }
    let name = match chosen.test {
        Test::Compare => "rare-byte prefilter",
        Test::LowNibble => "low-nibble prefilter",
        Test::Nibbles => "nibble prefilter",
    };
    format!(
        "{name}: SIMD looks for {}, and steps aside where that keeps failing.",
        probes.join(" with ")
    )
}

fn describe(set: ByteSet) -> String {
    let bytes: Vec<u8> = set.iter().collect_vec();
    let range = |run: &[u8]| match run {
        [first, _, .., last] => format!("{}-{}", first.escape_ascii(), last.escape_ascii()),
        _ => run.escape_ascii().to_string(),
    };
    format!("[{}]", bytes.chunk_by(|&a, &b| a + 1 == b).map(range).collect::<String>())
}

fn states(table: &Table) -> String {
    format!("{} state{}", table.len(), if table.len() == 1 { "" } else { "s" })
}
