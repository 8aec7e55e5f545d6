//! What can be wrong with a set of rules, each with a shortest input that shows it.

use super::grammar::{Condition, Grammar};
use super::keywords::Keyword;
use super::matches::Matches;
use crate::automaton::StateId;
use crate::automaton::alphabet::{Alphabet, ClassId, INVALID};
use crate::automaton::dfa::DEAD;
use crate::automaton::interner::{Interner, Map};
use crate::automaton::look::Side;
use crate::automaton::symbols::Unit;
use crate::error::Result;
use crate::limits::Budget;

/// Rules are numbered as in the grammar. An example is a Rust literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    MatchesEmpty {
        rule: usize,
    },
    MatchesNothing {
        rule: usize,
    },
    /// Both match `example` at the top priority, when `before` follows.
    Tie {
        rules: [usize; 2],
        example: String,
        before: Option<String>,
    },
    /// Wherever `rule` matches another wins, as `by` does on `example`.
    Hidden {
        rule: usize,
        by: usize,
        example: String,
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
    let starts: Vec<StateId> = (0..grammar.modes.len())
        .flat_map(|mode| sides.iter().map(move |&side| matches.start(mode, side)))
        .collect();
    let paths = Paths::search(starts.iter().copied(), |&state, steps| {
        steps.extend(dfa.edges(state).into_iter().map(|(target, classes)| (classes[0], target)));
        Ok(())
    })?;
    let mut faults = Vec::new();
    let (mut wins, mut is_empty) = (vec![false; rules.len()], vec![false; rules.len()]);
    let mut hidden_by = vec![None; rules.len()];
    let mut compared = Map::default();
    let mut is_done = vec![false; matches.outputs()];
    for keyword in keywords {
        wins[keyword.rule] = true;
    }
    for (index, state) in paths.found.values().iter().enumerate() {
        let output = dfa.outputs[state.index()];
        if std::mem::replace(&mut is_done[output as usize], true) {
            continue;
        }
        for &side in &sides {
            let mut ranked = matches.ranked(grammar, output, side);
            if paths.parents[index].is_none() {
                ranked.iter().for_each(|&rule| is_empty[rule] = true);
                continue;
            }
            if let Some(&top) = ranked.iter().find(|&&rule| rules[rule].conditions.is_empty()) {
                for rule in ranked.extract_if(.., |rule| rules[*rule].rank() < rules[top].rank()) {
                    hidden_by[rule].get_or_insert((top, index));
                }
            }
            ranked.iter().for_each(|&rule| wins[rule] = true);
            for equals in ranked.chunk_by(|&a, &b| rules[a].rank() == rules[b].rank()) {
                for (place, &second) in equals.iter().enumerate().skip(1) {
                    // Rules with no context all tie, and one report for each is enough.
                    let rivals = if rules[second].conditions.is_empty() { 1 } else { place };
                    for &first in &equals[..rivals] {
                        if compared.insert([first, second], ()).is_some() {
                            continue;
                        }
                        let both = [&rules[first].conditions[..], &rules[second].conditions];
                        if let Some(after) = satisfy(grammar, matches, &both.concat(), budget)? {
                            faults.push(Fault::Tie {
                                rules: [first, second],
                                example: literal(&dfa.alphabet, &paths.to(index)),
                                before: (!after.is_empty()).then(|| literal(&dfa.alphabet, &after)),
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
            _ if satisfy(grammar, matches, &rules[rule].conditions, budget)?.is_none() => {
                Fault::NeverFollowed { rule }
            }
            _ if wins[rule] => continue,
            Some((by, index)) => {
                Fault::Hidden { rule, by, example: literal(&dfa.alphabet, &paths.to(index)) }
            }
            None => Fault::MatchesNothing { rule },
        });
    }
    Ok(faults)
}

/// A shortest rest of the input before which all of `conditions` hold.
fn satisfy(
    grammar: &Grammar,
    matches: &Matches,
    conditions: &[Condition],
    budget: &mut Budget,
) -> Result<Option<Vec<ClassId>>> {
    if conditions.is_empty() {
        return Ok(Some(Vec::new()));
    }
    let dfa = &matches.dfa;
    let accepts = |state: StateId, ahead: Side| {
        matches.parts(dfa.outputs[state.index()], ahead).next().is_some()
    };
    // The state of each context, or `None` once it has matched.
    let starts = grammar.sides().into_iter().map(|behind| {
        let start =
            |each: &Condition| Some(matches.start(grammar.modes.len() + each.context, behind));
        conditions.iter().map(start).collect::<Vec<Option<StateId>>>()
    });
    let paths = Paths::search(starts, |threads, steps| {
        budget.spend(32 * dfa.alphabet.len())?;
        for class in INVALID + 1..dfa.alphabet.len() {
            let ahead = Side::of_class(&dfa.alphabet, class, grammar.looks);
            let step = |thread: &Option<StateId>| {
                thread.filter(|&state| !accepts(state, ahead)).map(|state| dfa.target(state, class))
            };
            steps.push((class, threads.iter().map(step).collect()));
        }
        Ok(())
    })?;
    let holds_at_end = |threads: &Vec<Option<StateId>>| {
        let follows = |thread: &Option<StateId>| {
            thread.is_none_or(|state| state != DEAD && accepts(state, Side::Edge))
        };
        threads.iter().zip(conditions).all(|(thread, each)| follows(thread) == each.must_follow)
    };
    Ok(paths.found.values().iter().position(holds_at_end).map(|index| paths.to(index)))
}

/// A breadth-first search that remembers the way to each node.
struct Paths<T> {
    found: Interner<T>,
    parents: Vec<Option<(usize, ClassId)>>,
}

impl<T: Clone + Eq + std::hash::Hash> Paths<T> {
    fn search(
        starts: impl Iterator<Item = T>,
        mut expand: impl FnMut(&T, &mut Vec<(ClassId, T)>) -> Result<()>,
    ) -> Result<Self> {
        let mut found = Interner::default();
        starts.for_each(|start| _ = found.intern(&start));
        let (mut parents, mut steps, mut next) = (vec![None; found.len()], Vec::new(), 0);
        while let Some(node) = found.values().get(next) {
            expand(node, &mut steps)?;
            for (class, target) in steps.drain(..) {
                if found.intern(&target) == parents.len() {
                    parents.push(Some((next, class)));
                }
            }
            next += 1;
        }
        Ok(Paths { found, parents })
    }

    fn to(&self, mut index: usize) -> Vec<ClassId> {
        let mut classes = Vec::new();
        while let Some((parent, class)) = self.parents[index] {
            classes.push(class);
            index = parent;
        }
        classes.reverse();
        classes
    }
}

/// A string literal that spells `classes`, in the most readable symbols that they have.
fn literal(alphabet: &Alphabet, classes: &[ClassId]) -> String {
    let readable = (b'a'..=b'z').chain(b'0'..=b'~').chain(b' '..b'0').map(u32::from);
    let symbols = classes.iter().map(|&class| {
        let symbol = readable.clone().find(|&symbol| alphabet.class_of(symbol) == class);
        symbol.unwrap_or(alphabet.representative(class))
    });
    match alphabet.unit() {
        Unit::Char => format!("{:?}", symbols.filter_map(char::from_u32).collect::<String>()),
        Unit::Byte => {
            format!("b\"{}\"", symbols.map(|byte| byte as u8).collect::<Vec<u8>>().escape_ascii())
        }
    }
}
