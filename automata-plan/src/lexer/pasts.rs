//! Finds the pasts of a grammar with look-behind: the states of the product of its look-behind DFAs.

use super::grammar::{Grammar, Pasts};
use crate::automaton::alphabet::{Alphabet, ClassId};
use crate::automaton::look::{self, Side};
use crate::automaton::look_around::assertion::Assertion;
use crate::automaton::look_around::history::History;
use crate::automaton::thompson::{self, Groups};
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::error::{Error, Limit, Result};
use crate::limits::{Budget, Enforce};

impl Pasts {
    /// The pasts of `grammar`. An error comes with the rule that caused it.
    pub fn of(grammar: &Grammar, budget: &mut Budget) -> Result<Self, (usize, Error)> {
        let (mut histories, mut last) = (Vec::new(), None);
        for (number, rule) in grammar.rules.iter().enumerate() {
            for tree in rule.language.patterns().filter(|tree| tree.has_look_around()) {
                let mut add = || {
                    let nfa = thompson::construct(tree, grammar.unit, Groups::Ignore, budget)?;
                    let alphabet = nfa.alphabet(budget)?;
                    for assertion in Assertion::all(&nfa, &alphabet, budget)? {
                        if assertion.history.len() > 1 {
                            histories.push((assertion.history, alphabet.clone()));
                            last = Some(number);
                        }
                    }
                    Ok(())
                };
                add().map_err(|error| (number, error))?;
            }
        }
        match last {
            Some(rule) => {
                Self::of_histories(grammar, &histories, budget).map_err(|error| (rule, error))
            }
            None => Ok(grammar.pasts.clone()),
        }
    }

    /// The product construction, with the side behind as one more factor.
    fn of_histories(
        grammar: &Grammar,
        histories: &[(History, Alphabet)],
        budget: &mut Budget,
    ) -> Result<Self> {
        let mut sets = look::distinguished_sets(grammar.looks, grammar.unit);
        histories.iter().for_each(|history| sets.append(&mut history.1.sets()));
        let alphabet = Alphabet::partition(grammar.unit, &sets, budget)?;
        let (mut states, mut all) =
            (Interner::<Vec<u32>>::default(), vec![(Side::Edge, Vec::new())]);
        states.intern(&[vec![0; histories.len()], vec![Side::Edge as u32]].concat());
        let mut product = History { columns: alphabet.len(), next: Vec::new() };
        while let Some(state) = states.values().get(product.len()).cloned() {
            budget.limits.check(Limit::DfaStates, states.len())?;
            let text = all[product.len()].1.clone();
            budget.spend((64 + 32 * state.len()) * alphabet.len() + 8 * text.len())?;
            // No lexer with look-behind meets `INVALID`, so that column copies the next.
            for class in alphabet.classes().map(|class| ClassId(class.0.max(1))) {
                let (symbol, side) = (
                    alphabet.representative(class),
                    Side::of_class(&alphabet, class, grammar.looks),
                );
                let step = |((history, own), &state): (&(History, Alphabet), &u32)| {
                    history.step(state, own.class_of(symbol).0)
                };
                let target = histories.iter().zip(&state).map(step).chain([side as u32]);
                let target = states.intern(&target.collect_vec());
                if target == all.len() {
                    all.push((side, [&text[..], &[symbol]].concat()));
                }
                product.next.push(target as u32);
            }
        }
        Ok(Pasts {
            possible: (0..all.len()).collect_vec(),
            all,
            history: Some((product, alphabet)),
        })
    }
}
