//! The DFA of one part of a grammar that has operators or a lazy repeat.

use regex_syntax::hir::{Dot, Hir, Repetition};

use super::grammar::{Condition, Grammar, Language, is_lazy};
use crate::automaton::StateId;
use crate::automaton::dfa::{Dfa, Output};
use crate::automaton::look::Side;
use crate::automaton::minimize::minimize;
use crate::automaton::nfa::RuleId;
use crate::automaton::product::{Operator, product};
use crate::automaton::subset::{Accepted, Mode, determinize_from};
use crate::automaton::symbols::Unit;
use crate::automaton::thompson::{self, Groups};
use crate::automaton::trailing_context::{self, Context};
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::limits::Budget;
use crate::syntax::expression::{Operation, fold};

/// An earlier end that a lazy rule prefers. It counts if the rest of the input meets all of these.
pub(super) type Rival = Vec<Condition>;

/// One way in which a text matches.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Way {
    /// A bit for each side ahead before which it does.
    pub(super) sides: Output,
    /// It is no match if one of these counts.
    pub(super) rivals: Vec<Rival>,
}

pub(super) struct Part {
    /// Minimal, with a start for each side behind. An output is an index into `ways`.
    pub(super) dfa: Dfa,
    pub(super) ways: Vec<Vec<Way>>,
    /// For each of the rule's conditions, its context. Empty if no repeat has to reach them.
    pub(super) contexts: Vec<Context>,
    /// The contexts that rivals name, in order: each is one of `contexts`, from a state part way.
    pub(super) remainders: Vec<(usize, StateId)>,
}

impl Part {
    /// The remainders are numbered as contexts from `first_remainder` on.
    pub(super) fn of(
        grammar: &Grammar,
        part: usize,
        first_remainder: usize,
        budget: &mut Budget,
    ) -> Result<Self> {
        let language = grammar.language(part);
        let mut contexts = Vec::new();
        if let Some(rule) = grammar.rules.get(part).filter(|_| language.patterns().any(is_lazy)) {
            for &Condition { context, must_follow } in &rule.conditions {
                let Part { mut dfa, ways, .. } =
                    Part::of(grammar, grammar.rules.len() + context, 0, budget)?;
                dfa.outputs.iter_mut().for_each(|each| *each = sides(&ways[*each as usize]));
                contexts.push(Context { dfa, must_follow });
            }
        }
        let (ways, remainders) = Default::default();
        let mut builder = Builder { grammar, contexts, first_remainder, ways, remainders };
        output(&mut builder.ways, Vec::new());
        let dfa = builder.evaluate(language, budget)?;
        let (ways, remainders) = (builder.ways.into_values(), builder.remainders.into_values());
        Ok(Part { dfa, ways, contexts: builder.contexts, remainders })
    }
}

struct Builder<'a> {
    grammar: &'a Grammar,
    contexts: Vec<Context>,
    first_remainder: usize,
    ways: Interner<Vec<Way>>,
    remainders: Interner<(usize, StateId)>,
}

