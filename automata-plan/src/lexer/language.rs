//! The DFA of one part of a grammar that has operators, look-around or a lazy repeat.
//!
//! What a look-ahead has yet to see when the token ends is a trailing context, like any other.

use regex_syntax::hir::{ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange};

use super::grammar::{Condition, Grammar, Language, is_lazy};
use crate::automaton::StateId;
use crate::automaton::dfa::{Dfa, Output};
use crate::automaton::look::{Side, SideId};
use crate::automaton::look_around::assertion::Assertion;
use crate::automaton::look_around::product::Product;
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
use crate::tree::{Class, Repeat, Tree};

/// A reason for a match not to stand: an earlier end that a lazy rule prefers, or a look-ahead that
/// fails. The rival *counts* if the rest of the input meets all of its conditions.
pub(super) type Rival = Vec<Condition>;

/// The terms on which a state accepts. A state may have several, and any one is enough.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Acceptance {
    /// A bit for each side that the next symbol may have.
    pub(super) sides: Output,
    /// There is no match if one of these rivals counts.
    pub(super) rivals: Vec<Rival>,
}

pub(super) struct Part {
    /// Minimal, with a start for each past. An output is an index into `acceptances`.
    pub(super) dfa: Dfa,
    pub(super) acceptances: Vec<Vec<Acceptance>>,
    /// The contexts of the rule's conditions, if a lazy repeat has to reach them. Then those of its look-around.
    pub(super) contexts: Vec<Context>,
    /// How many of `contexts` are those of the rule's conditions.
    pub(super) common: usize,
    /// The contexts that rivals name, in order: each is one of `contexts`, from a state in its middle.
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
                let Part { mut dfa, acceptances, .. } =
                    Part::of(grammar, grammar.rules.len() + context, 0, budget)?;
                dfa.outputs.iter_mut().for_each(|each| *each = sides(&acceptances[*each as usize]));
                dfa.starts = Side::ALL.map(|side| dfa.starts[grammar.pasts.with_side(side)]).into();
                contexts.push(Context { dfa, must_follow });
            }
        }
        let ((acceptances, remainders), common) = (Default::default(), contexts.len());
        let mut builder =
            Builder { grammar, contexts, common, first_remainder, acceptances, remainders };
        output(&mut builder.acceptances, Vec::new());
        let dfa = builder.evaluate(language, budget)?;
        let (acceptances, remainders) =
            (builder.acceptances.into_values(), builder.remainders.into_values());
        Ok(Part { dfa, acceptances, contexts: builder.contexts, common, remainders })
    }
}

struct Builder<'a> {
    grammar: &'a Grammar,
    contexts: Vec<Context>,
    common: usize,
    first_remainder: usize,
    acceptances: Interner<Vec<Acceptance>>,
    remainders: Interner<(usize, StateId)>,
}

impl Builder<'_> {
    fn evaluate(&mut self, language: &Language, budget: &mut Budget) -> Result<Dfa> {
        let excluded = language.excluded();
        fold(&language.0, |index, operation| {
            let dfa = match operation {
                Operation::Pattern(tree) => {
                    self.pattern(tree, if excluded[index] { 0 } else { self.common }, budget)?
                }
                Operation::Complement(some, among) => {
                    let all = self.pattern(&everything(among), 0, budget)?;
                    self.combine(&all, Operator::Difference, &some, budget)?
                }
                Operation::Binary(left, operator, right) => {
                    self.combine(&left, operator, &right, budget)?
                }
            };
            Ok(minimize(&dfa).into_dfa())
        })
    }

    /// With a lazy repeat, the longest match of the result is the one that Perl finds, with the first
    /// `common` contexts as look-ahead.
    fn pattern(&mut self, tree: &Tree, common: usize, budget: &mut Budget) -> Result<Dfa> {
        let (Product { nfa, starts, .. }, pending) = self.without_look_around(tree, budget)?;
        let starts = starts.into_iter().zip(&self.grammar.pasts.all).map(|(it, past)| (it, past.0));
        let (starts, contexts) = (&starts.collect_vec(), &self.contexts);
        let mut conditions = |remainders: &[(usize, StateId)]| {
            let condition = |remainder: &(usize, StateId)| Condition {
                context: self.first_remainder + self.remainders.intern(remainder),
                must_follow: contexts[remainder.0].must_follow,
            };
            remainders.iter().map(condition).collect_vec()
        };
        let mut output = |accepted: &trailing_context::Accepted| {
            let mut acceptances = Vec::new();
            for (side, paths) in accepted.iter().enumerate() {
                for (rule, earlier) in paths {
                    let mut rivals = negations(&conditions(&pending[rule.0 as usize]));
                    earlier.iter().for_each(|rival| rivals.push(conditions(rival)));
                    acceptances.push(Acceptance { sides: 1 << side, rivals });
                }
            }
            output(&mut self.acceptances, acceptances)
        };
        if is_lazy(tree) && (common > 0 || pending.iter().any(|it| !it.is_empty())) {
            let (nfa, pending, looks) = (&nfa, &pending, self.grammar.looks);
            let pattern =
                trailing_context::NfaWithContexts { nfa, starts, contexts, common, pending, looks };
            return trailing_context::determinize(pattern, &mut output, budget);
        }
        let mode = if is_lazy(tree) { Mode::LeftmostFirst } else { Mode::Language };
        let output = |accepted: &Accepted<'_>| {
            output(
                &accepted.map(|rules| rules.iter().map(|&rule| (rule, Vec::new())).collect_vec()),
            )
        };
        let starts = starts.iter().map(|&(start, side)| (start, SideId::of(side))).collect_vec();
        Ok(determinize_from(&nfa, &starts, mode, output, budget)?.dfa)
    }

    /// The NFA of `tree`, with a start for each past. For each of its rules, the contexts that must follow.
    fn without_look_around(
        &mut self,
        tree: &Tree,
        budget: &mut Budget,
    ) -> Result<(Product, Vec<trailing_context::Rival>)> {
        let nfa = thompson::construct(tree, self.grammar.unit, Groups::Ignore, budget)?;
        let pasts = &self.grammar.pasts.all;
        if nfa.look_arounds.is_empty() {
            let product =
                Product { starts: vec![nfa.start; pasts.len()], nfa, pending: Vec::new() };
            return Ok((product, vec![Vec::new()]));
        }
        let alphabet = nfa.alphabet(budget)?;
        let (assertions, first) = (Assertion::all(&nfa, &alphabet, budget)?, self.contexts.len());
        for assertion in &assertions {
            self.contexts.push(Context::of_assertion(assertion, &alphabet, budget)?);
        }
        let texts = pasts.iter().map(|past| &past.1[..]).collect_vec();
        let product = Product::new(&nfa, &alphabet, &assertions, &texts, budget)?;
        let context = |&(number, state): &(usize, u32)| (first + number, StateId(state));
        let pending =
            product.pending.iter().map(|it| it.iter().map(context).collect_vec()).collect_vec();
        Ok((product, pending))
    }

    fn combine(
        &mut self,
        left: &Dfa,
        operator: Operator,
        right: &Dfa,
        budget: &mut Budget,
    ) -> Result<Dfa> {
        // The product comes first, with pairs as outputs, so that the budget can count the acceptances.
        let mut pairs = Interner::default();
        pairs.intern(&(0, 0));
        let pair = |left: Output, right: Output| pairs.intern(&(left, right)) as Output;
        let mut dfa = product(left, right, pair, budget)?;
        let mut outputs = Vec::new();
        for &(left, right) in pairs.values() {
            let [left, right] =
                [left, right].map(|each| &self.acceptances.values()[each as usize][..]);
            budget.spend(8 * (size(left) + 1) * (size(right) + 1))?;
            let acceptances = match operator {
                Operator::Union => [left, right].concat(),
                Operator::Intersection => both(left, right),
                Operator::Difference => {
                    right.iter().try_fold(left.to_vec(), |acceptances, excluded| {
                        let others = excluded.complement();
                        budget.spend(8 * (size(&acceptances) + 1) * (size(&others) + 1))?;
                        Ok(both(&acceptances, &others))
                    })?
                }
            };
            outputs.push(output(&mut self.acceptances, acceptances));
        }
        dfa.outputs.iter_mut().for_each(|each| *each = outputs[*each as usize]);
        Ok(dfa)
    }
}

