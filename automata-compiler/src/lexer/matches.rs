//! One DFA that tells, after any text, every rule that matches it.
//!
//! Ordinary rules share one NFA and one subset construction. A rule with a lazy repeat or with
//! operators needs a DFA of its own first, and joins the others by the product construction.

use regex_syntax::hir::{Dot, Hir, Repetition};

use super::grammar::{Grammar, Language, Term, is_lazy};
use crate::automaton::StateId;
use crate::automaton::dfa::{DEAD, Dfa, Output};
use crate::automaton::interner::Interner;
use crate::automaton::look::Side;
use crate::automaton::minimize::minimize;
use crate::automaton::nfa::{Label, Nfa, RuleId};
use crate::automaton::product::{Operator, product};
use crate::automaton::subset::{Accepted, Mode, determinize_from};
use crate::automaton::symbols::Unit;
use crate::automaton::thompson::{self, Groups};
use crate::error::Result;
use crate::limits::Budget;
use crate::lists::{CollectVec, sort_by_number};

const SIDES: usize = Side::ALL.len();

/// A part of the grammar, and a bit for each side ahead before which it matches.
type Match = (usize, Output);

pub(super) struct Matches {
    /// It has a start for each entry and each side behind. An output is an index into `lists`.
    pub(super) dfa: Dfa,
    lists: Interner<Vec<Match>>,
}

impl Matches {
    pub(super) fn of(grammar: &Grammar, parts: &[usize], budget: &mut Budget) -> Result<Self> {
        let is_ordinary =
            |part: &usize| grammar.language(*part).as_pattern().is_some_and(|hir| !is_lazy(hir));
        let (ordinary, special): (Vec<usize>, Vec<usize>) =
            parts.iter().copied().partition(is_ordinary);
        let mut matches = Self::of_ordinary(grammar, &ordinary, budget)?;
        for part in special {
            matches = matches.union(&Self::of_special(grammar, part, budget)?, budget)?;
        }
        Ok(matches)
    }

    /// These matches and those of `parts`.
    pub(super) fn with(
        self,
        grammar: &Grammar,
        parts: &[usize],
        budget: &mut Budget,
    ) -> Result<Self> {
        match parts {
            [] => Ok(self),
            _ => self.union(&Self::of(grammar, parts, budget)?, budget),
        }
    }

    pub(super) fn start(&self, entry: usize, behind: Side) -> StateId {
        start(&self.dfa, entry, behind)
    }

    /// The number of different outputs.
    pub(super) fn outputs(&self) -> usize {
        self.lists.len()
    }

    /// The parts that a state with `output` matches when `ahead` follows, in order.
    pub(super) fn parts(&self, output: Output, ahead: Side) -> impl Iterator<Item = usize> {
        let list = self.lists.values()[output as usize].iter();
        list.filter(move |(_, sides)| sides >> ahead as u8 & 1 == 1).map(|&(part, _)| part)
    }

    /// The rules among [`Self::parts`], the strongest first.
    pub(super) fn ranked(&self, grammar: &Grammar, output: Output, ahead: Side) -> Vec<usize> {
        let mut rules: Vec<usize> =
            self.parts(output, ahead).filter(|&part| part < grammar.rules.len()).collect_vec();
        sort_by_number(&mut rules, |&rule| usize::from(!grammar.rules[rule].rank().1));
        sort_by_number(&mut rules, |&rule| usize::MAX - grammar.rules[rule].rank().0);
        rules
    }

