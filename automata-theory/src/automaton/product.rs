//! The product construction: union, intersection, difference and complement of DFAs.

use super::StateId;
use super::alphabet::{Alphabet, ClassId, INVALID};
use super::dfa::{ACCEPT, DEAD, Dfa, Output, REJECT};
use super::lower;
use super::symbols::Unit;
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::limits::Budget;

/// A binary operation on languages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Union,
    Intersection,
    Difference,
}

pub fn combine(left: &Dfa, operator: Operator, right: &Dfa, budget: &mut Budget) -> Result<Dfa> {
    let output = |left: Output, right: Output| {
        let (left, right) = (left != REJECT, right != REJECT);
        Output::from(match operator {
            Operator::Union => left || right,
            Operator::Intersection => left && right,
            Operator::Difference => left && !right,
        })
    };
    product(left, right, output, budget)
}

/// The strings of `unit` that `dfa` rejects.
pub fn complement(dfa: &Dfa, unit: Unit, budget: &mut Budget) -> Result<Dfa> {
    let mut everything = Dfa::empty(Alphabet::partition(unit, &[], budget)?);
    let state = everything.push_state(ACCEPT, budget)?;
    everything.row_mut(state)[INVALID.0 + 1..].fill(state);
    everything.starts.push(state);
    combine(&everything, Operator::Difference, dfa, budget)
}

/// Runs two automata side by side, their starts paired in order. If their units differ, both are
/// read as bytes. `output` must take two rejections to a rejection.
pub fn product(
    left: &Dfa,
    right: &Dfa,
    mut output: impl FnMut(Output, Output) -> Output,
    budget: &mut Budget,
) -> Result<Dfa> {
    pair_up(left, right, &mut output, budget)
}

/// [`product`], compiled once for all its callers.
fn pair_up(
    left: &Dfa,
    right: &Dfa,
    output: &mut dyn FnMut(Output, Output) -> Output,
    budget: &mut Budget,
) -> Result<Dfa> {
    if left.unit() != right.unit() {
        let (left, right) = (lower::to_bytes(left, budget)?, lower::to_bytes(right, budget)?);
        return pair_up(&left, &right, output, budget);
    }
    let sets = [left.alphabet.sets(), right.alphabet.sets()].concat();
    let alphabet = Alphabet::partition(left.unit(), &sets, budget)?;
    let columns: Vec<(ClassId, ClassId)> = alphabet
        .classes()
        .map(|class| alphabet.representative(class))
        .map(|symbol| (left.alphabet.class_of(symbol), right.alphabet.class_of(symbol)))
        .collect_vec();

    let mut dfa = Dfa::empty(alphabet);
    let mut pairs = Interner::default();
    pairs.intern(&(DEAD, DEAD));
    for (&p, &q) in left.starts.iter().zip(&right.starts) {
        dfa.starts.push(StateId::new(pairs.intern(&(p, q))));
    }
    while let Some(&(p, q)) = pairs.values().get(dfa.len()) {
        budget.spend(12 * columns.len())?;
        let state =
            dfa.push_state(output(left.outputs[p.index()], right.outputs[q.index()]), budget)?;
        for (target, &(a, b)) in dfa.row_mut(state).iter_mut().zip(&columns) {
            *target = StateId::new(pairs.intern(&(left.target(p, a), right.target(q, b))));
        }
    }
    Ok(dfa)
}
