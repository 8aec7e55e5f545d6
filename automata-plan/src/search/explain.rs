//! A plan in words, for `automata explain`. Each reason starts with its name and a colon.

use super::Plan;
use super::plan::dense::Dense;
use super::plan::prefilter::probes::{Probes, Test};
use super::plan::prefilter::qgrams::Sampling;
use super::plan::prefilter::{Behind, Filter, Prefilter};
use super::plan::strategy::{Cause, Finder, GroupFinder, Strategy, Unanchored};
use super::plan::structure::Anchor;
use crate::collections::lists::CollectVec;
use crate::tables::byte_set::ByteSet;

impl Plan {
    /// Each engine that was chosen and the reason, a sentence or two apiece.
    pub fn reasons(&self) -> Vec<String> {
        let (strategy, mut reasons) = (&self.strategy, Vec::new());
        let at_start = self.facts.anchor == Anchor::Start;
        match (&strategy.prefilter, &strategy.finder) {
            (Some(prefilter), _) => prefilter_reasons(prefilter, &mut reasons),
            (None, Finder::ClassRuns(_) | Finder::Backward(_)) => {}
            (None, _) if at_start => {
                reasons.push("one attempt: every match starts where the haystack does.".into())
            }
            (None, _) => reasons.push(
                "no prefilter: no bytes that every match has are rare enough to look for.".into(),
            ),
        }
        let can_backtrack = strategy.backtracker.is_some();
        reasons.push(finder_reason(&strategy.finder, can_backtrack));
        if strategy.tiles {
            reasons.push("tiling: there is a match at every position, so an iterator starts the DFA afresh at the end of each, with no branch.".into());
        }
        if self.facts.has_look_around {
            reasons.push(look_around_reason(strategy).into());
        }
        let attempts_repeat = strategy.finder.makes_attempts() && !at_start;
        if attempts_repeat || matches!(strategy.unanchored, Unanchored::LazyDfa) {
            reasons.push(unanchored_reason(&strategy.unanchored));
        }
        reasons.extend(groups_reason(&strategy.groups, can_backtrack));
        reasons.extend(slowness(strategy).map(String::from));
        let tables = tables(strategy);
        if tables.iter().any(|table| table.has_accelerated_states()) {
            reasons.push(
                "accelerated states: a state that few bytes leave is crossed 16 bytes at a time."
                    .into(),
            );
        }
        if tables.iter().any(|table| table.shift.is_some()) {
            reasons.push("shift DFA: a DFA of up to 9 states has all its transitions on a symbol in one word.".into());
        }
        if attempts_repeat && strategy.pike_vm.as_ref().is_some_and(|nfa| nfa.unbounded > 0) {
            let groups = if matches!(strategy.groups, GroupFinder::Tagged(_)) {
                ", for groups too"
            } else {
                ""
            };
            reasons.push(format!("Pike VM for overruns: if an iterator's searches keep reading far past their matches, it falls back to running the NFA{groups}, which remembers what has failed."));
        }
        let heap = match strategy.unanchored {
            _ if self.needs_heap() => "It also uses the heap",
            Unanchored::LazyDfa => "Only the lazy DFA uses the heap",
            _ => "It uses no heap",
        };
        reasons.push(format!(
            "stack: at most {} bytes on any haystack, in an optimised build. {heap}.",
            self.stack_bound()
        ));
        reasons
    }
}

/// The tables that read forwards.
fn tables(strategy: &Strategy) -> Vec<&Dense> {
    let mut tables = Vec::new();
    if let Finder::Dense(table) = &strategy.finder {
        tables.push(table);
    }
    if let GroupFinder::Tagged(tagged) = &strategy.groups {
        tables.push(&tagged.table);
    }
    if let Unanchored::FixedLength(table, _) | Unanchored::ForwardAndReverse(table, _) =
        &strategy.unanchored
    {
        tables.push(table);
    }
    tables
}

/// A warning where the Pike VM is the usual way, and not only a reserve.
fn slowness(strategy: &Strategy) -> Option<&'static str> {
    (strategy.lacks_a_dfa() && strategy.backtracker.is_none()).then_some(
        "slow: the Pike VM reads each match, tens of times slower than a DFA. A backtracker could take its place, were it not for a loop that can match nothing, as in `(a*)*`, a Unicode class among raw bytes, or the pattern's size.",
    )
}

