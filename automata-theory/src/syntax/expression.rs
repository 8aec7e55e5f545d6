//! Whole patterns joined by `| & - !`. `dfa!` and the lexer both read their input into this form.
//!
//! The tree is kept in postfix order, so no depth of nesting needs recursion.

use crate::automaton::product::Operator;
use crate::automaton::symbols::Unit;

/// One node. `P` is a pattern, as text or parsed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step<P> {
    Pattern(P),
    Binary(Operator),
    /// Matches the strings of this unit that its operand does not.
    Complement(Unit),
}

impl<P> Step<P> {
    /// A copy of this node, with what `convert` makes of its pattern.
    pub fn filter_map<Q>(&self, convert: impl FnOnce(&P) -> Option<Q>) -> Option<Step<Q>> {
        Some(match *self {
            Step::Pattern(ref pattern) => Step::Pattern(convert(pattern)?),
            Step::Binary(operator) => Step::Binary(operator),
            Step::Complement(unit) => Step::Complement(unit),
        })
    }
}

/// A node with the values of its operands.
pub enum Operation<'a, P, V> {
    Pattern(&'a P),
    Binary(V, Operator, V),
    Complement(V, Unit),
}

/// The value of a well-formed expression, from its leaves up. `apply` gets the index of each step.
pub fn fold<P, V, E>(
    steps: &[Step<P>],
    mut apply: impl FnMut(usize, Operation<'_, P, V>) -> Result<V, E>,
) -> Result<V, E> {
    const WELL_FORMED: &str = "the parser puts operands before their operator";
    let mut values = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        let mut pop = || values.pop().expect(WELL_FORMED);
        let operation = match *step {
            Step::Pattern(ref pattern) => Operation::Pattern(pattern),
            Step::Complement(unit) => Operation::Complement(pop(), unit),
            Step::Binary(operator) => {
                let (right, left) = (pop(), pop());
                Operation::Binary(left, operator, right)
            }
        };
        values.push(apply(index, operation)?);
    }
    Ok(values.pop().expect(WELL_FORMED))
}
