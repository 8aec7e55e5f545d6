//! Keywords: literal rules that a wider rule also matches, such as `while` beside `[a-z]+`.
//!
//! They never change where a token ends, only what it is called. So they can stay out of the DFA,
//! which keeps it small however many there are, and be looked up once the token has ended.

use super::Keywords;
use super::grammar::{Grammar, rule_number};
use super::matches::{self, Matches};
use crate::automaton::StateId;
use crate::automaton::dfa::Dfa;
use crate::automaton::look::Side;
use crate::automaton::symbols::Unit;
use crate::collections::interner::Map;
use crate::collections::lists::CollectVec;
use crate::tree::Kind;

/// The most bytes that the hash table takes. The sixteenth of a key is its length.
pub const MAX_LENGTH: usize = automata_format::lexer::keywords::KEY_BYTES - 1;

#[derive(Clone, Debug)]
pub struct Keyword {
    pub(super) rule: usize,
    /// The rules that the DFA may find in its place.
    pub(super) hosts: Vec<usize>,
}

/// The text of `part`, if it has the form of a keyword.
pub(super) fn text_of(grammar: &Grammar, part: usize) -> Option<&[u8]> {
    // A slot of the table has two bytes for its rule.
    let fits = rule_number(part) <= u16::MAX.into();
    let rule = grammar.rules.get(part).filter(|rule| fits && !rule.is_conditional)?;
    match rule.language.as_pattern()?.kind() {
        Kind::Literal(literal) if literal.len() <= MAX_LENGTH => Some(literal),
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
            for start in matches::starts(grammar, &others.dfa, mode) {
                let end = run(&others.dfa, start, text(rule));
                hosts.extend(hosts_in(grammar, others, rule, end, &sides)?);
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

/// The state that `text` leads to from `start`.
pub(super) fn run(dfa: &Dfa, start: StateId, text: &[u8]) -> StateId {
    let step = |state, symbol: u32| dfa.target(state, dfa.alphabet.class_of(symbol));
    match dfa.unit() {
        Unit::Char => String::from_utf8_lossy(text).chars().map(u32::from).fold(start, step),
        Unit::Byte => text.iter().copied().map(u32::from).fold(start, step),
    }
}

/// For each side ahead, the rule that `keyword` beats where `others` are in the state `end`.
pub(super) fn hosts_in(
    grammar: &Grammar,
    others: &Matches,
    keyword: usize,
    end: StateId,
    sides: &[Side],
) -> Option<Vec<usize>> {
    let (output, mut hosts) = (others.dfa.outputs[end.index()], Vec::new());
    for &ahead in sides {
        hosts.push(host(grammar, keyword, &others.ranked(grammar, output, ahead))?);
    }
    Some(hosts)
}

/// The clear winner among `ranked`, if `keyword` beats it and it has matches to spare.
fn host(grammar: &Grammar, keyword: usize, ranked: &[usize]) -> Option<usize> {
    let (rules, (&first, rest)) = (&grammar.rules, ranked.split_first()?);
    let host = &rules[first];
    let is_clear = rest.first().is_none_or(|&second| rules[second].rank() < host.rank());
    let is_endless = host.language.patterns().any(|tree| tree.max_len().is_none());
    let is_beaten = host.rank() < rules[keyword].rank();
    (is_clear && is_endless && is_beaten && !host.is_conditional).then_some(first)
}

/// The text and the rule of each of `keywords` that is in `mode`.
pub(super) fn of_mode<'g>(
    grammar: &'g Grammar,
    keywords: &[Keyword],
    mode: usize,
) -> Vec<(&'g [u8], usize)> {
    let rules = keywords.iter().map(|each| each.rule).filter(|&rule| grammar.is_active(rule, mode));
    rules.map(|rule| (text_of(grammar, rule).unwrap_or_default(), rule)).collect_vec()
}

/// The parts that could be keywords, and all the others.
pub(super) fn candidates(grammar: &Grammar, keywords: Keywords) -> (Vec<usize>, Vec<usize>) {
    (0..grammar.parts())
        .partition(|&part| keywords == Keywords::Hashed && text_of(grammar, part).is_some())
}