fn finder_reason(finder: &Finder, can_backtrack: bool) -> String {
    match finder {
        Finder::Literal(_) => "literal: only one string matches, so each candidate is compared with it.".into(),
        Finder::Dense(table) => format!("anchored DFA: it has {}, and tries each place where a match may start.", states(table)),
        Finder::Comb(comb) => format!("comb-compressed DFA: it has {} states in rows that overlap, and tries each place where a match may start.", comb.len()),
        Finder::ClassRuns(_) => "class runs: the pattern is one class, repeated or not, so its matches are read off a bit mask of each 64 bytes.".into(),
        Finder::Backward(table) => format!("backward search: every match ends where the haystack does, so a reverse DFA of {} reads from there.", states(table)),
        Finder::NoDfa(cause) => {
            let cause = match cause {
                Cause::LookAround => "a look-around needs more than the symbols on each side, and runs DFAs of its own",
                Cause::TooLarge => "the DFA would be too large",
                Cause::NeedsContext => r"a Unicode `\b` looks at whole characters while the pattern reads single bytes",
            };
            match can_backtrack {
                true => format!("backtracker: {cause}, so paths are tried one by one, a few times slower than by a DFA. Past a budget for each byte the Pike VM takes over, which is linear but tens of times slower than a DFA."),
                false => format!("Pike VM: {cause}, so the search falls back to running the NFA, in linear time and fixed memory."),
            }
        }
    }
}

fn look_around_reason(strategy: &Strategy) -> &'static str {
    match strategy.pike_vm.as_ref().and_then(|nfa| nfa.assertions.as_ref()) {
        None => {
            r"look-around beside a position: the symbols on each side decide it, as they do `\b`."
        }
        Some(assertions) if assertions.is_unbounded => {
            "unbounded look-around: it runs DFAs of its own. Once they have read the haystack several times over, one sweep answers for every position, on the heap."
        }
        Some(_) => "bounded look-around: it runs DFAs of its own, which read a bounded distance.",
    }
}

fn unanchored_reason(unanchored: &Unanchored) -> String {
    match unanchored {
        Unanchored::NotNeeded => "attempts alone: the DFAs for an unanchored search would be too large, but the length of a match is bounded, and so is that of an attempt.".into(),
        Unanchored::PikeVm | Unanchored::LazyDfa => "lazy DFA: the DFAs for an unanchored search would be too large, so where attempts do not pay, states are built as they are met, in a cache of about 2 MiB for each thread. Without `std` the Pike VM does that work, tens of times slower.".into(),
        Unanchored::FixedLength(forward, _) => format!(
            "unanchored DFA: where attempts keep failing, one of {} finds the end of a match, whose length is fixed.",
            states(forward)
        ),
        Unanchored::ForwardAndReverse(forward, reverse) => format!(
            "unanchored and reverse DFAs: where attempts keep failing, one of {} finds the end of a match and one of {} its start.",
            states(forward),
            states(reverse)
        ),
    }
}

fn groups_reason(groups: &GroupFinder, can_backtrack: bool) -> Option<String> {
    Some(match groups {
        GroupFinder::FixedTags(tags) if tags.is_empty() => return None,
        GroupFinder::FixedTags(_) => "fixed tags: each group lies at a fixed distance from an end of the match, so nothing has to look for it.".into(),
        GroupFinder::Tagged(tagged) if tagged.is_one_pass() => format!(
            "one-pass DFA: it has {}, and writes each group's offsets in place as it reads.",
            states(&tagged.table)
        ),
        GroupFinder::Tagged(tagged) => format!(
            "tagged DFA: it has {}, and keeps a group's possible offsets in {} registers until one wins.",
            states(&tagged.table),
            tagged.registers
        ),
        GroupFinder::NoDfa if can_backtrack => "backtracker for groups: no tagged DFA is within the limits, so paths through each match are tried one by one. Past a budget for each byte the Pike VM takes over.".into(),
        GroupFinder::NoDfa => "Pike VM for groups: no tagged DFA is within the limits, so the NFA runs over each match, in linear time.".into(),
    })
}

fn prefilter_reasons(prefilter: &Prefilter, reasons: &mut Vec<String>) {
    match &prefilter.filter {
        Filter::Probes(probes, qgrams, confirm) => {
            reasons.push(probes_reason(probes));
            if probes.test != Test::Compare {
                let test = if qgrams.is_some() { "hashes a few bytes" } else { "tests each byte" };
                reasons.push(format!("without shuffles: on a processor with neither AVX2 nor NEON, the prefilter {test} instead."));
            }
            if !confirm.is_empty() {
                reasons.push(
                    "confirm: up to 16 bytes of each candidate are compared before it is tried."
                        .into(),
                );
            }
        }
        Filter::QGrams(qgrams) => reasons.push(qgrams_reason(&qgrams.sampling)),
    }
    match prefilter.behind {
        Behind::Nothing => {}
        Behind::LineBreak => {
            reasons.push("line starts: offset 0 is the line break before a match.".into())
        }
        Behind::Bytes(min, _) => reasons.push(format!(
            "look-behind: the first {min} of those bytes, at least, come before a match."
        )),
    }
    if !prefilter.head.is_empty() {
        reasons.push("inner literal: those bytes lie inside a match, so the search walks back from them to where it may start.".into());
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

fn states(table: &Dense) -> String {
    format!("{} state{}", table.len(), if table.len() == 1 { "" } else { "s" })
}
