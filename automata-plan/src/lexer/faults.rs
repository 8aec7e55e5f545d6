//! What can be wrong with a set of rules, each with a shortest input that shows it.

use std::fmt;

use super::grammar::{Condition, Grammar};
use super::keywords::Keyword;
use super::language::Rival;
use super::matches::{self, Matches};
use crate::automaton::StateId;
use crate::automaton::alphabet::{Alphabet, ClassId};
use crate::automaton::dfa::DEAD;
use crate::automaton::look::Side;
use crate::automaton::symbols::Unit;
use crate::automaton::words::{BreadthFirst, spell};
use crate::collections::interner::Map;
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::limits::Budget;

/// Rules are numbered as in the grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    MatchesEmpty {
        rule: usize,
    },
    MatchesNothing {
        rule: usize,
    },
    /// Both match `example` at the top priority, when `before` follows.
    Tie {
        rules: [usize; 2],
        example: Example,
        before: Option<Example>,
    },
    /// Wherever `rule` matches another wins, as `by` does on `example`.
    Hidden {
        rule: usize,
        by: usize,
        example: Example,
    },
    /// No text can follow that meets the rule's trailing context.
    NeverFollowed {
        rule: usize,
    },
}

pub(super) fn find(
    grammar: &Grammar,
    matches: &Matches,
    keywords: &[Keyword],
    budget: &mut Budget,
) -> Result<Vec<Fault>> {
    let (dfa, rules, sides) = (&matches.dfa, &grammar.rules, grammar.sides());
    let mut search = BreadthFirst::new(
        (0..grammar.modes.len()).flat_map(|mode| matches::starts(grammar, dfa, mode)),
    );
    let mut faults = Vec::new();
    let (mut wins, mut is_empty) = (vec![false; rules.len()], vec![false; rules.len()]);
    let mut hidden_by = vec![None; rules.len()];
    let mut compared = Map::default();
    let mut is_done = vec![false; matches.outputs()];
    for keyword in keywords {
        wins[keyword.rule] = true;
    }
    while let Some((index, state)) = search.visit() {
        dfa.edges(state).iter().for_each(|(target, classes)| search.reach(classes[0], target));
        let output = dfa.outputs[state.index()];
        if std::mem::replace(&mut is_done[output as usize], true) {
            continue;
        }
        for &side in &sides {
            let mut ranked = matches.ranked(grammar, output, side);
            if search.is_start(index) {
                ranked.iter().for_each(|&rule| is_empty[rule] = true);
                continue;
            }
            if let Some(&top) = ranked.iter().find(|&&rule| !rules[rule].is_conditional) {
                for rule in ranked.extract_if(.., |rule| rules[*rule].rank() < rules[top].rank()) {
                    hidden_by[rule].get_or_insert((top, index));
                }
            }
            ranked.iter().for_each(|&rule| wins[rule] = true);
            for equals in ranked.chunk_by(|&a, &b| rules[a].rank() == rules[b].rank()) {
                for (place, &second) in equals.iter().enumerate().skip(1) {
                    // Rules with no trailing context all tie with each other, and one report for each is enough.
                    let rivals = if rules[second].is_conditional { place } else { 1 };
                    for &first in &equals[..rivals] {
                        let pair = [first, second];
                        if compared.get(&pair).is_some() {
                            continue;
                        }
                        let both =
                            [&rules[first].conditions[..], &rules[second].conditions].concat();
                        let mut after = None;
                        for rivals in matches.rivals_of_both(output, side, pair) {
                            if after.is_none() {
                                after = satisfy(grammar, matches, &both, &rivals, budget)?;
                            }
                            // With rivals, the answer may differ in another state.
                            if after.is_some() || rivals.is_empty() {
                                compared.insert(pair, ());
                            }
                        }
                        if let Some(after) = after {
                            faults.push(Fault::Tie {
                                rules: [first, second],
                                example: Example::of(&dfa.alphabet, &search.path_to(index)),
                                before: (!after.is_empty())
                                    .then(|| Example::of(&dfa.alphabet, &after)),
                            });
                        }
                    }
                }
            }
        }
    }
    for rule in 0..rules.len() {
        faults.push(match hidden_by[rule] {
            _ if is_empty[rule] => Fault::MatchesEmpty { rule },
            _ if satisfy(grammar, matches, &rules[rule].conditions, &[], budget)?.is_none() => {
                Fault::NeverFollowed { rule }
            }
            _ if wins[rule] => continue,
            Some((by, index)) => Fault::Hidden {
                rule,
                by,
                example: Example::of(&dfa.alphabet, &search.path_to(index)),
            },
            None => Fault::MatchesNothing { rule },
        });
    }
    Ok(faults)
}

/// A shortest rest of the input before which all of `conditions` hold, and no rival counts.
fn satisfy(
    grammar: &Grammar,
    matches: &Matches,
    conditions: &[Condition],
    rivals: &[Rival],
    budget: &mut Budget,
) -> Result<Option<Vec<ClassId>>> {
    if conditions.is_empty() && rivals.is_empty() {
        return Ok(Some(Vec::new()));
    }
    let (dfa, tests) = (&matches.dfa, [conditions, &rivals.concat()].concat());
    let accepts = |state: StateId, ahead: Side| {
        matches.parts(dfa.outputs[state.index()], ahead).next().is_some()
    };
    // The state of each context, or `None` once it has matched.
    let starts = grammar.pasts.possible.iter().map(|past| {
        let start = |each: &Condition| {
            Some(dfa.starts[(grammar.modes.len() + each.context) * grammar.pasts.len() + past])
        };
        tests.iter().map(start).collect_vec()
    });
    let holds_at_end = |(thread, condition): (&Option<StateId>, &Condition)| {
        let follows = thread.is_none_or(|state| state != DEAD && accepts(state, Side::Edge));
        follows == condition.must_follow
    };
    let mut search = BreadthFirst::new(starts);
    while let Some((index, threads)) = search.visit() {
        let mut results = threads.iter().zip(&tests).map(holds_at_end);
        let mut all_hold =
            |count: usize| results.by_ref().take(count).filter(|&holds| holds).count() == count;
        if all_hold(conditions.len()) && !rivals.iter().any(|rival| all_hold(rival.len())) {
            return Ok(Some(search.path_to(index)));
        }
        budget.spend((32 + 8 * rivals.len()) * dfa.alphabet.len())?;
        for class in dfa.alphabet.classes().skip(1) {
            let ahead = Side::of_class(&dfa.alphabet, class, grammar.looks);
            let step = |thread: &Option<StateId>| {
                thread.filter(|&state| !accepts(state, ahead)).map(|state| dfa.target(state, class))
            };
            search.reach(class, &threads.iter().map(step).collect_vec());
        }
    }
    Ok(None)
}

/// An input that shows a fault. It displays as a Rust literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Example {
    pub bytes: Vec<u8>,
    unit: Unit,
}

impl Example {
    pub fn of(alphabet: &Alphabet, classes: &[ClassId]) -> Self {
        Example { bytes: spell(alphabet, classes), unit: alphabet.unit() }
    }
}

impl fmt::Display for Example {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.unit {
            Unit::Char => write!(f, "{:?}", String::from_utf8_lossy(&self.bytes)),
            Unit::Byte => write!(f, "b\"{}\"", self.bytes.escape_ascii()),
        }
    }
}
