//! The DFA of one part of a grammar that has operators, look-around or a lazy repeat.
//!
//! What a look-ahead has yet to see when the token ends is a trailing context, like any other.

use regex_syntax::hir::{ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange};

use super::grammar::{Condition, Grammar, Language, is_lazy};
use crate::automaton::StateId;
use crate::automaton::dfa::{Dfa, Output};
use crate::automaton::look::Side;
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

/// An earlier end that a lazy rule prefers, or a look-ahead that fails. It counts if the rest of the input meets all of these.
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
    /// Minimal, with a start for each past. An output is an index into `ways`.
    pub(super) dfa: Dfa,
    pub(super) ways: Vec<Vec<Way>>,
    /// The contexts of the rule's conditions, if a lazy repeat has to reach them. Then those of its look-around.
    pub(super) contexts: Vec<Context>,
    /// How many are of the first kind.
    pub(super) common: usize,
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
                dfa.starts = Side::ALL.map(|side| dfa.starts[grammar.pasts.with_side(side)]).into();
                contexts.push(Context { dfa, must_follow });
            }
        }
        let ((ways, remainders), common) = (Default::default(), contexts.len());
        let mut builder = Builder { grammar, contexts, common, first_remainder, ways, remainders };
        output(&mut builder.ways, Vec::new());
        let dfa = builder.evaluate(language, budget)?;
        let (ways, remainders) = (builder.ways.into_values(), builder.remainders.into_values());
        Ok(Part { dfa, ways, contexts: builder.contexts, common, remainders })
    }
}

struct Builder<'a> {
    grammar: &'a Grammar,
    contexts: Vec<Context>,
    common: usize,
    first_remainder: usize,
    ways: Interner<Vec<Way>>,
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
            let mut ways = Vec::new();
            for (side, paths) in accepted.iter().enumerate() {
                for (rule, earlier) in paths {
                    let mut rivals = failures(&conditions(&pending[rule.0 as usize]));
                    earlier.iter().for_each(|rival| rivals.push(conditions(rival)));
                    ways.push(Way { sides: 1 << side, rivals });
                }
            }
            output(&mut self.ways, ways)
        };
        if is_lazy(tree) && (common > 0 || pending.iter().any(|it| !it.is_empty())) {
            let (nfa, pending, looks) = (&nfa, &pending, self.grammar.looks);
            let pattern =
                trailing_context::Pattern { nfa, starts, contexts, common, pending, looks };
            return trailing_context::determinize(pattern, &mut output, budget);
        }
        let mode = if is_lazy(tree) { Mode::LeftmostFirst } else { Mode::Language };
        let output = |accepted: &Accepted<'_>| {
            output(
                &accepted.map(|rules| rules.iter().map(|&rule| (rule, Vec::new())).collect_vec()),
            )
        };
        Ok(determinize_from(&nfa, starts, mode, output, budget)?.dfa)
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
                Operator::Intersection => both(left, right),
                Operator::Difference => {
                    right.iter().try_fold(left.to_vec(), |ways, excluded| {
                        let others = excluded.others();
                        budget.spend(8 * (size(&ways) + 1) * (size(&others) + 1))?;
                        Ok(both(&ways, &others))
                    })?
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

    /// The ways for this not to be: before another side, or because one of its rivals counts.
    fn others(&self) -> Vec<Way> {
        let counts = |rival: &Rival| Way { sides: self.sides, rivals: failures(rival) };
        self.rivals
            .iter()
            .map(counts)
            .chain([Way { sides: !self.sides, rivals: Vec::new() }])
            .collect_vec()
    }
}

/// Rivals of which none counts exactly if all of `conditions` are met.
fn failures(conditions: &[Condition]) -> Vec<Rival> {
    conditions
        .iter()
        .map(|it| vec![Condition { must_follow: !it.must_follow, ..*it }])
        .collect_vec()
}

/// The ways to match in one of `left` and one of `right`.
fn both(left: &[Way], right: &[Way]) -> Vec<Way> {
    let mut ways = Vec::new();
    for one in left {
        for other in right.iter().filter(|other| one.sides & other.sides != 0) {
            ways.push(Way {
                sides: one.sides & other.sides,
                rivals: [&one.rivals[..], &other.rivals].concat(),
            });
        }
    }
    ways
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

fn everything(unit: Unit) -> Tree {
    let any = Tree::class(match unit {
        Unit::Char => Class::Unicode(ClassUnicode::new([ClassUnicodeRange::new('\0', char::MAX)])),
        Unit::Byte => Class::Bytes(ClassBytes::new([ClassBytesRange::new(0, u8::MAX)])),
    });
    Tree::repeat(Repeat { min: 0, max: None, greedy: true, body: any })
}
