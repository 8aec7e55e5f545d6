//! A plan in words, for `automata explain`. Each reason starts with its name and a colon.

use super::plan::prefilter::probes::{Probes, Test};
use super::plan::prefilter::qgrams::Sampling;
use super::plan::prefilter::{Behind, Filter};
use super::plan::strategy::{Cause, Finder, GroupFinder, Unanchored};
use super::plan::structure::Anchor;
use super::plan::table::Table;
use super::{Engine, Plan};
use crate::collections::lists::CollectVec;
use crate::tables::byte_set::ByteSet;

impl Plan {
    /// Each engine that was chosen and the reason, a sentence or two apiece. The macro explains its whole test.
    pub fn reasons(&self) -> Vec<String> {
        let (engines, mut reasons) = (self.engines(), Vec::new());
        let has = |engine: Engine| engines.contains(&engine);
        if self.strategy.prefilter.is_none() && !has(Engine::ClassRuns) && !has(Engine::Backward) {
            reasons.push(match self.facts.anchor {
                Anchor::Start => "one attempt: every match starts where the haystack does.".into(),
                _ => "no prefilter: no bytes that every match has are rare enough to look for."
                    .into(),
            });
        }
        reasons.extend(engines.iter().filter_map(|&engine| self.reason(engine)));
        if self.facts.has_look_around {
            reasons.push(self.look_around_reason().into());
        }
        if has(Engine::PikeVm) || has(Engine::PikeVmForGroups) {
            reasons.push("slow: the Pike VM reads each match, tens of times slower than a DFA. A backtracker could take its place, were it not for a loop that can match nothing, as in `(a*)*`, a Unicode class among raw bytes, or the pattern's size.".into());
        }
        let heap = match has(Engine::LazyDfa) {
            _ if self.needs_heap() => "It also uses the heap",
            true => "Only the lazy DFA uses the heap",
            false => "It uses no heap",
        };
        let bytes = self.stack_bound();
        reasons.push(format!(
            "stack: at most {bytes} bytes on any haystack, in an optimised build. {heap}."
        ));
        reasons
    }