impl Acceptance {
    /// The terms on which a state of the subset construction accepts `rule`.
    pub(super) fn of_rule(accepted: &Accepted<'_>, rule: RuleId) -> Self {
        let sides = (0..accepted.len()).filter(|&side| accepted[side].contains(&rule));
        Acceptance { sides: sides.fold(0, |set, side| set | 1 << side), rivals: Vec::new() }
    }

    /// The complement of this match: the next symbol has another side, or one of the rivals counts.
    fn complement(&self) -> Vec<Acceptance> {
        let counts = |rival: &Rival| Acceptance { sides: self.sides, rivals: negations(rival) };
        self.rivals
            .iter()
            .map(counts)
            .chain([Acceptance { sides: !self.sides, rivals: Vec::new() }])
            .collect_vec()
    }
}

/// Negates each condition into a rival. A match with these rivals stands only if every condition holds.
fn negations(conditions: &[Condition]) -> Vec<Rival> {
    conditions
        .iter()
        .map(|it| vec![Condition { must_follow: !it.must_follow, ..*it }])
        .collect_vec()
}

/// The intersection of two matches: each of `left` joined with each of `right`.
fn both(left: &[Acceptance], right: &[Acceptance]) -> Vec<Acceptance> {
    let mut acceptances = Vec::new();
    for one in left {
        for other in right.iter().filter(|other| one.sides & other.sides != 0) {
            acceptances.push(Acceptance {
                sides: one.sides & other.sides,
                rivals: [&one.rivals[..], &other.rivals].concat(),
            });
        }
    }
    acceptances
}

/// The output for `acceptances`. Those with the same rivals become one, so that equal states can merge.
fn output(outputs: &mut Interner<Vec<Acceptance>>, acceptances: Vec<Acceptance>) -> Output {
    let mut merged: Vec<Acceptance> = Vec::new();
    for acceptance in acceptances.into_iter().filter(|acceptance| acceptance.sides != 0) {
        match merged.iter_mut().find(|each| each.rivals == acceptance.rivals) {
            Some(same) => same.sides |= acceptance.sides,
            None => merged.push(acceptance),
        }
    }
    outputs.intern(&merged) as Output
}

fn sides(acceptances: &[Acceptance]) -> Output {
    acceptances.iter().fold(0, |all, acceptance| all | acceptance.sides)
}

fn size(acceptances: &[Acceptance]) -> usize {
    acceptances.iter().map(|acceptance| 1 + acceptance.rivals.len()).sum()
}

fn everything(unit: Unit) -> Tree {
    let any = Tree::class(match unit {
        Unit::Char => Class::Unicode(ClassUnicode::new([ClassUnicodeRange::new('\0', char::MAX)])),
        Unit::Byte => Class::Bytes(ClassBytes::new([ClassBytesRange::new(0, u8::MAX)])),
    });
    Tree::repeat(Repeat { min: 0, max: None, greedy: true, body: any })
}