    fn of_ordinary(grammar: &Grammar, parts: &[usize], budget: &mut Budget) -> Result<Self> {
        let mut nfa = Nfa::empty(grammar.unit);
        let entries: Vec<StateId> = (0..grammar.entries()).map(|_| nfa.push_state()).collect_vec();
        for &part in parts {
            let ends = (nfa.push_state(), nfa.push_state());
            nfa.states[ends.1.index()].accepts = Some(part as RuleId);
            for hir in grammar.language(part).patterns() {
                thompson::connect(&mut nfa, hir, ends, Groups::Ignore, budget)?;
            }
            for &entry in entries.iter().filter(|entry| grammar.is_active(part, entry.index())) {
                nfa.push_edge(entry, Label::Epsilon, ends.0);
            }
        }
        let starts =
            entries.iter().flat_map(|&entry| Side::ALL.map(|side| (entry, side))).collect_vec();
        let mut lists = no_lists();
        let output = |accepted: &Accepted<'_>| {
            let mut rules = accepted.concat();
            sort_by_number(&mut rules, |&rule| rule as usize);
            rules.dedup();
            let entry = |&rule: &RuleId| (rule as usize, sides_of(accepted, rule));
            lists.intern(&rules.iter().map(entry).collect_vec()) as Output
        };
        let dfa = determinize_from(&nfa, &starts, Mode::Language, output, budget)?.dfa;
        Ok(Matches { dfa, lists })
    }

    fn of_special(grammar: &Grammar, part: usize, budget: &mut Budget) -> Result<Self> {
        let mut dfa = evaluate(grammar.language(part), grammar.unit, budget)?;
        let mut lists = no_lists();
        for output in dfa.outputs.iter_mut().filter(|output| **output != 0) {
            *output = lists.intern(&vec![(part, *output)]) as Output;
        }
        let starts = |entry: usize| {
            let is_active = grammar.is_active(part, entry);
            dfa.starts.iter().map(move |&start| if is_active { start } else { DEAD })
        };
        dfa.starts = (0..grammar.entries()).flat_map(starts).collect_vec();
        Ok(Matches { dfa, lists })
    }

    fn union(&self, other: &Self, budget: &mut Budget) -> Result<Self> {
        let mut lists = no_lists();
        let output = |left: Output, right: Output| {
            let (left, right) = (left as usize, right as usize);
            let mut list = [&self.lists.values()[left][..], &other.lists.values()[right]].concat();
            sort_by_number(&mut list, |entry| entry.0);
            lists.intern(&list) as Output
        };
        let dfa = product(&self.dfa, &other.dfa, output, budget)?;
        Ok(Matches { dfa, lists })
    }
}

/// The start of a lexer's DFA for `entry`, after a symbol that shows `behind`.
pub(super) fn start(dfa: &Dfa, entry: usize, behind: Side) -> StateId {
    dfa.starts[entry * SIDES + behind as usize]
}

/// Output 0 must mean that nothing matches.
fn no_lists() -> Interner<Vec<Match>> {
    let mut lists = Interner::default();
    lists.intern(&Vec::new());
    lists
}

fn sides_of(accepted: &Accepted<'_>, rule: RuleId) -> Output {
    (0..SIDES).filter(|&side| accepted[side].contains(&rule)).fold(0, |set, side| set | 1 << side)
}

/// The DFA of one language, with a start for each side behind and sets of sides ahead as outputs.
fn evaluate(language: &Language, unit: Unit, budget: &mut Budget) -> Result<Dfa> {
    const WELL_FORMED: &str = "the parser puts operands before their operator";
    let mut operands: Vec<Dfa> = Vec::new();
    for term in &language.0 {
        let dfa = match term {
            Term::Pattern(hir) => pattern(hir, unit, budget)?,
            Term::Complement(among) => {
                let all = pattern(&everything(*among), unit, budget)?;
                product(&all, &operands.pop().expect(WELL_FORMED), |all, some| all & !some, budget)?
            }
            Term::Binary(operator) => {
                let (right, left) = operands.pop().zip(operands.pop()).expect(WELL_FORMED);
                let output = |left: Output, right: Output| match operator {
                    Operator::Union => left | right,
                    Operator::Intersection => left & right,
                    Operator::Difference => left & !right,
                };
                product(&left, &right, output, budget)?
            }
        };
        operands.push(minimize(&dfa));
    }
    Ok(operands.pop().expect(WELL_FORMED))
}

/// With a lazy repeat, the longest match of the result is the one that the regex crate finds.
fn pattern(hir: &Hir, unit: Unit, budget: &mut Budget) -> Result<Dfa> {
    let nfa = thompson::construct(hir, unit, Groups::Ignore, budget)?;
    let mode = if is_lazy(hir) { Mode::LeftmostFirst } else { Mode::Language };
    let starts = Side::ALL.map(|side| (nfa.start, side));
    Ok(determinize_from(&nfa, &starts, mode, |accepted| sides_of(accepted, 0), budget)?.dfa)
}

fn everything(unit: Unit) -> Hir {
    let any = Hir::dot(if unit == Unit::Char { Dot::AnyChar } else { Dot::AnyByte });
    Hir::repetition(Repetition { min: 0, max: None, greedy: true, sub: Box::new(any) })
}