impl Builder<'_> {
    fn evaluate(&mut self, language: &Language, budget: &mut Budget) -> Result<Dfa> {
        let excluded = language.excluded();
        fold(&language.0, |index, operation| {
            let dfa = match operation {
                Operation::Pattern(hir)
                    if is_lazy(hir) && !excluded[index] && !self.contexts.is_empty() =>
                {
                    self.pattern_before_contexts(hir, budget)?
                }
                Operation::Pattern(hir) => self.pattern(hir, budget)?,
                Operation::Complement(some, among) => {
                    let all = self.pattern(&everything(among), budget)?;
                    self.combine(&all, Operator::Difference, &some, budget)?
                }
                Operation::Binary(left, operator, right) => {
                    self.combine(&left, operator, &right, budget)?
                }
            };
            Ok(minimize(&dfa).into_dfa())
        })
    }

    /// With a lazy repeat, the longest match of the result is the one that the regex crate finds.
    fn pattern(&mut self, hir: &Hir, budget: &mut Budget) -> Result<Dfa> {
        let nfa = thompson::construct(hir, self.grammar.unit, Groups::Ignore, budget)?;
        let mode = if is_lazy(hir) { Mode::LeftmostFirst } else { Mode::Language };
        let starts = Side::ALL.map(|side| (nfa.start, side));
        let output = |accepted: &Accepted<'_>| {
            output(&mut self.ways, vec![Way::of_rule(accepted, RuleId::ONLY)])
        };
        Ok(determinize_from(&nfa, &starts, mode, output, budget)?.dfa)
    }

    /// The longest match of the result is the one that Perl finds, with the contexts as look-ahead.
    fn pattern_before_contexts(&mut self, hir: &Hir, budget: &mut Budget) -> Result<Dfa> {
        let nfa = thompson::construct(hir, self.grammar.unit, Groups::Ignore, budget)?;
        let mut condition = |remainder: &(usize, StateId)| Condition {
            context: self.first_remainder + self.remainders.intern(remainder),
            must_follow: self.contexts[remainder.0].must_follow,
        };
        let mut rival = |rival: &Vec<_>| rival.iter().map(&mut condition).collect_vec();
        let mut output = |accepted: &trailing_context::Accepted| {
            let mut ways = Vec::new();
            for (side, rivals) in accepted.iter().enumerate() {
                if let Some(rivals) = rivals {
                    let rivals = rivals.iter().map(&mut rival).collect_vec();
                    ways.push(Way { sides: 1 << side, rivals });
                }
            }
            output(&mut self.ways, ways)
        };
        trailing_context::determinize(&nfa, &self.contexts, self.grammar.looks, &mut output, budget)
    }

    fn combine(
        &mut self,
        left: &Dfa,
        operator: Operator,
        right: &Dfa,
        budget: &mut Budget,
    ) -> Result<Dfa> {
        // The product comes first, with pairs as outputs, so that the budget can count the ways.
        let mut pairs = Interner::default();
        pairs.intern(&(0, 0));
        let pair = |left: Output, right: Output| pairs.intern(&(left, right)) as Output;
        let mut dfa = product(left, right, pair, budget)?;
        let mut outputs = Vec::new();
        for &(left, right) in pairs.values() {
            let [left, right] = [left, right].map(|each| &self.ways.values()[each as usize][..]);
            budget.spend(8 * (size(left) + 1) * (size(right) + 1))?;
            let ways = match operator {
                Operator::Union => [left, right].concat(),
                Operator::Intersection => left
                    .iter()
                    .flat_map(|one| right.iter().map(|other| one.and(other)))
                    .collect_vec(),
                // What is excluded has no rivals.
                Operator::Difference => {
                    let others = Way { sides: !sides(right), rivals: Vec::new() };
                    left.iter().map(|way| way.and(&others)).collect_vec()
                }
            };
            outputs.push(output(&mut self.ways, ways));
        }
        dfa.outputs.iter_mut().for_each(|each| *each = outputs[*each as usize]);
        Ok(dfa)
    }
}

impl Way {
    /// The way in which a state of the subset construction accepts `rule`.
    pub(super) fn of_rule(accepted: &Accepted<'_>, rule: RuleId) -> Self {
        let sides = (0..accepted.len()).filter(|&side| accepted[side].contains(&rule));
        Way { sides: sides.fold(0, |set, side| set | 1 << side), rivals: Vec::new() }
    }

    fn and(&self, other: &Way) -> Way {
        Way { sides: self.sides & other.sides, rivals: [&self.rivals[..], &other.rivals].concat() }
    }
}

/// The output for `ways`. Those with the same rivals become one, so that equal states can merge.
fn output(outputs: &mut Interner<Vec<Way>>, ways: Vec<Way>) -> Output {
    let mut merged: Vec<Way> = Vec::new();
    for way in ways.into_iter().filter(|way| way.sides != 0) {
        match merged.iter_mut().find(|each| each.rivals == way.rivals) {
            Some(same) => same.sides |= way.sides,
            None => merged.push(way),
        }
    }
    outputs.intern(&merged) as Output
}

fn sides(ways: &[Way]) -> Output {
    ways.iter().fold(0, |all, way| all | way.sides)
}

fn size(ways: &[Way]) -> usize {
    ways.iter().map(|way| 1 + way.rivals.len()).sum()
}

fn everything(unit: Unit) -> Hir {
    let any = Hir::dot(if unit == Unit::Char { Dot::AnyChar } else { Dot::AnyByte });
    Hir::repetition(Repetition { min: 0, max: None, greedy: true, sub: Box::new(any) })
}
