//! From the rules that match in each state to the one that wins.

use super::grammar::{Condition, Grammar};
use super::matches::Matches;
use crate::automaton::StateId;
use crate::automaton::dfa::{Dfa, Output};
use crate::automaton::look::Side;
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;

/// What a state yields when the next symbol has one given side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Decision {
    Nothing,
    Rule(usize),
    /// An index into [`Winners::choices`].
    Choice(usize),
}

/// A decision that waits on a trailing context.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Choice {
    pub context: usize,
    pub if_follows: Decision,
    pub otherwise: Decision,
}

/// A lexer's DFA. An accepting state of a context yields the rule that the context belongs to.
#[derive(Clone)]
pub struct Winners {
    /// It has a start for each entry and each past. An output is an index into `rows`.
    pub dfa: Dfa,
    /// The sides that can occur.
    pub sides: Vec<Side>,
    /// A decision for each of `sides`.
    pub rows: Vec<Vec<Decision>>,
    pub choices: Vec<Choice>,
}

impl Winners {
    pub(super) fn of(grammar: &Grammar, matches: Matches) -> Self {
        let sides = grammar.sides();
        let (mut rows, mut choices) = (Interner::<Vec<Decision>>::default(), Interner::default());
        let mut row = |output: Output| {
            let decide = |&side: &Side| match matches.parts(output, side).next() {
                Some(part) if part >= grammar.rules.len() => Decision::Rule(grammar.rule_of(part)),
                _ => decide(grammar, &matches, output, side, &mut choices),
            };
            rows.intern(&sides.iter().map(decide).collect_vec()) as Output
        };
        let outputs: Vec<Output> = (0..matches.outputs() as Output).map(&mut row).collect_vec();
        let mut dfa = matches.dfa;
        for output in &mut dfa.outputs {
            *output = outputs[*output as usize];
        }
        Winners { dfa, sides, rows: rows.into_values(), choices: choices.into_values() }
    }

    /// The start for `entry` after a symbol that shows `behind`, whatever look-behind would see.
    pub fn start(&self, grammar: &Grammar, entry: usize, behind: Side) -> StateId {
        self.dfa.starts[entry * grammar.pasts.len() + grammar.pasts.with_side(behind)]
    }

    pub fn row(&self, state: StateId) -> &[Decision] {
        &self.rows[self.dfa.outputs[state.index()] as usize]
    }

    /// The rule that `state` yields whatever follows.
    pub fn certain_rule(&self, state: StateId) -> Option<usize> {
        Self::certain_in(self.row(state))
    }

    pub fn certain_in(row: &[Decision]) -> Option<usize> {
        match row {
            [first @ Decision::Rule(rule), rest @ ..] if rest.iter().all(|each| each == first) => {
                Some(*rule)
            }
            _ => None,
        }
    }

    /// The rules that the decisions of `row` can yield, in order.
    pub fn rules_in(&self, row: &[Decision]) -> Vec<usize> {
        let (mut rules, mut open) = (Vec::new(), row.to_vec());
        let mut is_seen = vec![false; self.choices.len()];
        while let Some(decision) = open.pop() {
            match decision {
                Decision::Rule(rule) => rules.push(rule),
                Decision::Choice(index) if !std::mem::replace(&mut is_seen[index], true) => {
                    open.extend([self.choices[index].if_follows, self.choices[index].otherwise]);
                }
                _ => {}
            }
        }
        rules.sort_unstable();
        rules.dedup();
        rules
    }
}

/// The strongest rule whose conditions hold, and that has an acceptance in which no rival counts.
fn decide(
    grammar: &Grammar,
    matches: &Matches,
    output: Output,
    ahead: Side,
    choices: &mut Interner<Choice>,
) -> Decision {
    let mut test = |conditions: &[Condition], met: Decision, unmet: Decision| {
        conditions.iter().fold(met, |met, condition| {
            let (if_follows, otherwise) =
                if condition.must_follow { (met, unmet) } else { (unmet, met) };
            let choice = Choice { context: condition.context, if_follows, otherwise };
            Decision::Choice(choices.intern(&choice))
        })
    };
    matches.ranked(grammar, output, ahead).iter().rev().fold(Decision::Nothing, |weaker, &rule| {
        let met = matches.rivals(output, ahead, rule).iter().fold(weaker, |beaten, rivals| {
            rivals
                .iter()
                .fold(Decision::Rule(rule), |unbeaten, rival| test(rival, beaten, unbeaten))
        });
        test(&grammar.rules[rule].conditions, met, weaker)
    })
}