    /// `None` for a part that another's reason covers, or that is not worth a line.
    fn reason(&self, engine: Engine) -> Option<String> {
        let strategy = &self.strategy;
        let (finder, groups, prefilter) =
            (&strategy.finder, &strategy.groups, strategy.prefilter.as_ref());
        Some(match (engine, finder, groups) {
            (Engine::RareBytes | Engine::Teddy | Engine::QGrams, ..) => match &prefilter?.filter {
                Filter::Probes(probes, ..) => probes_reason(probes),
                Filter::QGrams(qgrams) => qgrams_reason(&qgrams.sampling),
            },
            (Engine::LineStarts, ..) => "line starts: offset 0 is the line break before a match.".into(),
            (Engine::LiteralBehind, ..) => {
                let Behind::Bytes(min, _) = prefilter?.behind else { return None };
                format!("look-behind: the first {min} of those bytes, at least, come before a match.")
            }
            (Engine::InnerLiteral, ..) => "inner literal: those bytes lie inside a match, so the search walks back from them to where it may start.".into(),
            (Engine::Literal, ..) => "literal: only one string matches, so each candidate is compared with it.".into(),
            (Engine::AnchoredDfa, Finder::Anchored(table), _) => format!("anchored DFA: it has {}, and tries each place where a match may start.", states(table)),
            (Engine::Comb, Finder::Comb(comb), _) => format!("comb-compressed DFA: it has {} states in rows that overlap, and tries each place where a match may start.", comb.len()),
            (Engine::ClassRuns, ..) => "class runs: the pattern is one class, repeated or not, so its matches are read off a bit mask of each 64 bytes.".into(),
            (Engine::Backward, Finder::Backward(table), _) => format!("backward search: every match ends where the haystack does, so a reverse DFA of {} reads from there.", states(table)),
            (Engine::Backtracker, Finder::NoDfa(cause), _) => format!("backtracker: {}, so paths are tried one by one, a few times slower than by a DFA. Past a budget for each byte the Pike VM takes over, which is linear but tens of times slower than a DFA.", describe_cause(*cause)),
            (Engine::PikeVm, Finder::NoDfa(cause), _) => format!("Pike VM: {}, so the search falls back to running the NFA, in linear time and fixed memory.", describe_cause(*cause)),
            (Engine::Tiling, ..) => "tiling: there is a match at every position, so an iterator starts the DFA afresh at the end of each, with no branch.".into(),
            (Engine::AttemptsAlone, ..) => "attempts alone: there are no DFAs for an unanchored search, but the length of a match is bounded, and so is that of an attempt.".into(),
            (Engine::UnanchoredDfa, ..) => match &strategy.unanchored {
                Unanchored::Dfas(forward, Some(reverse)) => format!("unanchored and reverse DFAs: where attempts keep failing, one of {} finds the end of a match and one of {} its start.", states(forward), states(reverse)),
                Unanchored::Dfas(forward, None) => format!("unanchored DFA: where attempts keep failing, one of {} finds the end of a match, whose length is fixed.", states(forward)),
                _ => return None,
            },
            (Engine::LazyDfa, ..) => "lazy DFA: there are no DFAs for an unanchored search, so where attempts do not pay, states are built as they are met, in a cache of about 2 MiB for each thread. Without `std` the Pike VM does that work, tens of times slower.".into(),
            (Engine::FixedTags, ..) => "fixed tags: each group lies at a fixed distance from an end of the match, so nothing has to look for it.".into(),
            (Engine::OnePassDfa, _, GroupFinder::Tagged(dfa)) => format!("one-pass DFA: it has {}, and writes each group's offsets in place as it reads.", states(&dfa.table)),
            (Engine::TaggedDfa, _, GroupFinder::Tagged(dfa)) => format!("tagged DFA: it has {}, and keeps a group's possible offsets in {} registers until one wins.", states(&dfa.table), dfa.registers),
            (Engine::BacktrackerForGroups, ..) => "backtracker for groups: no tagged DFA is within the limits, so paths through each match are tried one by one. Past a budget for each byte the Pike VM takes over.".into(),
            (Engine::PikeVmForGroups, ..) => "Pike VM for groups: no tagged DFA is within the limits, so the NFA runs over each match, in linear time.".into(),
            (Engine::AcceleratedStates, ..) => "accelerated states: a state that few bytes leave is crossed 16 bytes at a time.".into(),
            (Engine::ShiftDfa, ..) => "shift DFA: a DFA of up to 9 states has all its transitions on a symbol in one word.".into(),
            (Engine::PikeVmForOverruns, ..) => {
                let groups = if matches!(groups, GroupFinder::Tagged(_)) { ", for groups too" } else { "" };
                format!("Pike VM for overruns: if an iterator's searches keep reading far past their matches, it falls back to running the NFA{groups}, which remembers what has failed.")
            }
            _ => return None,
        })
    }

    fn look_around_reason(&self) -> &'static str {
        if self.nfa.looks_far() {
            "unbounded look-around: it runs DFAs of its own. Once they have read the haystack several times over, one sweep answers for every position, on the heap."
        } else if self.nfa.has_automata_for_look_around() {
            "bounded look-around: it runs DFAs of its own, which read a bounded distance."
        } else {
            r"look-around beside a position: the symbols on each side decide it, as they do `\b`."
        }
    }
}

fn describe_cause(cause: Cause) -> &'static str {
    match cause {
        Cause::LookAround => {
            "a look-around needs more than the symbols on each side, and runs DFAs of its own"
        }
        Cause::TooLarge => "the DFA would be too large",
        Cause::NotWanted => "`optimize = size` leaves out the DFAs",
        Cause::NeedsContext => {
            r"a Unicode `\b` looks at whole characters while the pattern reads single bytes"
        }
    }
}

fn qgrams_reason(Sampling { widths, stride, has_two_hashes }: &Sampling) -> String {
    let widths = widths.iter().map(usize::to_string).collect_vec().join(" and ");
    let hashes = if *has_two_hashes { " by two hashes" } else { "" };
    format!(
        "q-gram prefilter: there are too many literals for SIMD, so runs of {widths} bytes are looked up in a hash table{hashes}, in steps of {stride}."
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
        Test::LowNibble => "Teddy prefilter on low nibbles",
        Test::Nibbles => "Teddy prefilter",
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
    format!("{} state{}", table.states, if table.states == 1 { "" } else { "s" })
}
