//! The driver: from patterns joined by `| & - !` to one minimal DFA.

use crate::automaton::minimize::{MinimalDfa, minimize};
use crate::automaton::product;
use crate::automaton::subset::{self, Mode};
use crate::automaton::thompson::{self, Groups};
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::syntax::expression::{Operation, Step, fold};
use crate::syntax::{Pattern, Syntax};
use crate::tree::Tree;

/// The minimal DFA for the whole inputs that `pattern` matches.
pub fn compile_pattern(
    pattern: &Pattern,
    syntax: Syntax,
    budget: &mut Budget,
) -> Result<MinimalDfa> {
    compile_tree(&pattern.parse(syntax, &budget.limits)?, budget)
}

fn compile_tree(tree: &Tree, budget: &mut Budget) -> Result<MinimalDfa> {
    let nfa = thompson::construct(tree, thompson::unit_of(tree), Groups::Ignore, budget)?;
    let subsets = subset::determinize(&nfa, Mode::Language, budget)?;
    Ok(minimize(&subsets.dfa))
}

/// The minimal DFA of a well-formed expression. An error comes with the step at which it arose.
pub fn compile(steps: &[Step<Tree>], budget: &mut Budget) -> Result<MinimalDfa, (usize, Error)> {
    let mut apply = |operation: Operation<'_, Tree, MinimalDfa>| {
        Ok(minimize(&match operation {
            Operation::Pattern(tree) => return compile_tree(tree, budget),
            Operation::Complement(dfa, unit) => product::complement(&dfa, unit, budget)?,
            Operation::Binary(left, operator, right) => {
                product::combine(&left, operator, &right, budget)?
            }
        }))
    };
    fold(steps, |index, operation| apply(operation).map_err(|error| (index, error)))
}
