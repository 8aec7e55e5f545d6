//! The driver: from patterns joined by `| & - !` to one minimal DFA.

use crate::automaton::minimize::{MinimalDfa, minimize};
use crate::automaton::product::{self, Operator};
use crate::automaton::subset::{self, Mode};
use crate::automaton::symbols::Unit;
use crate::automaton::thompson::{self, Groups};
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::syntax::{Pattern, Syntax};

/// The minimal DFA for the whole inputs that `pattern` matches.
pub fn compile_pattern(
    pattern: &Pattern,
    syntax: Syntax,
    budget: &mut Budget,
) -> Result<MinimalDfa> {
    let hir = pattern.parse(syntax, &budget.limits)?;
    let nfa = thompson::construct(&hir, thompson::unit_of(&hir), Groups::Ignore, budget)?;
    let subsets = subset::determinize(&nfa, Mode::Language, budget)?;
    Ok(minimize(&subsets.dfa))
}

/// One step of an expression in postfix order, which needs no recursion however long it is.
#[derive(Clone)]
pub enum Step {
    Pattern(Pattern),
    Binary(Operator),
    Complement,
}

/// The minimal DFA of a well-formed expression. An error comes with the step at which it arose.
pub fn compile(
    steps: &[Step],
    syntax: Syntax,
    budget: &mut Budget,
) -> Result<MinimalDfa, (usize, Error)> {
    let mut evaluator = Evaluator::default();
    for (index, step) in steps.iter().enumerate() {
        evaluator.apply(step, syntax, budget).map_err(|error| (index, error))?;
    }
    Ok(evaluator.pop().0)
}

#[derive(Default)]
struct Evaluator {
    /// Each operand, with the unit that its complement is taken in.
    operands: Vec<(MinimalDfa, Unit)>,
}

impl Evaluator {
    fn apply(&mut self, step: &Step, syntax: Syntax, budget: &mut Budget) -> Result<()> {
        let result = match step {
            Step::Pattern(pattern) => (compile_pattern(pattern, syntax, budget)?, pattern.unit()),
            Step::Complement => {
                let (dfa, unit) = self.pop();
                (minimize(&product::complement(&dfa, unit, budget)?), unit)
            }
            Step::Binary(operator) => {
                let ((right, right_unit), (left, left_unit)) = (self.pop(), self.pop());
                let unit = if left_unit == right_unit { left_unit } else { Unit::Byte };
                (minimize(&product::combine(&left, *operator, &right, budget)?), unit)
            }
        };
        self.operands.push(result);
        Ok(())
    }

    fn pop(&mut self) -> (MinimalDfa, Unit) {
        self.operands.pop().expect("the parser puts operands before their operator")
    }
}
