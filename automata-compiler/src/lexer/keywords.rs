//! Keywords: literal rules that a wider rule also matches, such as `while` beside `[a-z]+`.
//!
//! They never change where a token ends, only what it is called. So they can stay out of the DFA,
//! which keeps it small however many there are, and be looked up once the token has ended.

use regex_syntax::hir::HirKind;

use super::grammar::Grammar;
use super::matches::Matches;
use crate::automaton::StateId;
use crate::automaton::interner::Map;
use crate::automaton::symbols::Unit;
use crate::plan::table::Cells;

/// The bytes of text in a key of the runtime's `Keywords`.
const LONGEST: usize = 15;
const MOST_SPARSE_SLOTS: usize = 512;

#[derive(Clone, Debug)]
pub(super) struct Keyword {
    pub(super) rule: usize,
    /// The rules that the DFA may find in its place.
    pub(super) hosts: Vec<usize>,
}

/// The text of `part`, if it has the form of a keyword.
pub(super) fn text_of(grammar: &Grammar, part: usize) -> Option<&[u8]> {
    let rule = grammar.rules.get(part).filter(|rule| rule.conditions.is_empty())?;
    match rule.language.as_pattern()?.kind() {
        HirKind::Literal(literal) if literal.0.len() <= LONGEST => Some(&literal.0),
        _ => None,
    }
}

/// Splits `literals` into keywords and the rest, given the matches of all the other rules.
/// A literal with any part in a fault is no keyword, so that the DFA shows the fault.
pub(super) fn select(
    grammar: &Grammar,
    others: &Matches,
    literals: &[usize],
) -> (Vec<Keyword>, Vec<usize>) {
    let text = |rule: usize| text_of(grammar, rule).unwrap_or_default();
    let mut uses: Map<(usize, &[u8]), usize> = Map::default();
    for &rule in literals {
        for &mode in &grammar.rules[rule].modes {
            *uses.get_or_insert_with((mode, text(rule)), || 0) += 1;
        }
    }
    let sides = grammar.sides();
    let hosts_of = |rule: usize| {
        let mut hosts = Vec::new();
        for &mode in &grammar.rules[rule].modes {
            if uses[&(mode, text(rule))] > 1 {
                return None;
            }
            for &behind in &sides {
                let end = run(grammar, others, others.start(mode, behind), text(rule));
                for &ahead in &sides {
                    let ranked = others.ranked(grammar, others.dfa.outputs[end.index()], ahead);
                    hosts.push(host(grammar, rule, &ranked)?);
                }
            }
        }
        Some(hosts)
    };
    let (mut keywords, mut rest) = (Vec::new(), Vec::new());
    for &rule in literals {
        match hosts_of(rule) {
            Some(hosts) => keywords.push(Keyword { rule, hosts }),
            None => rest.push(rule),
        }
    }
    (keywords, rest)
}

fn run(grammar: &Grammar, matches: &Matches, start: StateId, text: &[u8]) -> StateId {
    let dfa = &matches.dfa;
    let step = |state, symbol: u32| dfa.target(state, dfa.alphabet.class_of(symbol));
    match grammar.unit {
        Unit::Char => String::from_utf8_lossy(text).chars().map(u32::from).fold(start, step),
        Unit::Byte => text.iter().copied().map(u32::from).fold(start, step),
    }
}

/// The clear winner among `ranked`, if `keyword` beats it and it has matches to spare.
fn host(grammar: &Grammar, keyword: usize, ranked: &[usize]) -> Option<usize> {
    let (rules, (&first, rest)) = (&grammar.rules, ranked.split_first()?);
    let host = &rules[first];
    let is_clear = rest.first().is_none_or(|&second| rules[second].rank() < host.rank());
    let is_endless = host.language.patterns().any(|hir| hir.properties().maximum_len().is_none());
    let is_beaten = host.rank() < rules[keyword].rank();
    (is_clear && is_endless && is_beaten && host.conditions.is_empty()).then_some(first)
}

/// The data of the runtime's `Keywords`: a perfect hash, by hash and displace.
#[derive(Clone, Debug)]
pub(crate) struct KeywordTable {
    pub(crate) seed: u64,
    pub(crate) displacements: Cells,
    pub(crate) keys: Vec<u8>,
    pub(crate) rules: Cells,
}

impl KeywordTable {
    /// `entries` are different texts, each with the number that it stands for.
    pub(super) fn new(entries: &[(&[u8], u32)]) -> Self {
        let key = |text: &[u8]| {
            let mut key = [0; 16];
            key[..text.len()].copy_from_slice(text);
            key[LONGEST] = text.len() as u8;
            u128::from_le_bytes(key)
        };
        let entries: Vec<(u128, u32)> = entries.iter().map(|&(text, id)| (key(text), id)).collect();
        let slots = (entries.len() + entries.len() / 4).next_power_of_two();
        let seeds = (1..).map(|count: u64| count.wrapping_mul(0x9E37_79B9_7F4A_7C15));
        // A few keys fit a sparse table with one bucket, which saves the look-up a load.
        let sparse = (entries.len().pow(2) / 8).next_power_of_two().max(slots);
        let tries = if sparse <= MOST_SPARSE_SLOTS { 1000 } else { 0 };
        let direct = seeds.clone().take(tries).map(|seed| (seed, 1, sparse));
        let displaced =
            seeds.zip(0..).map(|(seed, tried)| (seed, slots.div_ceil(2), slots << (tried / 16)));
        let place = |(seed, buckets, slots)| Self::place(&entries, seed, buckets, slots);
        direct.chain(displaced).find_map(place).expect("the table grows until the keys fit")
    }

    fn place(entries: &[(u128, u32)], seed: u64, buckets: usize, slots: usize) -> Option<Self> {
        let mut buckets = vec![Vec::new(); buckets];
        for (index, &(key, _)) in entries.iter().enumerate() {
            // The same function as in the runtime's `Keywords::find`.
            let product = u128::from(key as u64 ^ seed) * u128::from((key >> 64) as u64 ^ seed);
            let hash = product as u64 ^ (product >> 64) as u64;
            let bucket = (hash >> 32) as usize % buckets.len();
            buckets[bucket].push((hash as usize % slots, index));
        }
        let mut order: Vec<usize> = (0..buckets.len()).collect();
        order.sort_by_key(|&bucket| std::cmp::Reverse(buckets[bucket].len()));
        let (mut displacements, mut table) = (vec![0; buckets.len()], vec![None; slots]);
        for bucket in order {
            let members = &buckets[bucket];
            let is_free = |&by: &usize| members.iter().all(|(slot, _)| table[slot ^ by].is_none());
            let by = (0..slots).find(is_free)?;
            displacements[bucket] = by as u32;
            for &(slot, index) in members {
                if table[slot ^ by].replace(entries[index]).is_some() {
                    return None;
                }
            }
        }
        // No token is empty, so none has the key of a free slot.
        let table = table.into_iter().map(Option::unwrap_or_default);
        Some(KeywordTable {
            seed,
            displacements: Cells::new(&displacements),
            keys: table.clone().flat_map(|(key, _)| key.to_le_bytes()).collect(),
            rules: Cells::new(&table.map(|(_, id)| id).collect::<Vec<u32>>()),
        })
    }
}
